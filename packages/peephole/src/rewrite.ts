/** Applies the rules that people have written: those beside the machine's description, and a user's own. */
import type { SourceFile } from "@passloom/ir";
import { type Description, defineMachinePass } from "@passloom/machine";
import type { RewriteRule } from "@passloom/machine/rewrite";
import { Code, finalCode, keptLines } from "./flow/code.ts";
import { remembered } from "./remembered.ts";
import { applyRules } from "./rules/engine.ts";

interface Options {
  readonly rules?: string;
  /** What `prepare` makes of the file. */
  readonly rulesFor?: (machine: Description) => readonly RewriteRule[];
}

export const rewrite = defineMachinePass<Options>({
  name: "rewrite",
  summary: "Applies written peephole rules",
  options: {
    properties: { rules: { type: "string", description: "a YAML file of rules, to apply with the machine's own" } },
  },
  requires: finalCode,
  preserves: [keptLines],
  async prepare(options, open) {
    return options.rules === undefined ? options : { ...options, rulesFor: await readerOf(open(options.rules)) };
  },
  run(fn, context) {
    const code = new Code(fn, context);
    applyRules(code, context.options.rulesFor?.(code.machine) ?? code.machine.rewrites);
    return code.finish();
  },
});

/** The YAML reader is loaded only for a user's file. */
async function readerOf(file: SourceFile): Promise<Options["rulesFor"]> {
  const { readRewrites, targetsOfRewrites } = await import("@passloom/machine/describe");
  const targets = targetsOfRewrites(file);
  return remembered((machine: Description) => {
    const isFor = targets.length === 0 || targets.includes(machine.name);
    return isFor ? [...readRewrites(file, machine), ...machine.rewrites] : machine.rewrites;
  });
}
