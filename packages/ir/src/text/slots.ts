import type { Slot } from "../core/value.ts";
import { parseAlignment } from "./globals.ts";
import type { TextScanner } from "./scanner.ts";

/** What follows a slot's name where it is declared: `size 8 align 4 incoming offset 8`. */
export function printSlotShape({ size, align, area, offset }: Slot): string {
  return `size ${size} align ${align}${area === "local" ? "" : ` ${area}`}${offset === 0 ? "" : ` offset ${offset}`}`;
}

export function parseSlotShape(scanner: TextScanner): Omit<Slot, "id"> {
  scanner.expect("size");
  return {
    size: scanner.integer(0),
    align: scanner.accept("align") ? parseAlignment(scanner) : 1,
    area: scanner.acceptOneOf(["local", "spill", "incoming", "outgoing"]) ?? "local",
    offset: scanner.accept("offset") ? scanner.integer() : 0,
  };
}
