/** What goes in a region of `MEMORY`, and whether it fits. */
import type { Position } from "@passloom/ir";
import { sectionFlags, sectionTypes } from "@passloom/machine";
import { showAddress } from "../check.ts";
import type { Gathered } from "../layout.ts";
import type { Names, Region } from "./names.ts";

/** Only the first section that does not fit is reported. */
export function occupy(
  names: Names,
  region: Region,
  section: string,
  address: number,
  size: number,
  position: Position,
): void {
  const { description, origin, length } = region;
  const excess = address + size - (origin + length);
  const wasFull = region.next > origin + length;
  region.next = address + size;
  if (wasFull) return;
  const subject = `region '${description.name}'`;
  const hint = `the region has ${length} bytes from ${showAddress(origin)}`;
  if (address < origin || address > origin + length) {
    names.complain(`section ${section}, at ${showAddress(address)}, lies outside ${subject}`, position, hint);
  } else if (excess > 0) names.complain(`section ${section} overflows ${subject} by ${excess} bytes`, position, hint);
}

/** By the region's attributes, as in `(rx)` or `(w!x)`. */
export function suits({ description }: Region, { flags, type }: Gathered): boolean {
  const [wanted, unwanted = ""] = description.attributes.split("!");
  const letters = `a${flags & sectionFlags.write ? "w" : "r"}${flags & sectionFlags.execute ? "x" : ""}`;
  const has = (some: string): boolean =>
    [...(type === sectionTypes.nobits ? letters : `${letters}il`)].some((it) => some.includes(it));
  return has(wanted) && !has(unwanted);
}
