/** The listing of a placed program: its registers and data, its words, and how full each page is. */
import { octal, pageSize, storeSize } from "../format.ts";
import { Disassembler } from "./disassemble.ts";
import type { ImageSymbol, MicrocodeImage } from "./image.ts";

export function listImage(image: MicrocodeImage, { symbols = true, words = true, pages = true } = {}): string {
  const heading = `* Entry ${octal(image.entry, 4)}. Numbers are octal. The layout of the words is Passloom's own.`;
  const sections = [
    [heading],
    symbols ? listSymbols(image, "RM") : [],
    symbols ? listSymbols(image, "MM") : [],
    words ? listWords(image) : symbols ? listSymbols(image, "IM") : [],
    pages ? listPages(image) : [],
  ];
  return sections
    .filter((lines) => lines.length > 0)
    .map((lines) => `${lines.join("\n")}\n`)
    .join("\n");
}

function listSymbols({ symbols, registers }: MicrocodeImage, memory: ImageSymbol["memory"]): string[] {
  return symbols
    .filter((symbol) => symbol.memory === memory)
    .sort((a, b) => a.address - b.address)
    .map(({ name, address }) => {
      const value = memory === "RM" ? registers.get(address) : undefined;
      return `${memory} ${octal(address).padStart(6)}  ${name}${value === undefined ? "" : ` = ${octal(value)}`}`;
    });
}

/** In the order of the source, which is easier to follow than the order of the addresses. */
export function addressesInSourceOrder({ words, positions }: MicrocodeImage): number[] {
  const files = new Map(
    [...new Set(positions.map((position) => position?.file.path))].map((path, index) => [path, index]),
  );
  const rank = (address: number): number =>
    (files.get(positions[address]?.file.path) ?? 0) * 2 ** 24 + (positions[address]?.line ?? 0);
  return [...words.keys()]
    .filter((address) => words[address] !== undefined)
    .sort((a, b) => rank(a) - rank(b) || (positions[a]?.column ?? 0) - (positions[b]?.column ?? 0));
}

function listWords(image: MicrocodeImage): string[] {
  const disassembler = new Disassembler(image);
  return addressesInSourceOrder(image).flatMap((address) => {
    const [label, position] = [disassembler.labelAt(address), image.positions[address]];
    const line = `  ${octal(address, 4)}  ${octal(image.words[address] ?? 0, 12)}  ${disassembler.statementAt(address)};`;
    return [
      ...(label ? [`${label}:`] : []),
      position ? `${line.padEnd(72)} * ${position.file.path}:${position.line}` : line,
    ];
  });
}

function listPages({ words, used }: MicrocodeImage): string[] {
  const lines: string[] = [];
  for (let start = 0; start < storeSize; start += pageSize) {
    const count = words.slice(start, start + pageSize).filter((word) => word !== undefined).length;
    if (count > 0) lines.push(`* Page ${octal(start / pageSize).padStart(2)}: ${octal(count).padStart(3)} words`);
  }
  return [...lines, `* In all: ${octal(used)} words (in decimal, ${used} of ${storeSize})`];
}
