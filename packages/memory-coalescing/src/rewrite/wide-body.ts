/** Drafts the body of the wide loop: several trips, with each bundle as one access. A draft is in no function yet. */
import { Block, Builder, type DataLayout, intType, operations, type Type, type Value } from "@passloom/ir";
import { type Bundle, bundlesByMember, lanesOf } from "../analysis/bundles.ts";
import type { CountedLoop } from "../analysis/counted-loop.ts";
import type { Partition, Reference } from "../analysis/partitions.ts";
import type { Reduction } from "../analysis/reductions.ts";
import { Lanes } from "../packing/lanes.ts";
import { Packer } from "../packing/packer.ts";
import { Trip } from "./trip.ts";

export interface UnrolledLoop extends CountedLoop {
  readonly layout: DataLayout;
  /** The trips that each wide trip makes. */
  readonly factor: number;
  readonly references: readonly Reference[];
}

/** What to do by words. */
export interface Choice {
  readonly bundles: readonly Bundle[];
  readonly reductions: readonly Reduction[];
}

export interface WideBody {
  /** One for each of the original's, without arguments. That of a reduction is a word. */
  readonly phis: readonly Value[];
  readonly nexts: readonly Value[];
  /** What need be computed only once, before the loop. */
  readonly invariants: readonly Value[];
  readonly instructions: readonly Value[];
}

/** The wide accesses claim the alignment `boundary`. */
export function draftWideBody(unrolled: UnrolledLoop, choice: Choice, boundary: number): WideBody {
  return new Drafter(unrolled, choice, boundary).draft();
}

class Drafter {
  private readonly code: Builder;
  private readonly word: Type;
  private readonly bundleOf: ReadonlyMap<Reference, Bundle>;
  private readonly trips: Trip[] = [];
  /** By the width of a lane. */
  private readonly packers: Packer[] = [];
  private readonly loaded = new Map<Reference, Value>();

  constructor(
    private readonly unrolled: UnrolledLoop,
    private readonly choice: Choice,
    private readonly boundary: number,
  ) {
    this.code = new Builder(unrolled.fn, new Block(unrolled.fn.blockCount));
    this.code.position = unrolled.loop.header.terminator.position;
    this.word = intType(unrolled.layout.wordBits);
    this.bundleOf = bundlesByMember(choice.bundles);
  }

  draft(): WideBody {
    const { code, unrolled } = this;
    const reductions = unrolled.phis.map((phi) => this.choice.reductions.find((it) => it.phi === phi));
    const phis = unrolled.phis.map(({ type }, index) => code.emit("phi", reductions[index] ? this.word : type, []));
    let state = unrolled.phis.map(({ type }, index) =>
      reductions[index] ? code.fn.undefinedValue(type) : phis[index],
    );
    for (let count = 1; count <= unrolled.factor; count++) {
      state = this.addTrip(state).map((next, index) => this.advanced(phis[index], index, count) ?? next);
    }
    const nexts = reductions.map((it, index) => (it ? this.accumulate(it, phis[index]) : state[index]));
    return { phis, nexts, ...separate(phis, liveIn(code.block, nexts)) };
  }

  private addTrip(state: readonly Value[]): Value[] {
    const references = this.unrolled.references.filter(({ trip }) => trip === this.trips.length);
    const trip = new Trip(this.unrolled, this.code, state);
    this.trips.push(trip);
    for (const reference of references) {
      const { instruction, partition, offset } = reference;
      const bundle = this.bundleOf.get(reference);
      this.code.position = instruction.position;
      if (!bundle) trip.copy(instruction, partition ? this.address(partition, offset) : undefined);
      else if (bundle.anchor === reference) this.addWideAccess(bundle);
      if (bundle && !bundle.isStore) trip.set(instruction, this.loaded.get(reference) as Value);
    }
    return trip.nextState();
  }

  private addWideAccess(bundle: Bundle): void {
    const { code } = this;
    const members = lanesOf(bundle, this.unrolled.layout);
    const packer = this.packerFor(members.length);
    const classes = new Set(members.map(({ instruction }) => instruction.access.aliasClass));
    const access = { align: this.boundary, volatile: false, aliasClass: classes.size === 1 ? [...classes][0] : 0 };
    const address = this.address(bundle.partition, bundle.offset);
    if (bundle.isStore) {
      const values = members.map(({ trip, instruction }) => this.trips[trip].valueOf(instruction.args[1]));
      code.store(address, packer.pack(values), access);
    } else {
      const values = packer.unpack(code.load(this.word, address, access));
      for (const [lane, member] of members.entries()) this.loaded.set(member, values[lane]);
    }
  }

  /** Any order of the terms will do, so they take that of the lanes of a wide load. */
  private accumulate({ op, term }: Reduction, partial: Value): Value {
    const terms = this.trips.map((trip) => trip.valueOf(term));
    const load = this.choice.bundles.find(({ isStore }) => !isStore);
    if (load && lanesOf(load, this.unrolled.layout)[0].trip > 0) terms.reverse();
    const packer = this.packerFor(terms.length);
    return packer.lanes.combine(op, partial, packer.pack(terms));
  }

  /** A counter takes several steps in one addition. Null for any other phi. */
  private advanced(phi: Value, index: number, steps: number): Value | null {
    const counter = this.unrolled.counters.find((it) => it.phi === this.unrolled.phis[index]);
    if (counter?.step.op !== "const") return null;
    return this.code.binary(counter.next.op, phi, steps * Number(counter.step.constant));
  }

  private address(partition: Partition, offset: number): Value {
    return this.code.offset(this.trips[0].valueOf(partition.address), offset);
  }

  private packerFor(laneCount: number): Packer {
    const bits = this.word.bits / laneCount;
    this.packers[bits] ??= new Packer(new Lanes(this.code, this.word, bits));
    return this.packers[bits];
  }
}

/** The instructions, phis aside, that the stores and the next trip need. */
function liveIn({ instructions }: Block, nexts: readonly Value[]): Value[] {
  const live = new Set([...nexts, ...instructions.filter(({ op }) => op === "store")]);
  for (const value of instructions.toReversed()) if (live.has(value)) for (const arg of value.args) live.add(arg);
  return instructions.filter((value) => live.has(value) && value.op !== "phi");
}

function separate(phis: readonly Value[], all: readonly Value[]): Pick<WideBody, "invariants" | "instructions"> {
  const varying = new Set(phis);
  for (const value of all) {
    if (operations[value.op].behaviour !== "pure" || value.args.some((arg) => varying.has(arg))) varying.add(value);
  }
  return { invariants: all.filter((it) => !varying.has(it)), instructions: all.filter((it) => varying.has(it)) };
}
