/** Refuses a layout that memory or a file cannot hold. */
import { type Diagnostics, fail } from "@passloom/ir";
import { type Description, sectionFlags, sectionTypes } from "@passloom/machine";
import { largestContents } from "../object/units.ts";
import type { Gathered } from "./layout.ts";

export function checkLayout(outputs: readonly Gathered[], machine: Description, diagnostics: Diagnostics): void {
  const sizeOf = ({ address, end }: Gathered): number => end - address;
  const isStored = ({ type }: Gathered): boolean => type !== sectionTypes.nobits;
  let stored = 0;
  for (const output of outputs) {
    const end = Math.max(output.end, isStored(output) ? output.loadAddress + sizeOf(output) : 0);
    stored += isStored(output) ? sizeOf(output) : 0;
    if (end > 2 ** machine.layout.pointer.bits || stored > largestContents) {
      fail(
        `the program is too large for ${machine.name}: it would end at ${showAddress(end)}, in section ${output.name}`,
      );
    }
  }

  const inMemory = outputs.filter((it) => it.flags & sectionFlags.alloc && sizeOf(it) > 0);
  function clash(sections: readonly Gathered[], key: "address" | "loadAddress"): string | null {
    const sorted = sections.toSorted((one, other) => one[key] - other[key]);
    const show = (it: Gathered): string =>
      `${it.name} (${showAddress(it[key])} to ${showAddress(it[key] + sizeOf(it) - 1)})`;
    for (const [index, later] of sorted.slice(1).entries()) {
      const earlier = sorted[index];
      // Overlays share an address, and are loaded apart.
      const isOverlay =
        key === "address" && earlier.address === later.address && earlier.loadAddress !== later.loadAddress;
      if (!isOverlay && earlier[key] + sizeOf(earlier) > later[key]) return `${show(later)} overlaps ${show(earlier)}`;
    }
    return null;
  }
  const [running, loading] = [clash(inMemory, "address"), clash(inMemory.filter(isStored), "loadAddress")];
  if (running) diagnostics.error(`section ${running}`, null);
  else if (loading) diagnostics.error(`where they are loaded, section ${loading}`, null);
}

export function showAddress(address: number): string {
  return `0x${address.toString(16)}`;
}
