import { GCProfiler, getHeapStatistics } from "node:v8";

/** The bytes that the work allocates, typed arrays included: what is left at its end, and what was collected on the way. */
export function allocatedBy(work: () => void): number {
  const profiler = new GCProfiler();
  profiler.start();
  const before = inUse();
  work();
  const left = inUse() - before;
  const collections = profiler
    .stop()
    .statistics.map(({ beforeGC, afterGC }) =>
      [beforeGC, afterGC].map(({ heapStatistics }) => heapStatistics.usedHeapSize + heapStatistics.externalMemory),
    );
  return Math.max(
    0,
    collections.reduce((sum, [full, swept]) => sum + full - swept, left),
  );
}

function inUse(): number {
  const { used_heap_size, external_memory } = getHeapStatistics();
  return used_heap_size + external_memory;
}
