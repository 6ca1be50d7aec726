/** The interpreted program's memory, in the target's units and byte order. */
import { sizeOfType } from "../core/layout.ts";
import type { Units } from "../core/module.ts";
import type { DataLayout } from "../core/target.ts";
import { type Constant, intType, type Type, wrap } from "../core/types.ts";
import { trap } from "./stop.ts";

const largestSpace = 2 ** 28;
const largestStack = 2 ** 23;

/** A range of addresses that grows upwards. Only those from `start` up to `end` may be touched. */
export class Region {
  end: number;

  constructor(
    readonly start: number,
    readonly limit: number,
    public units: Units,
    private readonly whenFull: string,
  ) {
    this.end = start;
  }

  allocate(size: number, align: number): number {
    const address = Math.ceil(this.end / align) * align;
    if (address + size > this.limit) trap(this.whenFull);
    this.end = address + size;
    if (this.end - this.start > this.units.length) {
      const old = this.units;
      const length = 2 * (this.end - this.start);
      this.units = old instanceof Uint8Array ? new Uint8Array(length) : new Uint16Array(length);
      this.units.set(old);
    }
    return address;
  }
}

export class Memory {
  readonly pointerType: Type;
  /** Data, and then the heap. The addresses below it are those of functions, and null. */
  readonly statics: Region;
  readonly stack: Region;

  constructor(
    readonly layout: DataLayout,
    lowestAddress: number,
  ) {
    const top = Math.min(2 ** layout.pointer.bits, largestSpace);
    const stackStart = top - Math.min(top / 4, largestStack);
    const empty = (): Units => (layout.unitBits > 8 ? new Uint16Array(0) : new Uint8Array(0));
    this.pointerType = intType(layout.pointer.bits);
    this.statics = new Region(lowestAddress, stackStart, empty(), "out of memory");
    this.stack = new Region(stackStart, top, empty(), "stack overflow");
  }

  /** The address that a pointer's value stands for. */
  address(pointer: Constant): number {
    const spare = Math.max(32 - this.pointerType.bits, 0);
    return (Number(pointer) << spare) >>> spare;
  }

  pointer(address: number): Constant {
    return wrap(this.pointerType, address);
  }

  /** A window on memory, valid until the next allocation. */
  view(address: number, size: number): Units {
    if (size === 0) return this.stack.units.subarray(0, 0);
    const { units, start } = this.regionOf(address, size);
    return units.subarray(address - start, address - start + size);
  }

  load(type: Type, address: number): Constant {
    const { unitBits, byteOrder } = this.layout;
    const size = sizeOfType(this.layout, type);
    const { units, start } = this.regionOf(address, size);
    const step = byteOrder === "big" ? 1 : -1;
    const highest = address - start + (step > 0 ? 0 : size - 1);
    if (type.bits <= 32) {
      let value = 0;
      for (let index = 0; index < size; index++) value = (value << unitBits) | units[highest + index * step];
      return wrap(type, value);
    }
    let value = 0n;
    for (let index = 0; index < size; index++)
      value = (value << BigInt(unitBits)) | BigInt(units[highest + index * step]);
    return wrap(type, value);
  }

  store(type: Type, address: number, value: Constant): void {
    const { unitBits, byteOrder } = this.layout;
    const size = sizeOfType(this.layout, type);
    const { units, start } = this.regionOf(address, size);
    const step = byteOrder === "big" ? -1 : 1;
    const lowest = address - start + (step > 0 ? 0 : size - 1);
    for (let index = 0; index < size; index++) {
      const shift = index * unitBits;
      units[lowest + index * step] =
        typeof value === "number" ? value >> shift : Number((value >> BigInt(shift)) & 0xffffn);
    }
  }

  copy(to: number, from: number, size: number): void {
    this.view(to, size).set(this.view(from, size));
  }

  private regionOf(address: number, size: number): Region {
    const region = address >= this.stack.start ? this.stack : this.statics;
    if (address < region.start || address + size > region.end) trap(`bad address 0x${address.toString(16)}`);
    return region;
  }
}
