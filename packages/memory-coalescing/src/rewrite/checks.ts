/** The tests that choose between the wide loop and the safe one at run time. */
import type { Block, Builder, Comparison, Constant, Value } from "@passloom/ir";
import type { Alignment } from "../analysis/alignment.ts";
import type { Bundle } from "../analysis/bundles.ts";
import { emitSpan } from "../analysis/counted-loop.ts";
import type { Overlap } from "../analysis/hazards.ts";
import type { Partition } from "../analysis/partitions.ts";
import { Trip } from "./trip.ts";
import type { UnrolledLoop } from "./wide-body.ts";

export interface Checks {
  readonly alignment: Alignment;
  readonly overlaps: readonly Overlap[];
}

/** About how many operations each part takes. */
const operations = { lengthAndLeftovers: 10, alignment: 2, peeling: 2, distance: 4, ranges: 12 };

export function operationsIn({ knownSpan }: UnrolledLoop, { alignment, overlaps }: Checks): number {
  const together = overlaps.filter(movesTogether).length;
  return (
    (knownSpan === null || alignment.peels > 0 ? operations.lengthAndLeftovers : 0) +
    (alignment.peels > 0 ? operations.peeling : 0) +
    alignment.doubtful.length * operations.alignment +
    together * operations.distance +
    (overlaps.length - together) * operations.ranges
  );
}

/** Emits a chain of tests, each of which goes to `fallback` if it fails. The builder ends up past them all. */
export class Checker {
  private readonly firstTrip: Trip;

  constructor(
    private readonly unrolled: UnrolledLoop,
    private readonly code: Builder,
    private readonly fallback: Block,
  ) {
    this.firstTrip = new Trip(unrolled, code, unrolled.starts);
  }

  /** The length comes first, since a short run can least afford the rest. */
  check({ alignment, overlaps }: Checks, fewestTrips: number): void {
    const { code, unrolled } = this;
    const { op, counter, bound } = unrolled.test;
    if (op !== "ne") this.require(op, counter.start, bound);
    const span = emitSpan(code, unrolled, counter.start);
    if (unrolled.knownSpan === null) this.require("geu", span, fewestTrips * unrolled.pace);
    this.requireAlignment(alignment);
    for (const overlap of overlaps) {
      if (movesTogether(overlap)) this.requireDistance(overlap);
      else this.requireApart(overlap, span);
    }
  }

  /** Where peeling follows, the addresses need only agree with each other. */
  private requireAlignment({ boundary, doubtful, peels }: Alignment): void {
    const { code } = this;
    const [first, ...rest] = doubtful.map((bundle) => addressOf(bundle, this.firstTrip, code));
    const suspects =
      peels > 0 ? rest.map((address) => code.binary("xor", address, first)) : first ? [first, ...rest] : [];
    if (suspects.length === 0) return;
    const merged = suspects.reduce((all, suspect) => code.binary("or", all, suspect));
    this.require("eq", code.binary("and", merged, boundary - 1), 0);
  }

  private requireDistance({ one, other, nearest, farthest }: Overlap): void {
    const { code, firstTrip } = this;
    const distance = code.binary("sub", firstTrip.valueOf(other.address), firstTrip.valueOf(one.address));
    this.require("gtu", code.binary("add", distance, -nearest), farthest - nearest);
  }

  /** Neither range may start within the other. */
  private requireApart({ one, other }: Overlap, span: Value): void {
    const { code, unrolled } = this;
    const trips = code.resize(code.binary("shru", span, Math.log2(unrolled.pace)), code.fn.pointerType, "zext");
    const steps = code.binary("add", trips, -1);
    const [first, second] = [this.rangeOf(one, steps), this.rangeOf(other, steps)];
    this.require("geu", code.binary("sub", second.low, first.low), first.length);
    this.require("geu", code.binary("sub", first.low, second.low), second.length);
  }

  /** All that the partition touches on the first trip and `steps` more. */
  private rangeOf(partition: Partition, steps: Value): { low: Value; length: Value } {
    const { code } = this;
    const own = this.unrolled.references.filter((it) => it.partition === partition && it.trip === 0);
    const lowest = Math.min(...own.map(({ offset }) => offset));
    const highest = Math.max(...own.map(({ offset, size }) => offset + size));
    const travel = code.binary("mul", steps, Math.abs(partition.stride));
    const start = code.offset(this.firstTrip.valueOf(partition.address), lowest);
    return {
      low: partition.stride < 0 ? code.binary("sub", start, travel) : start,
      length: code.binary("add", travel, highest - lowest),
    };
  }

  private require(op: Comparison, left: Value, right: Value | Constant): void {
    const { code } = this;
    const passed = code.fn.addBlock();
    code.branch(code.compare(op, code.fn.pointerType, left, right), passed, this.fallback);
    code.block = passed;
  }
}

/** Where the bundle would be, if a wide trip began with this one. */
export function addressOf({ partition, offset }: Bundle, trip: Trip, code: Builder): Value {
  return code.offset(trip.valueOf(partition.address), offset);
}

function movesTogether({ one, other }: Overlap): boolean {
  return one.stride === other.stride;
}
