/** The expanded listing, as LIST and LISTFIELDS have asked for it. */
import type { StoredWord } from "./assembler.ts";
import type { AddressSymbol, Assembly } from "./micro.ts";
import type { Memory } from "./symbols.ts";
import { octal } from "./text.ts";
import { type BitRange, readBits } from "./word.ts";

const modes = { octal: 0o1, fields: 0o2, byValue: 0o4, byName: 0o10, sixteenBitGroups: 0o20 };

export function listAssembly({ memories, words, addresses }: Assembly): string {
  const symbols = [...addresses.values()];
  const labels = new Map(symbols.filter((it) => it.label).map((it) => [`${it.memory} ${it.value}`, it.name]));
  const lines = words.flatMap((word) =>
    listWord(word, memories[word.memory], labels.get(`${word.memory} ${word.address}`)),
  );
  memories.forEach(({ name, listMode }, number) => {
    const own = symbols.filter(({ memory }) => memory === number);
    if (listMode & modes.byValue)
      lines.push(
        ...listSymbols(
          `${name} by address`,
          own.toSorted((a, b) => a.value - b.value),
        ),
      );
    if (listMode & modes.byName)
      lines.push(
        ...listSymbols(
          `${name} by name`,
          own.toSorted((a, b) => (a.name < b.name ? -1 : 1)),
        ),
      );
  });
  return lines.map((line) => `${line}\n`).join("");
}

function listWord({ address, bits, fields, listMode }: StoredWord, memory: Memory, label?: string): string[] {
  const parts: string[] = [];
  if (listMode & modes.octal) {
    const groups = groupsOf(memory, listMode & modes.sixteenBitGroups ? 16 : 12);
    const digits = (group: BitRange): number => Math.ceil((group.right - group.left + 1) / 3);
    parts.push(groups.map((group) => octal(readBits(bits, group)).padStart(digits(group), "0")).join(" "));
  }
  if (listMode & modes.fields)
    parts.push([...new Set(fields)].map((field) => `${field.name}←${octal(readBits(bits, field))}`).join(", "));
  const heading = `${memory.name} ${octal(address).padStart(5)} ${(label ? `(${label})` : "").padEnd(15)}`;
  return parts.map((part, index) => `${index === 0 ? heading : " ".repeat(heading.length)} ${part}`);
}

/** Cuts the word after each marked bit, and cuts each long piece again from its right. */
function groupsOf({ width, listGroups }: Memory, widest: number): BitRange[] {
  const groups: BitRange[] = [];
  let right = width - 1;
  for (let left = right; left >= 0; left--) {
    const isCut = left === 0 || readBits(listGroups, { left: left - 1, right: left - 1 }) === 1;
    if (!isCut && right - left + 1 < widest) continue;
    groups.unshift({ left, right });
    right = left - 1;
  }
  return groups;
}

function listSymbols(title: string, symbols: readonly AddressSymbol[]): string[] {
  return ["", `${title}:`, ...symbols.map(({ name, value }) => `${octal(value).padStart(8)} ${name}`)];
}
