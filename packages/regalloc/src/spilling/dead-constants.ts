import {
  constantDefinitions,
  type Machine,
  type MachineFunction,
  type Register,
  registerAccess,
} from "@passloom/machine";

/** Rematerialising `lui; addiu` leaves the first `lui` with no reader. */
export function removeDeadConstants(machine: Machine, fn: MachineFunction): void {
  const constants = constantDefinitions(machine, fn);
  const read = new Set<Register | null>([null]);
  for (const { instructions } of fn.blocks) {
    for (const instruction of instructions)
      for (const register of registerAccess(machine, fn, instruction).reads) read.add(register);
  }
  for (const block of fn.blocks)
    block.instructions = block.instructions.filter((it) => read.has(constants.definedBy(it)));
}
