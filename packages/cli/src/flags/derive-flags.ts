import type { Flag } from "./flag-table.ts";
import { Options } from "./options.ts";
import { targetFlags } from "./target-flags.ts";

export class DeriveOptions extends Options {
  readonly operations: string[] = [];
  traces = false;
}

export const deriveFlags: readonly Flag<DeriveOptions>[] = [
  ...targetFlags,
  ["--trace", (o) => (o.traces = true), "show the search for the operations named, such as rem or 'and i16'"],
];
