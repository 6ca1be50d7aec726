/** Reduces the compiler's assembly to its labels and instructions, with their costs and their lines of C. */
import type { ListedStatement } from "@passloom/assembler";
import type { Inspection } from "@passloom/cli";
import { readElf, sectionFlags } from "@passloom/machine";
import { type ListedLine, type Listing, sourcePath } from "../model/messages.ts";

export async function listingOf({ machine, assembly, statements = [], object }: Inspection): Promise<Listing | null> {
  if (assembly === undefined || !object) return null;
  if (machine.features.includes("microcoded")) {
    const { assembleMicrocode } = await import("@passloom/microcode");
    const { instructions } = assembleMicrocode({ path: "main.mc", text: assembly });
    return { lines: microcodeLines(assembly), size: instructions.length, unit: "words" };
  }
  const loaded = readElf(object, "main.o").sections.filter(({ flags }) => flags & sectionFlags.alloc);
  const size = loaded.reduce((sum, { contents }) => sum + contents.length, 0);
  return { lines: statements.flatMap(linesOf), size, unit: "bytes" };
}

/** Directives that add no bytes are left out. */
function linesOf({ text, size, cycles, varies, source }: ListedStatement): ListedLine[] {
  if (/^\S+:$/.test(text)) return [{ text, isLabel: true, sourceLine: null }];
  if (size === 0) return [];
  return [
    {
      text: text.replace(/^(\S+)\s+/, (_, mnemonic: string) => `${mnemonic} `.padEnd(8)),
      isLabel: false,
      sourceLine: (source?.path === sourcePath && source.line) || null,
      cost: { bytes: size, cycles: cycles === null ? "" : `${varies ? "~" : ""}${cycles}` },
    },
  ];
}

/** A comment marks each change of line. */
function microcodeLines(assembly: string): ListedLine[] {
  let sourceLine: number | null = null;
  return assembly.split("\n").flatMap((whole): ListedLine[] => {
    const name = /^(?:ROUTINE|BLOCK)\["?([^"\],]*)/.exec(whole)?.[1];
    const [, label, statement, line] = /^(\S+:)?\s*(.*?);?\s*(?:\* line (\d+))?$/.exec(whole) ?? [];
    if (name || line) sourceLine = name ? null : Number(line);
    if (name) return [{ text: `${name}:`, isLabel: true, sourceLine }];
    const labels = label ? [{ text: label, isLabel: true, sourceLine: null }] : [];
    const isCode = statement && (label || whole.startsWith(" "));
    return isCode ? [...labels, { text: statement, isLabel: false, sourceLine }] : labels;
  });
}
