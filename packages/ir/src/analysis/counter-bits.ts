/** The bits of a loop's counter that follow from where it starts, and from the test that lets it go round. */
import { type Comparison, comparisons, isComparison } from "../core/operations.ts";
import type { Value } from "../core/value.ts";
import { type Bits, between } from "./bit-rules.ts";

/** A phi that takes `start` once, and after that its own value plus `step`, for so long as `that op bound`. */
export interface BoundedCounter {
  readonly start: Value;
  readonly step: number;
  readonly op: Comparison;
  readonly bound: Value | number;
}

/** A counter that is not tested keeps pace with one that is, which bounds it if both are constant from the start. */
export function boundedCounter(phi: Value): BoundedCounter | null {
  const back = phi.args.length === 2 ? phi.args.findIndex((next) => isStepOf(next, phi)) : -1;
  const branch = back >= 0 ? phi.block?.predecessors[back].terminator : undefined;
  if (branch?.op !== "branch" || branch.targets[0] === branch.targets[1]) return null;
  const [test] = branch.args;
  const sides = isComparison(test.op) ? test.args : [test];
  const side = sides.findIndex(
    (it) =>
      it.op === "add" &&
      it.args[0].op === "phi" &&
      it.args[0].block === phi.block &&
      it.args[0].args[back] === it &&
      isStepOf(it, it.args[0]),
  );
  if (side < 0) return null;
  const stated =
    sides.length === 1 ? "ne" : side === 0 ? (test.op as Comparison) : comparisons[test.op as Comparison].swapped;
  const op = branch.targets[0] === phi.block ? stated : comparisons[stated].negated;
  const bound = sides[1 - side] ?? 0;
  const [own, tested] = [phi, sides[side].args[0]].map(({ args }) => ({
    start: args[1 - back],
    step: Number(args[back].args[1].constant),
  }));
  if (sides[side] === phi.args[back]) return { ...own, op, bound };
  const end = typeof bound === "number" ? bound : bound.op === "const" ? Number(bound.constant) : Number.NaN;
  const trips = tested.start.op === "const" ? (end - Number(tested.start.constant)) / tested.step : 0;
  const last = Number(own.start.constant) + trips * own.step;
  const isFixed =
    op === "ne" &&
    own.start.op === "const" &&
    Number.isInteger(trips) &&
    trips > 0 &&
    Math.abs(last) < 2 ** (phi.type.bits - 1);
  return isFixed ? { ...own, op, bound: last } : null;
}

function isStepOf({ op, args }: Value, phi: Value): boolean {
  return op === "add" && args[0] === phi && args[1].op === "const";
}

/** Null unless the counter is sure to stay between its start and its bound. */
export function bitsOfCounter({ step, op }: BoundedCounter, start: Bits, bound: Bits, width: number): Bits | null {
  const [from, to] = [rangeOf(start, width), rangeOf(bound, width)];
  const room = 2 ** (width - 1) - Math.abs(step);
  const [low, high] =
    step > 0 ? [from.least, Math.max(from.most, to.most)] : [Math.min(from.least, to.least), from.most];
  if (step === 0 || high >= room || low < -room) return null;
  const isShort = step > 0 ? from.most < to.least : from.least > to.most;
  const isInStep = Math.abs(step) === 1 || (from.least === from.most && (to.least - from.least) % step === 0);
  const meetsBound = to.least === to.most && isShort && isInStep;
  const signed: readonly Comparison[] = step > 0 ? ["lt", "le"] : ["gt", "ge"];
  const stops =
    op === "ne" ? meetsBound : signed.includes(op) || (step > 0 && /^l.u$/.test(op) && low >= 0 && to.least >= 0);
  if (!stops) return null;
  const isExclusive = op === "ne" || op === "lt" || op === "ltu";
  return between(low, step > 0 && isExclusive ? Math.max(from.most, to.most - 1) : high, width);
}

function rangeOf({ zeros, ones, signBits }: Bits, width: number): { least: number; most: number } {
  const limit = 2 ** (width - signBits);
  return (zeros | ones) < 0 ? { least: ones, most: ~zeros } : { least: -limit, most: limit - 1 };
}
