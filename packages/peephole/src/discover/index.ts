/** Kessler's idiom discoverer. It runs when a machine's tables are built, and never during a compile. */
import { type Description, isAvailable, type MachineInstruction, withDerivations } from "@passloom/machine";
import type { RewriteRule } from "@passloom/machine/rewrite";
import { priceOf } from "../price.ts";
import { entriesOf } from "../recognise/repertory.ts";
import { isUnderstood } from "../symbolic/understood.ts";
import { constrain } from "./constrain.ts";
import { coversOf } from "./decompose.ts";
import { generalise } from "./generalise.ts";
import { subjectsOf } from "./subjects.ts";

/** The description with its `idioms`: each instruction is decomposed, and the dearer side of each cover is replaced. */
export function withIdioms(machine: Description): Description {
  if (machine.features.includes("microcoded")) return machine;
  const found = new Map<string, RewriteRule[]>();
  const consider = (before: MachineInstruction[], after: MachineInstruction[], dead: number[]): void => {
    const draft = mayGain(before, after) ? generalise(machine, before, after, dead) : null;
    if (draft && !found.has(draft.key)) found.set(draft.key, constrain(machine, draft.rule));
  };
  for (const form of machine.forms.filter((it) => isAvailable(machine, it) && !it.isAvoided && isUnderstood(it))) {
    for (const subject of subjectsOf(machine, form)) {
      for (const { pattern, dead } of coversOf(machine, subject)) {
        consider(pattern, [subject], dead);
        if (pattern.length === 1) consider([subject], pattern, dead);
      }
    }
  }
  return withDerivations({ ...machine, idioms: [...found.values()].flat() }, [entriesOf]);
}

function mayGain(before: readonly MachineInstruction[], after: readonly MachineInstruction[]): boolean {
  return (["speed", "size"] as const).some((goal) => {
    const [old, made] = [before, after].map((code) => code.reduce((sum, it) => sum + priceOf(goal, it), 0));
    return made < old;
  });
}
