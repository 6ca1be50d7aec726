/** What the frame of an interrupt function has that others lack: more to save, and its own way out. */
import {
  clobberedBy,
  type Form,
  type Machine,
  type MachineFunction,
  MachineInstruction,
  placeholders,
  type Register,
  registerAccess,
  summaryOf,
} from "@passloom/machine";

/** Of the registers that it must preserve, those that it or its callees may change. */
export function savedByInterrupt(machine: Machine, fn: MachineFunction, preserved: readonly Register[]): Register[] {
  const { scratch } = machine.conventions[machine.convention];
  const changed = new Set<Register>();
  const note = (registers: readonly Register[]): void => {
    for (const register of registers) for (const it of machine.registers[register].overlaps) changed.add(it);
  };
  for (const instruction of fn.blocks.flatMap(({ instructions }) => instructions)) {
    const { writes, touches } = registerAccess(machine, fn, instruction);
    note([...writes, ...touches]);
    if (summaryOf(instruction.form).control === "call") note(clobberedBy(machine));
    if (instruction.form !== placeholders.assembly) continue;
    // Inline assembly lists every flag whether or not it sets any, and its macros may use the scratch register.
    note(instruction.clobbers.filter((register) => machine.registers[register].bits > 1));
    note(preserved.filter((register) => machine.registers[register].name === scratch));
  }
  return preserved.filter((register) => {
    if (machine.repertoire().bankOf(register) >= 0) return changed.has(register);
    const reader = formThat(machine, "fixedReads", register);
    return reader !== undefined && summaryOf(reader).fixedReads.some((it) => changed.has(it));
  });
}

/** Copies a register that cannot be stored, such as half of a product, out to `carrier` or back in from it. */
export function carry(machine: Machine, way: "out" | "in", register: Register, carrier: Register): MachineInstruction {
  const form = formThat(machine, way === "out" ? "fixedReads" : "fixedWrites", register) as Form;
  return new MachineInstruction(form, [{ mode: form.operands[0].modes[0], args: [carrier] }]);
}

/** The instruction whose one operand is a register, and that does nothing but copy it from or to this one. */
function formThat(machine: Machine, access: "fixedReads" | "fixedWrites", register: Register): Form | undefined {
  return machine.repertoire().forms.find((form) => {
    const summary = summaryOf(form);
    const isCopy = form.operands.length === 1 && summary.control === "none" && !summary.outcome.traps;
    return isCopy && form.operands[0].modes[0].kind === "register" && summary[access].includes(register);
  });
}

/** It takes the place of the return. As text, no later pass can part its lines or fill its delay slot. */
export function leaveInterrupt(lines: readonly string[], { uses, position }: MachineInstruction): MachineInstruction {
  const leave = new MachineInstruction(placeholders.assembly, [], position);
  return Object.assign(leave, { text: lines.join("\n\t").replaceAll("%", "%%"), uses, volatile: true });
}
