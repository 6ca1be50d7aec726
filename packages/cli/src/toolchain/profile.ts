/** Where a run's cycles went, by function and by line of source. */
import { type ElfFile, lineAt, readElf, readLineRanges, sectionFlags } from "@passloom/machine";
import { widen } from "./encoding.ts";
import type { Host } from "./host.ts";
import { sourceLines, withoutControls } from "./source-lines.ts";

interface Cost {
  cycles: number;
  instructions: number;
}

const mostRows = 20;

export class Profiler {
  private readonly byAddress = new Map<number, Cost>();

  /** For the simulator's `onStep`. */
  readonly count = (address: number, cycles: number): void => addTo(this.byAddress, address, cycles, 1);

  report(executable: Uint8Array, host: Host): string {
    const elf = readElf(executable, "the program");
    const [functionAt, ranges, textOf] = [functionFinder(elf), readLineRanges(elf), sourceLines(host)];
    const [functions, lines] = [new Map<string, Cost>(), new Map<string, Cost>()];
    let total = 0;
    for (const [address, { cycles, instructions }] of this.byAddress) {
      const range = lineAt(ranges, address);
      total += cycles;
      addTo(functions, functionAt(address), cycles, instructions);
      if (range) addTo(lines, `${range.path}:${range.line}: ${textOf(range.path, range.line)}`, cycles, instructions);
    }
    const byLine =
      ranges.length > 0 ? table("Line", lines, total) : "The program has no line table; compile it with -g.\n";
    return widen(`${table("Function", functions, total)}\n${byLine}`);
  }
}

function addTo<Key>(costs: Map<Key, Cost>, key: Key, cycles: number, instructions: number): void {
  const cost = costs.get(key);
  if (!cost) costs.set(key, { cycles, instructions });
  else {
    cost.cycles += cycles;
    cost.instructions += instructions;
  }
}

/** Within a function, its name; elsewhere, the label before. */
function functionFinder({ symbols, sections }: ElfFile): (address: number) => string {
  const labels = symbols
    .filter(({ name, section }) => name !== "" && sections[section]?.flags & sectionFlags.execute)
    .sort((one, other) => one.value - other.value);
  return (address) => {
    const owner = labels.find(
      ({ type, value, size }) => type === "function" && value <= address && address < value + size,
    );
    return (owner ?? labels.findLast(({ value }) => value <= address))?.name ?? "(no symbol)";
  };
}

function table(subject: string, costs: ReadonlyMap<string, Cost>, total: number): string {
  const sorted = [...costs].sort(([, one], [, other]) => other.cycles - one.cycles);
  const shown = new Map(sorted.slice(0, mostRows));
  for (const [, { cycles, instructions }] of sorted.slice(mostRows)) {
    addTo(shown, `(${sorted.length - mostRows} more)`, cycles, instructions);
  }
  const row = (cycles: string, share: string, instructions: string, name: string): string =>
    `${cycles.padStart(12)} ${share.padStart(6)} ${instructions.padStart(13)}  ${withoutControls(name).slice(0, 100).trimEnd()}\n`;
  const rows = [...shown].map(([name, { cycles, instructions }]) =>
    row(`${cycles}`, `${((100 * cycles) / (total || 1)).toFixed(1)}%`, `${instructions}`, name),
  );
  return row("Cycles", "Share", "Instructions", subject) + rows.join("");
}
