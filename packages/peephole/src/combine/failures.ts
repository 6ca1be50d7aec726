/** Remembers the windows that no instruction replaces. Most are such, and a program holds the same ones many times. */
import type { Trie } from "@passloom/ir";
import { type Description, type Register, summaryOf } from "@passloom/machine";
import type { Code } from "../flow/code.ts";
import { bitsOf, type Line } from "../flow/line.ts";
import type { Live } from "../flow/liveness.ts";
import { rolesOf } from "../flow/roles.ts";
import { entriesOf } from "../recognise/repertory.ts";
import { remembered } from "../remembered.ts";
import type { Window } from "./windows.ts";

/** Where to note that this window has failed. The key holds all that the search for a replacement looks at. */
export function failureOf({ machine, goal }: Code, lines: readonly Line[], window: Window, live: Live): Trie<true> {
  const { flags } = rolesOf(machine);
  let node = lines[window[0]].footprint.failures.at(goal);
  for (let index = window[0]; index < lines.length; index++) {
    const { footprint, instruction, kills } = lines[index];
    if (!window.includes(index)) node = node.at(flagsWhere(flags, (flag) => bitsOf(kills, flag)));
    else {
      node = node.at(footprint).at(instruction.volatile);
      for (const { register } of kills) if (machine.registers[register].bits > 1) node = node.at(live[register]);
    }
  }
  for (const register of fixedResultsOf(machine)) node = node.at(live[register]);
  return node.at(flagsWhere(flags, (flag) => live[flag]));
}

function flagsWhere(flags: readonly Register[], bitOf: (flag: Register) => number): number {
  let set = 0;
  for (const flag of flags) set = 2 * set + (bitOf(flag) & 1);
  return set;
}

/** The registers, besides flags, that a replacement might write without naming them. */
const fixedResultsOf = remembered((machine: Description): Register[] => {
  const { registers } = machine;
  const written = new Set(entriesOf(machine).flatMap(({ form }) => summaryOf(form).fixedWrites));
  return [...written].filter((it) => registers[it].bits > 1).flatMap((it) => [it, ...registers[it].parts]);
});
