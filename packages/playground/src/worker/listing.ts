/** Reduces the compiler's assembly to its labels and instructions, each with the line of C that it came from. */
import type { Inspection } from "@passloom/cli";
import { readElf, sectionFlags } from "@passloom/machine";
import type { ListedLine, Listing } from "../model/messages.ts";

export async function listingOf({ machine, assembly, object }: Inspection): Promise<Listing | null> {
  if (assembly === undefined || !object) return null;
  if (machine.features.includes("microcoded")) {
    const { assembleMicrocode } = await import("@passloom/microcode");
    const { instructions } = assembleMicrocode({ path: "main.mc", text: assembly });
    return { lines: microcodeLines(assembly), size: instructions.length, unit: "words" };
  }
  const loaded = readElf(object, "main.o").sections.filter(({ flags }) => flags & sectionFlags.alloc);
  const size = loaded.reduce((sum, { contents }) => sum + contents.length, 0);
  return { lines: gnuLines(assembly), size, unit: "bytes" };
}

const bookkeeping = /^\.(section|text|balign|globl|weak|type|size|file|loc|set no)/;

function gnuLines(assembly: string): ListedLine[] {
  const ownFile = /^\s*\.file\s+(\d+) "main\.c"/m.exec(assembly)?.[1];
  let sourceLine: number | null = null;
  return assembly.split("\n").flatMap((whole) => {
    const text = whole.trim();
    const [, file, line] = /^\.loc\s+(\d+) (\d+)/.exec(text) ?? [];
    if (file) sourceLine = (file === ownFile && Number(line)) || null;
    if (text.startsWith(".size")) sourceLine = null;
    if (text === "" || bookkeeping.test(text)) return [];
    const isLabel = /^\S+:$/.test(text);
    const aligned = text.replace(/^(\S+)\t/, (_, mnemonic: string) => `${mnemonic} `.padEnd(8));
    return { text: aligned, isLabel, sourceLine: isLabel ? null : sourceLine };
  });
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
