/** Writes a shared routine and the calls of it. Both say what they read and write, so that liveness stays true. */
import type { GlobalSymbol } from "@passloom/ir";
import {
  calleeOf,
  type Machine,
  MachineFunction,
  type MachineInstruction,
  type Register,
  registerAccess,
} from "@passloom/machine";
import { partsOf } from "../code.ts";
import type { Kind, Linkage } from "./linkage.ts";
import { hidesRegisters } from "./repeats.ts";
import type { Place } from "./text.ts";

export function routineOf(
  machine: Machine,
  linkage: Linkage,
  symbol: GlobalSymbol,
  kind: Kind,
  places: readonly Place[],
): MachineFunction {
  const { finder, stack } = linkage;
  const code = places.map(({ instruction }) => instruction.with(instruction.form, instruction.operands));
  const callee = kind === "prelude" ? calleeOf(code.pop() as MachineInstruction) : null;
  if (kind !== "tail") {
    let depth = 0;
    for (const [index, instruction] of code.entries()) {
      const moved = stack.move(instruction, depth) ?? { instruction, depth };
      [code[index], depth] = [moved.instruction, moved.depth];
    }
    const [exit] = callee === null ? finder.nearReturn() : (finder.nearJump(callee) ?? []);
    exit.position = places[places.length - 1].instruction.position;
    code.push(exit);
  }
  // It knows nothing of its callers, so everything is live at its end.
  code[code.length - 1].uses = allRegisters(machine);
  const routine = new MachineFunction(symbol, machine.convention);
  routine.addBlock().instructions = code;
  return routine;
}

/** The one instruction that takes an occurrence's place. */
export function transferTo(
  machine: Machine,
  { finder, links }: Linkage,
  { name }: GlobalSymbol,
  kind: Kind,
  places: readonly Place[],
): MachineInstruction {
  const [transfer] = (kind === "tail" ? finder.nearJump(name) : finder.nearCall(name)) ?? [];
  const [read, written] = [new Set([machine.repertoire().stackPointer]), new Set<Register>()];
  for (const { fn, instruction } of places) {
    const { reads, writes, touches } = registerAccess(machine, fn, instruction);
    const inputs = hidesRegisters(instruction) ? allRegisters(machine) : partsOf(machine, [...reads, ...touches]);
    for (const register of inputs) if (!written.has(register)) read.add(register);
    for (const register of partsOf(machine, [...writes, ...touches, ...instruction.clobbers])) written.add(register);
  }
  transfer.position = places[0].instruction.position;
  transfer.uses = [...read];
  if (kind === "tail") return transfer;
  transfer.defines = [...written];
  // Only its clobbers tell a call from a jump, so there must be some.
  transfer.clobbers =
    written.size + links.length > 0 ? [...new Set([...links, ...written])] : transfer.uses.slice(0, 1);
  return transfer;
}

function allRegisters({ registers }: Machine): Register[] {
  return registers.flatMap(({ parts, hardwired }, register) =>
    parts.length > 0 || hardwired !== null ? [] : register,
  );
}
