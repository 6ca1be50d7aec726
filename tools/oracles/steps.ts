/** Checks the simulator against the public single-step cases. */
import type { Description } from "@passloom/machine";
import { Processor, ProcessorFault } from "@passloom/simulator";
import { loadMachine } from "../machines.ts";
import { readCases } from "./steps/cases.ts";
import { m68000Checker } from "./steps/m68000.ts";
import { checkR3000 } from "./steps/r3000.ts";
import { type Suite, sumOf, type Tally } from "./suite.ts";

const checkers: Readonly<Record<string, (only: string) => Tally>> = {
  m68k: (only) => checkAll(loadMachine("m68k"), "m68000-steps.jsonl.gz", m68000Checker(loadMachine("m68k")), only),
  mips: (only) => checkAll(loadMachine("mips", ["el"]), "r3000-steps.jsonl.gz", checkR3000, only),
};

export const steps: Suite = {
  name: "steps",
  summary: "the simulator agrees with the public single-step cases for the 68000 and R3000",
  run: async ({ targets, only }) => sumOf(targets.flatMap((target) => checkers[target]?.(only ?? "") ?? [])),
};

function checkAll<Case extends { readonly name: string }>(
  machine: Description,
  file: string,
  check: (processor: Processor, step: Case) => string[],
  only: string,
): Tally {
  const processor = new Processor(machine, { checkHazards: false, capacity: 1 << 27 });
  const cases = readCases<Case>(file).filter(({ name }) => name.includes(only));
  const failures = cases.flatMap((step) => {
    try {
      const differences = check(processor, step);
      return differences.length > 0 ? `${step.name}: ${differences.join("; ")}` : [];
    } catch (error) {
      if (error instanceof ProcessorFault) return `${step.name}: ${error.message}`;
      throw error;
    }
  });
  for (const failure of failures) console.log(`FAILED ${failure}`);
  return { passed: cases.length - failures.length, failed: failures.length };
}
