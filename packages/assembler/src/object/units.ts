/** Files hold octets, and memory holds address units. Sizes of ELF sections are in octets; all else is in units. */
import type { DataLayout, Units } from "@passloom/ir";

export function octetsPerUnit({ unitBits }: DataLayout): number {
  return Math.ceil(unitBits / 8);
}

export function allocateUnits({ unitBits }: DataLayout, length: number): Units {
  return unitBits > 8 ? new Uint16Array(length) : new Uint8Array(length);
}

export function octetsOf({ byteOrder }: DataLayout, units: Units): Uint8Array {
  if (units instanceof Uint8Array) return units;
  const view = new DataView(new ArrayBuffer(units.length * 2));
  for (const [index, unit] of units.entries()) view.setUint16(index * 2, unit, byteOrder === "little");
  return new Uint8Array(view.buffer);
}

export function unitsOf({ unitBits, byteOrder }: DataLayout, octets: Uint8Array): Units {
  if (unitBits <= 8) return octets;
  const view = new DataView(octets.buffer, octets.byteOffset, octets.length);
  return new Uint16Array(octets.length >> 1).map((_, index) => view.getUint16(index * 2, byteOrder === "little"));
}

export function alignUp(offset: number, align: number): number {
  return Math.ceil(offset / align) * align;
}

/** The most that a section with contents may hold, so that a slip of the pen cannot exhaust memory. */
export const largestContents = 2 ** 28;
