/** Flags of `passloom objcopy`. */
import { type Flag, ignore, invalid } from "./flag-table.ts";

export interface CopyOptions {
  format?: "binary" | "srec";
  gapFill?: number;
  padTo?: number;
  readonly only: string[];
  readonly removed: string[];
}

export const objcopyFlags: readonly Flag<CopyOptions>[] = [
  [
    "-O, --output-target FORMAT",
    (o, it) => (o.format = it === "binary" || it === "srec" ? it : invalid("format", it, "binary or srec")),
    "binary, or srec for S-records",
  ],
  ["-j, --only-section NAME", (o, name) => o.only.push(name), "copy only the sections that are so named"],
  ["-R, --remove-section NAME", (o, name) => o.removed.push(name), "leave out this section"],
  ["--gap-fill BYTE", (o, text) => (o.gapFill = parseNumber(text, 0xff)), "fill the gaps between sections with BYTE"],
  ["--pad-to ADDRESS", (o, text) => (o.padTo = parseNumber(text, 2 ** 32)), "draw the image out to ADDRESS"],
  ["-S, --strip-all, -g, --strip-debug", ignore],
];

function parseNumber(text: string, most: number): number {
  const isValid = /^(0x[\da-f]+|\d+)$/i.test(text) && Number(text) <= most;
  return isValid ? Number(text) : invalid("number", text, `one from 0 to 0x${most.toString(16)}`);
}
