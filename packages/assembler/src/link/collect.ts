/** Marks the sections that the program can reach. The rest are dropped. */
import { sectionFlags } from "@passloom/machine";
import type { InputSection } from "./inputs.ts";
import { definitionOf, type Program } from "./resolve.ts";

/** A section under a name of the programmer's own, such as a table of vectors, is there for a reason and stays. */
const droppable = /^\.(text|rodata|s?data|s?bss|eh_frame|gcc_except_table)(\.|$)/;

export function markLive(program: Program, roots: readonly string[], keepUnused: boolean): void {
  const reached: InputSection[] = [];
  const mark = (section: InputSection | null | undefined): void => {
    if (!section || section.isLive) return;
    section.isLive = true;
    reached.push(section);
  };
  for (const name of roots) mark(program.globals.get(name)?.section);
  for (const section of program.sections) {
    const { name, flags } = section.header;
    if (keepUnused || flags & sectionFlags.retain || !droppable.test(name)) mark(section);
  }
  for (const { object, relocations } of reached) {
    if (!object) continue;
    for (const { symbol } of relocations) mark(definitionOf(program, object, object.symbols[symbol])?.section);
  }
}
