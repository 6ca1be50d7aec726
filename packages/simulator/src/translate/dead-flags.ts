/** Finds the flags that each block of a region need not store, since every way on from it sets them before use. */
import type { BlockCode } from "./block.ts";
import type { Context } from "./context.ts";
import { targetVariable } from "./instruction.ts";
import { prune } from "./prune.ts";

/** Gives the slots of those flags, by block. `labels` holds the index of the block at each address. */
export function deadFlags(
  { machine, registers }: Context,
  codes: readonly BlockCode[],
  labels: ReadonlyMap<number, number>,
): ReadonlySet<number>[] {
  if (labels.size === 0) return codes.map(() => new Set());
  const flags = registers.slots.filter((_, register) => machine.registers[register].bits === 1).flat();
  const exposed = codes.map(readBeforeSet);
  const deadAfter = codes.map(() => new Set(flags));
  const isDeadAt = (target: number | null, flag: number): boolean => {
    const label = target === null ? undefined : labels.get(target);
    if (label === undefined || codes[label].block.isWritable || exposed[label].has(`r${flag}`)) return false;
    return codes[label].written.has(flag) || deadAfter[label].has(flag);
  };
  for (let changed = true; changed; ) {
    changed = false;
    for (let label = codes.length - 1; label >= 0; label--) {
      for (const flag of deadAfter[label]) {
        if ([...codes[label].targets].every((target) => isDeadAt(target, flag))) continue;
        deadAfter[label].delete(flag);
        changed = true;
      }
    }
  }
  return deadAfter;
}

/** The variables whose loads from the registers are needed, were every result of the block needed. */
function readBeforeSet({ lines, written }: BlockCode): Set<string> {
  const needed = prune(lines, new Set([targetVariable, ...[...written].map((slot) => `r${slot}`)]));
  return new Set(
    needed.flatMap((line) => (line.kind === "set" && line.text.startsWith("registers[") ? line.variable : [])),
  );
}
