/** A nest as the cost model sees it: loops with guessed trip counts, and streams of addresses with guessed strides. */
import { datumOf } from "@passloom/ir";
import type { Polynomial } from "../algebra/polynomial.ts";
import type { CountedLoop } from "../analysis/counted-loop.ts";
import type { Nest } from "../analysis/nest.ts";
import type { Reference } from "../analysis/references.ts";
import { rangeWithin } from "../analysis/sizes.ts";

/** A loop, each of whose trips moves these indices by these amounts. */
export interface Sweep {
  readonly trips: number;
  readonly moves: ReadonlyMap<string, number>;
}

/** References that move together, near enough to share lines of the cache. */
export interface Stream {
  readonly members: readonly Reference[];
  /** Its own loops, inside those that are being compared. */
  readonly inner: readonly Sweep[];
  /** How far a trip moves it. Null where the address is not affine. */
  readonly strideIn: ((sweep: Sweep) => number) | null;
  readonly objectSize: number;
}

/** What a parameter is taken to be. It is no power of two, which would suggest conflicts in the cache. */
const typicalSize = 300;
const nearby = 16;

export class Guesses {
  private readonly values = new Map<string, number>();
  private readonly trips = new Map<CountedLoop, number>();
  private readonly valueFor = (name: string): number => this.values.get(name) ?? 0;

  constructor(readonly nest: Nest) {
    for (const [name, [, high]] of nest.known) {
      // The counter of a loop around the nest is somewhere on its way to a size.
      const share = nest.parameters.get(name)?.op === "phi" ? 3 : 1;
      this.values.set(name, Math.floor(Math.min(typicalSize, high) / share));
    }
    for (const loop of nest.loops) {
      const [low, high] = rangeWithin(loop.bounds, loop.index, (name) => [this.valueFor(name), this.valueFor(name)]);
      this.values.set(loop.index, Math.floor((low + high) / 2));
      this.trips.set(loop, high - low + 1);
    }
  }

  sweepOf(loop: CountedLoop): Sweep {
    return { trips: this.trips.get(loop) as number, moves: new Map([[loop.index, 1]]) };
  }

  /** `depth` loops are being compared. */
  streamsOf(references: readonly Reference[], depth: number): Stream[] {
    const groups: Reference[][] = [];
    for (const reference of references) {
      const group = groups.find(([leader]) => this.areClose(leader, reference));
      if (group) group.push(reference);
      else groups.push([reference]);
    }
    return groups.map((members) => {
      const [{ address, origin, loops }] = members;
      const datum = origin.op === "global" ? datumOf(this.nest.context.globals, origin.symbol) : null;
      return {
        members,
        inner: loops.slice(depth).map((loop) => this.sweepOf(loop)),
        strideIn: address && ((sweep) => this.stride(address.offset, sweep)),
        objectSize: origin.op === "slot" ? origin.slot.size : (datum?.size ?? Infinity),
      };
    });
  }

  private stride(offset: Polynomial, { moves }: Sweep): number {
    let sum = 0;
    for (const [index, amount] of moves) sum += amount * offset.divide(index).quotient.evaluate(this.valueFor);
    return Math.abs(sum);
  }

  private areClose(one: Reference, other: Reference): boolean {
    const [first, second] = [one.address, other.address];
    if (!first || !second) return !first && !second && one.origin === other.origin;
    const strides = ({ loops }: Reference, offset: Polynomial): string =>
      loops.map((loop) => this.stride(offset, this.sweepOf(loop))).join();
    const apart = Math.abs(first.offset.minus(second.offset).evaluate(this.valueFor));
    return (
      first.base === second.base && apart <= nearby && strides(one, first.offset) === strides(other, second.offset)
    );
  }
}

export function tripsOf(sweeps: readonly Sweep[]): number {
  return sweeps.reduce((product, { trips }) => product * trips, 1);
}
