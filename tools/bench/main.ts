/** Builds the benchmark programs with gcc 12 and with passloom, and compares their code: `npm run benchmark`. */
import { mkdtempSync, rmSync } from "node:fs";
import { tmpdir } from "node:os";
import { join, resolve } from "node:path";
import { parseArgs } from "node:util";
import { builtTargets } from "../oracles/support/platforms.ts";
import { compare, type Setting, type Table } from "./compare.ts";
import { compileTimes } from "./compile-time.ts";
import { benchmarkPrograms } from "./programs.ts";
import { checkRecord, record } from "./record.ts";
import { countsTable, programsTable, summaryTable } from "./report.ts";
import { type SimulatorSpeed, simulatorSpeed } from "./simulator.ts";
import { wholeProgramTable } from "./whole-program.ts";
import { compareWithout } from "./without.ts";

const usage = `usage: npm run benchmark -- [TARGET...] [O2] [Os] [options]

With no argument it measures everything, compile time and the simulator too, and ends with the summary.

  --record        also write that to test/benchmark/recorded.txt and docs/benchmark.md
  --check         fail if any program takes more cycles or bytes than are recorded; needs no gcc
  --only NAME     one program
  --programs DIR  other programs, with their programs.json
  --keep DIR      leave the objects and executables there
  --flag=FLAG     one more flag for passloom; may be repeated
  --without PASS  compare with passloom under --skip PASS, not with gcc
  --functions     with --without: also each function's own counts; slow`;

const options = {
  record: { type: "boolean" },
  check: { type: "boolean" },
  only: { type: "string" },
  programs: { type: "string" },
  keep: { type: "string" },
  flag: { type: "string", multiple: true },
  without: { type: "string" },
  functions: { type: "boolean" },
} as const;

async function main(): Promise<number> {
  const { values, positionals } = parseArgs({ allowPositionals: true, options });
  const { flag: flags = [], without: pass, functions: byFunction = false } = values;
  const isWhole = positionals.length === 0 && Object.keys(values).every((it) => it === "record" || it === "keep");
  if (values.record && !isWhole) throw new Error("--record is for a whole run");
  const programs = benchmarkPrograms(values.programs).filter(({ name }) => name === (values.only ?? name));
  if (programs.length === 0) throw new Error(`there is no program '${values.only}'`);
  const work = resolve(values.keep ?? mkdtempSync(join(tmpdir(), "passloom-benchmark-")));
  const tables: Table[] = [];
  let failed = 0;
  for (const setting of settingsOf(positionals)) {
    const folder = join(work, `${setting.target}-${setting.level}`);
    if (values.check) failed += await checkRecord(setting, programs, work);
    else if (pass) failed += await compareWithout({ ...setting, pass, flags, byFunction, folder }, programs);
    else {
      const table = await compare(setting, programs, flags, work);
      console.log(`${countsTable(table)}\n`);
      tables.push(table);
      failed += table.failures.length;
    }
  }
  if (isWhole && failed === 0) await summarise(tables, work, values.record === true);
  if (!values.keep) rmSync(work, { recursive: true });
  return failed > 0 ? 1 : 0;
}

function settingsOf(words: readonly string[]): Setting[] {
  const [levels, targets] = [true, false].map((wanted) => words.filter((it) => /^O.$/.test(it) === wanted));
  return (targets.length > 0 ? targets : builtTargets()).flatMap((target) =>
    (levels.length > 0 ? levels : ["O2", "Os"]).map((level) => ({ target, level })),
  );
}

async function summarise(tables: readonly Table[], work: string, records: boolean): Promise<void> {
  const apart = await wholeProgramTable(tables[0], work);
  const speeds: SimulatorSpeed[] = [];
  for (const target of builtTargets()) speeds.push(await simulatorSpeed(target));
  const parts = { programs: programsTable(tables), apart, summary: summaryTable(tables, await compileTimes(), speeds) };
  console.log(Object.values(parts).join("\n\n"));
  if (records) record(tables, parts);
}

process.exitCode = await main().catch((error: Error) => {
  console.error(`${error.message}\n\n${usage}`);
  return 2;
});
