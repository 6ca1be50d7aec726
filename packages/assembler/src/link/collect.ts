/** Marks the sections that the program can reach. The rest are dropped. */
import { sectionFlags } from "@passloom/machine";
import { type InputSection, isAllocated, isDebugging } from "./inputs.ts";
import { definitionOf, type Program } from "./resolve.ts";

/** A section under a name of the programmer's own, such as a table of vectors, is there for a reason and stays. */
export function hasUsualName({ header }: InputSection): boolean {
  return /^\.(text|rodata|s?data|s?bss|eh_frame|gcc_except_table)(\.|$)/.test(header.name);
}

/** Under a script, `KEEP` says what stays, but for tables that code finds by their bounds alone. */
export function needsKeep(section: InputSection): boolean {
  return isAllocated(section) && !/^\.(preinit|init|fini)_array|^\w+$/.test(section.header.name);
}

export function markLive(program: Program, roots: readonly string[], mayGo: (section: InputSection) => boolean): void {
  const reached: InputSection[] = [];
  const mark = (section: InputSection | null | undefined): void => {
    if (!section || section.isLive || section.isDiscarded) return;
    section.isLive = true;
    reached.push(section);
  };
  for (const name of roots) mark(program.globals.get(name)?.section);
  for (const section of program.sections) {
    const stays = section.isKept || section.header.flags & sectionFlags.retain || !mayGo(section);
    const isSelected = section.isKept !== undefined && !isDebugging(section);
    if (stays && (isAllocated(section) || isSelected)) mark(section);
  }
  for (const { object, relocations } of reached) {
    if (!object) continue;
    for (const { symbol } of relocations) mark(definitionOf(program, object, object.symbols[symbol])?.section);
  }
}

/** Debugging sections stay with their objects, but keep nothing else alive. */
export function markDebugging({ objects }: Program): void {
  for (const { sections } of objects) {
    const present = sections.filter((section) => section !== null);
    if (!present.some(({ isLive, header }) => isLive && header.size > 0)) continue;
    for (const section of present.filter(isDebugging)) section.isLive = !section.isDiscarded;
  }
}
