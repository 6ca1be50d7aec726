/** The benchmark's tables, in Markdown. */
import { meanRatio, type Row, ratioOf, type Table } from "./compare.ts";
import type { Comparison } from "./compile-time.ts";
import type { Measures } from "./measure.ts";
import type { SimulatorSpeed } from "./simulator.ts";

type Cells = readonly string[];

const measures = ["instructions", "cycles", "bytes"] as const;

/** What each ratio must not exceed, and what we hope for, by target. */
const goals: readonly {
  title: string;
  level: string;
  measured: keyof Measures;
  limits: Record<string, [floor: number, aim?: number]>;
}[] = [
  { title: "Cycles", level: "O2", measured: "cycles", limits: { m68k: [0.92, 0.8] } },
  {
    title: "Instructions",
    level: "O2",
    measured: "instructions",
    limits: { m68k: [1, 0.9], mips: [1.05, 0.95], vax: [0.97, 0.85] },
  },
  { title: "Bytes", level: "Os", measured: "bytes", limits: { m68k: [0.97, 0.85], mips: [1, 0.9], vax: [0.97, 0.85] } },
  { title: "Bytes", level: "O2", measured: "bytes", limits: { m68k: [1.2], mips: [1.2], vax: [1.2] } },
];
const mostCycles = 1.25;
const timeLimits: readonly [RegExp, floor: number, aim?: number][] = [
  [/clock/, 1, 0.33],
  [/memory/, 3, 1],
  [/node -e 0/, 3],
];

export function markdownTable(rows: readonly Cells[]): string {
  const widths = rows[0].map((_, column) => Math.max(3, ...rows.map((cells) => cells[column].length)));
  const line = (cells: Cells): string => `| ${cells.map((cell, column) => cell.padEnd(widths[column])).join(" | ")} |`;
  return [line(rows[0]), line(widths.map((width) => "-".repeat(width))), ...rows.slice(1).map(line)].join("\n");
}

/** One target and level, with the counts. */
export function countsTable({ target, level, rows, failures }: Table): string {
  const heading = [`${target} -${level}`, ...measures.flatMap((it) => [`gcc's ${it}`, "ours", "ratio"])];
  const body = rows.map((row) => [
    nameOf(row),
    ...measures.flatMap((it) => [`${row.gcc[it]}`, `${row.ours[it]}`, ratioOf(row, it).toFixed(2)]),
  ]);
  const means = ["Geometric mean", ...measures.flatMap((it) => ["", "", meanRatio(rows, it).toFixed(3)])];
  return [
    markdownTable([heading, ...body, ...(rows.length > 1 ? [means] : [])]),
    ...failures.map((it) => `FAILED ${it}`),
  ].join("\n");
}

export function summaryTable(
  tables: readonly Table[],
  times: readonly Comparison[],
  speeds: readonly SimulatorSpeed[],
): string {
  const limitCells = (floor?: number, aim?: number): Cells => [floor?.toFixed(2) ?? "", aim?.toFixed(2) ?? ""];
  const parts = (rows: readonly Row[]): (readonly Row[])[] => [
    rows,
    ...[false, true].map((held) => rows.filter(({ program }) => program.heldOut === held)),
  ];
  const means = goals.flatMap(({ title, level, measured, limits }) =>
    tables
      .filter((table) => table.level === level && table.target in limits)
      .map(({ target, rows }) => [
        `${title} at \`-${level}\`, ${target}`,
        ...parts(rows).map((it) => meanRatio(it, measured).toFixed(3)),
        ...limitCells(...limits[target]),
      ]),
  );
  const worst = tables
    .filter(({ level }) => level === "O2")
    .map(({ target, rows }) => [
      `Most cycles of any program at \`-O2\`, ${target}`,
      ...parts(rows).map((it) => Math.max(...it.map((row) => ratioOf(row, "cycles"))).toFixed(2)),
      ...limitCells(mostCycles),
    ]);
  const timed = times.map(({ name, ratio }) => {
    const [, floor, aim] = timeLimits.find(([pattern]) => pattern.test(name)) ?? [];
    return [name, ratio.toFixed(2), "", "", ...limitCells(floor, aim)];
  });
  const simulated = speeds.map(({ target, rival, ratio }) => [
    `The simulator's time over ${rival}'s, ${target}`,
    ratio.toFixed(2),
    "",
    "",
    ...limitCells(rival === "SIMH" ? 1 : 10),
  ]);
  return markdownTable([
    ["Ours over gcc's", "All", "Studied", "Held out", "Floor", "Aim"],
    ...means,
    ...worst,
    ...timed,
    ...simulated,
  ]);
}

/** A row for each program, with the ratios that the summary gives. */
export function programsTable(tables: readonly Table[]): string {
  const columns = goals.flatMap(({ title, level, measured, limits }) =>
    tables
      .filter((it) => it.level === level && it.target in limits)
      .map(({ target, rows }) => ({ heading: `${title} \`-${level}\` ${target}`, rows, measured })),
  );
  const body = tables[0].rows.map((row, index) => [
    nameOf(row),
    ...columns.map(({ rows, measured }) => ratioOf(rows[index], measured).toFixed(2)),
  ]);
  return markdownTable([["Program", ...columns.map(({ heading }) => heading)], ...body]);
}

function nameOf({ program }: Row): string {
  return program.heldOut ? `${program.name} (held out)` : program.name;
}
