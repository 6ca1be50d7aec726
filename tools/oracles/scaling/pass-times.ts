/** Measures each pass by the processor time of its thread, which other work on the machine hardly changes. */
import { readFileSync } from "node:fs";
import type * as Api from "@passloom/cli";

/** Milliseconds by pass, with their `total`. */
export type Times = ReadonlyMap<string, number>;

/** Adds up what `--time-passes` says for each of the programs. */
export async function passTimes(api: typeof Api, args: readonly string[], programs: readonly string[]): Promise<Times> {
  let report = "";
  const { now } = performance;
  performance.now = threadTime;
  try {
    for (const text of programs) {
      const host = api.memoryHost({ "program.c": text }, (lines) => (report += lines));
      await api.cc([...args, "--time-passes", "-c", "program.c"], host);
    }
  } finally {
    performance.now = now;
  }
  const times = new Map<string, number>();
  for (const [, time, pass] of report.matchAll(/^ *(\d+\.\d) +(?:\S+% +\d+ +)?(.+)$/gm))
    times.set(pass, (times.get(pass) ?? 0) + Number(time));
  if (!times.has("total")) throw new Error(`--time-passes gave no total: ${report}`);
  return times;
}

function threadTime(): number {
  return Number.parseInt(readFileSync("/proc/thread-self/schedstat", "latin1"), 10) / 1e6;
}
