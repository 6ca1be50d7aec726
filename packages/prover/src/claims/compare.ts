/** Lists the ways in which two runs from one start may end differently. */
import { type Access, isAligned, isSameAddress, unitsOf } from "../execution/memory.ts";
import { cellsOf, isSameRegister, type SomeRegister } from "../execution/registers.ts";
import type { Run } from "../execution/sequence.ts";
import type { State } from "../execution/state.ts";
import { slice, zext } from "../terms/bits.ts";
import { all, and, any, implies, ne, not, or, select, truth } from "../terms/logic.ts";
import { constant, isAllOnes, type Term } from "../terms/term.ts";

/** The bits of a register from `from` upwards. */
export interface Dead {
  readonly register: SomeRegister;
  readonly from: number;
}

export type Fault = { readonly when: Term } & (
  | { readonly kind: "register"; readonly register: SomeRegister; readonly before: Term; readonly after: Term }
  /** Of the operand that a rule for addressing gives. */
  | { readonly kind: "address"; readonly before: Term; readonly after: Term }
  | { readonly kind: "memory" | "ending" | "misaligned" | "stray" }
);

export function faultsBetween(before: Run, after: Run, dead: readonly Dead[]): Fault[] {
  const [one, other] = [before.state, after.state];
  const { machine } = one.start;
  // Only a call of the system comes back, so after any other trap the state does not matter.
  const isSeen = not(any(one.traps.filter(({ name }) => name !== machine.system.trap.name).map(({ when }) => when)));
  const names = [...new Set([...one.traps, ...other.traps].map(({ name }) => name))];
  const goesElsewhere = or(ne(before.pc, after.pc), ne(before.slots, after.slots));
  const unitAt = ({ memory }: State, address: Term): Term => memory.peek(address, machine.layout.unitBits);
  const changes = [...new Set([...one.memory.written, ...other.memory.written])].map((at) =>
    ne(unitAt(one, at), unitAt(other, at)),
  );
  const fresh = other.memory.accesses.filter((access) => !one.memory.accesses.some((it) => covers(it, access)));
  const states: Fault[] = [...registerFaults(one, other, dead), { kind: "memory", when: any(changes) }];
  return [
    { kind: "ending", when: or(ne(trapOf(one, names), trapOf(other, names)), and(isSeen, goesElsewhere)) },
    ...states.map((fault) => ({ ...fault, when: and(isSeen, fault.when) })),
    { kind: "misaligned", when: not(areAligned(other, fresh)) },
    { kind: "stray", when: any(fresh.map((access) => strays(access, one))) },
  ];
}

export function areAligned({ start, memory }: State, accesses: readonly Access[] = memory.accesses): Term {
  return all(accesses.map((access) => implies(access.when, isAligned(start.machine, access))));
}

function registerFaults(one: State, other: State, dead: readonly Dead[]): Fault[] {
  const written = [...one.registers.written, ...other.registers.written];
  const cells = written
    .map(({ register }) => register)
    .filter((cell, index, all) => all.findIndex((it) => isAlike(it, cell)) === index);
  const deadCells = dead.flatMap((it) => deadCellsOf(one, it));
  return cells.map((register) => {
    const [before, after] = [one.registers.read(register), other.registers.read(register)];
    const differsBelow = (bits: number): Term =>
      bits <= 0 ? truth(false) : ne(slice(before, 0, bits), slice(after, 0, bits));
    const whereLive = deadCells
      .filter(({ from }) => from < before.bits)
      .map((it) => implies(isSameRegister(register, it.register), differsBelow(it.from)));
    const isWritten = any(written.flatMap((it) => (isAlike(it.register, register) ? it.when : [])));
    const when = all([isWritten, ne(before, after), not(isUndefined(before, one)), ...whereLive]);
    return { kind: "register", register, before, after, when };
  });
}

function isAlike(one: SomeRegister, other: SomeRegister): boolean {
  return one.id === other.id && `${one.members}` === `${other.members}`;
}

function deadCellsOf({ start: { machine } }: State, { register, from }: Dead): Dead[] {
  let low = machine.registers[register.members[0]].bits;
  return cellsOf(machine, register).map((cell) => {
    low -= machine.registers[cell.members[0]].bits;
    return { register: cell, from: from - low };
  });
}

/** Where the original leaves a register undefined, its replacement may leave anything. */
function isUndefined(value: Term, state: State): Term {
  if (value.op !== "select") return truth(state.start.undefinedValues.has(value));
  const [condition, ifSet, ifClear] = value.args;
  return select(condition, isUndefined(ifSet, state), isUndefined(ifClear, state));
}

/** A number for the first trap that is taken and its code, or 0. */
function trapOf({ traps }: State, names: readonly string[]): Term {
  return traps.reduceRight(
    (later, { when, name, code }) => {
      const number = constant(64, BigInt(names.indexOf(name) + 1) << 32n);
      return select(when, code ? or(number, zext(zext(code, 32), 64)) : number, later);
    },
    constant(64, 0),
  );
}

function covers(one: Access, other: Access): boolean {
  return (isAllOnes(one.when) || one.when === other.when) && one.address === other.address && one.units === other.units;
}

/** Whether the access touches a unit that `state` never has. */
function strays(access: Access, { start, memory }: State): Term {
  const isTouched = (unit: Term): Term =>
    any(
      memory.accesses.map((it) => and(it.when, any(unitsOf(it).map((at) => isSameAddress(start.machine, at, unit))))),
    );
  return and(access.when, not(all(unitsOf(access).map(isTouched))));
}
