/** Gathers a source's main memory into blocks, and says where its labels are. */
import { fail, type Position } from "@passloom/ir";
import type { AddressSymbol, Assembly, StoredWord } from "@passloom/micro";
import { field, labelIn, memories } from "./fields.ts";
import type { Block, DataWord, Label, Place } from "./module.ts";

export const notes = { routine: 1, block: 2, weak: 3 } as const;

/** The labels that ROUTINE, BLOCK or WEAK was given. */
export function noted({ words }: Assembly, kind: number): { name: string; word: StoredWord }[] {
  return words
    .filter((word) => word.memory === memories.notes && field(word, "NOTE@") === kind)
    .map((word) => ({ word, name: labelIn(word, "NAME@") ?? fail("a label is needed here", word.position) }));
}

export function dataOf(
  assembly: Assembly,
  placeOf: (position: Position) => Place,
): { blocks: Block[]; labels: Label[] } {
  const addressOf = (name: string): number => (assembly.addresses.get(name) as AddressSymbol).value;
  const heads = noted(assembly, notes.block);
  const starts = [...heads.map(({ name }) => addressOf(name)), addressOf("MLC@")];
  const blocks = heads.map(({ word }, index) => {
    const alignment = field(word, "VALUE@") || 1;
    if (alignment & (alignment - 1)) fail("a block's alignment is a power of two", word.position);
    return { size: starts[index + 1] - starts[index], alignment, words: [] as DataWord[] };
  });
  const blockAt = (address: number, position: Position): number => {
    const index = lastAtOrBefore(starts, heads.length, address);
    return index >= 0 ? index : fail("data in main memory must follow a BLOCK", position);
  };

  for (const word of assembly.words) {
    if (word.memory !== memories.main) continue;
    const block = blockAt(word.address, word.position);
    const alone = labelIn(word, "VALUE@");
    const value = alone === undefined ? field(word, "VALUE@") : 0;
    const base = alone ?? labelIn(word, "NAME@") ?? null;
    blocks[block].words.push({ offset: word.address - starts[block], value, base, place: placeOf(word.position) });
  }

  const labels: Label[] = [];
  for (const { name, memory, value, label } of assembly.addresses.values()) {
    if (!label || (memory !== memories.instructions && memory !== memories.main)) continue;
    const block = memory === memories.main ? blockAt(value, label) : null;
    labels.push({ name, block, offset: block === null ? value : value - starts[block], place: placeOf(label) });
  }
  return { blocks, labels };
}

function lastAtOrBefore(sorted: readonly number[], count: number, value: number): number {
  let [low, high] = [0, count];
  while (low < high) {
    const middle = (low + high) >> 1;
    if (sorted[middle] <= value) low = middle + 1;
    else high = middle;
  }
  return low - 1;
}
