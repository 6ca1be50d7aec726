/** The SingleStepTests cases for the R3000, which is little-endian there. */
import type { Processor } from "@passloom/simulator";
import { Differences, place } from "./cases.ts";

interface State {
  readonly R: readonly number[];
  readonly hi: number;
  readonly lo: number;
  readonly PC: number;
  /** The data has these two names the wrong way round. */
  readonly delay: {
    readonly load: { readonly slot: boolean; readonly take: boolean; readonly target: number };
    readonly branch: { readonly target: number; readonly val: number };
  };
}

export interface R3000Case {
  readonly name: string;
  readonly initial: State;
  readonly final: State;
  readonly cycles: readonly { actions: number; sz: number; addr: number; val: number }[];
}

const writeAction = 2;

export function checkR3000(processor: Processor, { initial, final, cycles }: R3000Case): string[] {
  const { registers, pipeline, memory } = processor;
  const general = (number: number): number => registers.named(String(number));
  const valuesOf = ({ R, hi, lo }: State): [string, number][] => [...Object.entries(R), ["hi", hi], ["lo", lo]];
  const jumpOf = ({ PC, delay: { load } }: State): number | null =>
    load.slot ? (load.take ? load.target : (PC + 4) >>> 0) : null;
  const bytes = cycles.flatMap(({ actions, sz, addr, val }) =>
    Array.from({ length: sz }, (_, at) => ({ actions, address: addr + at, byte: (val >>> (8 * at)) & 255 })),
  );
  // What shares a word with a byte that is written must stay as it is.
  const expected = new Map<number, number>();
  for (const { address } of bytes) for (const at of [0, 1, 2, 3]) expected.set(address - (address % 4) + at, 0xa5);
  for (const { actions, address, byte } of bytes) if (actions !== writeAction) expected.set(address, byte);
  for (const [address, byte] of expected) place(processor, address, byte);
  for (const { actions, address, byte } of bytes) if (actions === writeAction) expected.set(address, byte);

  for (const [name, value] of valuesOf(initial)) registers.set(registers.named(name), value);
  const [target, load] = [jumpOf(initial), initial.delay.branch];
  processor.pc = initial.PC;
  pipeline.jump = target === null ? null : { target, delay: 1 };
  pipeline.results = load.target > 0 ? [{ register: general(load.target), value: BigInt(load.val), delay: 1 }] : [];
  processor.step();

  const differences = new Differences();
  for (const [name, value] of valuesOf(final))
    differences.expect(`$${name}`, registers.get(registers.named(name)), value);
  for (const [address, byte] of expected) differences.expect(`byte ${address}`, memory.peek(address), byte);
  differences.expect("pc", processor.pc, final.PC);
  differences.expect("the pending jump", pipeline.jump?.target ?? -1, jumpOf(final) ?? -1);
  const [result] = pipeline.results;
  const pending = final.delay.branch;
  differences.expect("the register being loaded", result?.register ?? general(0), general(Math.max(pending.target, 0)));
  if (result) differences.expect("the value being loaded", result.value, pending.val);
  return differences.all;
}
