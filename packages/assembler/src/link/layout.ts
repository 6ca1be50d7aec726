/** Gathers live sections into those of the executable, gives them addresses, and defines the names of their bounds. */
import { type Description, sectionFlags, sectionTypes, specialSections } from "@passloom/machine";
import { alignUp, octetsPerUnit } from "../object/units.ts";
import { executableHeaderSize } from "../object/write-elf.ts";
import { type InputSection, isAllocated, isDebugging, priorityOf } from "./inputs.ts";
import type { Program } from "./resolve.ts";

export interface Gathered {
  readonly name: string;
  readonly members: InputSection[];
  /** What a script puts between the members. Each pattern repeats up to its `end`. */
  inserts: { readonly address: number; readonly end: number; readonly pattern: readonly number[] }[];
  type: number;
  flags: number;
  align: number;
  address: number;
  /** Where its contents lie in the image, from which start-up code may copy them. */
  loadAddress: number;
  end: number;
}

const { alloc, write, execute } = sectionFlags;
const family = /^\.(?:s(?=data|bss))?(text|rodata|data|bss|(?:preinit|init|fini)_array)(?:\.(.*))?$/s;
const arrays = ["preinit_array", "init_array", "fini_array"];

/** Code, then constants; and on pages of their own, data, then zeros. `starts` gives some their addresses. */
export function layOut(program: Program, machine: Description, starts: ReadonlyMap<string, number>): Gathered[] {
  const { object } = machine;
  const wanted = program.sections.filter((it) => it.isLive && (isAllocated(it) || isDebugging(it)));
  const outputs = gather(wanted).sort((one, other) => rankOf(one) - rankOf(other));
  let address = starts.get(".text") ?? object.baseAddress + executableHeaderSize(object);
  for (const [index, output] of outputs.entries()) {
    // The next page at the same offset, so that the file needs no padding.
    if (index > 0 && output.flags & write & ~outputs[index - 1].flags) address += object.pageSize;
    address = output.flags & alloc ? alignUp(starts.get(output.name) ?? address, output.align) : 0;
    output.address = output.loadAddress = address;
    for (const member of output.members) address = placeInput(machine, member, address);
    output.end = address;
  }
  return outputs;
}

/** Puts a section at the first address from `free` that suits it, and gives its end. */
export function placeInput({ layout }: Description, section: InputSection, free: number, align?: number): number {
  section.address = alignUp(free, align ?? section.header.align);
  return section.address + Math.ceil(section.header.size / octetsPerUnit(layout));
}

/** `.text.f` is of the family `.text`. */
export function familyOf(name: string): string {
  const kind = family.exec(name)?.[1];
  return kind ? `.${kind}` : name;
}

export function emptyOutput(name: string, type: number): Gathered {
  return { name, members: [], inserts: [], type, flags: 0, align: 1, address: 0, loadAddress: 0, end: 0 };
}

export function gather(sections: readonly InputSection[], outputOf = familyOf): Gathered[] {
  const outputs = new Map<string, Gathered>();
  for (const section of sections) {
    const { name: own, type, flags, align } = section.header;
    const name = outputOf(own);
    const output = outputs.get(name) ?? emptyOutput(name, type);
    outputs.set(name, output);
    output.members.push(section);
    output.flags |= flags & (alloc | write | execute);
    output.align = Math.max(output.align, align);
    if (output.type === sectionTypes.nobits) output.type = output.flags & write ? type : sectionTypes.progbits;
  }
  for (const name of arrays) outputs.get(`.${name}`)?.members.sort((one, other) => priorityOf(one) - priorityOf(other));
  return [...outputs.values()];
}

/** Code, constants, data, zeros, and what takes no memory. */
export function rankOf({ flags, type }: Gathered): number {
  if (!(flags & alloc)) return 4;
  if (flags & write) return type === sectionTypes.nobits ? 3 : 2;
  return flags & execute ? 0 : 1;
}

export function defineAbsolute({ globals }: Program, name: string, value: number): void {
  const symbol = { name, value, size: 0, binding: "global", type: "none", section: specialSections.absolute } as const;
  globals.set(name, { symbol, object: null, section: null });
}

/** A program or a script may define any of these itself. */
export function provideBounds(program: Program, outputs: readonly Gathered[]): void {
  const provide = (name: string, value: number): void => {
    if (!program.globals.has(name)) defineAbsolute(program, name, value);
  };
  const end = outputs.findLast(({ flags }) => flags & alloc)?.end ?? 0;
  const endOfRank = (rank: number): number => outputs.findLast((it) => rankOf(it) <= rank)?.end ?? end;
  const zeros = outputs.find((it) => rankOf(it) === 3)?.address ?? end;
  provide("_etext", endOfRank(0));
  provide("_edata", outputs.some((it) => rankOf(it) === 2) ? endOfRank(2) : zeros);
  provide("__bss_start", zeros);
  provide("_end", end);
  for (const name of arrays) {
    const array = outputs.find((it) => it.name === `.${name}`);
    provide(`__${name}_start`, array?.address ?? zeros);
    provide(`__${name}_end`, array?.end ?? zeros);
  }
  for (const output of outputs.filter(({ name }) => /^[A-Za-z_]\w*$/.test(name))) {
    provide(`__start_${output.name}`, output.address);
    provide(`__stop_${output.name}`, output.end);
  }
}
