/** Writes an .MB file: blocks of 16-bit words, the high byte first. */
import { type Binary, blockTypes, lastLine } from "./binary.ts";

export function writeBinary({ memories, words, symbols, externals }: Binary): Uint8Array {
  const out: number[] = [];
  // Memories are numbered from 1 in the file.
  for (const [index, { name, width }] of memories.entries())
    out.push(blockTypes.memory, index + 1, width, ...packed(name));
  let [currentMemory, next] = [-1, 0];
  for (const { memory, address, bits, line } of words) {
    if (memory !== currentMemory || address !== next) out.push(blockTypes.location, memory + 1, address);
    out.push(blockTypes.data, line > lastLine ? 0 : line, ...bits);
    [currentMemory, next] = [memory, address + 1];
  }
  for (const { memory, address, left, right, name } of externals)
    out.push(blockTypes.external, memory + 1, address, left * 256 + right, ...packed(name));
  for (const { memory, value, name } of symbols.toSorted((a, b) => a.memory - b.memory))
    out.push(blockTypes.symbol, memory + 1, value, ...packed(name));
  out.push(blockTypes.end);

  const view = new DataView(new ArrayBuffer(out.length * 2));
  for (const [index, word] of out.entries()) view.setUint16(index * 2, word);
  return new Uint8Array(view.buffer);
}

/** Two bytes a word, ended by a zero byte. */
function packed(name: string): number[] {
  const bytes = new TextEncoder().encode(name);
  return Array.from({ length: (bytes.length >> 1) + 1 }, (_, index) => (bytes[2 * index] << 8) | bytes[2 * index + 1]);
}
