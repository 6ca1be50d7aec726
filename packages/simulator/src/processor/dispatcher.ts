/**
 * Runs translations one after another. A block is first translated alone, and watched. Once it is hot, it is translated
 * again with the blocks that it has led to, so that loops, calls and returns among them stay in one function.
 */
import type { Context } from "../translate/context.ts";
import { type Profiled, type Translation, translateRegion } from "../translate/region.ts";
import { traitsOf } from "../translate/traits.ts";
import type { BlockFinder } from "./blocks.ts";
import type { Access } from "./memory.ts";

/** A block is hot after this many runs. */
const hotRuns = 400;
/** In instructions. Engines do not optimise a function that is much larger. */
const largestRegion = 250;
const mostSuccessors = 16;
/** Keeps the count that generated code holds within a small integer. */
const mostFuel = 1 << 26;
const cacheSize = 4096;

interface Entry extends Profiled {
  readonly address: number;
  readonly successors: number[];
  /** Null where the first instruction must be stepped. */
  translation: Translation | null;
  label: number;
  /** How often it has run alone. */
  runs: number;
  isWatched: boolean;
}

export class Dispatcher {
  /** The translation that was entered last. */
  running: Translation | null = null;
  private readonly entries = new Map<number, Entry>();
  private readonly cache: (Entry | null)[] = new Array(cacheSize).fill(null);
  private writableEntries: Entry[] = [];

  constructor(
    private readonly context: Context,
    private readonly blocks: BlockFinder,
  ) {}

  /** Gives the address of an instruction that must be stepped, perhaps because the count is close to `limit`. */
  run(start: number, limit: number): number {
    const { cache } = this;
    const { progress } = this.context;
    for (let address = start; ; ) {
      const cached = cache[address & (cacheSize - 1)];
      const entry = cached !== null && cached.address === address ? cached : this.entryAt(address);
      const { translation } = entry;
      if (translation === null) return address;
      const fuel = limit - progress.instructions - translation.size;
      if (fuel < 0) return address;
      this.running = translation;
      progress.isStale = false;
      address = translation.run(entry.label, fuel < mostFuel ? fuel | 0 : mostFuel);
      if (entry.isWatched) this.watch(entry, address);
    }
  }

  /** Drops what was translated from writable memory, or else everything. */
  forget(changed: Access): void {
    if (changed === "read") this.entries.clear();
    for (const { address } of this.writableEntries) this.entries.delete(address);
    this.writableEntries = [];
    if (this.running) this.cache.fill(null);
    this.context.progress.isStale = true;
  }

  private entryAt(address: number): Entry {
    const entry = this.entries.get(address) ?? this.translateAlone(address);
    this.cache[address & (cacheSize - 1)] = entry;
    return entry;
  }

  private translateAlone(address: number): Entry {
    const { instructions, end, isWritable } = this.blocks.blockAt(address);
    const { name } = this.context.machine.system.trap;
    const callsSystem = instructions.some(({ instruction }) => traitsOf(instruction.form).traps.includes(name));
    const isWatched = instructions.length > 0 && !callsSystem;
    const entry: Entry = {
      instructions,
      end,
      isWritable,
      address,
      successors: [],
      translation: null,
      label: 0,
      runs: 0,
      isWatched,
    };
    if (instructions.length > 0) entry.translation = translateRegion(this.context, [entry], false);
    this.entries.set(address, entry);
    if (isWritable) this.writableEntries.push(entry);
    return entry;
  }

  private watch(entry: Entry, successor: number): void {
    const { successors } = entry;
    if (!successors.includes(successor) && successors.length < mostSuccessors) successors.push(successor);
    if (++entry.runs < hotRuns) return;
    const region = this.regionFrom(entry).sort((one, other) => one.address - other.address);
    const translation = translateRegion(this.context, region, true);
    for (const [label, member] of region.entries()) Object.assign(member, { translation, label, isWatched: false });
  }

  /** Grows a region along the edges that were seen, by the busiest block first. */
  private regionFrom(seed: Entry): Entry[] {
    const region: Entry[] = [];
    const [frontier, seen] = [[seed], new Set([seed])];
    let size = 0;
    for (let entry = frontier.pop(); entry && size < largestRegion; entry = frontier.pop()) {
      region.push(entry);
      size += entry.instructions.length;
      for (const address of entry.successors) {
        const next = this.entries.get(address);
        if (!next?.isWatched || next.isWritable !== seed.isWritable || next.runs < 2 || seen.has(next)) continue;
        seen.add(next);
        frontier.push(next);
      }
      frontier.sort((one, other) => one.runs - other.runs);
    }
    return region;
  }
}
