/** Builds each program with gcc and with passloom, and measures both. */
import { join } from "node:path";
import { inParallel } from "../oracles/suite.ts";
import { type Measures, measure } from "./measure.ts";
import { build, buildWithGcc, type Program, passloomFor } from "./programs.ts";

export interface Setting {
  readonly target: string;
  readonly level: string;
}

export interface Row {
  readonly program: Program;
  readonly gcc: Measures;
  readonly ours: Measures;
}

export interface Table extends Setting {
  readonly rows: readonly Row[];
  /** A line for each program that could not be built, or was wrong. */
  readonly failures: readonly string[];
}

export async function compare(
  setting: Setting,
  programs: readonly Program[],
  flags: readonly string[],
  work: string,
): Promise<Table> {
  const { target, level } = setting;
  const outcomes = await inParallel(programs, async (program): Promise<Row | string> => {
    const folder = join(work, `${target}-${level}`, program.name);
    let side = "gcc";
    try {
      const gcc = await measure(target, await buildWithGcc(target, program, level, join(folder, side)));
      side = "passloom";
      const ours = await measure(target, await build(passloomFor(target, flags), program, level, join(folder, side)));
      return { program, gcc, ours };
    } catch (error) {
      return `${program.name}, with ${side}: ${error instanceof Error ? error.message : error}`;
    }
  });
  return {
    ...setting,
    rows: outcomes.filter((it) => typeof it !== "string"),
    failures: outcomes.filter((it) => typeof it === "string"),
  };
}

export function ratioOf({ ours, gcc }: Row, measured: keyof Measures): number {
  return ours[measured] / gcc[measured];
}

export function meanRatio(rows: readonly Row[], measured: keyof Measures): number {
  return geometricMean(rows.map((row) => ratioOf(row, measured)));
}

export function geometricMean(values: readonly number[]): number {
  return Math.exp(values.reduce((sum, value) => sum + Math.log(value), 0) / values.length);
}
