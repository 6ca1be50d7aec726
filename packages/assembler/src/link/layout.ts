/** Gathers live sections into those of the executable, gives them addresses, and defines the names of their bounds. */
import { fail } from "@passloom/ir";
import { type Description, sectionFlags, sectionTypes, specialSections } from "@passloom/machine";
import { alignUp, largestContents, octetsPerUnit } from "../object/units.ts";
import { executableHeaderSize } from "../object/write-elf.ts";
import type { InputSection } from "./inputs.ts";
import type { Program } from "./resolve.ts";

export interface Gathered {
  readonly name: string;
  readonly members: InputSection[];
  type: number;
  flags: number;
  align: number;
  address: number;
  end: number;
}

const { alloc, write, execute } = sectionFlags;
const family = /^\.(?:s(?=data|bss))?(text|rodata|data|bss|(?:preinit|init|fini)_array)(?:\.(.*))?$/s;
const arrays = ["preinit_array", "init_array", "fini_array"];

/** Code, then constants; and on pages of their own, data, then zeros. */
export function layOut(program: Program, machine: Description, baseAddress?: number): Gathered[] {
  const { layout, object } = machine;
  const outputs = gather(program.sections.filter(({ isLive }) => isLive)).sort((a, b) => rankOf(a) - rankOf(b));
  let address = baseAddress ?? object.baseAddress + executableHeaderSize(object);
  for (const [index, output] of outputs.entries()) {
    // The next page at the same offset, so that the file needs no padding.
    if (index > 0 && output.flags & write & ~outputs[index - 1].flags) address += object.pageSize;
    output.address = address = alignUp(address, output.align);
    for (const member of output.members) {
      member.address = alignUp(address, member.header.align);
      address = member.address + Math.ceil(member.header.size / octetsPerUnit(layout));
    }
    output.end = address;
  }
  const stored = outputs.findLast(({ type }) => type !== sectionTypes.nobits)?.end ?? 0;
  if (address > 2 ** layout.pointer.bits || stored - (outputs[0]?.address ?? 0) > largestContents) {
    fail(`the program is too large for ${machine.name}: it would end at 0x${address.toString(16)}`);
  }
  provideBounds(program, outputs, address);
  return outputs;
}

function gather(sections: readonly InputSection[]): Gathered[] {
  const outputs = new Map<string, Gathered>();
  for (const section of sections) {
    const { name: own, type, flags, align } = section.header;
    const kind = family.exec(own)?.[1];
    const name = kind ? `.${kind}` : own;
    const output = outputs.get(name) ?? { name, members: [], type, flags: 0, align, address: 0, end: 0 };
    outputs.set(name, output);
    output.members.push(section);
    output.flags |= flags & (alloc | write | execute);
    output.align = Math.max(output.align, align);
    if (output.type === sectionTypes.nobits) output.type = output.flags & write ? type : sectionTypes.progbits;
  }
  const priorityOf = ({ header }: InputSection): number => Number(/\.(\d+)$/.exec(header.name)?.[1] ?? 65536);
  for (const name of arrays) outputs.get(`.${name}`)?.members.sort((one, other) => priorityOf(one) - priorityOf(other));
  return [...outputs.values()];
}

function rankOf({ flags, type }: Gathered): number {
  if (flags & write) return type === sectionTypes.nobits ? 3 : 2;
  return flags & execute ? 0 : 1;
}

/** A program may define any of these itself. */
function provideBounds({ globals }: Program, outputs: readonly Gathered[], end: number): void {
  const provide = (name: string, value: number): void => {
    const symbol = {
      name,
      value,
      size: 0,
      binding: "global",
      type: "none",
      section: specialSections.absolute,
    } as const;
    if (!globals.has(name)) globals.set(name, { symbol, object: null, section: null });
  };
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
