/** Flags for assembling microcode. */
import type { Flag } from "./flag-table.ts";
import type { Flags, Options } from "./options.ts";

const listingFlag: Flag<Options> = [
  "--listing FILE",
  (o, path) => (o.listing = path),
  "write a listing; - is standard output",
];

export const microcodeFlags: Flags = [
  listingFlag,
  ["-e, --entry LABEL", (o, name) => (o.link.entry = name), "start microcode at LABEL, not at its first instruction"],
];

export const microFlags: Flags = [
  listingFlag,
  ["--keep-case", (o) => (o.keepCase = true), "do not read lower case as upper"],
];
