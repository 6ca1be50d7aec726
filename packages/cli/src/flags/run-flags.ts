/** Flags for running and debugging a program. */
import { type Flag, invalid, refuse } from "./flag-table.ts";
import type { Flags, Options } from "./options.ts";
import { parseSchedule } from "./schedule-flag.ts";
import { mostSerialLines, parseSerial } from "./serial-flag.ts";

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
  ["--profile", (o) => (o.profiles = o.positions = true), "print the cycles of each function and line"],
  folderFlag,
  ["--serial LINE", addSerialLine, "connect the next serial line, as in=FILE,out=FILE,rate=9600"],
  ["--explore", (o) => (o.explore = true), "try the program's schedules, and print one that fails"],
  ["--max-schedules N", (o, count) => (o.maxSchedules = parseCount(count)), "stop exploring after N runs, not 20000"],
  ["--replay SCHEDULE", (o, text) => (o.schedule = parseSchedule(text)), "run a schedule that --explore has printed"],
];

function addSerialLine({ serialLines }: Options, text: string): void {
  if (serialLines.push(parseSerial(text)) > mostSerialLines)
    refuse("--serial", `there are only ${mostSerialLines} lines`);
}

function parseCount(text: string): number {
  return /^[1-9]\d{0,6}$/.test(text) ? Number(text) : invalid("number of schedules", text, "1 to 9999999");
}

export const debugFlags: Flags = [
  ["--commands FILE", (o, text) => o.debug.commands.push({ kind: "file", text }), "first obey the commands in FILE"],
  ["-ex, --eval COMMAND", (o, text) => o.debug.commands.push({ kind: "line", text }), "first obey COMMAND"],
  ["--batch", (o) => (o.debug.isBatch = true), "stop after those, and read no commands from standard input"],
  ["--input FILE", (o, path) => (o.debug.input = path), "the program's standard input"],
  folderFlag,
];
