/** The recorded cycles and bytes, which no change may make worse, and the page that shows the last whole run. */
import { readFileSync, writeFileSync } from "node:fs";
import { join } from "node:path";
import { inParallel } from "../oracles/suite.ts";
import { projectPath } from "../oracles/support/places.ts";
import { chartOf } from "./chart.ts";
import type { Setting, Table } from "./compare.ts";
import { codeBytes } from "./measure.ts";
import { profile } from "./profile.ts";
import { build, type Program, passloomFor } from "./programs.ts";

/** A line for each program and setting: its target, level and name, then cycles and bytes. */
const recordPath = projectPath("test/benchmark/recorded.txt");
const pagePath = projectPath("docs/benchmark.md");

/** `parts` replace what stands between `<!-- NAME -->` and `<!-- end -->` on the page. */
export function record(tables: readonly Table[], parts: Readonly<Record<string, string>>): void {
  const lines = tables.flatMap(({ target, level, rows }) =>
    rows.map(({ program, ours }) => `${target} ${level} ${program.name} ${ours.cycles} ${ours.bytes}\n`),
  );
  const page = readFileSync(pagePath, "utf8").replace(
    /(<!-- (\w+) -->\n).*?(<!-- end -->)/gs,
    (old, start, name, end) => (name in parts ? `${start}\n${parts[name]}\n\n${end}` : old),
  );
  writeFileSync(recordPath, lines.join(""));
  writeFileSync(pagePath, page);
  writeFileSync(projectPath("docs/images/benchmark.svg"), chartOf(tables));
}

/** Needs only our own simulator. Prints each change, and gives how many are for the worse. */
export async function checkRecord(
  { target, level }: Setting,
  programs: readonly Program[],
  work: string,
): Promise<number> {
  const recorded = readFileSync(recordPath, "utf8")
    .split("\n")
    .map((line) => line.split(" "));
  const verdicts = await inParallel(programs, async (program) => {
    const title = `${target} -${level} ${program.name}`;
    const then = recorded
      .find((it) => it[0] === target && it[1] === level && it[2] === program.name)
      ?.slice(3)
      .map(Number);
    if (!then) return `WORSE ${title}: it has no record`;
    try {
      const { executable, objects } = await build(
        passloomFor(target),
        program,
        level,
        join(work, `${target}-${level}`, program.name),
      );
      const now = [
        profile(target, readFileSync(executable), false).cycles,
        objects.reduce((sum, path) => sum + codeBytes(path), 0),
      ];
      const verdict = now.some((it, index) => it > then[index]) ? "WORSE" : "better";
      return now.every((it, index) => it === then[index])
        ? null
        : `${verdict} ${title}: cycles ${then[0]} to ${now[0]}, bytes ${then[1]} to ${now[1]}`;
    } catch (error) {
      return `WORSE ${title}: ${error instanceof Error ? error.message : error}`;
    }
  });
  const changes = verdicts.filter((it) => it !== null);
  console.log(
    [...changes, `${target} -${level}: ${programs.length - changes.length} of ${programs.length} as recorded`].join(
      "\n",
    ),
  );
  return changes.filter((it) => it.startsWith("WORSE")).length;
}
