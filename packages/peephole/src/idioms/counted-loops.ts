/**
 * Closes counted loops with the machine's loop instruction. Such a loop goes round while its counter is not equal to
 * its limit, and the instruction tests something else, which comes to the same only given how the loop is entered.
 */

import { type Loop, loops } from "@passloom/ir";
import { labelOf, type MachineBlock, type MachineInstruction, type Register, summaryOf } from "@passloom/machine";
import { traceOf, type Window, windowsEndingIn } from "../combine/windows.ts";
import { type Code, inheriting } from "../flow/code.ts";
import { bitsOf, type Line } from "../flow/line.ts";
import { type Live, stepBack } from "../flow/liveness.ts";
import { priceOf } from "../price.ts";
import { recogniserOf } from "../recognise/recogniser.ts";
import { repertoryOf } from "../recognise/repertory.ts";
import { concat, extract, not } from "../symbolic/bits.ts";
import { equal, less } from "../symbolic/conditions.ts";
import { add, plus } from "../symbolic/sums.ts";
import { constant, initial, isConstant, type Term } from "../symbolic/term.ts";
import { Trace } from "../symbolic/trace.ts";
import { closeWithLongCountdown } from "./long-countdown.ts";
import { entryOf } from "./loop-entry.ts";
import { offsetFrom } from "./runs.ts";

/** The end of a latch, which steps a register by 1 or -1 and branches back unless it has reached the limit. */
interface Count {
  readonly loop: Loop<MachineBlock>;
  /** The one block that enters the loop. */
  readonly from: MachineBlock;
  readonly trace: Trace;
  readonly counter: Register;
  readonly step: number;
  readonly limit: Term;
  /** After the branch. */
  readonly live: Live;
  readonly old: readonly Line[];
}

export function closeCountedLoops(code: Code): void {
  if (repertoryOf(code.machine).countingWidths.length === 0) return;
  for (const loop of code.fn.analysis(loops<MachineBlock>).all) {
    const [latch] = loop.latches;
    const entries = loop.header.predecessors.filter((it) => !loop.contains(it));
    const all = code.lines[latch.id];
    const end = all.findIndex(({ instruction }) => summaryOf(instruction.form).control === "branch") + 1;
    const isPlain = loop.latches.length === 1 && entries.length === 1 && loop.header !== code.fn.blocks[0];
    if (!isPlain || end === 0 || labelOf(all[end - 1].instruction) !== loop.header) continue;
    if (latch.successors.some((it) => it !== loop.header && loop.contains(it))) continue;
    const [lines, live] = [all.slice(0, end), code.liveAtEndOf(latch)];
    for (const window of windowsEndingIn(code.machine, lines, live)) {
      const count = countIn(code, loop, entries[0], lines, window, live);
      const closing = count && (byOrder(code, count) ?? fromOneLess(code, count));
      if (
        !closing &&
        count &&
        isWorthLongCountdown(code, count) &&
        closeWithLongCountdown(code, loop, count.from, count.counter, count.old, end)
      )
        break;
      if (!closing) continue;
      const made = code.lineOf(inheriting(closing, count.old));
      code.lines[latch.id] = [...lines.filter((it) => !count.old.includes(it)), made, ...all.slice(end)];
      code.report(count.old, [made], "the loop is counted");
      break;
    }
  }
}

function countIn(
  code: Code,
  loop: Count["loop"],
  from: MachineBlock,
  lines: Line[],
  window: Window,
  live: Live,
): Count | null {
  const { machine } = code;
  const old = window.map((index) => lines[index]);
  const counter = old[0].kills[0]?.register;
  if (counter === undefined || old.some(({ loads, stores }) => loads || stores)) return null;
  const trace = traceOf(machine, lines, window);
  const stepped = trace.state.read(counter);
  const step = offsetFrom(machine, counter, stepped);
  const ends = trace.taken && not(trace.taken);
  if ((step !== 1 && step !== -1) || ends?.op !== "isZero" || ends.args[0].bits !== stepped.bits) return null;
  const others = linesOf(code, loop).filter((it) => !old.includes(it));
  const isSteady = (register: Register): boolean => !others.some((it) => it.writes(register));
  const limit = [-1, 1]
    .map((sign) => add(stepped, ends.args[0], sign))
    .find((it) => it.isFixed || (it.op === "register" && it.value !== counter && isSteady(it.value)));
  const isOnlyWriter = isSteady(counter) && !(limit?.op === "register" && trace.state.written.includes(limit.value));
  return limit && isOnlyWriter && equal(stepped, limit) === ends
    ? { loop, from, trace, counter, step, limit, live, old }
    : null;
}

