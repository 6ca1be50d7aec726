/**
 * A sparse address space. Pages get storage in one buffer when they are first touched. Generated code finds them
 * through `readable` and `writable`, and calls `load` and `store` wherever those tables have no entry.
 */
import type { DataLayout } from "@passloom/ir";
import { hex, ProcessorFault } from "../fault.ts";

export type Access = "read" | "write";

/** Registers that answer at addresses where there is no memory. */
export interface Bus {
  holds(address: number): boolean;
  read(address: number, units: number): number;
  write(address: number, units: number, value: number): void;
}

const rights = { none: 0, read: 1, write: 2 };

export class Memory {
  readonly pageBits: number;
  readonly pageUnits: number;
  readonly unitBytes: number;
  readonly addressMask: number;
  readonly isLittleEndian: boolean;
  readonly view: DataView;
  /** By page, where it starts in `view`, or 0. */
  readonly readable: Int32Array;
  readonly writable: Int32Array;
  /** Called when something that was fetched as code changes, with what the program may do there. */
  onCodeChange: (access: Access) => void = () => {};
  /** Called before a misaligned access, which goes ahead if this returns. */
  onMisaligned = (access: Access, address: number, align: number): void => {
    throw misaligned(access, address, align);
  };

  /** It is asked only on the slow way, so that memory costs no more for it. */
  bus: Bus | null = null;

  private readonly rights: Uint8Array;
  /** The pages that have storage. */
  private readonly resident = new Set<number>();
  /** The addresses that were fetched as code from writable pages. */
  private readonly fetched = new Set<number>();
  private readonly fetchedPages = new Set<number>();
  private readonly freeStorage: number[] = [];
  private storageUsed: number;

  /** `capacity` is the most units that may be in use at once. */
  constructor(
    private readonly layout: DataLayout,
    readonly addressBits: number,
    capacity: number,
  ) {
    this.pageBits = Math.min(12, addressBits - 8);
    this.pageUnits = 1 << this.pageBits;
    this.unitBytes = Math.ceil(layout.unitBits / 8);
    this.addressMask = (2 ** addressBits - 1) | 0;
    this.isLittleEndian = layout.byteOrder === "little";
    const pageCount = 2 ** (addressBits - this.pageBits);
    this.readable = new Int32Array(pageCount);
    this.writable = new Int32Array(pageCount);
    this.rights = new Uint8Array(pageCount);
    this.storageUsed = this.pageUnits * this.unitBytes;
    this.view = new DataView(new ArrayBuffer(this.storageUsed + Math.min(capacity, 2 ** addressBits) * this.unitBytes));
  }

  /** Adds the pages that hold these addresses. They start as zeros, and keep any greater right that they had. */
  map(start: number, units: number, access: Access): void {
    for (const page of this.pagesOf(start, units)) this.rights[page] = Math.max(this.rights[page], rights[access]);
  }

  unmap(start: number, units: number): void {
    for (const page of this.pagesOf(start, units)) {
      if (this.readable[page] !== 0) this.freeStorage.push(this.readable[page]);
      if (this.fetchedPages.has(page) || this.rights[page] === rights.read) this.changeCode(page);
      this.resident.delete(page);
      this.rights[page] = this.readable[page] = this.writable[page] = 0;
    }
  }

  allows(access: Access, start: number, units = 1): boolean {
    for (let done = 0; done < units; done += this.pageUnits - this.withinPage(start + done)) {
      if (this.rights[this.pageOf(start + done)] < rights[access]) return false;
    }
    return true;
  }

  /** Reads 8, 16 or 32 bits, as the program does. */
  load(address: number, units: number, align = 1): number {
    if (address & (align - 1)) this.onMisaligned("read", address, align);
    const offset = this.quickOffset(this.readable, address, units);
    if (offset !== 0) {
      const { view, isLittleEndian } = this;
      const bytes = units * this.unitBytes;
      if (bytes === 4) return view.getInt32(offset, isLittleEndian);
      return bytes === 2 ? view.getUint16(offset, isLittleEndian) : view.getUint8(offset);
    }
    if (this.bus?.holds(address)) return this.bus.read(address, units);
    let value = 0;
    for (let index = 0; index < units; index++) value |= this.peek(address + index) << this.shiftOf(index, units);
    return value;
  }

  store(address: number, units: number, align: number, value: number): void {
    if (address & (align - 1)) this.onMisaligned("write", address, align);
    const offset = this.quickOffset(this.writable, address, units);
    const bytes = units * this.unitBytes;
    if (offset === 0 && this.bus?.holds(address)) this.bus.write(address, units, value);
    else if (offset === 0) this.storeByUnits(address, units, value);
    else if (bytes === 4) this.view.setInt32(offset, value, this.isLittleEndian);
    else if (bytes === 2) this.view.setUint16(offset, value, this.isLittleEndian);
    else this.view.setUint8(offset, value);
  }

  private storeByUnits(address: number, units: number, value: number): void {
    for (let index = 0; index < units; index++) {
      const page = this.pageOf(address + index);
      if (this.rights[page] === rights.none) throw this.outside("write to", address + index);
      if (this.rights[page] === rights.read) {
        throw new ProcessorFault("read-only", `write to read-only memory at ${hex(address + index)}`);
      }
      this.poke(address + index, value >>> this.shiftOf(index, units));
      if (!this.fetchedPages.has(page)) this.writable[page] = this.readable[page];
    }
  }

