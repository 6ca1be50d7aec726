/** Where two tests of one value against constants lead to one place, and together make a range, tests the range. */
import {
  type Block,
  type Comparison,
  comparisons,
  emitAtEnd,
  type FunctionContext,
  type IrFunction,
  isComparison,
  unsigned,
  uses,
  type Value,
} from "@passloom/ir";

/** The `count` values from `low` up, which may wrap round. */
interface Range {
  readonly subject: Value;
  readonly low: number;
  readonly count: number;
}

/** Only legal code, since the optimiser learns more from the two tests than from their sum. */
export function mergeRangeTests(fn: IrFunction, { state }: FunctionContext): boolean {
  let changed = false;
  for (const block of state.legal ? fn.blocks : []) changed = mergeWithNext(fn, block) || changed;
  return changed;
}

function mergeWithNext(fn: IrFunction, block: Block): boolean {
  if (block.terminator.op !== "branch" || block.successors.length !== 2) return false;
  for (const [next, shared] of [block.successors, block.successors.toReversed()]) {
    const { instructions, terminator, successors, predecessors } = next;
    if (
      predecessors.length > 1 ||
      terminator.op !== "branch" ||
      successors.length !== 2 ||
      !successors.includes(shared)
    )
      continue;
    const onward = successors[successors[0] === shared ? 1 : 0];
    const isOnlyTest =
      instructions.length === 1 || (instructions.length === 2 && instructions[0] === terminator.args[0]);
    const [early, late] = [block, next].map((from) => shared.predecessors.indexOf(from));
    if (!isOnlyTest || shared.phis().some(({ args }) => args[early] !== args[late])) continue;
    const range = unionOf(rangeLeadingTo(block, shared), rangeLeadingTo(next, shared));
    if (!range) continue;
    const [test, isInside] = emitTest(fn, block, range);
    block.terminator.args[0] = test;
    Object.assign(block.terminator.targets, isInside ? [shared, next] : [next, shared]);
    if (instructions.length === 2 && fn.analysis(uses).count(instructions[0]) === 1) instructions.shift();
    next.replaceTerminator(
      fn.create("jump", terminator.type, [], { targets: [onward], cases: [] }, terminator.position),
    );
    return true;
  }
  return false;
}

function rangeLeadingTo(
  {
    terminator: {
      args: [test],
      targets,
    },
  }: Block,
  target: Block,
): Range | null {
  const isCompared = isComparison(test.op);
  const [tested, bound] = isCompared ? test.args : [test, null];
  if ((bound && bound.op !== "const") || tested.type.kind !== "int" || tested.type.bits > 32) return null;
  const stated = isCompared ? (test.op as Comparison) : "ne";
  const op = targets[0] === target ? stated : comparisons[stated].negated;
  const turn = 2 ** tested.type.bits;
  const least = /^[lg].$/.test(op) ? turn / 2 : 0;
  const at = Number(unsigned(tested.type, bound?.constant ?? 0));
  const below = (at - least + turn) % turn;
  const spans: Record<string, [number, number]> = {
    eq: [at, 1],
    ne: [at + 1, turn - 1],
    lt: [least, below],
    le: [least, below + 1],
    gt: [at + 1, turn - below - 1],
    ge: [at, turn - below],
  };
  const [low, count] = spans[op.slice(0, 2)];
  const isShifted = tested.op === "add" && tested.args[1].op === "const";
  const shift = isShifted ? Number(unsigned(tested.type, tested.args[1].constant)) : 0;
  return count > 0 && count < turn
    ? { subject: isShifted ? tested.args[0] : tested, low: (low - shift + turn) % turn, count }
    : null;
}

function unionOf(one: Range | null, other: Range | null): Range | null {
  if (!one || !other || one.subject !== other.subject) return null;
  const turn = 2 ** one.subject.type.bits;
  for (const [first, second] of [
    [one, other],
    [other, one],
  ]) {
    const gap = (second.low - first.low + turn) % turn;
    const count = Math.max(first.count, gap + second.count);
    if (gap <= first.count && count < turn) return { ...first, count };
  }
  return null;
}

/** Tests the range or the rest, whichever is the smaller, and says whether it is the range. */
function emitTest(fn: IrFunction, block: Block, { subject, low, count }: Range): [Value, boolean] {
  const turn = 2 ** subject.type.bits;
  const isInside = count <= turn / 2;
  const [start, length] = isInside ? [low, count] : [(low + count) % turn, turn - count];
  const test = emitAtEnd(fn, block, (code) => {
    if (length === 1) return code.compare("eq", fn.pointerType, subject, start);
    return code.compare("ltu", fn.pointerType, start === 0 ? subject : code.binary("add", subject, -start), length);
  });
  return [test, isInside];
}