/** A counter that starts short of its limit is short of it for as long as it is not equal. */
function byOrder(code: Code, { loop, from, trace, counter, step, limit, live, old }: Count): MachineInstruction | null {
  const isShort = (value: Term, bound: Term): Term => (step > 0 ? less("lt", value, bound) : less("lt", bound, value));
  const { taken } = trace;
  trace.taken = isShort(trace.state.read(counter), limit);
  const closing = recogniserOf(code.machine).cheapest(trace, live, code.goal, code.price(old));
  trace.taken = taken;
  if (!closing) return null;
  const { state, facts } = entryOf(code, from, loop.header);
  const start = state.read(counter);
  const bound = limit.op === "register" ? state.read(limit.value) : limit;
  const startsShort = isShort(start, bound);
  return isConstant(startsShort, 1) || facts.includes(startsShort) ? closing : null;
}

/** Whether it runs down to zero, and serves for nothing else. */
function onlyCounts(code: Code, { loop, counter, step, limit, old }: Count): boolean {
  const isRead = (line: Line): boolean => !old.includes(line) && bitsOf(line.reads, counter) !== 0;
  const isLiveIn = ({ to }: { to: MachineBlock }): boolean => liveBefore(code, to, 0)[counter] !== 0;
  return step < 0 && isConstant(limit, 0) && !linesOf(code, loop).some(isRead) && !loop.exits().some(isLiveIn);
}

/** It is longer, and slower to leave, so only a tight loop repays it. */
function isWorthLongCountdown(code: Code, count: Count): boolean {
  const { loop, live } = count;
  const hasLiveFlags = (at: Live): boolean =>
    code.machine.registers.some(({ bits }, register) => bits === 1 && at[register] !== 0);
  const isTight =
    code.goal === "speed" && loop.innerCount === 0 && !linesOf(code, loop).some(({ isBarrier }) => isBarrier);
  return isTight && loop.latches[0].successors.length === 2 && !hasLiveFlags(live) && onlyCounts(code, count);
}

/** A counter that serves for nothing else may start one lower and run out at -1, perhaps in fewer bits. */
function fromOneLess(code: Code, count: Count): MachineInstruction | null {
  const { machine, goal } = code;
  const { loop, from, trace, counter, live, old } = count;
  const isRead = ({ reads }: Line): boolean => bitsOf(reads, counter) !== 0;
  const elsewhere = from.successors.filter((it) => it !== loop.header);
  if (!onlyCounts(code, count)) return null;
  const setting = code.lines[from.id];
  const at = setting.findLastIndex((it) => it.writes(counter) || isRead(it));
  if (at < 0 || !setting[at].isUnderstood || setting[at].loads || setting[at].stores) return null;
  if (elsewhere.some((block) => liveBefore(code, block, 0)[counter] !== 0)) return null;
  const setup = new Trace(machine, [setting[at].instruction]);
  const start = setup.state.read(counter);
  const bits = repertoryOf(machine).countingWidths.find((it) => start.value <= 2 ** it && it <= start.bits);
  if (start.op !== "constant" || start.value === 0 || bits === undefined) return null;

  const whole = initial(counter, start.bits);
  const lower = plus(extract(whole, 0, bits), -1);
  trace.state.write(counter, bits < whole.bits ? concat(extract(whole, bits, whole.bits - bits), lower) : lower);
  trace.taken = not(equal(lower, constant(-1, bits)));
  setup.state.write(counter, plus(start, -1));
  const closing = recogniserOf(machine).cheapest(trace, live, goal, code.price(old));
  const first = recogniserOf(machine).cheapest(setup, liveBefore(code, from, at + 1), goal, Infinity);
  if (!closing || !first || priceOf(goal, closing) + priceOf(goal, first) >= code.price([setting[at], ...old]))
    return null;
  setting[at] = code.lineOf(inheriting(first, [setting[at]]));
  return closing;
}

function linesOf(code: Code, loop: Count["loop"]): Line[] {
  return loop.blocks.flatMap(({ id }) => code.lines[id]);
}

function liveBefore(code: Code, block: MachineBlock, index: number): Live {
  const live = code.liveAtEndOf(block);
  for (const line of code.lines[block.id].slice(index).reverse()) stepBack(line, live);
  return live;
}
