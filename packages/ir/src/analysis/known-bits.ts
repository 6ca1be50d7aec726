import type { IrFunction } from "../core/function.ts";
import type { Value } from "../core/value.ts";
import { type Bits, bitsOf, constantBits, joinBits, meetBits, unknownBits } from "./bit-rules.ts";
import { type BoundedCounter, bitsOfCounter, boundedCounter } from "./counter-bits.ts";
import { definitionsFirst } from "./uses.ts";

/** Sweeps before a loop's phi gives up the bits above those that it is losing, and before it gives up all. */
const patientSweeps = 2;
const lastSweep = 7;

/** Finds the bits that are the same in every run, for integers of up to 32 bits. Optimistic round loops. */
export function knownBits(fn: IrFunction): KnownBits {
  return new KnownBits(fn);
}

export class KnownBits {
  private readonly byId: (Bits | undefined)[];
  private readonly argumentBits = (value: Value): Bits => this.of(value);

  constructor(fn: IrFunction) {
    this.byId = new Array(fn.valueCount);
    const values = definitionsFirst(fn).filter(isTracked);
    const changedAt = new Int32Array(fn.valueCount);
    const computedAt = new Int32Array(fn.valueCount);
    const phis = values.filter(({ op }) => op === "phi");
    const counters = new Map<Value, BoundedCounter>();
    for (const phi of phis) {
      const counter = boundedCounter(phi);
      if (counter) counters.set(phi, counter);
    }
    const isStale = (value: Value): boolean => {
      const since = computedAt[value.id];
      const bound = value.op === "phi" ? counters.get(value)?.bound : undefined;
      return (
        value.args.some(({ id }) => changedAt[id] >= since) ||
        (typeof bound === "object" && changedAt[bound.id] >= since)
      );
    };
    let clock = 0;
    for (let sweep = 0; sweep === 0 || phis.some(isStale); sweep++) {
      for (const value of values) {
        const { id, op } = value;
        if (sweep > 0 && !isStale(value) && !(sweep === lastSweep && op === "phi")) continue;
        computedAt[id] = ++clock;
        const old = this.byId[id];
        const bits = op === "phi" ? this.bounded(value, counters.get(value), sweep) : bitsOf(value, this.argumentBits);
        if (old && old.zeros === bits.zeros && old.ones === bits.ones && old.signBits === bits.signBits) continue;
        this.byId[id] = bits;
        changedAt[id] = clock;
      }
    }
  }

  /** Also serves for values made since the analysis. */
  of(value: Value): Bits {
    return this.byId[value.id] ?? this.refresh(value);
  }

  /** Looks again at a value whose arguments have been replaced. */
  refresh(value: Value): Bits {
    const bits = isTracked(value) ? bitsOf(value, this.argumentBits) : unknownBits;
    this.byId[value.id] = bits;
    return bits;
  }

  isNonNegative(value: Value): boolean {
    return this.of(value).zeros < 0;
  }

  private bounded(phi: Value, counter: BoundedCounter | undefined, sweep: number): Bits {
    const merged = this.merge(phi, sweep);
    if (!counter || sweep >= lastSweep) return merged;
    const [start, bound] = [counter.start, counter.bound].map((it) =>
      typeof it === "number" ? constantBits(it, phi.type.bits) : it.block ? this.byId[it.id] : this.of(it),
    );
    const limits = start && bound && bitsOfCounter(counter, start, bound, phi.type.bits);
    return limits ? joinBits(merged, limits, phi.type.bits) : merged;
  }

  private merge(phi: Value, sweep: number): Bits {
    if (sweep >= lastSweep) return unknownBits;
    const old = this.byId[phi.id];
    let bits = old;
    for (const arg of phi.args) {
      const incoming = arg.block ? this.byId[arg.id] : this.of(arg);
      if (incoming) bits = bits ? meetBits(bits, incoming) : incoming;
    }
    if (!bits || !old || sweep < patientSweeps) return bits ?? unknownBits;
    const lost = (old.zeros ^ bits.zeros) | (old.ones ^ bits.ones);
    if (lost === 0 && old.signBits === bits.signBits) return bits;
    const kept = ((lost & -lost) - 1) | (-1 << (phi.type.bits - 1));
    return { zeros: bits.zeros & kept, ones: bits.ones & kept, signBits: 1 };
  }
}

/** What a value's own operation shows about its bits, for a pass that cannot afford the analysis. */
export const evidentBits: Pick<KnownBits, "of"> = {
  of: (value) => (isTracked(value) ? bitsOf(value, bitsOfLeaf) : unknownBits),
};

function bitsOfLeaf(value: Value): Bits {
  return value.block ? unknownBits : evidentBits.of(value);
}

function isTracked({ type }: Value): boolean {
  return type.kind === "int" && type.bits <= 32;
}
