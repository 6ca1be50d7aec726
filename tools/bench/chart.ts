/** Draws each program's ratios as bars that grow from gcc's line: to the left where we win, and to the right where we lose. */
import { meanRatio, ratioOf, type Table } from "./compare.ts";
import type { Measures } from "./measure.ts";

const panels: readonly [title: string, target: string, level: string, measured: keyof Measures][] = [
  ["68000 cycles, -O2", "m68k", "O2", "cycles"],
  ["MIPS instructions, -O2", "mips", "O2", "instructions"],
  ["VAX instructions, -O2", "vax", "O2", "instructions"],
  ["68000 bytes, -Os", "m68k", "Os", "bytes"],
  ["MIPS bytes, -Os", "mips", "Os", "bytes"],
  ["VAX bytes, -Os", "vax", "Os", "bytes"],
];
const size = { names: 110, panel: 160, row: 17, top: 44 };
/** Within a panel: where gcc's line is, and the width of a ratio of 1. */
const scale = { zero: 105, unit: 170 };
const colours = { win: "#2a7ab0", loss: "#d1603d", ink: "#24292f", faint: "#6e7781" };

export function chartOf(tables: readonly Table[]): string {
  const programs = tables[0].rows.map(({ program }) => program);
  const [width, height] = [size.names + panels.length * size.panel, yOf(programs.length + 2)];
  const names = [...programs.map(({ name, heldOut }) => (heldOut ? `${name} *` : name)), "geometric mean"];
  return [
    `<svg xmlns="http://www.w3.org/2000/svg" viewBox="0 0 ${width} ${height}" font-family="sans-serif" font-size="11" fill="${colours.ink}">`,
    "<title>Passloom's counts over gcc's, for each program</title>",
    `<rect width="${width}" height="${height}" fill="white"/>`,
    ...names.map((name, row) => text(size.names - 8, yOf(row) + 10, "end", name)),
    ...panels.flatMap(([title, target, level, measured], index) => {
      const { rows } = tables.find((it) => it.target === target && it.level === level) as Table;
      return panel(title, size.names + index * size.panel + scale.zero, [
        ...rows.map((it) => ratioOf(it, measured)),
        meanRatio(rows, measured),
      ]);
    }),
    text(
      8,
      height - 6,
      "start",
      "Ours over gcc's. The line is 1; less is better. * Held out: measured, and never studied.",
      colours.faint,
    ),
    "</svg>\n",
  ].join("\n");
}

function panel(title: string, zero: number, ratios: readonly number[]): string[] {
  const bars = ratios.flatMap((ratio, row) => {
    const [length, isWin] = [Math.abs(ratio - 1) * scale.unit, ratio <= 1];
    const place = `x="${(isWin ? zero - length : zero).toFixed(1)}" y="${yOf(row)}" width="${length.toFixed(1)}" height="${size.row - 4}"`;
    return [
      `<rect ${place} fill="${isWin ? colours.win : colours.loss}"/>`,
      text(zero + (isWin ? 4 : -4), yOf(row) + 10, isWin ? "start" : "end", ratio.toFixed(2), colours.faint),
    ];
  });
  const line = `<path d="M${zero} ${size.top - 6}V${yOf(ratios.length)}" stroke="${colours.ink}"/>`;
  return [text(zero - 15, size.top - 18, "middle", title), ...bars, line];
}

function yOf(row: number): number {
  return size.top + row * size.row;
}

function text(x: number, y: number, anchor: string, content: string, fill?: string): string {
  return `<text x="${x}" y="${y}" text-anchor="${anchor}"${fill ? ` fill="${fill}"` : ""}>${content}</text>`;
}
