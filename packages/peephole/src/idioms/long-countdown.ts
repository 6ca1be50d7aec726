/** Closes a loop with a loop instruction that counts fewer bits than the counter has, by the description's rule. */
import type { Loop } from "@passloom/ir";
import {
  CodeFinder,
  immediate,
  immediateOperand,
  isExit,
  labelOf,
  MachineBlock,
  type MachineInstruction,
  type Register,
  registerOperand,
} from "@passloom/machine";
import { type Code, inheriting } from "../flow/code.ts";
import type { Line } from "../flow/line.ts";

const head = "head";

/**
 * The rule's code begins with what runs before the loop. Then come the loop instruction and what runs each time that
 * falls through. `old` are the lines that take the counter to zero, and `end` is where they end in the latch.
 */
export function closeWithLongCountdown(
  code: Code,
  loop: Loop<MachineBlock>,
  from: MachineBlock,
  counter: Register,
  old: readonly Line[],
  end: number,
): boolean {
  const { machine, fn, goal } = code;
  const { header } = loop;
  const [latch] = loop.latches;
  const [rule] = machine.repertoire().rulesFor("countdown");
  const parameter = rule?.operands[0].modes[0].parameters[0];
  const fallsIn =
    fn.blocks[fn.blocks.indexOf(header) - 1] === from &&
    !code.lines[from.id].some((it) => labelOf(it.instruction) === header);
  if (
    parameter?.kind !== "register" ||
    !parameter.class.members.includes(counter) ||
    !(fallsIn || from.successors.length === 1)
  )
    return false;

  const spelt = new CodeFinder(machine.repertoire(), goal).spell(rule, [
    registerOperand(counter),
    immediateOperand(immediate(0, head)),
  ]);
  const lines = spelt.map((it) => code.lineOf(inheriting(aimedAt(it, header), old)));
  const branch = lines.findIndex(({ instruction }) => isExit(instruction));
  const entry = from.successors.length === 1 ? from : interpose(code, from, header);
  const exit = code.lines[entry.id].findIndex(({ instruction }) => isExit(instruction));
  code.lines[entry.id].splice(exit < 0 ? Infinity : exit, 0, ...lines.slice(0, branch));

  const all = code.lines[latch.id];
  const more = interpose(code, latch, latch.successors.find((it) => it !== header) as MachineBlock);
  more.linkTo(header);
  code.lines[latch.id] = [...all.slice(0, end).filter((it) => !old.includes(it)), lines[branch]];
  code.lines[more.id] = [...lines.slice(branch + 1), ...all.slice(end)];
  code.report(old, lines, "the loop is counted");
  return true;
}

function aimedAt(instruction: MachineInstruction, target: MachineBlock): MachineInstruction {
  instruction.operands = instruction.operands.map(({ mode, args }) => ({
    mode,
    args: args.map((arg) => (typeof arg !== "number" && arg.base === head ? immediate(0, target) : arg)),
  }));
  return instruction;
}

/** Lays an empty block after `from`, on its edge to `to`. */
function interpose(code: Code, from: MachineBlock, to: MachineBlock): MachineBlock {
  const { fn, lines } = code;
  const middle = new MachineBlock(fn.blockCount++);
  fn.blocks.splice(fn.blocks.indexOf(from) + 1, 0, middle);
  lines[middle.id] = [];
  from.successors = from.successors.filter((it) => it !== to);
  to.predecessors = to.predecessors.filter((it) => it !== from);
  from.linkTo(middle);
  middle.linkTo(to);
  code.noteInterposed(middle, from);
  return middle;
}
