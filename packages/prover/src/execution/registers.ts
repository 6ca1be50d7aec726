/** Registers on symbols. Which register an operand names may itself be unknown, so one proof covers every choice. */
import type { Description, Register } from "@passloom/machine";
import { concat, slice } from "../terms/bits.ts";
import { all, any, eq, firstOf, is, isBelow, select, truth } from "../terms/logic.ts";
import { plus } from "../terms/sums.ts";
import { constant, type Term, variable } from "../terms/term.ts";
import { Journal, type Path } from "./journal.ts";
import { Undecidable } from "./undecidable.ts";

export const registerIdBits = 10;

/** One of `members`, which all have one width. */
export interface SomeRegister {
  readonly id: Term;
  readonly members: readonly Register[];
  /** What a rule calls it. */
  readonly name?: string;
  /** The ids of registers that it is known not to overlap wherever both are used. */
  readonly avoids?: Set<Term>;
}

export function fixedRegister(register: Register): SomeRegister {
  return { id: constant(registerIdBits, register), members: [register] };
}

export function isSameRegister(one: SomeRegister, other: SomeRegister): Term {
  return one.members.some((member) => other.members.includes(member)) ? eq(one.id, other.id) : truth(false);
}

/** Spares Z3 the registers that are known to differ, for a caller that only asks where both are used. */
export function isSameInUse(one: SomeRegister, other: SomeRegister): Term {
  return one.avoids?.has(other.id) || other.avoids?.has(one.id) ? truth(false) : isSameRegister(one, other);
}

export function isAmong({ id, members }: SomeRegister, wanted: readonly Register[]): Term {
  const shared = members.filter((member) => wanted.includes(member));
  return shared.length === members.length ? truth(true) : isOneOf(id, shared);
}

export function isOneOf(id: Term, registers: readonly Register[]): Term {
  const isRun = registers.length > 2 && registers.every((register, index) => register === registers[0] + index);
  return isRun ? isBelow(plus(id, -registers[0]), registers.length) : any(registers.map((it) => is(id, it)));
}

/** The registers with storage of their own that make this one up, high part first. */
export function cellsOf(machine: Description, register: SomeRegister): SomeRegister[] {
  const { id, members, avoids } = register;
  const parts = members.map((member) => machine.registers[member].parts);
  if (parts.some(({ length }) => length !== parts[0].length)) {
    throw new Undecidable("a class mixes pairs with single registers");
  }
  if (parts[0].length === 0) return [register];
  return parts[0].flatMap((_, index) => {
    const own = parts.map((each) => each[index]);
    const isParallel = own.every((part, at) => part - members[at] === own[0] - members[0]);
    const cases = (): [Term, Term][] => own.map((part, at) => [is(id, members[at]), fixedRegister(part).id]);
    return cellsOf(machine, {
      id: isParallel ? plus(id, own[0] - members[0]) : firstOf(cases()),
      members: own,
      avoids,
    });
  });
}

export function overlap(machine: Description, one: SomeRegister, other: SomeRegister): Term {
  const others = cellsOf(machine, other);
  return any(cellsOf(machine, one).flatMap((cell) => others.map((it) => isSameRegister(cell, it))));
}

/** What the registers hold at the start. Both sides of a rule share it. */
export class InitialRegisters {
  readonly cells: { readonly register: SomeRegister; readonly value: Term }[] = [];

  constructor(private readonly machine: Description) {}

  /** A new unknown, unless the register turns out to be one that was read before. */
  valueOf(register: SomeRegister): Term {
    const { id, members } = register;
    const known = this.cells.find((it) => it.register.id === id && `${it.register.members}` === `${members}`);
    if (known) return known.value;
    const own = variable(`register ${this.cells.length}`, this.machine.registers[members[0]].bits);
    const earlier = this.cells.map((it): [Term, Term] => [isSameRegister(register, it.register), it.value]);
    const value = firstOf([...earlier, [truth(true), own]]);
    this.cells.push({ register, value });
    return value;
  }
}

export class Registers {
  private readonly journal: Journal<SomeRegister>;

  constructor(
    private readonly machine: Description,
    private readonly initial: InitialRegisters,
    path: Path,
  ) {
    this.journal = new Journal(path, isSameInUse);
  }

  /** The cells that may have changed, and when. */
  get written(): { register: SomeRegister; when: Term }[] {
    return this.journal.writes.map(({ place, conditions }) => ({ register: place, when: all(conditions) }));
  }

  read(register: SomeRegister): Term {
    const cells = cellsOf(this.machine, register).map((cell) => this.readCell(cell));
    return cells.reduce(concat);
  }

  /** A narrower value changes the low bits alone. */
  write(register: SomeRegister, value: Term): void {
    let low = this.machine.registers[register.members[0]].bits;
    const whole = value.bits < low ? concat(slice(this.read(register), value.bits, low - value.bits), value) : value;
    for (const cell of cellsOf(this.machine, register)) {
      const { bits } = this.machine.registers[cell.members[0]];
      low -= bits;
      this.journal.write(cell, slice(whole, low, bits));
    }
  }

  private readCell(cell: SomeRegister): Term {
    const stored = this.journal.read(cell, () => this.initial.valueOf(cell));
    return cell.members.reduce((value, member) => {
      const { bits, hardwired } = this.machine.registers[member];
      return hardwired === null ? value : select(is(cell.id, member), constant(bits, hardwired), value);
    }, stored);
  }
}
