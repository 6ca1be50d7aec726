import { clobberedBy, type Register, type RegisterClass } from "@passloom/machine";
import type { VirtualCode } from "./virtual-code.ts";

/** Registers for which values compete. Banks that overlap, as singles do doubles, are one pool. */
export interface Pool {
  readonly size: number;
  /** Those that need no saving. */
  readonly free: number;
}

/** Gives the pool of each virtual register. */
export function poolFinder({ machine, fn, allocatable }: VirtualCode): (register: Register) => Pool {
  const clobbered = clobberedBy(machine, fn.convention);
  const { banks } = machine.repertoire();
  const overlaps = (it: Register, others: readonly Register[]): boolean =>
    machine.registers[it].overlaps.some((other) => others.includes(other));
  const pools = new Map<RegisterClass, Pool>();
  for (const bank of banks) {
    const members = allocatable.filter((register) => bank.members.includes(register));
    const shared = [...pools].find(([other]) => members.some((register) => overlaps(register, other.members)));
    pools.set(
      bank,
      shared?.[1] ?? { size: members.length, free: members.filter((it) => overlaps(it, clobbered)).length },
    );
  }
  return (register) => pools.get(fn.virtual(register).class) as Pool;
}
