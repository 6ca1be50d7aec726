/** What -flto and a profile add. gcc has neither here, so these figures are reported apart from the headline ones. */
import { readFileSync } from "node:fs";
import { join } from "node:path";
import { inParallel } from "../oracles/suite.ts";
import { compilerFolder } from "../oracles/support/places.ts";
import { call } from "../oracles/support/processes.ts";
import { geometricMean, meanRatio, type Table } from "./compare.ts";
import { profile } from "./profile.ts";
import { build, type Program, passloomFor } from "./programs.ts";
import { markdownTable } from "./report.ts";

export async function wholeProgramTable({ target, level, rows }: Table, work: string): Promise<string> {
  const built = (program: Program, name: string, ...flags: string[]): Promise<string> =>
    build(passloomFor(target, flags), program, level, join(work, name, program.name)).then((it) => it.executable);
  const ratios = await inParallel(rows, async ({ program, gcc }) => {
    const counts = join(work, `${program.name}.profile`);
    const trainer = await built(program, "training", `-fprofile-generate=${counts}`);
    await call([
      process.execPath,
      join(compilerFolder, "../bin/passloom.js"),
      "run",
      `-fprofile-generate=${counts}`,
      trainer,
    ]);
    const executables = [
      await built(program, "lto", "-flto"),
      await built(program, "guided", "-flto", `-fprofile-use=${counts}`),
    ];
    return executables.map((it) => profile(target, readFileSync(it), false).cycles / gcc.cycles);
  });
  const means = [meanRatio(rows, "cycles"), ...[0, 1].map((column) => geometricMean(ratios.map((it) => it[column])))];
  return markdownTable([
    [
      `Cycles on ${target}, over gcc's plain \`-${level}\``,
      `\`-${level}\``,
      "With `-flto`",
      "With `-flto` and a profile",
    ],
    ["Geometric mean", ...means.map((it) => it.toFixed(3))],
  ]);
}
