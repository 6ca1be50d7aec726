/** Lam's modulo variable expansion: a value that outlives an interval has several names, which its trips take in turn. */
import type { Register } from "@passloom/machine";
import type { Pool } from "../pools.ts";
import type { LoopBody, Product, Source } from "./loop-body.ts";

export interface Kernel {
  readonly interval: number;
  /** By operation. */
  readonly times: readonly number[];
  readonly stages: number;
  /** How many times it is written out, for the names to come round. */
  readonly copies: number;
  /** By operation. Each divides `copies`. */
  readonly nameCounts: readonly number[];
  readonly lifetimes: readonly number[];
}

export function kernelOf(
  { operations, finals, carried }: LoopBody,
  times: readonly number[],
  interval: number,
): Kernel {
  const lifetimes = operations.map(() => 0);
  for (const [reader, { inputs }] of operations.entries()) {
    for (const { operation, distance } of productsAmong(inputs.values())) {
      lifetimes[operation] = Math.max(lifetimes[operation], times[reader] + distance * interval - times[operation]);
    }
  }
  const needs = lifetimes.map((lifetime) => Math.max(1, Math.ceil(lifetime / interval)));
  // The values from before the first trip all wait at once, and so do those that are wanted after the last.
  for (const { operation, distance } of carried.values()) needs[operation] = Math.max(needs[operation], distance);
  for (const { operation, distance } of productsAmong(finals.values())) {
    needs[operation] = Math.max(needs[operation], distance + 1);
  }
  const copies = Math.max(...needs);
  const divisorFrom = (count: number): number => (copies % count === 0 ? count : divisorFrom(count + 1));
  const stages = Math.floor(Math.max(...times) / interval) + 1;
  return { interval, times, stages, copies, nameCounts: needs.map(divisorFrom), lifetimes };
}

/** Whether its values, and the `steady` ones that are live throughout, leave the allocator a little room. */
export function fitsInRegisters(
  { operations }: LoopBody,
  { lifetimes, interval }: Kernel,
  steady: readonly Register[],
  poolOf: (register: Register) => Pool,
): boolean {
  const demands = new Map<Pool, number>();
  const add = (pool: Pool, demand: number): void => void demands.set(pool, (demands.get(pool) ?? 0) + demand);
  for (const register of steady) add(poolOf(register), 1);
  for (const [index, { result }] of operations.entries())
    if (result !== null) add(poolOf(result), lifetimes[index] / interval);
  return [...demands].every(([{ size }, demand]) => demand + 3 <= size);
}

function productsAmong(sources: Iterable<Source>): Product[] {
  return [...sources].filter((source) => typeof source !== "number");
}
