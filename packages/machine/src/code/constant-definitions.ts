import { type Description, firstVirtual, type Register } from "../model/index.ts";
import { type RegisterAccess, readsMemory, registerAccess, registerOf, writesMemory } from "./access.ts";
import type { MachineFunction } from "./function.ts";
import type { MachineInstruction } from "./instruction.ts";
import { placeholders } from "./placeholders.ts";
import { summaryOf } from "./summary.ts";

/** The virtual registers that one instruction sets to a constant, which could be made again anywhere. */
export interface ConstantDefinitions {
  /** The instruction may read other such registers, as the second half of `lui; addiu` does. */
  definitionOf(register: Register): MachineInstruction | undefined;
  definedBy(instruction: MachineInstruction): Register | null;
  /** It is only ever copied, so it may as well be made in the copy's destination. */
  isOnlyCopied(register: Register): boolean;
}

/** Longer chains are arithmetic that an optimiser would have folded. */
const longestChain = 2;

/** `accesses`, by block id and instruction, saves finding them again. */
export function constantDefinitions(
  machine: Description,
  fn: MachineFunction,
  accesses?: readonly RegisterAccess[][],
): ConstantDefinitions {
  const count = fn.virtuals.length;
  const writeCounts = new Int32Array(count);
  const isComputedWith = new Uint8Array(count);
  /** `input` is the one register that it reads, or -1. */
  const candidates: { instruction: MachineInstruction; register: Register; input: Register }[] = [];
  for (const block of fn.blocks) {
    for (const [index, instruction] of block.instructions.entries()) {
      const { reads, writes } = accesses?.[block.id][index] ?? registerAccess(machine, fn, instruction);
      for (const register of writes) if (register >= firstVirtual) writeCounts[register - firstVirtual]++;
      if (instruction.form === placeholders.copy) continue;
      for (const register of reads) if (register >= firstVirtual) isComputedWith[register - firstVirtual] = 1;
      let [input, inputCount] = [-1, 0];
      for (const register of reads) {
        if (register >= firstVirtual || machine.registers[register].hardwired === null)
          [input, inputCount] = [register, inputCount + 1];
      }
      if (inputCount > 1 || (inputCount === 1 && input < firstVirtual)) continue;
      const register = pureResult(machine, instruction, writes);
      if (register >= firstVirtual && register !== input) candidates.push({ instruction, register, input });
    }
  }

  const definitions = new Map<Register, MachineInstruction>();
  const defined = new Map<MachineInstruction, Register>();
  for (let depth = 0; depth < longestChain; depth++) {
    const ready = candidates.filter(
      ({ register, input }) => writeCounts[register - firstVirtual] === 1 && (input < 0 || definitions.has(input)),
    );
    for (const { register, instruction } of ready) {
      definitions.set(register, instruction);
      defined.set(instruction, register);
    }
  }
  return {
    definitionOf: (register) => definitions.get(register),
    definedBy: (instruction) => defined.get(instruction) ?? null,
    isOnlyCopied: (register) => !isComputedWith[register - firstVirtual],
  };
}

/** The register that the instruction sets in full, if it does nothing else but set flags; otherwise -1. */
function pureResult(machine: Description, instruction: MachineInstruction, writes: readonly Register[]): Register {
  const { form, operands } = instruction;
  if (form === placeholders.slotAddress) return registerOf(operands[0]);
  const summary = summaryOf(form);
  const at = summary.writes.indexOf(true);
  if (form.id < 0 || at < 0 || summary.control !== "none" || summary.outcome.traps) return -1;
  const target = operands[at];
  if (target.mode.kind !== "register" || readsMemory(instruction) || writesMemory(instruction)) return -1;
  const [parameter] = target.mode.parameters;
  const isWhole = parameter.kind === "register" && parameter.class.bits === target.mode.bits;
  const isAlone = writes.every(
    (it) => it === registerOf(target) || (it < firstVirtual && machine.registers[it].bits === 1),
  );
  return isWhole && isAlone ? registerOf(target) : -1;
}
