import {
  addCounter,
  type Block,
  type Builder,
  type Counter,
  countersOf,
  definePass,
  type ExitTest,
  emitAtEnd,
  exitTestOf,
  type FunctionContext,
  holdsOnEntry,
  type IrFunction,
  type IrLoop,
  intType,
  isOutside,
  knownBits,
  loops,
  preheaderOf,
  shapeLoops,
  spareRegisters,
  uses,
  type Value,
} from "@passloom/ir";
import { beforeLegalising, positionOf } from "./common.ts";
import { loopInstructionOf, walksMemory } from "./induction/loop-instruction.ts";

/** A loop that must keep its own counter gets another only if it is known to make this many trips. */
const fewestTrips = 4;
const short = intType(16);

/**
 * Gives each counted loop the counter that the machine's loop instruction wants. `reduce-strength` makes the tests for
 * equality that it starts from, and the peephole passes choose the instruction. `dce` should follow.
 */
export const countDown = definePass({
  name: "count-down",
  summary: "Counts each loop's trips as the machine's loop instruction does",
  requires: beforeLegalising,
  ensures: { phis: true },
  run(fn, context) {
    if (!loopInstructionOf(context.target) || fn.analysis(loops<Block>).all.length === 0) return false;
    let changed = shapeLoops(fn, "single");
    // Both must see the function as it is before any loop changes.
    fn.analysis(uses);
    fn.analysis(knownBits);
    for (const loop of fn.analysis(loops<Block>).all) {
      const counters = countersOf(loop);
      const test = exitTestOf(fn, loop, counters);
      if (test?.op !== "ne" || !recount(fn, loop, test, counters, context)) continue;
      context.remarks?.did(positionOf(loop), "counts the loop's trips down, for the loop instruction");
      changed = true;
    }
    return changed;
  },
});

function recount(
  fn: IrFunction,
  loop: IrLoop,
  test: ExitTest,
  counters: readonly Counter[],
  { target, goal }: FunctionContext,
): boolean {
  const { counter, tested, bound, branch } = test;
  const stride = Math.abs(Number(counter.step.constant));
  const isBounded = counters.some((it) => walksMemory(fn, loop, it) && Math.abs(Number(it.step.constant)) >= stride);
  const trips = constantTrips(test);
  if (trips === null && stride !== 1 && !(isBounded && Number.isInteger(Math.log2(stride)))) return false;
  const isSigned = loopInstructionOf(target) === "signed";
  const isUnsignedShort = (value: Value): boolean => fn.analysis(knownBits).of(value).zeros >> short.bits === -1;
  const runsToZero = tested === counter.next && counter.step.constant === -1 && bound === fn.constant(bound.type, 0);
  const isPositive =
    trips !== null
      ? trips < 2 ** 31
      : isBounded || (runsToZero && holdsOnEntry(fn, preheaderOf(loop), "gt", counter.start, bound));
  const isShort =
    trips !== null
      ? trips <= 2 ** short.bits
      : bound.type.bits <= short.bits || (runsToZero && isPositive && isUnsignedShort(counter.start));
  const isNarrow = bound.type.bits < fn.pointerType.bits;
  if (isSigned && !isPositive && !isNarrow) return false;

  if (isNeededInside(fn, loop, test)) {
    const body = loop.blocks.flatMap((block) => block.instructions);
    const isCheap = isSigned ? stride > 1 : isShort;
    const hasRoom = goal === "speed" && loop.innerCount === 0 && spareRegisters(loop, body, target) > 2;
    if (isSigned && runsToZero && !isNarrow) return repeatWhile(fn, loop, branch, "gt", counter.next, 0);
    if (!isCheap || !hasRoom || (trips ?? 0) < fewestTrips) return false;
  } else if (!isSigned && !isShort && runsToZero) return false;

  const type = isSigned ? fn.pointerType : isShort ? short : bound.type;
  const start = emitAtEnd(fn, preheaderOf(loop), (code) => {
    if (trips !== null) return fn.constant(type, isShort && !isSigned ? trips - 1 : trips);
    if (isSigned ? !isNarrow : !isShort) return emitTrips(code, test);
    const repeats = code.resize(emitRepeats(code, test), type, "zext");
    return isSigned ? code.binary("add", repeats, 1) : repeats;
  });
  const { next } = addCounter(fn, loop, "add", start, fn.constant(start.type, -1));
  forwardLastValue(fn, loop, test);
  return repeatWhile(fn, loop, branch, isSigned ? "gt" : "ne", next, isShort && !isSigned ? -1 : 0);
}

