/** Estimates the cycles that depend on how a nest is arranged: those of its loops, its accesses and its misses. */
import type { Dependence } from "../analysis/dependences.ts";
import { obstacleToOrder, obstacleToTiling, permutations } from "../analysis/legality.ts";
import type { Nest } from "../analysis/nest.ts";
import { estimateMisses } from "./misses.ts";
import { type Stream, type Sweep, tripsOf } from "./sweeps.ts";

/** In additions. */
const overhead = { start: 4, trip: 2, tileBounds: 10 };
const reservedRegisters = 4;
const tileSizes = [4, 8, 16, 32, 64, 128, 256];

/** The estimates are rough, so a change must promise a clear gain. */
export function pays(before: number, after: number): boolean {
  return after < 0.9 * before;
}

export function estimateCycles({ fn, context }: Nest, sweeps: readonly Sweep[], streams: readonly Stream[]): number {
  const { target } = context;
  const [addition, access] = [target.cost("add", fn.pointerType), target.cost("load", fn.pointerType)];
  let cycles = 0;
  for (const [level, { trips }] of sweeps.entries()) {
    cycles += tripsOf(sweeps.slice(0, level)) * (overhead.start + streams.length + trips * overhead.trip) * addition;
  }
  for (const { members, inner, strideIn } of streams) {
    const own = [...sweeps, ...inner];
    const staysInRegister = strideIn?.(own[own.length - 1]) === 0;
    const distinct = new Set(members.map(({ isWrite, address }) => `${isWrite} ${address?.offset.constant}`));
    cycles += tripsOf(staysInRegister ? own.slice(0, -1) : own) * (distinct.size * access + addition);
  }
  const spilled = Math.max(0, streams.length + reservedRegisters - (target.registerCount ?? 12));
  cycles += tripsOf(sweeps) * spilled * 2 * access;
  const cache = target.dataCache;
  return cache ? cycles + estimateMisses(cache, sweeps, streams) * cache.missCycles : cycles;
}

/** Loops that may be rearranged, with what they access and what constrains them. */
export interface Arrangement {
  readonly nest: Nest;
  readonly sweeps: readonly Sweep[];
  readonly streams: readonly Stream[];
  readonly dependences: readonly Dependence[];
}

/** The orders of the loops that would pay, legal or not, best first. */
export function betterOrders({ nest, sweeps, streams }: Arrangement): { order: number[]; cycles: number }[] {
  const [present, ...others] = permutations([...sweeps.keys()]).map((order) => {
    const ordered = order.map((level) => sweeps[level]);
    return { order, cycles: estimateCycles(nest, ordered, streams) };
  });
  return others.filter(({ cycles }) => pays(present.cycles, cycles)).sort((one, other) => one.cycles - other.cycles);
}

/** The best side for a tile, if any pays. Loops with no more trips than that stay whole. */
export function bestTile({ nest, sweeps, streams }: Arrangement): { size: number; cycles: number } | null {
  const addition = nest.context.target.cost("add", nest.fn.pointerType);
  const [best] = tileSizes
    .map((size) => {
      const tiles = sweeps
        .filter(({ trips }) => trips > size)
        .map(({ trips, moves }) => ({
          trips: trips / size,
          moves: new Map([...moves].map(([index, amount]) => [index, amount * size])),
        }));
      const all = [...tiles, ...sweeps.map(({ trips, moves }) => ({ trips: Math.min(trips, size), moves }))];
      const bounds = tripsOf(all.slice(0, -1)) * overhead.tileBounds * addition;
      return { size, cycles: estimateCycles(nest, all, streams) + bounds };
    })
    .sort((one, other) => one.cycles - other.cycles);
  return pays(estimateCycles(nest, sweeps, streams), best.cycles) ? best : null;
}

/** The cycles that are left once interchange or tiling has done what it legally can. */
export function leastCycles(arrangement: Arrangement): number {
  const { nest, sweeps, streams, dependences } = arrangement;
  const ordered = betterOrders(arrangement).find(({ order }) => !obstacleToOrder(dependences, order));
  const tiled = sweeps.length < 2 || obstacleToTiling(dependences, sweeps.length) ? null : bestTile(arrangement);
  return Math.min(estimateCycles(nest, sweeps, streams), ordered?.cycles ?? Infinity, tiled?.cycles ?? Infinity);
}
