/**
 * Procedural abstraction, after Fraser, Myers and Wendt: a sequence of instructions that a file repeats becomes a
 * routine, and each occurrence becomes a call of it or, at the end of a function, a jump.
 */
import { defineUnitPass, type GlobalSymbol, type Globals, goalFor, type Remarks } from "@passloom/ir";
import {
  type Machine,
  type MachineFunction,
  type MachineInstruction,
  type MachineModule,
  machineOf,
} from "@passloom/machine";
import { isMicrocoded, laidOutCode } from "../code.ts";
import { chooseRepeats } from "./choose.ts";
import { Linkage } from "./linkage.ts";
import { findRepeats } from "./repeats.ts";
import { routineOf, transferTo } from "./routine.ts";
import { textOf } from "./text.ts";

export const outline = defineUnitPass<unknown, MachineModule>({
  name: "outline",
  summary: "For size, makes routines of the sequences that a file repeats",
  requires: laidOutCode,
  runUnit(module, context) {
    const machine = machineOf(context);
    // Code in a section of the user's may be copied elsewhere, so it shares only with its neighbours.
    const bySection = new Map<string | null, MachineFunction[]>();
    for (const fn of isMicrocoded(machine) ? [] : module.functions) {
      if (goalFor(fn, context.goal) !== "size" || fn.movesStack) continue;
      if (!bySection.get(fn.symbol.section)?.push(fn)) bySection.set(fn.symbol.section, [fn]);
    }
    const routines = new Map<MachineFunction, MachineFunction[]>();
    for (const [section, functions] of bySection) {
      for (const [user, routine] of outlineFrom(machine, module.globals, section, functions, context.remarks)) {
        if (!routines.get(user)?.push(routine)) routines.set(user, [routine]);
      }
    }
    module.functions = module.functions.flatMap((fn) => [fn, ...(routines.get(fn) ?? [])]);
    return routines.size > 0;
  },
});

/** Gives each new routine with the function that it should follow. */
function outlineFrom(
  machine: Machine,
  globals: Globals,
  section: string | null,
  functions: readonly MachineFunction[],
  remarks: Remarks | undefined,
): [MachineFunction, MachineFunction][] {
  const linkage = Linkage.of(machine, section !== null);
  if (!linkage) return [];
  const text = textOf(machine, functions, linkage);
  const chosen = chooseRepeats(text, findRepeats(machine, text, linkage), linkage.cycles);
  const replacements = new Map<MachineInstruction, MachineInstruction[]>();
  const routines = chosen.map(({ kind, starts, length, gain }): [MachineFunction, MachineFunction] => {
    const symbol = newSymbol(globals, section);
    const occurrences = starts.map((start) => text.slice(start, start + length));
    for (const places of occurrences) {
      const [{ instruction: first }] = places;
      for (const { instruction } of places) replacements.set(instruction, []);
      replacements.set(first, [transferTo(machine, linkage, symbol, kind, places)]);
      remarks?.did(
        first.position,
        `moved ${length} instructions to '${symbol.name}': ${starts.length} places share it, which saves ${gain} bytes`,
      );
    }
    const [{ fn: middle }] = occurrences[(starts.length - 1) >> 1];
    return [middle, routineOf(machine, linkage, symbol, kind, occurrences[0])];
  });
  for (const block of chosen.length > 0 ? functions.flatMap(({ blocks }) => blocks) : []) {
    block.instructions = block.instructions.flatMap((instruction) => replacements.get(instruction) ?? instruction);
  }
  return routines;
}

function newSymbol(globals: Globals, section: string | null): GlobalSymbol {
  let number = globals.symbols.size;
  while (globals.symbols.has(`outlined.${number}`)) number++;
  return Object.assign(globals.symbol(`outlined.${number}`), { linkage: "internal", section });
}