  peek(address: number): number {
    const offset = this.offsetOf(address);
    return this.unitBytes === 1 ? this.view.getUint8(offset) : this.view.getUint16(offset, this.isLittleEndian);
  }

  peekOrZero(address: number): number {
    return this.rights[this.pageOf(address)] === rights.none ? 0 : this.peek(address);
  }

  /** Changes one unit, also where the program may not. */
  poke(address: number, unit: number): void {
    const [offset, page] = [this.offsetOf(address), this.pageOf(address)];
    if (this.unitBytes === 1) this.view.setUint8(offset, unit);
    else this.view.setUint16(offset, unit, this.isLittleEndian);
    if (this.rights[page] === rights.read || this.fetched.has(address & this.addressMask)) this.changeCode(page);
  }

  /** Copies in units that are laid out as in a file, before anything has run. */
  fill(start: number, bytes: Uint8Array): void {
    const storage = new Uint8Array(this.view.buffer);
    for (let done = 0; done < bytes.length; ) {
      const address = start + done / this.unitBytes;
      const part = bytes.subarray(done, done + (this.pageUnits - this.withinPage(address)) * this.unitBytes);
      storage.set(part, this.offsetOf(address));
      done += part.length;
    }
  }

  /** Notes that these units are code. Stores to their page then take the slow way, which looks for changes. */
  watch(start: number, units: number): void {
    for (let address = start; address < start + units; address++) {
      const page = this.pageOf(address);
      if (this.rights[page] !== rights.write) continue;
      this.fetched.add(address & this.addressMask);
      this.fetchedPages.add(page);
      this.writable[page] = 0;
    }
  }

  /** Visits the storage of each writable page that has been touched. All other writable pages hold zeros. */
  forEachWritablePage(visit: (page: number, words: Int32Array) => void): void {
    const length = (this.pageUnits * this.unitBytes) / Int32Array.BYTES_PER_ELEMENT;
    for (const page of this.resident) {
      if (this.rights[page] === rights.write)
        visit(page, new Int32Array(this.view.buffer, this.readable[page], length));
    }
  }

  /** Gives a function that puts the writable pages' contents back as they are now. */
  snapshot(): () => void {
    const saved = new Map<number, Int32Array>();
    this.forEachWritablePage((page, words) => saved.set(page, words.slice()));
    return () => {
      this.forEachWritablePage((page, words) => {
        words.fill(0).set(saved.get(page) ?? []);
        if (this.fetchedPages.has(page)) this.changeCode(page);
      });
    };
  }

  /** Says what kind of address one that is not mapped is. */
  describeGap(address: number): string {
    return address >>> 0 < this.pageUnits ? "a null pointer" : "outside the program's memory";
  }

  private outside(action: string, address: number): ProcessorFault {
    return new ProcessorFault("unmapped", `${action} ${hex(address)} (${this.describeGap(address)})`);
  }

  private changeCode(page: number): void {
    this.fetched.clear();
    this.fetchedPages.clear();
    this.onCodeChange(this.rights[page] === rights.read ? "read" : "write");
  }

  /** Gives 0 unless the units lie within one page that the table has. */
  private quickOffset(table: Int32Array, address: number, units: number): number {
    const start = table[this.pageOf(address)];
    const within = this.withinPage(address);
    return start !== 0 && within + units <= this.pageUnits ? start + within * this.unitBytes : 0;
  }

  private offsetOf(address: number): number {
    const page = this.pageOf(address);
    if (this.readable[page] === 0) {
      if (this.rights[page] === rights.none) throw this.outside("read from", address);
      this.readable[page] = this.allocate();
      this.resident.add(page);
    }
    return this.readable[page] + this.withinPage(address) * this.unitBytes;
  }

  private allocate(): number {
    const size = this.pageUnits * this.unitBytes;
    const reused = this.freeStorage.pop();
    if (reused !== undefined) {
      new Uint8Array(this.view.buffer, reused, size).fill(0);
      return reused;
    }
    if (this.storageUsed + size > this.view.byteLength) throw new ProcessorFault("unmapped", "out of memory");
    this.storageUsed += size;
    return this.storageUsed - size;
  }

  private shiftOf(index: number, units: number): number {
    return this.layout.unitBits * (this.isLittleEndian ? index : units - 1 - index);
  }

  private pageOf(address: number): number {
    return (address & this.addressMask) >>> this.pageBits;
  }

  private withinPage(address: number): number {
    return address & (this.pageUnits - 1);
  }

  private pagesOf(start: number, units: number): number[] {
    const length = units > 0 ? Math.ceil((units + this.withinPage(start)) / this.pageUnits) : 0;
    return Array.from({ length }, (_, index) => this.pageOf(start + index * this.pageUnits));
  }
}

export function misaligned(access: Access, address: number, align: number): ProcessorFault {
  return new ProcessorFault("misaligned", `misaligned ${access} at ${hex(address)} (not a multiple of ${align})`);
}
