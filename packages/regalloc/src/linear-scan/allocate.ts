/**
 * Poletto and Sarkar's linear scan, on intervals with holes. It builds no graph and coalesces only by hints. If some
 * interval gets no register, it is spilled and the scan is made again.
 */
import type { Slot } from "@passloom/ir";
import { constantDefinitions, firstVirtual, type Register } from "@passloom/machine";
import type { Allocation, Assignment } from "../allocation.ts";
import { LiveRanges } from "../live-ranges.ts";
import type { Home } from "../spilling/home.ts";
import type { Interval } from "./interval.ts";
import { Lifetimes } from "./lifetimes.ts";
import { scan } from "./scan.ts";

/** How many of the latest slots are tried for sharing. */
const mostSlotsTried = 16;

/** Gives null if early choices leave no room for the operands of some instruction. */
export function allocateByLinearScan(allocation: Allocation): Assignment | null {
  const { machine, fn, goal, palette, spiller } = allocation;
  for (;;) {
    const ranges = new LiveRanges(machine, fn, goal, spiller.temporaries);
    if (ranges.overflow.size > 0) {
      spiller.evict(ranges.overflow);
      continue;
    }
    const lifetimes = new Lifetimes(ranges, palette);
    const spilled = scan(allocation, lifetimes);
    if (spilled === null) return null;
    if (spilled.length === 0) return (register) => (lifetimes.virtual[register - firstVirtual] as Interval).location;
    spiller.rewrite(findHomes(allocation, ranges, spilled));
  }
}

interface SharedSlot {
  readonly slot: Slot;
  tenants: Interval[];
}

/** Intervals that do not meet share a slot, a partner's if possible, unless a `longjmp` might want the older value. */
function findHomes({ machine, fn, spiller }: Allocation, ranges: LiveRanges, spilled: Interval[]): Map<Register, Home> {
  const definitions = constantDefinitions(machine, fn, ranges.accesses);
  const homes = new Map<Register, Home>();
  const slots: SharedSlot[] = [];
  const slotOf = new Map<Interval, SharedSlot>();
  for (const interval of spilled.sort((one, other) => one.start - other.start)) {
    const { register, partners, start } = interval;
    if (definitions.definitionOf(register)) {
      homes.set(register, { kind: "constant", register, definitions });
      continue;
    }
    const size = spiller.sizeOf(register);
    const candidates = [...partners.flatMap((it) => slotOf.get(it) ?? []), ...slots.slice(-mostSlotsTried)];
    const hasRoom = ({ slot, tenants }: SharedSlot): boolean =>
      slot.size === size && !tenants.some((tenant) => tenant.intersects(interval));
    let shared = fn.movesStack ? undefined : candidates.find(hasRoom);
    if (!shared) {
      shared = { slot: spiller.newSlot(size), tenants: [] };
      slots.push(shared);
    }
    shared.tenants = [...shared.tenants.filter(({ end }) => end > start), interval];
    slotOf.set(interval, shared);
    homes.set(register, { kind: "slot", slot: shared.slot });
  }
  return homes;
}