function repeatWhile(fn: IrFunction, loop: IrLoop, branch: Value, op: "ne" | "gt", next: Value, bound: number): true {
  const stated = branch.targets[0] === loop.header ? op : op === "ne" ? "eq" : "le";
  branch.args[0] = emitAtEnd(fn, loop.latches[0], (code) => code.compare(stated, fn.pointerType, next, bound));
  return true;
}

function constantTrips({ counter, tested, bound }: ExitTest): number | null {
  const { start, step, phi } = counter;
  if (start.block || bound.block || start.op !== bound.op || start.op === "undefined" || start.detail !== bound.detail)
    return null;
  const steps = (Number(bound.constant) - Number(start.constant)) / Number(step.constant);
  const trips = steps + (tested === phi ? 1 : 0);
  return Number.isInteger(trips) && trips > 0 && trips < 2 ** bound.type.bits ? trips : null;
}

/** For a counter too wide to make a full turn, unless by ones. */
function emitTrips(code: Builder, test: ExitTest): Value {
  return plus(code, inSteps(code, test, distanceOf(code, test)), test.tested === test.counter.phi ? 1 : 0);
}

/** The trips after the first. */
function emitRepeats(code: Builder, test: ExitTest): Value {
  const { counter, tested } = test;
  return inSteps(
    code,
    test,
    plus(code, distanceOf(code, test), tested === counter.phi ? 0 : -Math.abs(Number(counter.step.constant))),
  );
}

function distanceOf(code: Builder, { counter: { start, step }, bound }: ExitTest): Value {
  const [high, low] = step.constant > 0 ? [bound, start] : [start, bound];
  return low.op === "const" ? plus(code, high, -Number(low.constant)) : code.binary("sub", high, low);
}

function inSteps(code: Builder, { counter }: ExitTest, distance: Value): Value {
  const shift = Math.log2(Math.abs(Number(counter.step.constant)));
  return shift === 0 ? distance : code.binary("shru", distance, shift);
}

function plus(code: Builder, value: Value, constant: number): Value {
  const isSum = value.op === "add" && value.args[1].op === "const";
  const [base, total] = isSum ? [value.args[0], Number(value.args[1].constant) + constant] : [value, constant];
  return constant === 0 ? value : total === 0 ? base : code.binary("add", base, total);
}

/** Whether anything needs the counter but its step and its test. What follows the last trip can use the bound. */
function isNeededInside(fn: IrFunction, loop: IrLoop, { counter, tested, branch }: ExitTest): boolean {
  const users = fn.analysis(uses);
  const isOwn = (user: Value): boolean =>
    user === counter.phi ||
    user === counter.next ||
    user === branch ||
    (user === branch.args[0] && users.count(user) === 1);
  const isAfter = (user: Value, value: Value): boolean =>
    value === tested && isOutside(loop, user) && loop.exits().length === 1;
  return [counter.phi, counter.next].some((value) =>
    users.of(value).some((user) => !isOwn(user) && !isAfter(user, value)),
  );
}

function forwardLastValue(fn: IrFunction, loop: IrLoop, { tested, bound }: ExitTest): void {
  if (loop.exits().length > 1) return;
  for (const user of fn.analysis(uses).of(tested)) {
    if (isOutside(loop, user)) user.args = user.args.map((arg) => (arg === tested ? bound : arg));
  }
}
