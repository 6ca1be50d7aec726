/** The SingleStepTests cases for the 68000. */
import { createDecoder, type Decoder, type Description, leavesOf, summaryOf } from "@passloom/machine";
import type { Processor } from "@passloom/simulator";
import { Differences, place } from "./cases.ts";

type State = Readonly<Record<string, number>> & { readonly ram: readonly (readonly [number, number])[] };

export interface M68000Case {
  readonly name: string;
  readonly group: string;
  readonly initial: State;
  readonly final: State;
  readonly length: number;
}

const flags = ["C", "V", "Z", "N", "X"];
const supervisorBit = 0x2000;
/** The cases' `pc` is this far past the instruction. */
const prefetched = 4;

/** The flags that Motorola's Programmer's Reference Manual leaves undefined. For a division, only on overflow. */
const undefinedByManual: Readonly<Record<string, string>> = {
  ABCD: "NV",
  NBCD: "NV",
  SBCD: "NV",
  DIVS: "NZ",
  DIVU: "NZ",
};

export function m68000Checker(machine: Description): (processor: Processor, step: M68000Case) => string[] {
  const decode = createDecoder(machine);
  return (processor, { group, initial, final, length }) => {
    const { registers, memory } = processor;
    for (const [address] of final.ram) place(processor, address, 0);
    for (const [address, byte] of initial.ram) place(processor, address, byte);
    for (const [name, value] of valuesOf(initial)) registers.set(registers.named(name), value);
    processor.pc = (initial.pc - prefetched) >>> 0;
    const marked = undefinedFlags(processor, decode);
    const cyclesBefore = processor.cycles;
    processor.step();

    const differences = new Differences();
    const allowed = undefinedByManual[group] ?? "";
    for (const flag of marked) if (!allowed.includes(flag)) differences.all.push(`${flag} is wrongly marked undefined`);
    const excused = group.startsWith("DIV") && !(final.sr & 2) ? [] : marked;
    for (const [name, value] of valuesOf(final)) {
      if (!excused.includes(name)) differences.expect(name, registers.get(registers.named(name)), value);
    }
    for (const [address, byte] of final.ram) differences.expect(`byte ${address}`, memory.peek(address), byte);
    differences.expect("pc", processor.pc, (final.pc - prefetched) >>> 0);
    differences.expect("the count of cycles", processor.cycles - cyclesBefore, length);
    return differences.all;
  };
}

function valuesOf(state: State): (readonly [string, number])[] {
  return [
    ...Object.keys(state).flatMap((name) => (/^[ad]\d$/.test(name) ? [[name, state[name]] as const] : [])),
    ["system", state.sr >> 8],
    ["a7", state.sr & supervisorBit ? state.ssp : state.usp],
    ...flags.map((name, bit) => [name, (state.sr >> bit) & 1] as const),
  ];
}

function undefinedFlags({ memory, registers, pc }: Processor, decode: Decoder): string[] {
  const form = decode((address) => memory.peekOrZero(address), pc)?.instruction.form;
  const transfers = form ? summaryOf(form).outcome.transfers : [];
  const marked = transfers.flatMap(({ place, value }) =>
    place.kind === "register" && leavesOf(value).some(({ kind }) => kind === "undefined") ? place.register : [],
  );
  return flags.filter((name) => marked.includes(registers.named(name)));
}
