/** Reads a file of single-step cases, and compares what one of them expects with what the simulator did. */
import { existsSync, readFileSync } from "node:fs";
import { join } from "node:path";
import { gunzipSync } from "node:zlib";
import type { Processor } from "@passloom/simulator";

export function readCases<Case>(name: string): Case[] {
  const path = join(process.env.PASSLOOM_DATA ?? "", name);
  if (!process.env.PASSLOOM_DATA || !existsSync(path))
    throw new Error(`set PASSLOOM_DATA to the folder that has ${name}`);
  const lines = gunzipSync(readFileSync(path)).toString().trimEnd().split("\n");
  return lines.map((line) => JSON.parse(line));
}

export function place({ memory }: Processor, address: number, byte: number): void {
  memory.map(address, 1, "write");
  memory.poke(address, byte);
}

export class Differences {
  readonly all: string[] = [];

  expect(what: string, actual: number | bigint, expected: number | bigint): void {
    if (BigInt(actual) === BigInt(expected)) return;
    this.all.push(`${what} is 0x${actual.toString(16)}, not 0x${expected.toString(16)}`);
  }
}
