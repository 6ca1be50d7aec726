/** Numbers in memory: runs of bits within a word of several address units, in the machine's byte order. */
import type { DataLayout } from "@passloom/ir";
import type { Word } from "../model/index.ts";

export type UnitOrder = Pick<DataLayout, "unitBits" | "byteOrder">;

/** Where a word lies among some units. */
export interface WordPlace {
  readonly offset: number;
  readonly units: number;
}

const powers = Array.from({ length: 129 }, (_, exponent) => 2 ** exponent);

export function bitsIn(word: Word): number {
  return word.reduce((sum, { bits }) => sum + bits, 0);
}

/** So many bits from `low` up of a number in two's complement. */
export function extractBits(value: number, low: number, bits: number): number {
  if (low + bits < 32) return (value >> low) & ((1 << bits) - 1);
  const shifted = Math.floor(value / powers[low]);
  return shifted - Math.floor(shifted / powers[bits]) * powers[bits];
}

/** The offset of the unit that holds a word's bit. */
export function unitHolding({ unitBits, byteOrder }: UnitOrder, { offset, units }: WordPlace, bit: number): number {
  const significance = Math.floor(bit / unitBits);
  return offset + (byteOrder === "big" ? units - 1 - significance : significance);
}

export function storeBits(
  order: UnitOrder,
  memory: { [offset: number]: number },
  word: WordPlace,
  low: number,
  bits: number,
  value: number,
): void {
  for (let done = 0; done < bits; ) {
    const shift = (low + done) % order.unitBits;
    const count = Math.min(bits - done, order.unitBits - shift);
    const offset = unitHolding(order, word, low + done);
    memory[offset] = (memory[offset] & ~(((1 << count) - 1) << shift)) | (extractBits(value, done, count) << shift);
    done += count;
  }
}

/** Without a sign. */
export function loadBits(
  order: UnitOrder,
  fetch: (offset: number) => number,
  word: WordPlace,
  low: number,
  bits: number,
): number {
  let value = 0;
  for (let done = 0; done < bits; ) {
    const shift = (low + done) % order.unitBits;
    const count = Math.min(bits - done, order.unitBits - shift);
    value += ((fetch(unitHolding(order, word, low + done)) >> shift) & ((1 << count) - 1)) * powers[done];
    done += count;
  }
  return value;
}
