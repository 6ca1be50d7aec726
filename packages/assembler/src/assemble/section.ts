/** A section as it is assembled: runs of known units, each followed by something whose size may not be known yet. */
import type { DataLayout, Units } from "@passloom/ir";
import { sectionTypes } from "@passloom/machine";
import { alignUp, allocateUnits, largestContents } from "../object/units.ts";
import type { Choice } from "./choice.ts";
import { fault, type Statement } from "./statements.ts";
import type { Term } from "./values.ts";

/** Units that repeat `pattern`, as many as `sizeAt` asks for at an address. */
export interface Padding {
  readonly kind: "padding";
  readonly pattern: readonly number[];
  sizeAt(address: number): number;
}

/** An instruction with several encodings, of which the shortest that reaches is taken. */
export interface Relaxable {
  readonly kind: "relaxable";
  /** Those not ruled out yet, shortest first. Each is a sequence of instructions. */
  encodings: (readonly Choice[])[];
  /** Makers of those that come after, which are seldom needed. */
  fallbacks: (() => Choice[])[];
  /** For a plain branch, the distance at which the first encoding was last found to reach. */
  reached: number;
}

/** A number that takes as many units as it needs. */
export interface Varying {
  readonly kind: "varying";
  units(atLeast: number): number[];
}

export type Tail = (Padding | Relaxable | Varying) & { readonly statement: Statement; size: number };

export interface Fragment {
  readonly section: Section;
  /** Where its known units begin in the section's buffer, and how many there are. */
  readonly start: number;
  length: number;
  /** From the start of the section. Until layout, only distances within one `stretch` are true. */
  address: number;
  readonly stretch: number;
  tail: Tail | null;
}

export interface Location {
  readonly fragment: Fragment;
  readonly offset: number;
}

/** Units of known size that are filled in once symbols have values. */
export type Patch = Location & { readonly statement: Statement } & (
    | { readonly choice: Choice }
    | { readonly term: Term; readonly units: number }
  );

export function addressOf({ fragment, offset }: Location): number {
  return fragment.address + offset;
}

export class Section {
  readonly fragments: Fragment[] = [{ section: this, start: 0, length: 0, address: 0, stretch: 0, tail: null }];
  readonly patches: Patch[] = [];
  /** Where each run of instructions begins, which must turn out aligned, and where the last one ended. */
  readonly startsOfCode: (Location & { readonly statement: Statement })[] = [];
  endOfCode = -1;
  buffer: Units;
  align = 1;
  isLaidOut = false;
  private last = this.fragments[0];

  constructor(
    private readonly layout: DataLayout,
    readonly name: string,
    readonly type: number,
    readonly flags: number,
  ) {
    this.buffer = allocateUnits(layout, 64);
  }

  get here(): Location {
    return { fragment: this.last, offset: this.last.length };
  }

  get size(): number {
    return this.last.address + this.last.length;
  }

  get hasContents(): boolean {
    return this.type !== sectionTypes.nobits;
  }

  /** Adds zeros, and gives their offset in the buffer. */
  reserve(count: number): number {
    const offset = this.last.start + this.last.length;
    if (offset + count > this.buffer.length) {
      if (offset + count > largestContents) fault(`section ${this.name} is too large`);
      const larger = allocateUnits(this.layout, (offset + count) * 2);
      larger.set(this.buffer);
      this.buffer = larger;
    }
    this.last.length += count;
    return offset;
  }

  append(units: ArrayLike<number>): void {
    const offset = this.reserve(units.length);
    for (let index = 0; index < units.length; index++) this.buffer[offset + index] = units[index];
  }

  /** Ends the fragment. The tail's size is final if `isFixed`. */
  close(tail: Tail, isFixed = false): void {
    const { start, length, address, stretch } = this.last;
    this.last.tail = tail;
    this.last = {
      section: this,
      start: start + length,
      length: 0,
      address: address + length + tail.size,
      stretch: isFixed ? stretch : stretch + 1,
      tail: null,
    };
    this.fragments.push(this.last);
  }

  /** Pads to a multiple of `align`, unless that takes more than `most` units. */
  alignTo(align: number, statement: Statement, pattern: readonly number[] = [0], most = align): void {
    const sizeAt = (address: number): number => {
      const size = alignUp(address, align) - address;
      return size <= most ? size : 0;
    };
    const size = sizeAt(this.size);
    const isFixed = this.last.stretch === 0 || align === 1;
    this.align = Math.max(this.align, align);
    if (!isFixed || size > 0) this.close({ kind: "padding", pattern, sizeAt, statement, size }, isFixed);
  }
}
