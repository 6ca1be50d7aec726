import { fail } from "@passloom/ir";
import {
  familyOf,
  immediate,
  type Machine,
  type MachineInstruction,
  type Mode,
  type Operand,
  registerOf,
} from "@passloom/machine";

/** Splits the load or store of a register pair, where that is a compound form, into one for each part. */
export function splitPairMove(machine: Machine, instruction: MachineInstruction): MachineInstruction[] {
  const { form, operands } = instruction;
  const repertoire = machine.repertoire();
  const { move } = form.id < machine.forms.length ? { move: null } : familyOf(repertoire, form);
  const pair = operands.findIndex(({ mode }) => mode.kind === "register");
  if (!move) return [instruction];
  const { parts } = machine.registers[registerOf(operands[pair])];
  const { byteOrder, unitBits } = machine.layout;
  return (byteOrder === "big" ? parts : parts.toReversed()).map((part, index) => {
    const { bits } = machine.registers[part];
    const narrowed = ({ mode, args }: Operand, modes: readonly Mode[]): Operand | null => {
      const holdsPart = ({ kind, parameters: [it] }: Mode): boolean =>
        kind === "register" && it.kind === "register" && it.class.members.includes(part);
      const found = modes.find(
        (it) => it.bits === bits && (mode.kind === "register" ? holdsPart(it) : it.name === mode.name),
      );
      const further = args.map((arg) =>
        typeof arg === "number" ? arg : immediate(arg.offset + (index * bits) / unitBits, arg.base, arg.modifier),
      );
      return found ? { mode: found, args: mode.kind === "register" ? [part] : further } : null;
    };
    for (const candidate of repertoire.forms) {
      if (familyOf(repertoire, candidate).move?.to !== move.to) continue;
      const halves = operands.map((operand, position) => narrowed(operand, candidate.operands[position].modes));
      if (halves.every((half) => half !== null)) return instruction.with(candidate, halves);
    }
    return fail(`the ${machine.name} description gives no way to move half of a register pair`);
  });
}
