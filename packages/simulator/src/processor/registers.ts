import type { Description, Register } from "@passloom/machine";
import { constant, joinLimbs, limbCount } from "../translate/terms.ts";

/** Engines keep a shorter array among their moving objects, and then cannot build its address into code. */
const shortestArray = 32;

/** The registers and flags, as limbs in one array that generated code shares. */
export class Registers {
  readonly limbs: Int32Array;
  /** By register, the indices of its limbs, low first. A pair has none of its own. */
  readonly slots: readonly (readonly number[])[];
  /** The slots that hold flags. */
  readonly flags: ReadonlySet<number>;

  constructor(private readonly machine: Description) {
    let count = 0;
    this.slots = machine.registers.map(({ bits, parts }) =>
      Array.from({ length: parts.length > 0 ? 0 : limbCount(bits) }, () => count++),
    );
    this.flags = new Set(this.slots.filter((_, register) => machine.registers[register].bits === 1).flat());
    this.limbs = new Int32Array(Math.max(count, shortestArray));
  }

  /** The register with this name or alias. */
  named(name: string): Register {
    const register = this.machine.registers.findIndex((it) => it.name === name || it.aliases.includes(name));
    if (register < 0) throw new RangeError(`${this.machine.name} has no register ${name}`);
    return register;
  }

  /** Gives an unsigned number. */
  get(register: Register): bigint {
    const { parts, hardwired } = this.machine.registers[register];
    if (hardwired !== null) return BigInt(hardwired);
    const own = joinLimbs(this.slots[register].map((slot) => this.limbs[slot]));
    return parts.reduce((high, part) => (high << this.widthOf(part)) | this.get(part), own);
  }

  set(register: Register, value: number | bigint): void {
    const { bits, parts } = this.machine.registers[register];
    const { limbs } = constant(bits, value);
    for (const [index, slot] of this.slots[register].entries()) this.limbs[slot] = Number(limbs[index]);
    let rest = BigInt(value);
    for (const part of parts.toReversed()) {
      this.set(part, rest);
      rest >>= this.widthOf(part);
    }
  }

  private widthOf(register: Register): bigint {
    return BigInt(this.machine.registers[register].bits);
  }
}
