/**
 * Runs translations one after another. A block is first translated alone, and watched. Once it is hot, it is translated
 * again with the blocks that it has led to, so that loops, calls and returns among them stay in one function.
 */
import type { Context } from "../translate/context.ts";
import {
  type BlockSummary,
  type Profiled,
  type Translation,
  translateAlone,
  translateRegion,
} from "../translate/region.ts";
import { traitsOf } from "../translate/traits.ts";
import type { BlockFinder } from "./blocks.ts";
import type { Access } from "./memory.ts";

/** A block is hot after this many runs. */
const hotRuns = 600;
/** The weight of a region's blocks. Engines take ever longer over a larger function, and soon give up. */
const heaviestRegion = 20_000;
/** How many blocks are searched for a use of a flag. */
const flagHorizon = 12;
const mostSuccessors = 16;
/** Keeps the count that generated code holds within a small integer. */
const mostFuel = 1 << 20;
const cacheSize = 4096;

interface Entry extends Profiled {
  readonly address: number;
  readonly successors: number[];
  /** Null unless it is ordinary code, which can join a region. */
  readonly summary: BlockSummary | null;
  /** Null where the first instruction must be stepped. */
  translation: Translation | null;
  label: number;
  /** How often it has run alone. */
  runs: number;
  isWatched: boolean;
}

export class Dispatcher {
  private readonly entries = new Map<number, Entry>();
  private readonly cache: (Entry | null)[] = new Array(cacheSize).fill(null);
  private writableEntries: Entry[] = [];
  private limit = 0;

  constructor(
    private readonly context: Context,
    private readonly blocks: BlockFinder,
  ) {}

  /** Gives the address of an instruction that must be stepped, perhaps because the count is close to `limit`. */
  run(start: number, limit: number): number {
    const { cache } = this;
    const { progress } = this.context;
    this.limit = limit;
    for (let address = start; ; ) {
      const cached = cache[address & (cacheSize - 1)];
      const entry = cached !== null && cached.address === address ? cached : this.entryAt(address);
      const { translation } = entry;
      if (translation === null) return address;
      const fuel = this.limit - progress.counts[0] - translation.size;
      if (fuel < 0) return address;
      progress.sites = translation.sites;
      progress.isStale = false;
      address = translation.run(entry.label, fuel < mostFuel ? fuel | 0 : mostFuel);
      if (entry.isWatched) this.watch(entry, address);
    }
  }

  /** Makes `run` return once the translation in hand does. */
  stop(): void {
    this.limit = 0;
  }

  /** Drops what was translated from writable memory, or else everything. */
  forget(changed: Access): void {
    if (changed === "read") this.entries.clear();
    for (const { address } of this.writableEntries) this.entries.delete(address);
    this.writableEntries = [];
    this.cache.fill(null);
    this.context.progress.isStale = true;
  }

  private entryAt(address: number): Entry {
    const entry = this.entries.get(address) ?? this.createEntry(address);
    this.cache[address & (cacheSize - 1)] = entry;
    return entry;
  }

  private createEntry(address: number): Entry {
    const block = this.blocks.blockAt(address);
    const { instructions, end, isWritable } = block;
    const { name } = this.context.machine.system.trap;
    const callsSystem = instructions.some(({ instruction }) => traitsOf(instruction.form).traps.includes(name));
    const translation = instructions.length > 0 ? translateAlone(this.context, block) : null;
    const summary = callsSystem ? null : (translation?.summary ?? null);
    const isWatched = summary !== null;
    const entry = {
      instructions,
      end,
      isWritable,
      address,
      summary,
      translation,
      isWatched,
      successors: [],
      label: 0,
      runs: 0,
    };
    this.entries.set(address, entry);
    if (isWritable) this.writableEntries.push(entry);
    return entry;
  }

  private watch(entry: Entry, successor: number): void {
    const { successors } = entry;
    if (!successors.includes(successor) && successors.length < mostSuccessors) successors.push(successor);
    if (++entry.runs < hotRuns) return;
    const region = this.regionFrom(entry).sort((one, other) => one.address - other.address);
    const translation = translateRegion(this.context, region, (address, slot) => this.isDead(address, slot));
    for (const [label, member] of region.entries()) Object.assign(member, { translation, label, isWatched: false });
  }

  /** Whether every path from the address sets the register before it reads it, in code that cannot change. */
  private isDead(start: number, slot: number): boolean {
    const reached = new Set<number | null>([start]);
    for (const address of reached) {
      const entry = address === null ? undefined : this.entries.get(address);
      if (!entry?.summary || entry.isWritable || reached.size > flagHorizon) return false;
      const { reads, writes, targets } = entry.summary;
      if (reads.has(slot)) return false;
      if (!writes.has(slot)) for (const target of targets) reached.add(target);
    }
    return true;
  }

  /** Grows a region along the edges that were seen, by the busiest block first. */
  private regionFrom(seed: Entry): Entry[] {
    const region: Entry[] = [];
    const [frontier, seen] = [[seed], new Set([seed])];
    let weight = 0;
    for (let entry = frontier.pop(); entry; entry = frontier.pop()) {
      const added = entry.summary?.weight ?? 0;
      if (entry !== seed && weight + added > heaviestRegion) break;
      region.push(entry);
      weight += added;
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
