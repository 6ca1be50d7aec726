/** A word being assembled. Words of any width are held left-justified, in pieces of 16 bits. */
import { refuse } from "./refusal.ts";
import type { Field, Memory } from "./symbols.ts";
import { octal, spell } from "./text.ts";

export interface BitRange {
  readonly left: number;
  readonly right: number;
}

/** A field that was given the name of an address, defined or not. */
export interface Reference {
  readonly field: Field;
  readonly name: string;
  readonly isForward: boolean;
}

export function zeroWord(width: number): number[] {
  return new Array<number>(Math.ceil(width / 16)).fill(0);
}

/** The range is at most 16 bits wide. */
export function readBits(bits: readonly number[], { left, right }: BitRange): number {
  const last = right >> 4;
  const both = left >> 4 === last ? bits[last] : (bits[last - 1] << 16) | bits[last];
  return (both >>> (15 - (right & 15))) & ((2 << (right - left)) - 1);
}

export function writeBits(bits: number[], { left, right }: BitRange, value: number): void {
  const last = right >> 4;
  const shift = 15 - (right & 15);
  const mask = ((2 << (right - left)) - 1) << shift;
  const placed = (value << shift) & mask;
  bits[last] = ((bits[last] & ~mask) | placed) & 0xffff;
  if (left >> 4 !== last) bits[last - 1] = (bits[last - 1] & ~(mask >>> 16)) | (placed >>> 16);
}

export function checkFit(field: Field, value: number): void {
  const { name } = field;
  if (value >> (field.right - field.left + 1) !== 0)
    refuse(`the value ${octal(value)} does not fit in the field ${name}`, { kind: "does not fit", name });
}

export class Word {
  readonly bits: number[];
  /** In the order of their assignment. Preassignments are not among them. */
  readonly fields: Field[] = [];
  readonly references: Reference[] = [];
  isTouched = false;
  private readonly assigned: number[];
  /** The bits that wait for an address to be defined. */
  private awaited: number[] | null = null;

  constructor(private readonly memory: Memory) {
    this.bits = memory.initial.slice();
    this.assigned = zeroWord(memory.width);
  }

  assign(field: Field, value: number): void {
    const taken = this.takenIn(field);
    checkFit(field, value);
    const isAwaited = this.awaited !== null && readBits(this.awaited, field) !== 0;
    if (isAwaited || (taken !== 0 && ((readBits(this.bits, field) ^ value) & taken) !== 0)) refuseSecond(field);
    writeBits(this.bits, field, value);
    this.take(field);
  }

  /** `value` is null for a forward reference. */
  assignAddress(field: Field, token: string, value: number | null): void {
    const name = spell(token);
    if (this.references.some((it) => it.field === field && it.name === name)) return;
    if (value !== null) this.assign(field, value);
    else {
      if (this.takenIn(field) !== 0) refuseSecond(field);
      this.awaited ??= zeroWord(this.memory.width);
      writeBits(this.awaited, field, 0xffff);
      this.take(field);
    }
    this.references.push({ field, name, isForward: value === null });
  }

  preassign(field: Field, value: number): void {
    checkFit(field, value);
    if (this.takenIn(field) === 0) writeBits(this.bits, field, value);
    this.isTouched = true;
  }

  valueIn(field: Field): number {
    this.takenIn(field);
    return readBits(this.bits, field);
  }

  /** The bits of the field that have been assigned. */
  takenIn(field: Field): number {
    if (field.right >= this.memory.width)
      refuse(`the field ${field.name} is not within the memory ${this.memory.name}`);
    return readBits(this.assigned, field);
  }

  get hasForwardReference(): boolean {
    return this.awaited !== null;
  }

  private take(field: Field): void {
    writeBits(this.assigned, field, 0xffff);
    this.fields.push(field);
    this.isTouched = true;
  }
}

function refuseSecond({ name }: Field): never {
  refuse(`the field ${name} is already set to something else`, { kind: "set twice", name });
}
