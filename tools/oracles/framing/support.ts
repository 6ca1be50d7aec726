/** What the suites and the benchmark of link protocols share. */
import { join } from "node:path";
import { Random } from "@passloom/ir/testing";
import { compilerFolder, projectPath } from "../support/places.ts";
import { call, type Ending } from "../support/processes.ts";

export const command: readonly string[] = [process.execPath, join(compilerFolder, "bundle/main.js")];

/** Runs `passloom frame`, which must succeed. */
export function frame(...args: readonly string[]): Promise<Ending> {
  return call([...command, "frame", ...args], { seconds: 1200 });
}

export function sourcePath(name: string): string {
  return projectPath("tools/oracles/framing", name);
}

/** Frames in hex. A third of them are rich in the ones and the flags that need stuffing. */
export function seededFrames(count: number, shortest: number, longest: number): string[] {
  const random = new Random(1);
  return Array.from({ length: count }, (_, index) => {
    const byte = (): number =>
      random.pick(index % 3 ? [random.below(256)] : [0xff, 0x7e, 0xfc, 0x1f, random.below(256)]);
    return Buffer.from(Array.from({ length: shortest + random.below(longest - shortest + 1) }, byte)).toString("hex");
  });
}

export function linesOf(lines: readonly string[]): string {
  return lines.map((line) => `${line}\n`).join("");
}
