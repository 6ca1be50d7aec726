/** Measures what one pass is worth: passloom against itself under `--skip`, on our simulator. */
import { readFileSync } from "node:fs";
import { join } from "node:path";
import { codeBytes } from "./measure.ts";
import { type Counts, profile } from "./profile.ts";
import { build, type Program, passloomFor } from "./programs.ts";

export interface Trial {
  readonly pass: string;
  readonly target: string;
  readonly level: string;
  /** For both builds. */
  readonly flags: readonly string[];
  readonly byFunction: boolean;
  readonly folder: string;
}

interface Built {
  readonly executable: Buffer;
  readonly bytes: number;
}

const neverRun: Counts = { instructions: 0, cycles: 0 };

/** Prints a table, and returns how many programs failed. */
export async function compareWithout(trial: Trial, programs: readonly Program[]): Promise<number> {
  const titles = ["instructions", "cycles", "bytes"];
  console.log(`${trial.target} -${trial.level}, without and with ${trial.pass}`);
  printRow(
    "",
    titles.flatMap((title) => [title, "", ""]),
  );
  let failed = 0;
  for (const program of programs) {
    await compareProgram(trial, program).catch((error: Error) => {
      printRow(program.name, [`FAILED ${error.message}`]);
      failed++;
    });
  }
  console.log();
  return failed;
}

async function compareProgram(trial: Trial, program: Program): Promise<void> {
  const without = await buildSide(trial, program, "without", ["--skip", trial.pass]);
  const withPass = await buildSide(trial, program, "with", []);
  if (without.executable.equals(withPass.executable)) return printRow(program.name, ["unchanged"]);

  const [before, after] = [without, withPass].map((it) => profile(trial.target, it.executable, trial.byFunction));
  printRow(program.name, [...countCells(before, after), ...changeCells(without.bytes, withPass.bytes)]);
  for (const name of new Set([...before.functions.keys(), ...after.functions.keys()])) {
    const [old, now] = [before, after].map(({ functions }) => functions.get(name) ?? neverRun);
    if (old.cycles !== now.cycles || old.instructions !== now.instructions) printRow(`  ${name}`, countCells(old, now));
  }
}

async function buildSide(trial: Trial, program: Program, side: string, skips: readonly string[]): Promise<Built> {
  const folder = join(trial.folder, program.name, side);
  const { executable, objects } = await build(
    passloomFor(trial.target, [...trial.flags, ...skips]),
    program,
    trial.level,
    folder,
  );
  return { executable: readFileSync(executable), bytes: objects.reduce((sum, path) => sum + codeBytes(path), 0) };
}

function countCells(before: Counts, after: Counts): string[] {
  return [...changeCells(before.instructions, after.instructions), ...changeCells(before.cycles, after.cycles)];
}

function changeCells(before: number, after: number): string[] {
  const percent = `${after > before ? "+" : ""}${((100 * (after - before)) / before).toFixed(2)}%`;
  return [`${before}`, `${after}`, before === 0 ? "" : percent];
}

function printRow(name: string, cells: readonly string[]): void {
  console.log(name.padEnd(24) + cells.map((cell, index) => cell.padStart(index % 3 === 2 ? 9 : 12)).join(""));
}
