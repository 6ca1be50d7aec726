/** Links modules into an image: binds their names, drops what is not needed, and has the rest placed and checked. */
import { fail } from "@passloom/ir";
import type { MicrocodeModule } from "../assemble/module.ts";
import { bsel, decodeOperation, withF } from "../format.ts";
import type { ImageSymbol, MicrocodeImage } from "../image/image.ts";
import { checkPlacement } from "../place/check.ts";
import { encode, type Placement, place } from "../place/place.ts";
import { type DataLayout, initialRegisters, layOutData } from "./memory.ts";
import { type Definition, isPrivate, Names } from "./names.ts";
import type { Step } from "./program.ts";
import { endOfData, type Kept, Reach } from "./reach.ts";

export interface LinkOptions {
  /** Modules that are used only where they are needed, and whose names yield to those of the others. */
  readonly library?: readonly MicrocodeModule[];
  /** The label at which task 0 starts. Without it, that is the first instruction of the first module that has any. */
  readonly entry?: string;
}

interface Linked {
  readonly modules: readonly MicrocodeModule[];
  readonly names: Names;
  readonly kept: readonly (Kept | undefined)[];
  readonly data: DataLayout;
  readonly placement: Placement;
}

export function linkMicrocode(given: readonly MicrocodeModule[], options: LinkOptions = {}): MicrocodeImage {
  const modules = [...given, ...(options.library ?? [])];
  const names = new Names(modules, given.length);
  const reach = new Reach(modules, names);
  for (const index of given.keys()) reach.module(index);
  const entry = reach.step(...entryOf(given, names, options.entry));
  entry.isAddressed = true;
  const steps = reach.finish();

  const { kept } = reach;
  const linked = { modules, names, kept, data: layOutData(kept), placement: place(steps) };
  fillInConstants(linked);
  const store = encode(linked.placement);
  checkPlacement(steps, store);
  return {
    words: store.words,
    positions: store.positions,
    used: store.words.filter((word) => word !== undefined).length,
    entry: store.entries[entry.id],
    routines: routinesOf(linked),
    registers: initialRegisters(modules.filter((_, index) => kept[index])),
    memory: memoryOf(linked),
    symbols: symbolsOf(linked),
  };
}

function entryOf(modules: readonly MicrocodeModule[], names: Names, name: string | undefined): [number, number] {
  if (name === undefined) {
    const module = modules.findIndex(({ instructions }) => instructions.length > 1);
    return module >= 0 ? [module, 0] : fail("there are no instructions to place");
  }
  const found = names.shared.get(name) ?? names.shared.get(name.toUpperCase());
  if (found?.label.block !== null) fail(`the entry '${name}' is not the label of an instruction`);
  return [found.module, found.label.offset];
}

/** Undefined for what has been dropped. */
function addressOf({ kept, data, placement }: Linked, { module, label }: Definition): number | undefined {
  if (label.block === null) {
    const step: Step | undefined = kept[module]?.steps[label.offset];
    return step && placement.entries[step.id].address;
  }
  const start = data.starts[module][label.block];
  return start === undefined ? undefined : start + label.offset;
}

function routinesOf(linked: Linked): number[] {
  const entries = linked.modules.flatMap(({ labels, instructions }, module) =>
    (linked.kept[module] ? labels : [])
      .filter(({ name, block, offset }) => block === null && instructions[offset].routine === name)
      .flatMap((label) => addressOf(linked, { module, label }) ?? []),
  );
  return entries.sort((a, b) => a - b);
}

function valueOfName(linked: Linked, name: string, module: number): number {
  const found = linked.names.find(name, module);
  return (found && addressOf(linked, found)) ?? (name === endOfData ? linked.data.end : 0);
}

function fillInConstants(linked: Linked): void {
  linked.kept.forEach((kept, module) => {
    for (const step of kept?.steps ?? []) {
      if (!step?.instruction.address) continue;
      const { name, offset } = step.instruction.address;
      const value = valueOfName(linked, name, module) + offset;
      const byte = decodeOperation(step.operation).bsel === bsel.leftByte ? value >> 8 : value;
      step.operation = withF(step.operation, byte & 0xff);
    }
  });
}

function memoryOf(linked: Linked): Uint16Array {
  const memory = new Uint16Array(linked.data.end);
  linked.data.starts.forEach((starts, module) => {
    for (const [block, start] of starts.entries()) {
      if (start === undefined) continue;
      for (const { offset, value, base } of linked.modules[module].blocks[block].words)
        memory[start + offset] = value + (base === null ? 0 : valueOfName(linked, base, module));
    }
  });
  return memory;
}

/** A label is given to every copy that the placer made of its instruction, so that a breakpoint there is never missed. */
function symbolsOf(linked: Linked): ImageSymbol[] {
  const copies = new Map<number, number[]>();
  for (const { original, address } of linked.placement.words) {
    if (original) copies.set(original.address, [...(copies.get(original.address) ?? []), address]);
  }
  const symbols: ImageSymbol[] = [];
  const registers = new Map<string, ImageSymbol>();
  for (const [module, { labels, registers: declared }] of linked.modules.entries()) {
    if (!linked.kept[module]) continue;
    for (const { name, address } of declared) registers.set(`${address} ${name}`, { name, memory: "RM", address });
    for (const label of labels) {
      const { name, block } = label;
      const first = addressOf(linked, { module, label });
      if (first === undefined || (!isPrivate(name) && linked.names.shared.get(name)?.module !== module)) continue;
      if (block !== null) symbols.push({ name, memory: "MM", address: first });
      else for (const address of [first, ...(copies.get(first) ?? [])]) symbols.push({ name, memory: "IM", address });
    }
  }
  return [...symbols, ...registers.values()];
}
