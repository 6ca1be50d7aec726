/** Translates reads and writes of registers and memory. */
import type { Register } from "@passloom/machine";
import { concatenate, slice } from "./bit-fields.ts";
import type { Context } from "./context.ts";
import type { Script } from "./script.ts";
import { add, and, constant, narrow, shl, shru, type Term, type Value } from "./terms.ts";

const accessors: Readonly<Record<number, string>> = { 8: "Uint8", 16: "Uint16", 32: "Int32" };

export class Storage {
  /** The slots of the registers' limbs that the block names, in order of first use, and those that it sets. */
  readonly used = new Set<number>();
  readonly written = new Set<number>();
  /** The index of the site of the instruction in hand. */
  site = 0;
  stores = false;
  /** Whether accesses look up their page in line, which runs faster but takes longer to compile, and hides them from a cache. */
  private readonly isInline: boolean;

  constructor(
    private readonly context: Context,
    private readonly script: Script,
    isHot: boolean,
  ) {
    this.isInline = isHot && !context.machine.dataCache;
  }

  readRegister(register: Register): Value {
    const { bits, parts, hardwired } = this.context.machine.registers[register];
    if (hardwired !== null) return constant(bits, hardwired);
    if (parts.length > 0) return this.joined(parts.map((part) => this.readRegister(part)));
    return { bits, limbs: this.context.registers.slots[register].map((slot) => this.script.get(this.variable(slot))) };
  }

  /** Reads a register as it will be once delayed results have arrived. */
  readForwarded(register: Register): Value | null {
    const { forwarded, machine } = this.context;
    const { bits, parts, hardwired } = machine.registers[register];
    if (!forwarded || hardwired !== null || parts.length > 0) return null;
    return { bits, limbs: forwarded.slots[register].map((slot) => `(${this.script.refer(forwarded.limbs)}[${slot}])`) };
  }

  /** A narrower value changes the low bits alone. */
  writeRegister(register: Register, value: Value): void {
    const { script } = this;
    const { registers } = this.context.machine;
    const { bits, parts, hardwired } = registers[register];
    if (hardwired !== null) return;
    const kept = value.bits < bits && slice(script, this.readRegister(register), value.bits, bits - value.bits);
    const merged = kept ? concatenate(script, kept, value) : value;
    const whole = bits > 32 || parts.length > 0 ? script.holdValue(merged) : merged;
    let low = bits;
    for (const part of parts) {
      low -= registers[part].bits;
      this.writeRegister(part, slice(script, whole, low, registers[part].bits));
    }
    for (const [index, slot] of this.context.registers.slots[register].entries()) {
      script.set(this.variable(slot), whole.limbs[index]);
      this.written.add(slot);
    }
  }

  load(address: Term, bits: number): Value {
    const pieces = this.piecesOf(this.script.share(address), bits).map((piece) => {
      const { at, units, align } = piece;
      const slow = `load(${this.site}, ${at}, ${units}, ${align})`;
      const quick = (): string => `view.get${accessors[piece.bits]}(${this.offset(piece)}${this.order(piece)})`;
      const text = this.isInline ? `${this.lookUp("readable", piece)} ? ${quick()} : ${slow}` : slow;
      return narrow(piece.bits, this.script.hold(text, true));
    });
    return this.joined(this.context.memory.isLittleEndian ? pieces.reverse() : pieces);
  }

  store(address: Term, value: Value): void {
    const held = this.script.holdValue(value);
    for (const piece of this.piecesOf(this.script.share(address), value.bits)) {
      const { at, units, align } = piece;
      const part = this.script.share(slice(this.script, held, piece.low, piece.bits).limbs[0]);
      const slow = `store(${this.site}, ${at}, ${units}, ${align}, ${part})`;
      const quick = (): string =>
        `view.set${accessors[piece.bits]}(${this.offset(piece)}, ${part}${this.order(piece)})`;
      this.script.perform(this.isInline ? `if (${this.lookUp("writable", piece)}) ${quick()}; else ${slow}` : slow);
    }
    this.stores = true;
  }

  /** Splits an access into ones that the host has, in order of address. The first is aligned for the whole. */
  private piecesOf(address: Term, total: number): Piece[] {
    const { unitBits, strictAlign, byteOrder } = this.context.machine.layout;
    const bits = total % 32 === 0 ? 32 : total === 16 ? 16 : unitBits;
    const [units, totalUnits] = [bits / unitBits, total / unitBits];
    const align = Math.min(totalUnits & -totalUnits, strictAlign);
    return Array.from({ length: total / bits }, (_, index) => ({
      at: this.script.share(add(address, index * units)),
      bits,
      units,
      low: byteOrder === "little" ? index * bits : total - (index + 1) * bits,
      align: index === 0 ? align : Math.min(align, units),
    }));
  }

  /** Tests that the piece is aligned and lies within a page that is at hand, and leaves that in `page`. */
  private lookUp(table: "readable" | "writable", { at, units, align }: Piece): string {
    const { pageBits, pageUnits, addressMask } = this.context.memory;
    const tests = [`(page = ${table}[${shru(and(at, addressMask), pageBits)}]) !== 0`];
    if (align > 1) tests.push(`${and(at, align - 1)} === 0`);
    if (align < units) tests.push(`${and(at, pageUnits - 1)} <= ${pageUnits - units}`);
    return tests.join(" && ");
  }

  private offset({ at }: Piece): Term {
    const { pageUnits, unitBytes } = this.context.memory;
    return add("page", shl(and(at, pageUnits - 1), Math.log2(unitBytes)));
  }

  private order({ bits }: Piece): string {
    return bits > 8 && this.context.memory.isLittleEndian ? ", true" : "";
  }

  private joined(highFirst: readonly Value[]): Value {
    return highFirst.reduce((high, low) => concatenate(this.script, high, low));
  }

  private variable(slot: number): string {
    this.used.add(slot);
    return `r${slot}`;
  }
}

interface Piece {
  readonly at: Term;
  readonly bits: number;
  readonly units: number;
  /** Where its bits lie in the whole value. */
  readonly low: number;
  readonly align: number;
}
