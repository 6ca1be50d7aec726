import type { State } from "@passloom/ir";
import { type Description, firstVirtual, isAvailable } from "../model/index.ts";
import { labelOf } from "./exits.ts";
import { fits } from "./fit.ts";
import type { MachineFunction, MachineModule } from "./function.ts";
import type { MachineInstruction } from "./instruction.ts";
import { isSlot } from "./operand.ts";
import { placeholders } from "./placeholders.ts";

/** Lists the ways in which the code is malformed, or is not what `state` claims. */
export function verifyMachineModule(module: MachineModule, machine: Description, state: State): string[] {
  const faults: string[] = [];
  for (const fn of module.functions) {
    for (const block of fn.blocks) {
      const report = (fault: string): void => void faults.push(`${fn.symbol.name}, block ${block.id}: ${fault}`);
      if (!block.successors.every((next) => next.predecessors.includes(block))) report("a successor has no edge back");
      for (const instruction of block.instructions) {
        const label = labelOf(instruction);
        const strays = label && !block.successors.includes(label) ? ["its target is not a successor"] : [];
        for (const fault of [...strays, ...instructionFaults(machine, fn, instruction, state)]) {
          report(`${instruction.form.mnemonic}: ${fault}`);
        }
      }
    }
  }
  return faults;
}

function* instructionFaults(
  machine: Description,
  fn: MachineFunction,
  { form, operands, uses, defines }: MachineInstruction,
  state: State,
): Generator<string> {
  const args = operands.flatMap((operand) => operand.args);
  const hasVirtual = [...args, ...uses, ...defines].some((arg) => typeof arg === "number" && arg >= firstVirtual);
  if (state.registers === "physical" && hasVirtual) yield "a virtual register is left";
  if (state.framed && args.some((arg) => typeof arg !== "number" && isSlot(arg.base))) yield "a slot is left";
  if (form.id < 0) {
    if (state.framed && form !== placeholders.assembly) yield "a placeholder is left";
    return;
  }
  if (!isAvailable(machine, form)) yield "the machine lacks it";
  if (operands.length !== form.operands.length) yield "it has the wrong number of operands";
  for (const [index, { mode, args }] of operands.entries()) {
    if (!form.operands[index]?.modes.includes(mode)) yield `operand ${index + 1} cannot be ${mode.name}`;
    if (!fits(machine, mode, args)) yield `operand ${index + 1} does not fit ${mode.name}`;
    for (const [position, parameter] of mode.parameters.entries()) {
      const arg = args[position];
      if (parameter.kind !== "register" || typeof arg !== "number" || arg < firstVirtual) continue;
      const { members, name } = fn.virtual(arg).class;
      if (!members.every((member) => parameter.class.members.includes(member))) {
        yield `operand ${index + 1} cannot be of class ${name}`;
      }
    }
  }
}
