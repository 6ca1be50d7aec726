/**
 * Exact clobber sets. Once a function has its registers, its symbol lists the scratch registers that it `spares`, and
 * later passes keep that promise. Calls of it that are allocated afterwards may then keep values in those.
 */
import type { Globals } from "@passloom/ir";
import {
  CodeFinder,
  calleeOf,
  clobberedBy,
  conventionNamed,
  isExit,
  type Machine,
  type MachineFunction,
  type MachineInstruction,
  placeholders,
  type Register,
  registerAccess,
  registerNamed,
  summaryOf,
} from "@passloom/machine";

/** Takes what each callee spares out of its calls' clobbers. */
export function narrowClobbers(machine: Machine, fn: MachineFunction, globals: Globals): void {
  // The allocators do their work once for each list, so calls share them.
  const lists = new Map<string, readonly Register[]>();
  for (const { instructions } of fn.blocks) {
    for (const call of instructions) {
      if (call.clobbers.length === 0 || summaryOf(call.form).control !== "call") continue;
      const spared = sparedBy(machine, call, globals);
      if (spared.length === 0) continue;
      const clobbers = call.clobbers.filter((register) => !spared.includes(register));
      call.clobbers = lists.get(`${clobbers}`) ?? clobbers;
      lists.set(`${clobbers}`, call.clobbers);
    }
  }
}

/** The names of the allocatable registers that the function may destroy, and does not. */
export function findSpares(machine: Machine, fn: MachineFunction, globals: Globals): string[] {
  const { allocatable } = conventionNamed(machine, fn.convention);
  const spares = new Set(
    clobberedBy(machine, fn.convention).filter((it) =>
      machine.registers[it].overlaps.some((other) => allocatable.includes(machine.registers[other].name)),
    ),
  );
  const destroy = (registers: readonly Register[]): void => {
    for (const register of registers) for (const it of machine.registers[register].overlaps) spares.delete(it);
  };
  for (const { instructions, successors } of fn.blocks) {
    for (const instruction of instructions) {
      // Inline assembly often takes the scratch registers for granted.
      if (instruction.form === placeholders.assembly || spares.size === 0) return [];
      if (instruction.form === placeholders.mark) continue;
      destroy(registerAccess(machine, fn, instruction).writes);
      destroy(instruction.clobbers);
      if (fn.passesOn && successors.length === 0 && isExit(instruction) && !isReturn(machine, instruction)) {
        const spared = sparedBy(machine, instruction, globals);
        destroy([...spares].filter((register) => !spared.includes(register)));
      }
    }
  }
  return [...spares].map((register) => machine.registers[register].name);
}

function sparedBy(machine: Machine, call: MachineInstruction, { symbols }: Globals): Register[] {
  const name = calleeOf(call);
  if (name === null) return [];
  const { helpers = {} } = conventionNamed(machine);
  const symbol = symbols.get(name);
  const isHelper = Object.hasOwn(helpers, name) && symbol?.linkage === "external";
  return (symbol?.spares ?? (isHelper ? helpers[name] : [])).map((it) => registerNamed(machine, it));
}

function isReturn(machine: Machine, { form, operands }: MachineInstruction): boolean {
  const back = new CodeFinder(machine.repertoire(), "speed").nearReturn().at(-1) as MachineInstruction;
  return form === back.form && operands.every(({ args }, index) => args[0] === back.operands[index].args[0]);
}
