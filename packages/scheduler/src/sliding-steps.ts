/** A step of an address may pass the accesses that use it, if their displacements make up for that. */
import { fits, immediate, type Machine, type MachineInstruction, type Register } from "@passloom/machine";
import { distance, type Footprint, hazardGap } from "./dependences.ts";
import { stepIn } from "./steps.ts";

/** How far a step is looked for. */
const reach = 8;

/** Moves a step into each gap that a load leaves before its use, where one can get there. */
export function slideIntoStalls(machine: Machine, code: Footprint[]): void {
  for (let gap = 1; gap < code.length; gap++) {
    if (hazardGap(code[gap - 1], code[gap]) === 0) continue;
    for (let from = Math.max(0, gap - reach); from < Math.min(code.length, gap + reach); from++) {
      const isDown = from < gap;
      const passed = from === gap || from === gap - 1 ? null : passedBy(machine, code, from, isDown ? gap - 1 : gap);
      if (!passed || hazardGap(code[gap - 1], code[from]) > 0) continue;
      code.splice(
        Math.min(from, gap),
        passed.length + 1,
        ...(isDown ? [...passed, code[from]] : [code[from], ...passed]),
      );
      break;
    }
  }
}

/** Takes out a step that can follow all the rest, and the jump too. */
export function slideToEnd(machine: Machine, code: Footprint[], jump: Footprint): Footprint | null {
  for (let from = code.length - 2; from >= Math.max(0, code.length - reach); from--) {
    const passed = distance(machine, code[from], jump) === 0 && passedBy(machine, code, from, code.length - 1);
    if (passed) return code.splice(from, Infinity, ...passed)[0];
  }
  return null;
}

/** What the instructions as far as `to` become, if the one at `from` is a step that can pass them and leave no gap. */
function passedBy(machine: Machine, code: readonly Footprint[], from: number, to: number): Footprint[] | null {
  const mover = code[from];
  const step = stepIn(machine, mover.instruction);
  if (!step || mover.stores || mover.writes.length !== 1 || mover.writes[0] !== step.register) return null;
  if (from > 0 && from + 1 < code.length && hazardGap(code[from - 1], code[from + 1]) > 0) return null;
  const passed: Footprint[] = [];
  for (const other of from < to ? code.slice(from + 1, to + 1) : code.slice(to, from)) {
    if (other.isBarrier || other.writes.includes(step.register)) return null;
    const amount = from < to ? step.amount : -step.amount;
    const instruction = other.reads.includes(step.register)
      ? displaced(machine, other.instruction, step.register, amount)
      : other.instruction;
    if (!instruction) return null;
    passed.push({ ...other, instruction });
  }
  return passed;
}

/** The instruction with a greater displacement, if it has the register only as a base. */
function displaced(
  machine: Machine,
  instruction: MachineInstruction,
  register: Register,
  amount: number,
): MachineInstruction | null {
  const { form, operands } = instruction;
  const [index, another] = operands.flatMap(({ args }, at) => (args.includes(register) ? at : []));
  const shape =
    index === undefined || another !== undefined ? null : machine.repertoire().shapes[operands[index].mode.id];
  if (shape?.registers.length !== 1 || shape.registers[0].op !== "parameter") return null;
  const { mode, args } = operands[index];
  const old = args[shape.displacementIndex];
  if (typeof old !== "object" || old.base !== null || mode.bits > machine.layout.wordBits) return null;
  const moved = args.with(shape.displacementIndex, immediate(old.offset + amount));
  return fits(machine, mode, moved) ? instruction.with(form, operands.with(index, { mode, args: moved })) : null;
}
