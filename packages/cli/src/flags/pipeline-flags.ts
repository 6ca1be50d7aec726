/** Flags that choose, change and watch the pipeline. */
import { parseCache } from "./cache-flag.ts";
import { invalid } from "./flag-table.ts";
import type { Flags, Options } from "./options.ts";

export const pipelineFlags: Flags = [
  ["-O…", chooseLevel, "the built-in pipeline: -O0 (the default), -O1, -O2 or -Os"],
  ["--pipeline FILE", (o, path) => (o.pipeline = path), "your own pipeline"],
  ["--cache SHAPE", (o, shape) => (o.dataCache = parseCache(shape)), "a data cache, as size=8k,line=16,ways=1,miss=20"],
  ["--skip PASS", (o, names) => o.skipped.push(...names.split(",")), "leave a pass out"],
  ["--print-after PASS", (o, names) => o.printAfter.push(...names.split(",")), "print the code after a pass, or 'all'"],
  ["--remarks", (o) => o.remarks.push("all"), "say, by source line, what each pass did or why it declined"],
  ["--remarks=…", (o, names) => o.remarks.push(...names.split(",")), "the same for the passes named"],
  [
    "--threads N",
    (o, count) => (o.threads = parseThreads(count)),
    "compile on N threads; by default, large files only",
  ],
  ["--time-passes", (o) => (o.timePasses = true), "print the time that each pass takes"],
  ["--verify-each", (o) => (o.verifyEach = true), "check the code against the contracts after each pass"],
  ["--check-each", (o) => (o.checkEach = true), "run the program after each pass; name the first that changes it"],
  ["--max-steps N", (o, count) => (o.maxSteps = parseCount(count)), "stop a program that runs after N instructions"],
];

export const passListFlags: Flags = [
  ["-p, --passes PASS,PASS", addPasses, "the passes to run; give options as PASS:name=value"],
];

const levels = new Map(
  Object.entries({ "": "O1", 0: "O0", 1: "O1", 2: "O2", 3: "O2", fast: "O2", g: "O1", s: "Os", z: "Os" }),
);

function chooseLevel(options: Options, level: string): void {
  options.level =
    levels.get(/^[1-9]\d*$/.test(level) && level !== "1" ? "2" : level) ??
    invalid("level", `-O${level}`, "-O0, -O1, -O2 or -Os");
}

function addPasses(options: Options, list: string): void {
  options.passList = options.passList ? `${options.passList},${list}` : list;
}

function parseThreads(text: string): number {
  return /^([1-9]|1[0-6])$/.test(text) ? Number(text) : invalid("number of threads", text, "a number from 1 to 16");
}

function parseCount(text: string): number {
  const count = Number(text);
  return Number.isSafeInteger(count) && count > 0 ? count : invalid("number of steps", text, "a positive whole number");
}
