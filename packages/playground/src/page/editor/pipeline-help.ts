/** Completes the names in a pipeline, and explains the pass under the pointer. */
import type { Completion, CompletionContext, CompletionResult } from "@codemirror/autocomplete";
import { yaml, yamlLanguage } from "@codemirror/lang-yaml";
import type { Extension } from "@codemirror/state";
import { type EditorView, hoverTooltip, type Tooltip } from "@codemirror/view";
import type { PassEntry } from "../../model/catalogue.ts";
import { element } from "../dom.ts";

const passes = catalogue.passes.map((pass): Completion => ({ label: pass.name, info: () => describePass(pass) }));
const words = (labels: readonly string[]): Completion[] => labels.map((label) => ({ label }));
const keys = (labels: readonly string[]): Completion[] => labels.map((label) => ({ label, apply: `${label}: ` }));

export const pipelineLanguage: Extension = [
  yaml(),
  yamlLanguage.data.of({ autocomplete: complete }),
  hoverTooltip(explain),
];

function complete(context: CompletionContext): CompletionResult | null {
  const word = context.matchBefore(/\w[\w-]*/);
  if (!word && !context.explicit) return null;
  const from = word?.from ?? context.pos;
  return { from, options: choicesAfter(context.state.sliceDoc(Math.max(0, from - 1000), from)), validFor: /^[\w-]*$/ };
}

function choicesAfter(text: string): Completion[] {
  const line = text.slice(text.lastIndexOf("\n") + 1);
  if (line.includes("#")) return [];
  if (/include: *$/.test(line)) return words(Object.keys(catalogue.pipelines));
  if (/when: *(\[[^\]]*|not +)?$/.test(line)) return words(catalogue.features);
  if (/goal: *$/.test(line)) return words(["speed", "size"]);
  if (/pass: *$/.test(line)) return passes;
  if (/options:\s*(\{([^}]*,)? *)?$/.test(text) && !/: *$/.test(line)) return optionsOfLastPass(text);
  if (/(- +|\[ *|\[[^\]]*, *)$/.test(line)) return [...passes, ...keys(["pass", "include", "repeat"])];
  if (line === "") return keys(["steps", "goal", "name"]);
  return line.trim() === "" ? keys(["options", "when"]) : [];
}

function optionsOfLastPass(text: string): Completion[] {
  const name = [...text.matchAll(/pass: *([\w-]+)/g)].at(-1)?.[1];
  const options = catalogue.passes.find((pass) => pass.name === name)?.options ?? [];
  return options.map((option) => ({ label: option.name, apply: `${option.name}: `, info: option.description }));
}

function explain({ state }: EditorView, offset: number): Tooltip | null {
  const { from, text } = state.doc.lineAt(offset);
  const word = [...text.matchAll(/\w[\w-]*/g)].find((it) => from + it.index + it[0].length >= offset);
  const pass = catalogue.passes.find(({ name }) => name === word?.[0]);
  if (!word || !pass || /#|include:/.test(text.slice(0, word.index))) return null;
  return {
    pos: from + word.index,
    end: from + word.index + word[0].length,
    create: () => ({ dom: describePass(pass) }),
  };
}

function describePass({ summary, requires, ensures, options }: PassEntry): HTMLElement {
  const facts = Object.entries({ requires, ensures, options: options.map(({ name }) => name).join(", ") });
  const rows = facts.flatMap(([term, text]) => (text ? [element("dt", {}, term), element("dd", {}, text)] : []));
  return element("div", { class: "pass-help" }, element("p", {}, summary), element("dl", {}, ...rows));
}
