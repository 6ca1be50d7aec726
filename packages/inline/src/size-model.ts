/** Guesses, in machine instructions, what inlining a call costs and saves. */
import { type Block, type IrFunction, loops, type Opcode, type Value } from "@passloom/ir";

export interface Measure {
  readonly size: number;
  /** In address units. */
  readonly frame: number;
  /** How many levels of calls the body holds: 1 if nothing was inlined into it. */
  readonly depth: number;
}

const free: ReadonlySet<Opcode> = new Set(["param", "phi", "jump", "return", "unreachable", "trunc", "anyext"]);

/** How much a call may grow when speed is the goal. */
const allowance = { default: 16, hinted: 64, perConstant: 8, plain: 1, inLoop: 3, hot: 10 };
/** A longer body gains little from losing its only call, and crowds its caller's registers. */
const longestMoved = 1000;

export function sizeOf(fn: IrFunction): number {
  return fn.instructions().reduce((sum, instruction) => sum + instructionSize(instruction), 0);
}

export function frameOf({ slots }: IrFunction): number {
  return slots.reduce((sum, { size }) => sum + size, 0);
}

/** How often a call runs: a guess from where it stands, or what a profile says. */
export type Heat = "cold" | "plain" | "inLoop" | "hot";

/** Of the runs of the module's hottest block, the shares from which one counts as hot, and as not cold. */
const shares = { hot: 1 / 100, plain: 1 / 10_000 };

export function heatInProfile(runs: number, hottest: number): Heat {
  if (runs <= hottest * shares.plain) return "cold";
  return runs > 1 && runs >= hottest * shares.hot ? "hot" : "plain";
}

/**
 * `uses` is how many calls must be inlined before the callee itself can go. For size, a call counts for no more than
 * itself and a move for each argument, which is what one with arguments in registers takes.
 */
export function pays(
  call: Value,
  callee: IrFunction,
  { size }: Measure,
  uses: number,
  heat: Heat,
  goal: "speed" | "size",
): boolean {
  const isForSize = goal === "size" || heat === "cold";
  const growth = size - (isForSize ? call.args.length : instructionSize(call));
  if (growth <= 0 || (growth * uses <= size + call.args.length && size <= longestMoved)) return true;
  if (isForSize) return false;
  const constants = call.args.slice(1).filter(({ block }) => block === null).length;
  const allowed = allowance[callee.inlining === "hinted" ? "hinted" : "default"] + constants * allowance.perConstant;
  // Beside a loop in the callee, what the call costs hardly counts.
  const hasLoop = callee.analysis(loops<Block>).all.length > 0;
  return growth <= allowed * allowance[heat === "inLoop" && hasLoop ? "plain" : heat];
}

function instructionSize(instruction: Value): number {
  const { op, args } = instruction;
  if (free.has(op) || (op === "offset" && args[1].op === "const")) return 0;
  if (op === "switch") return 3 + instruction.cases.length;
  return op === "call" ? args.length + 2 : op === "copy" || op === "clear" ? 4 : 1;
}
