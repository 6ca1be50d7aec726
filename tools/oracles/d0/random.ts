/** Seeded random programs as D0 microcode, against the IR interpreter. Each seed gives one in C and one in IR. */
import { writeFileSync } from "node:fs";
import { join } from "node:path";
import { printModule } from "@passloom/ir";
import { randomProgram } from "@passloom/ir/testing";
import { loadMachine } from "../../machines.ts";
import type { Suite } from "../suite.ts";
import { randomC } from "./random-c.ts";
import { disagreement, isTooLarge, type Program, Referee } from "./referee.ts";

const builds = [["-O0"], ["-O1"], ["-O2"], ["-Os"], ["-O2", "-mtask"]];

const driver = `int putchar(int), checksum(int, int);
int main(void) { int sum = checksum(12345, -77); putchar(sum >> 8); return sum; }`;

export function programsFor(seed: number): Record<string, Program> {
  const machine = loadMachine("d0");
  const ir = printModule(randomProgram(seed, machine.layout, 4), machine).replaceAll("@main", "@checksum");
  return {
    c: { files: { "random.c": randomC(seed) }, inputs: ["random.c"], flags: ["-w", "-fwrapv"] },
    ir: { files: { "random.ir": ir, "driver.c": driver }, inputs: ["random.ir", "driver.c"], flags: [] },
  };
}

export const d0Random: Suite = {
  name: "d0-random",
  summary: "Random C and IR as D0 microcode, against the IR interpreter",
  async run({ seeds, sample, levels, only, flags, scratch }) {
    const referee = await Referee.load();
    const [first, last] = seeds ?? [1, sample ? 25 : 1000];
    const tally = { passed: 0, failed: 0, tooLarge: 0, words: 0 };
    for (let seed = first; seed <= last; seed++) {
      const build = levels ? [`-${levels[seed % levels.length]}`] : builds[seed % builds.length];
      for (const [kind, program] of Object.entries(programsFor(seed)).filter(([it]) => it.includes(only ?? ""))) {
        let fault: string | null;
        try {
          const [expected, actual] = [
            await referee.interpreted(program),
            await referee.onD0(program, [...build, ...flags]),
          ];
          fault = expected.fault ?? disagreement(expected, actual);
          tally.words += actual.words;
        } catch (error) {
          tally.tooLarge += Number(isTooLarge(error));
          if (isTooLarge(error)) continue;
          fault = String(error).split("\n")[0];
        }
        tally[fault === null ? "passed" : "failed"]++;
        if (fault === null) continue;
        console.log(`FAILED d0 ${build.join(" ")} ${kind} seed ${seed}: ${fault}`);
        for (const [name, text] of Object.entries(program.files ?? {}))
          writeFileSync(join(scratch, `${seed}-${name}`), text);
      }
    }
    console.log(`${tally.words} words in all; ${tally.tooLarge} more programs do not fit in the store`);
    return tally;
  },
};
