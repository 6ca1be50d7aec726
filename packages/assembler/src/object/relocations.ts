/** The arithmetic of relocations, which the assembler and the linker share. */
import type { DataLayout, Units } from "@passloom/ir";
import { loadBits, type Relocation, storeBits } from "@passloom/machine";

/** A field to patch. */
export interface Site {
  readonly relocation: Relocation;
  readonly contents: Units;
  readonly offset: number;
}

export function storeField(layout: DataLayout, { relocation, contents, offset }: Site, value: number): void {
  const { units, bits, shift, round } = relocation;
  storeBits(layout, contents, { offset, units }, 0, bits, Math.floor((value + round) / 2 ** shift));
}

/** The addend that a field holds in place. */
export function loadField(layout: DataLayout, { relocation, contents, offset }: Site, isSigned = true): number {
  const { units, bits, shift } = relocation;
  const field = loadBits(layout, (at) => contents[at], { offset, units }, 0, bits);
  return (isSigned ? signed(field, bits) : field) * 2 ** shift;
}

/** Whether the field at address `place` can hold `value`, from which a relative one has had `place` subtracted. */
export function holds({ pointer }: DataLayout, relocation: Relocation, value: number, place: number): boolean {
  const { overflow, bits, shift, units, round } = relocation;
  const span = 2 ** (bits + shift);
  if (overflow === "ignore") return true;
  if (value % 2 ** shift !== 0) return false;
  if (overflow === "region") return Math.floor(value / span) === Math.floor((place + units) / span);
  const wrapped = signed(value + round, pointer.bits);
  return wrapped >= -span / 2 && wrapped < (overflow === "signed" ? span / 2 : span);
}

export function signed(value: number, bits: number): number {
  const span = 2 ** bits;
  return value - Math.floor(value / span + 0.5) * span;
}
