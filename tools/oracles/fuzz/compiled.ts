/** Samples of the later languages are what the compiler makes of the samples of C. */
import { cc, memoryHost } from "@passloom/cli";
import { inputOf, paragraphsOf } from "./sample.ts";

export const elfTargets = ["m68k", "mips", "vax", "mipsel"];

export interface Compiled {
  readonly target: string;
  readonly output: string;
  readonly log: string;
}

/** The programs take the targets in turn, and each target takes the sets of flags in turn. */
export async function compileSamples(flagSets: readonly string[], stride = 1): Promise<Compiled[]> {
  const programs = paragraphsOf("tools/oracles/fuzz/samples/programs.c").filter((_, index) => index % stride === 0);
  const results: Compiled[] = [];
  for (const [index, text] of programs.entries()) {
    const target = elfTargets[index % elfTargets.length];
    const flags = flagSets[index % flagSets.length].split(" ");
    let log = "";
    const host = memoryHost({ "a.c": text }, (more) => (log += more));
    const [{ bytes }] = await cc(["-t", target, "-w", ...flags, "a.c"], host);
    results.push({ target, output: inputOf(bytes), log });
  }
  return results;
}
