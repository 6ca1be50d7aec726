/** Flags that choose the machine. */
import { ignore } from "./flag-table.ts";
import type { Flags } from "./options.ts";

export const targetFlags: Flags = [
  ["-t, --target TARGET", (o, name) => (o.target = name), "the machine to build for; see 'passloom targets'"],
  ["--machine DIR", (o, folder) => (o.machineFolder = folder), "a folder with your own machine description"],
  ["-m…", (o, _, flag) => o.machineFlags.push(flag), "a variant, such as -m68020, -mshort or -msoft-float"],
  ["-mabi=…", (o, _, flag) => o.machineFlags.push(flag), "the calling convention; 'passloom abi --check' lists them"],
  ["-EL, -EB", (o, _, flag) => o.machineFlags.push(flag)],
  ["-G SIZE", ignore],
];
