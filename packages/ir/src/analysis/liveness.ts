import type { Block } from "../core/block.ts";
import type { IrFunction } from "../core/function.ts";
import type { Value } from "../core/value.ts";
import { blockOfUse } from "./uses.ts";

/** By block id, in order of value id. A block's phis are not live into it, and leaves are live nowhere. */
export interface Liveness {
  readonly liveIn: readonly (readonly Value[])[];
  readonly liveOut: readonly (readonly Value[])[];
}

/** Walks back from each use to the definition, so the work is the total length of the live ranges. */
export function liveness(fn: IrFunction): Liveness {
  const liveIn = Array.from({ length: fn.blockCount }, (): Value[] => []);
  const liveOut = Array.from({ length: fn.blockCount }, (): Value[] => []);
  const ranges: { value: Value; pending: Block[]; ends: Block[] }[] = new Array(fn.valueCount);
  for (const user of fn.instructions()) {
    user.args.forEach((value, index) => {
      if (!value.block || (value.block === user.block && user.op !== "phi")) return;
      ranges[value.id] ??= { value, pending: [], ends: [] };
      ranges[value.id].pending.push(blockOfUse(user, index));
      if (user.op === "phi") ranges[value.id].ends.push(blockOfUse(user, index));
    });
  }
  ranges.forEach(({ value, pending, ends }) => {
    for (const { id } of ends) addOnce(liveOut[id], value);
    for (let block = pending.pop(); block; block = pending.pop()) {
      if (block === value.block || !addOnce(liveIn[block.id], value)) continue;
      for (const from of block.predecessors) {
        addOnce(liveOut[from.id], value);
        pending.push(from);
      }
    }
  });
  return { liveIn, liveOut };
}

function addOnce(live: Value[], value: Value): boolean {
  return live.at(-1) !== value && live.push(value) > 0;
}
