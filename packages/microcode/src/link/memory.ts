/** Gives the kept blocks their addresses in main memory, and gathers the registers' initial values. */
import { fail } from "@passloom/ir";
import { type MicrocodeModule, positionOf } from "../assemble/module.ts";
import { octal } from "../format.ts";
import { firstDeviceAddress } from "../simulate/devices.ts";
import type { Kept } from "./reach.ts";

/** No block is at 0, which C needs for its null pointer. */
const firstAddress = 0o20;

export interface DataLayout {
  /** By module and block. */
  readonly starts: readonly (readonly (number | undefined)[])[];
  readonly end: number;
}

export function layOutData(kept: readonly (Kept | undefined)[]): DataLayout {
  let end = firstAddress;
  const starts = kept.map((module) =>
    (module?.blocks ?? []).map((block) => {
      if (!block) return undefined;
      const start = Math.ceil(end / block.alignment) * block.alignment;
      end = start + block.size;
      return start;
    }),
  );
  if (end > firstDeviceAddress)
    fail(`the data does not fit in main memory: it needs ${end} words of ${firstDeviceAddress}`);
  return { starts, end };
}

export function initialRegisters(modules: readonly MicrocodeModule[]): Map<number, number> {
  const values = new Map<number, number>();
  for (const module of modules) {
    for (const { address, value, place } of module.initialRegisters) {
      if ((values.get(address) ?? value) !== value)
        fail(`register ${octal(address)} already has another initial value`, positionOf(module, place));
      values.set(address, value);
    }
  }
  return values;
}
