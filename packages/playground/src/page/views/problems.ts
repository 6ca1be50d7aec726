/** Lists errors and warnings, and marks each in its editor. */
import { type Place, pipelinePath } from "../../model/messages.ts";
import { includeOf } from "../../model/pipeline-text.ts";
import { type MergedProblem, mergeProblems } from "../../model/problems.ts";
import type { Results } from "../../model/results.ts";
import { button, byId, element } from "../dom.ts";
import type { Editor } from "../editor/editor.ts";

const mostProblems = 100;

/** `editors` go by their files' names, and hold the job's texts. */
export function showProblems({ job, outcomes }: Results, editors: ReadonlyMap<string, Editor>): MergedProblem[] {
  const byTarget = new Map([...outcomes].map(([target, { build }]) => [target, build.problems]));
  const problems = mergeProblems(byTarget)
    .slice(0, mostProblems)
    .map((problem) => asShown(problem, job.pipeline));
  for (const [file, editor] of editors) editor.mark(problems.filter(({ place }) => place?.file === file));
  byId("problems").hidden = problems.length === 0;
  byId("problems").replaceChildren(...problems.map((problem) => itemOf(problem, editors)));
  return problems;
}

/** A contract that breaks within a built-in part is shown at the include which brought the part in. */
function asShown(problem: MergedProblem, pipeline: string): MergedProblem {
  const { place, only } = problem;
  const include = place && place.file !== pipelinePath ? includeOf(place, pipeline, catalogue.pipelines) : null;
  const message = only ? `${problem.message} (${only.join(", ")})` : problem.message;
  return { ...problem, message, place: include ?? place };
}

function itemOf({ severity, message, hint, place }: MergedProblem, editors: ReadonlyMap<string, Editor>): HTMLElement {
  return element(
    "li",
    { class: severity },
    element("strong", {}, severity),
    element("span", {}, place && linkTo(place, editors.get(place.file)), message, !!hint && element("small", {}, hint)),
  );
}

function linkTo({ file, line, column }: Place, editor: Editor | undefined): HTMLElement {
  const text = `${file}:${line}:${column}`;
  if (!editor) return element("code", {}, text);
  const visit = (): void => {
    editor.moveTo(line, column);
    editor.view.focus();
  };
  return button({ class: "link" }, visit, text);
}
