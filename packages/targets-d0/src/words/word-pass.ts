/** What the passes over words share: their contracts, and the way in and out of the graph. */
import { type FunctionContext, type FunctionPass, type JsonSchema, stateWith } from "@passloom/ir";
import { type MachineFunction, machineOf } from "@passloom/machine";
import type { Microcode } from "./microcode.ts";
import { readClauses } from "./read-clauses.ts";
import { writeClauses } from "./write-clauses.ts";

/** Words whose hazards have not been repaired yet, so that they may still be moved and removed. */
export const looseWords: JsonSchema = stateWith({ form: "machine", words: true, hazardFree: false });

interface WordPass<Options> extends Omit<FunctionPass<Options>, "run"> {
  /** Returns whether it changed the code. */
  run(code: Microcode, context: FunctionContext<Options>): boolean;
}

export function defineWordPass<Options = unknown>(pass: WordPass<Options>): FunctionPass<Options, MachineFunction> {
  return {
    ...pass,
    needs: ["microcoded"],
    run(fn, context) {
      const code = readClauses(fn);
      const changed = pass.run(code, context);
      if (changed) writeClauses(machineOf(context), fn, code);
      return changed;
    },
  };
}

/** "1 word", "2 words". */
export function countOf(count: number, noun: string): string {
  return `${count} ${noun}${count === 1 ? "" : "s"}`;
}
