/** Memory on symbols, a unit at a time, so that accesses of any sizes may overlap in any way. */
import type { Description } from "@passloom/machine";
import { concat, slice, zext } from "../terms/bits.ts";
import { is, truth } from "../terms/logic.ts";
import { constantPartOf, plus, sub } from "../terms/sums.ts";
import { intern, type Term } from "../terms/term.ts";
import { Journal, type Path } from "./journal.ts";

export interface Access {
  readonly when: Term;
  readonly address: Term;
  readonly units: number;
}

/** Memory repeats above the address lines. */
export function onBus({ busBits }: Description, address: Term): Term {
  return zext(address, Math.min(busBits, address.bits));
}

/** The units of two accesses share one subtraction. */
export function isSameAddress(machine: Description, one: Term, other: Term): Term {
  const distance = sub(one, other);
  const offset = constantPartOf(distance);
  return is(onBus(machine, plus(distance, -offset)), -offset);
}

export function isAligned({ layout }: Description, { address, units }: Access): Term {
  const places = Math.log2(Math.min(units & -units, layout.strictAlign));
  return places === 0 ? truth(true) : is(slice(address, 0, places), 0);
}

export function unitsOf({ address, units }: Omit<Access, "when">): Term[] {
  return Array.from({ length: units }, (_, index) => plus(address, index));
}

export class Memory {
  readonly accesses: Access[] = [];
  private readonly journal: Journal<Term>;

  constructor(
    private readonly machine: Description,
    path: Path,
    /** The condition under which an access that is asked for now is made. */
    private readonly isReached: () => Term,
  ) {
    this.journal = new Journal(path, (one, other) => isSameAddress(machine, one, other));
  }

  /** The addresses of the units that may have changed. */
  get written(): Term[] {
    return this.journal.writes.map(({ place }) => place);
  }

  /** Gives what is there, without counting as an access. */
  peek(address: Term, bits: number): Term {
    const { unitBits } = this.machine.layout;
    const initial = (at: Term) => (): Term => intern("read", unitBits, [onBus(this.machine, at)]);
    return this.highFirst(address, bits)
      .map((at) => this.journal.read(at, initial(at)))
      .reduce(concat);
  }

  touch(address: Term, bits: number): void {
    this.accesses.push({ when: this.isReached(), address, units: bits / this.machine.layout.unitBits });
  }

  load(address: Term, bits: number): Term {
    this.touch(address, bits);
    return this.peek(address, bits);
  }

  store(address: Term, value: Term): void {
    const { unitBits } = this.machine.layout;
    this.touch(address, value.bits);
    for (const [index, at] of this.highFirst(address, value.bits).entries()) {
      this.journal.write(at, slice(value, value.bits - (index + 1) * unitBits, unitBits));
    }
  }

  private highFirst(address: Term, bits: number): Term[] {
    const { unitBits, byteOrder } = this.machine.layout;
    const units = unitsOf({ address, units: bits / unitBits });
    return byteOrder === "big" ? units : units.reverse();
  }
}
