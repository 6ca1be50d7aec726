import { BranchFacts } from "../analysis/branch-facts.ts";
import { knownBits } from "../analysis/known-bits.ts";
import { loops } from "../analysis/loops.ts";
import type { Block } from "../core/block.ts";
import type { Builder } from "../core/builder.ts";
import type { IrFunction } from "../core/function.ts";
import { type Comparison, comparisons } from "../core/operations.ts";
import type { Value } from "../core/value.ts";
import type { ExitTest } from "./counters.ts";

/** The tests that bring a counter to its bound: the direction of travel, and whether the bound itself is allowed. */
const approaches: Partial<Record<Comparison, { direction: number; inclusive: boolean; signed: boolean }>> = {
  lt: { direction: 1, inclusive: false, signed: true },
  le: { direction: 1, inclusive: true, signed: true },
  gt: { direction: -1, inclusive: false, signed: true },
  ge: { direction: -1, inclusive: true, signed: true },
  ltu: { direction: 1, inclusive: false, signed: false },
  gtu: { direction: -1, inclusive: false, signed: false },
};

const farthestGuard = 24;

/**
 * How to compute, in the preheader, the number of trips before the test fails: at least 1, and in the counter's type,
 * where 0 stands for a full turn. Null if it is not known.
 */
export function tripCount(fn: IrFunction, preheader: Block, test: ExitTest): ((builder: Builder) => Value) | null {
  const { counter, tested, op, bound } = test;
  const step = Number(counter.step.constant);
  const stride = Math.abs(step);
  const distance = (builder: Builder): Value =>
    step > 0 ? builder.binary("sub", bound, counter.start) : builder.binary("sub", counter.start, bound);
  if (op === "ne" && stride === 1)
    return (builder) => builder.binary("add", distance(builder), tested === counter.phi ? 1 : 0);

  const approach = approaches[op];
  if (!approach || Math.sign(step) !== approach.direction) return null;
  const isClearOfEnds = bound.op === "const" && Math.abs(Number(bound.constant)) < 2 ** (bound.type.bits - 1) - 1;
  const cannotSkip = stride === 1 && (!approach.inclusive || (isClearOfEnds && tested === counter.next));
  if (tested === counter.phi) {
    const isPast = comparisons[op].swapped;
    const arrives = cannotSkip && holdsOnEntry(fn, preheader, comparisons[isPast].negated, counter.start, bound);
    return arrives ? (builder) => builder.binary("add", distance(builder), 1) : null;
  }
  const cannotWrap = approach.signed && counter.next.noOverflow && (stride & (stride - 1)) === 0;
  if (!(cannotSkip || cannotWrap) || !holdsOnEntry(fn, preheader, op, counter.start, bound)) return null;
  return (builder) => {
    const within = builder.binary("add", distance(builder), approach.inclusive ? 0 : -1);
    return builder.binary("add", builder.binary("shru", within, Math.log2(stride)), 1);
  };
}

/** Whether the branches on the way to the preheader, as a rotated loop's guard, have shown this. */
export function holdsOnEntry(fn: IrFunction, preheader: Block, op: Comparison, left: Value, right: Value): boolean {
  const { tree } = fn.analysis(loops<Block>);
  const path: Block[] = [];
  for (let block: Block | null = preheader; block && path.length < farthestGuard; block = tree.idom(block))
    path.push(block);
  const facts = new BranchFacts(fn, tree, fn.analysis(knownBits));
  for (const block of path.reverse()) facts.enter(block);
  return facts.decide(op, left, right) === true;
}
