/** Flags for running and debugging a program. */
import type { Flag } from "./flag-table.ts";
import type { Flags, Options } from "./options.ts";

const folderFlag: Flag<Options> = [
  "--dir DIR",
  (o, folder) => o.folders.push(folder),
  "let the program open files below DIR",
];

export const runFlags: Flags = [
  [
    "--stats",
    (o) => (o.stats = true),
    "print the instructions run, their cycles, cache misses and the program's bytes",
  ],
  folderFlag,
];

export const debugFlags: Flags = [
  ["--commands FILE", (o, text) => o.debug.commands.push({ kind: "file", text }), "first obey the commands in FILE"],
  ["-ex, --eval COMMAND", (o, text) => o.debug.commands.push({ kind: "line", text }), "first obey COMMAND"],
  ["--batch", (o) => (o.debug.isBatch = true), "stop after those, and read no commands from standard input"],
  ["--input FILE", (o, path) => (o.debug.input = path), "the program's standard input"],
  folderFlag,
];
