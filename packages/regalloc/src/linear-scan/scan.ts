import { firstVirtual, type Register } from "@passloom/machine";
import type { Allocation } from "../allocation.ts";
import { Bins } from "./bins.ts";
import type { Interval } from "./interval.ts";
import type { Lifetimes } from "./lifetimes.ts";

/** A value that is copied often is seldom worth following to every copy. */
const mostHints = 6;

/**
 * Gives intervals their registers in order of their starts. Where none is free, the lightest intervals give way.
 * Returns those that are left without one, or null if that would be one that cannot be spilled.
 */
export function scan({ machine, fn, palette }: Allocation, lifetimes: Lifetimes): Interval[] | null {
  const { banks } = machine.repertoire();
  const bins = new Bins(machine);
  const clobbers = [...lifetimes.clobbers].map(([list, places]) => ({ masks: palette.overlappingAny(list), places }));
  const spilled: Interval[] = [];

  function coloursFor(interval: Interval, bank: number): number {
    let colours = palette.all(bank);
    for (const { masks, places } of clobbers) if (places.intersects(interval)) colours &= ~masks[bank];
    return colours;
  }

  /** A register that would make a copy vanish: a partner's, or the one that a partner yet to come will want. */
  function hinted(interval: Interval, bank: number, colours: number, via: Interval | null = null): Register {
    const { partners } = via ?? interval;
    for (let index = Math.min(partners.length, mostHints) - 1; index >= 0; index--) {
      const { location } = partners[index];
      const colour = location < 0 ? -1 : palette.colours[bank].indexOf(location);
      if (colour >= 0 && (colours & (1 << colour)) !== 0 && bins.isFree(location, interval)) return location;
    }
    const next = via ? undefined : partners.find(({ location }) => location < 0);
    return next ? hinted(interval, bank, colours, next) : -1;
  }

  function firstFree(interval: Interval, bank: number, colours: number): Register {
    for (let rest = colours; rest !== 0; rest &= rest - 1) {
      if (bins.isFree(palette.best(bank, rest), interval)) return palette.best(bank, rest);
    }
    return -1;
  }

  function byEviction(interval: Interval, bank: number, colours: number): Register {
    let best = { register: -1, rivals: [] as Interval[], weight: interval.weight };
    for (let rest = colours; rest !== 0; rest &= rest - 1) {
      const register = palette.best(bank, rest);
      const rivals = bins.rivalsFor(register, interval);
      const weight = rivals.reduce((total, rival) => total + rival.weight, 0);
      if (weight < best.weight) best = { register, rivals, weight };
    }
    for (const rival of best.rivals) bins.evict(rival);
    spilled.push(...best.rivals);
    return best.register;
  }

  for (const [register, interval] of lifetimes.fixed) bins.put(interval, register);
  const unhandled = lifetimes.virtual.filter((it) => it !== null).sort((one, other) => one.start - other.start);
  for (const interval of unhandled) {
    const bank = banks.indexOf(fn.virtuals[interval.register - firstVirtual].class);
    const colours = coloursFor(interval, bank);
    let register = hinted(interval, bank, colours);
    if (register < 0) register = firstFree(interval, bank, colours);
    if (register < 0) register = byEviction(interval, bank, colours);
    if (register >= 0) bins.put(interval, register);
    else if (interval.isPinned) return null;
    else spilled.push(interval);
  }
  return spilled;
}
