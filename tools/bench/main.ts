/** Builds the benchmark programs with gcc 12 and with passloom, and compares their code: `npm run benchmark`. */
import { mkdtempSync, rmSync } from "node:fs";
import { tmpdir } from "node:os";
import { join, resolve } from "node:path";
import { parseArgs } from "node:util";
import { inParallel } from "../oracles/suite.ts";
import { passloom } from "../oracles/support/passloom.ts";
import { builtTargets } from "../oracles/support/platforms.ts";
import { type Measures, measure } from "./measure.ts";
import { benchmarkPrograms, build, buildWithGcc, type Program } from "./programs.ts";
import { compareWithout } from "./without.ts";

const usage = `usage: npm run benchmark -- [TARGET...] [O2] [Os] [options]

  --only NAME     one program
  --programs DIR  other programs, with their programs.json
  --keep DIR      leave the objects and executables there
  --flag=FLAG     one more flag for passloom; may be repeated
  --without PASS  compare with passloom under --skip PASS, not with gcc
  --functions     with --without: also each function's own counts; slow`;

const columns = ["instructions", "cycles", "bytes"] as const;

type Comparison = { readonly gcc: Measures; readonly ours: Measures } | Error;

async function main(): Promise<number> {
  const { values, positionals } = parseArgs({
    allowPositionals: true,
    options: {
      only: { type: "string" },
      programs: { type: "string" },
      keep: { type: "string" },
      flag: { type: "string", multiple: true },
      without: { type: "string" },
      functions: { type: "boolean" },
    },
  });
  const [levels, targets] = [true, false].map((wanted) => positionals.filter((it) => /^O.$/.test(it) === wanted));
  const programs = benchmarkPrograms(values.programs).filter(({ name }) => name === (values.only ?? name));
  if (programs.length === 0) throw new Error(`there is no program '${values.only}'`);
  const work = resolve(values.keep ?? mkdtempSync(join(tmpdir(), "passloom-benchmark-")));
  let failed = 0;
  for (const target of targets.length > 0 ? targets : builtTargets()) {
    for (const level of levels.length > 0 ? levels : ["O2", "Os"]) {
      if (values.without) {
        const { without: pass, flag: flags = [], functions: byFunction = false } = values;
        const folder = join(work, `${target}-${level}`);
        failed += await compareWithout({ pass, target, level, flags, byFunction, folder }, programs);
        continue;
      }
      const comparisons = await inParallel(programs, (program) =>
        compare(target, level, program, values.flag ?? [], join(work, `${target}-${level}`, program.name)),
      );
      printTable(`${target} -${level}`, programs, comparisons);
      failed += comparisons.filter((it) => it instanceof Error).length;
    }
  }
  if (!values.keep) rmSync(work, { recursive: true });
  return failed > 0 ? 1 : 0;
}

async function compare(
  target: string,
  level: string,
  program: Program,
  flags: string[],
  folder: string,
): Promise<Comparison> {
  const compiler = { cc: (args: readonly string[]) => passloom(["-t", target, ...flags, ...args]), linkFlags: [] };
  let side = "gcc";
  try {
    const gcc = await measure(target, await buildWithGcc(target, program, level, join(folder, side)));
    side = "passloom";
    return { gcc, ours: await measure(target, await build(compiler, program, level, join(folder, side))) };
  } catch (error) {
    return new Error(`with ${side}: ${error instanceof Error ? error.message : error}`);
  }
}

function printTable(title: string, programs: readonly Program[], comparisons: readonly Comparison[]): void {
  const row = (name: string, cells: readonly (string | number)[]): void =>
    console.log(name.padEnd(12) + cells.map((cell, index) => `${cell}`.padStart(index % 3 === 2 ? 7 : 13)).join(""));
  row(
    "",
    columns.flatMap((column) => [column, "", ""]),
  );
  row(
    "",
    columns.flatMap(() => ["gcc", "passloom", "ratio"]),
  );
  const ratios: number[][] = [];
  for (const [index, comparison] of comparisons.entries()) {
    const { name } = programs[index];
    if (comparison instanceof Error) {
      row(name, [`FAILED ${comparison.message}`]);
      continue;
    }
    const { gcc, ours } = comparison;
    ratios.push(columns.map((column) => ours[column] / gcc[column]));
    row(
      name,
      columns.flatMap((column) => [gcc[column], ours[column], (ours[column] / gcc[column]).toFixed(2)]),
    );
  }
  const means = columns.map((column, index) => `${column} ${geometricMean(ratios.map((it) => it[index])).toFixed(3)}`);
  console.log(
    `${title}: ${[`${programs.length - ratios.length} failed`, ...(ratios.length > 0 ? means : [])].join(", ")}\n`,
  );
}

function geometricMean(values: readonly number[]): number {
  return Math.exp(values.reduce((sum, value) => sum + Math.log(value), 0) / values.length);
}

process.exitCode = await main().catch((error: Error) => {
  console.error(`${error.message}\n\n${usage}`);
  return 2;
});
