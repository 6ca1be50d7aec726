/** Makes a process of an executable: its segments, a heap after them, and Linux's start-up stack far above. */
import { fail } from "@passloom/ir";
import type { Description, ElfFile, ElfSegment } from "@passloom/machine";
import { Processor, type ProcessorOptions } from "../processor/processor.ts";
import { perform } from "../processor/transfers.ts";
import { Heap, roundUp } from "./heap.ts";

const loadable = 1;
const writableFlag = 2;
/** In address units. */
const largestStack = 8 << 20;
const largestHeap = 256 << 20;
const largestImage = 1 << 30;

export type Checks = Pick<ProcessorOptions, "checkHazards" | "checkAlignment">;

export interface Process {
  readonly processor: Processor;
  readonly heap: Heap;
}

export function load(machine: Description, elf: ElfFile, args: readonly string[], checks: Checks): Process {
  const { layout, object, busBits, name } = machine;
  if (elf.type !== "executable") fail("the program is not an executable", null, "link it first");
  if (elf.machine !== object.machine || elf.byteOrder !== layout.byteOrder) fail(`the program is not for ${name}`);
  const segments = elf.segments.filter(({ type, memorySize }) => type === loadable && memorySize > 0);
  const unitsOf = ({ memorySize }: ElfSegment): number => Math.ceil((memorySize * 8) / layout.unitBits);
  const imageEnd = segments.reduce((end, segment) => Math.max(end, segment.address + unitsOf(segment)), 0);
  // What is linked beyond the address lines was built for an emulator, which has them all and takes any alignment.
  const isForEmulator = segments.some(({ address }) => address >= 2 ** busBits);
  const { checkHazards, checkAlignment = !isForEmulator } = checks;
  const addressBits = imageEnd <= stackOf(busBits).start ? busBits : layout.pointer.bits;
  const stack = stackOf(addressBits);
  const imageUnits = segments.reduce((sum, segment) => sum + unitsOf(segment) + 2 * object.pageSize, 0);
  if (imageEnd > stack.start || imageUnits > largestImage) fail("the program does not fit in memory");

  const capacity = imageUnits + largestHeap + largestStack + object.pageSize;
  const processor = new Processor(machine, { addressBits, capacity, checkHazards, checkAlignment });
  const { memory } = processor;
  for (const segment of segments) {
    memory.map(segment.address, unitsOf(segment), segment.flags & writableFlag ? "write" : "read");
    memory.fill(segment.address, segment.contents);
  }
  memory.map(stack.start, stack.end - stack.start, "write");
  processor.registers.set(machine.system.stackPointer, pushArguments(processor, stack, args));
  perform(processor, machine.system.interrupt?.user ?? []);
  processor.pc = elf.entry;
  if (machine.system.entryCall) placeEntryCall(processor, machine.system.entryCall, stack.end);
  const heapStart = roundUp(imageEnd, memory.pageUnits);
  const heapLimit = Math.min(heapStart + largestHeap, stack.start - stack.gap);
  return { processor, heap: new Heap(memory, heapStart, heapLimit) };
}

interface Stack {
  readonly start: number;
  readonly end: number;
  /** What is left unmapped on either side, so that running off it faults. */
  readonly gap: number;
}

function stackOf(addressBits: number): Stack {
  const space = 2 ** addressBits;
  const gap = space / 256;
  return { start: space - gap - Math.min(largestStack, space / 8), end: space - gap, gap };
}

/** Lays out the count, the arguments' addresses, an empty environment and an empty auxiliary vector. */
function pushArguments({ memory, machine }: Processor, stack: Stack, args: readonly string[]): number {
  const { pointer, unitBits, stackAlign } = machine.layout;
  const wordUnits = pointer.bits / unitBits;
  const strings = args.map((arg) => new TextEncoder().encode(`${arg}\0`));
  const stringUnits = strings.reduce((sum, { length }) => sum + length, 0);
  const needed = roundUp(stringUnits + (args.length + 5) * wordUnits, Math.max(stackAlign, 16));
  if (needed > (stack.end - stack.start) / 4) fail("the program's arguments are too long");
  const top = stack.end - needed;
  let next = stack.end - stringUnits;
  memory.store(top, wordUnits, 1, args.length);
  for (const [index, string] of strings.entries()) {
    memory.store(top + (index + 1) * wordUnits, wordUnits, 1, next);
    for (const byte of string) memory.poke(next++, byte);
  }
  return top;
}

/** Puts a call of the entry above the stack, to run first. */
function placeEntryCall(processor: Processor, call: readonly number[], address: number): void {
  const { memory, machine } = processor;
  const { pointer, unitBits, byteOrder } = machine.layout;
  const target = Array.from({ length: pointer.bits / unitBits }, (_, index) => processor.pc >>> (index * unitBits));
  const units = [...call, ...(byteOrder === "little" ? target : target.reverse())];
  memory.map(address, units.length, "read");
  for (const [index, unit] of units.entries()) memory.poke(address + index, unit);
  processor.pc = address;
}
