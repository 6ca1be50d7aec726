/** Puts measurements into words and tables. */
import type { Target } from "@passloom/ir";
import { isMicrocoded } from "../toolchain/microcode-files.ts";
import type { PassReport } from "./bench-pass.ts";
import type { PipelineReport } from "./compare-pipelines.ts";
import type { Timing } from "./timing.ts";
import type { Costs } from "./workload.ts";

export function showPass(report: PassReport, machine: Target): string {
  const { pass, target, pipeline, after, lines, time, allocatedBytes, growth } = report;
  const rows = [
    ["input", `${grouped(lines)} lines${after === null ? "" : `, after ${after} in ${pipeline}`}`],
    ["time", `${showTime(time)}, the median of ${time.runs} runs`],
    ["memory", `${grouped(Math.round(allocatedBytes / 1024))} KiB allocated`],
    ["growth", `${growth.time.toFixed(1)} times the time for ${growth.lines.toFixed(1)} times the code`],
    ["saves", showSavings(report, machine)],
  ];
  return `${pass} on ${target}\n${rows.map(([label, text]) => `  ${label.padEnd(8)}${text}\n`).join("")}`;
}

function showSavings({ program, saves }: PassReport, machine: Target): string {
  if (!program) return "not measured, since the files make no program that runs";
  if (!saves) return `not measured, since later passes need it; the program takes ${showCosts(program, machine)}`;
  const part = (key: keyof Costs, unit: string): string =>
    `${grouped(saves[key])} ${unit} (${((100 * saves[key]) / (program[key] + saves[key])).toFixed(1)}%)`;
  const against = saves.against === "no pass" ? "" : ", against its usual options";
  return `${part("cycles", "cycles")} and ${part("size", sizeUnit(machine))}${against}`;
}

/** Each figure after the first row's has its ratio to that. */
export function showPipelines(reports: readonly PipelineReport[], machine: Target): string {
  const figuresOf = ({ time, cycles, instructions, size }: PipelineReport): number[] => [
    time.milliseconds,
    cycles,
    instructions,
    size,
  ];
  const first = figuresOf(reports[0]);
  const rows = reports.map((report, row) => [
    report.pipeline,
    ...figuresOf(report).map(
      (figure, column) => grouped(Math.round(figure)) + (row ? ` (${(figure / first[column]).toFixed(3)})` : ""),
    ),
  ]);
  const table = [[`on ${reports[0].target}`, "compile, ms", "cycles", "instructions", sizeUnit(machine)], ...rows];
  const widths = table[0].map((_, column) => Math.max(...table.map((cells) => cells[column].length)));
  const lineOf = (cells: string[]): string => cells.map((cell, column) => cell.padEnd(widths[column])).join("   ");
  return table.map((cells) => `${lineOf(cells).trimEnd()}\n`).join("");
}

export function showCosts({ cycles, size }: Costs, machine: Target): string {
  return `${grouped(cycles)} cycles and ${grouped(size)} ${sizeUnit(machine)}`;
}

function showTime({ milliseconds, deviation }: Timing): string {
  const digits = milliseconds < 10 ? 2 : 0;
  return `${milliseconds.toFixed(digits)} ms ± ${deviation.toFixed(digits)}`;
}

function sizeUnit(machine: Target): string {
  return isMicrocoded(machine) ? "words" : "bytes";
}

function grouped(count: number): string {
  return count.toLocaleString("en-US");
}
