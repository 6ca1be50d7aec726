/** Tells people where everything has gone. */
import { sectionFlags } from "@passloom/machine";
import { hex } from "../inspect/tables.ts";
import { addressOf, type InputSection, isAllocated } from "./inputs.ts";
import type { Gathered } from "./layout.ts";
import type { Program } from "./resolve.ts";
import type { Region } from "./script/names.ts";

export interface LinkMap {
  /** How full each region is. Empty without regions. */
  readonly usage: string;
  /** That, every section and symbol in order of address, and what was dropped. */
  readonly text: string;
}

export function mapOf(program: Program, outputs: readonly Gathered[], regions: readonly Region[]): LinkMap {
  const usage = table("Region           Origin         Size       Used", regions.map(regionLine));
  const inMemory = outputs.filter(({ flags }) => flags & sectionFlags.alloc);
  const absolutes = [...program.globals.values()]
    .filter(({ section }) => section === null)
    .sort((one, other) => addressOf(one) - addressOf(other));
  const dropped = program.sections.filter((it) => !it.isLive && isAllocated(it) && it.header.size > 0);
  const labels = labelsOf(program);
  const tables = [
    usage,
    table(
      "Address      Size  Section, input or symbol",
      inMemory.flatMap((output) => outputLines(output, labels)),
    ),
    table(
      "Value     Absolute symbol",
      absolutes.map(({ symbol }) => `${hex(symbol.value, 8)}  ${symbol.name}`),
    ),
    table(
      "    Size  Dropped",
      dropped.map((it) => `${String(it.header.size).padStart(8)}  ${describe(it)}`),
    ),
  ];
  return { usage, text: tables.filter((it) => it !== "").join("\n") };
}

function table(heading: string, lines: readonly string[]): string {
  return lines.length === 0 ? "" : `${heading}\n${lines.join("\n")}\n`;
}

function regionLine({ description, origin, length, next }: Region): string {
  const share = `${((100 * (next - origin)) / (length || 1)).toFixed(1)}%`;
  const sizes = [length, next - origin].map((size) => String(size).padStart(10)).join(" ");
  return `${description.name.padEnd(16)} ${hex(origin, 8)} ${sizes} ${share.padStart(7)}`;
}

type Labels = ReadonlyMap<InputSection, readonly { name: string; address: number }[]>;

function labelsOf({ objects, globals }: Program): Labels {
  const labels = new Map<InputSection, { name: string; address: number }[]>();
  const locals = objects.flatMap(({ symbols, sections }) =>
    symbols
      .filter(({ binding, name }) => binding === "local" && name !== "")
      .map((symbol) => ({ symbol, section: sections[symbol.section] })),
  );
  for (const { symbol, section } of [...globals.values(), ...locals]) {
    if (!section) continue;
    if (!labels.has(section)) labels.set(section, []);
    labels.get(section)?.push({ name: symbol.name, address: section.address + symbol.value });
  }
  return labels;
}

function outputLines({ name, address, loadAddress, end, members }: Gathered, labels: Labels): string[] {
  const line = (at: number, size: number | "", text: string): string =>
    `${hex(at, 8)} ${String(size).padStart(8)}  ${text}`;
  const inputs = members.filter(({ header }) => header.size > 0).toSorted((one, other) => one.address - other.address);
  return [
    line(address, end - address, loadAddress === address ? name : `${name}, loaded at ${hex(loadAddress, 8)}`),
    ...inputs.flatMap((input) => [
      line(input.address, input.header.size, `  ${describe(input)}`),
      ...(labels.get(input) ?? [])
        .toSorted((one, other) => one.address - other.address)
        .map((label) => line(label.address, "", `    ${label.name}`)),
    ]),
  ];
}

function describe({ object, header }: InputSection): string {
  return object ? `${header.name} from ${object.path}` : "COMMON";
}
