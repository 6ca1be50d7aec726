/** An image as an .MB file. The container is the manual's; the layout of an instruction is ours, and the file says so. */
import { fail, type Position, type SourceFile } from "@passloom/ir";
import { type Binary, type BinaryWord, readBinary, writeBinary } from "@passloom/micro";
import { storeSize } from "../format.ts";
import type { ImageSymbol, MicrocodeImage } from "./image.ts";

/** LAYOUT has the entry and then those of the routines, and our label as its symbol. FILE says which source each word is from. */
const memories = [
  { name: "IM", width: 36, size: storeSize },
  { name: "RM", width: 16, size: 256 },
  { name: "MM", width: 16, size: 0x10000 },
  { name: "FILE", width: 16, size: storeSize },
  { name: "LAYOUT", width: 16, size: storeSize + 1 },
] as const;
const [im, rm, mm, file, layout] = memories.keys();
const layoutLabel = "Passloom's own word layout, not Xerox's";
const version = 1;

/** Whether the bytes begin as an .MB file does, with the definition of a memory. */
export function isMb(bytes: Uint8Array): boolean {
  return bytes.length >= 4 && bytes[0] === 0 && bytes[1] === 4 && bytes[2] === 0;
}

export function writeMb(image: MicrocodeImage): Uint8Array {
  const paths = [...new Set(image.positions.flatMap((position) => position?.file.path ?? []))];
  const words: BinaryWord[] = [];
  const put = (memory: number, address: number, value: number): number =>
    words.push({ memory, address, bits: [value], line: 0 });
  for (const [index, address] of [image.entry, ...image.routines].entries()) put(layout, index, address);
  image.words.forEach((word, address) => {
    if (word === undefined) return;
    const bits = [Math.floor(word / 2 ** 20), Math.floor(word / 16) % 0x10000, (word % 16) << 12];
    words.push({ memory: im, address, bits, line: image.positions[address]?.line ?? 0 });
  });
  for (const [address, position] of image.positions.entries())
    if (position) put(file, address, paths.indexOf(position.file.path));
  for (const [address, value] of image.registers) put(rm, address, value);
  for (const [address, value] of image.memory.entries())
    if (value !== 0 || address === image.memory.length - 1) put(mm, address, value);
  const symbols = [
    ...image.symbols.map(({ name, memory, address }) => ({
      name,
      value: address,
      memory: { IM: im, RM: rm, MM: mm }[memory],
    })),
    ...paths.map((name, value) => ({ name, value, memory: file })),
    { name: layoutLabel, value: version, memory: layout },
  ];
  return writeBinary({ memories, words, symbols, externals: [] });
}

/** `readSource` gives the text of a source, for messages that quote it. */
export function readMb(
  bytes: Uint8Array,
  path: string,
  readSource: (path: string) => string = () => "",
): MicrocodeImage {
  const binary = readBinary(bytes, path);
  checkIsOurs(binary, path);
  const of = (memory: number): BinaryWord[] => binary.words.filter((word) => word.memory === memory);
  const values = (memory: number): Map<number, number> =>
    new Map(of(memory).map(({ address, bits }) => [address, bits[0]]));
  const sources = new Map<number | undefined, SourceFile>();
  for (const { memory, value, name } of binary.symbols)
    if (memory === file) sources.set(value, { path: name, text: readSource(name) });

  const files = values(file);
  const words = new Array<number | undefined>(storeSize).fill(undefined);
  const positions = new Array<Position | undefined>(storeSize).fill(undefined);
  for (const { address, bits, line } of of(im)) {
    const source = sources.get(files.get(address));
    words[address] = bits[0] * 2 ** 20 + bits[1] * 16 + (bits[2] >> 12);
    positions[address] = source && line > 0 ? { file: source, line, column: 1 } : undefined;
  }
  const data = of(mm);
  const memory = new Uint16Array(data.reduce((end, { address }) => Math.max(end, address + 1), 0));
  for (const { address, bits } of data) memory[address] = bits[0];
  const symbols = binary.symbols
    .filter((symbol) => symbol.memory <= mm)
    .map(({ name, memory, value }) => ({ name, memory: memories[memory].name, address: value }) as ImageSymbol);
  const [entry = 0, ...routines] = of(layout).map(({ bits }) => bits[0] % storeSize);
  return { words, positions, used: of(im).length, entry, routines, registers: values(rm), memory, symbols };
}

function checkIsOurs(binary: Binary, path: string): void {
  const label = binary.symbols.find(({ name }) => name === layoutLabel);
  const hasOurMemories =
    binary.memories.length === memories.length &&
    binary.memories.every(({ name, width }, index) => name === memories[index].name && width === memories[index].width);
  if (!label || !hasOurMemories) fail(`'${path}' is an .MB file, but not a D0 image in Passloom's word layout`);
  if (label.value !== version)
    fail(`'${path}' has version ${label.value} of the word layout, and only ${version} is known`);
  const stray = binary.words.find(({ memory, address }) => address >= memories[memory].size);
  if (stray) fail(`'${path}' is damaged: it has a word beyond the end of ${memories[stray.memory].name}`);
  if (binary.externals.length > 0) fail(`'${path}' has an undefined reference to '${binary.externals[0].name}'`);
}
