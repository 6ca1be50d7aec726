/** Runs a benchmark program on our simulator, and can share out its counts among its functions. */
import { readElf } from "@passloom/machine";
import { simulate } from "@passloom/simulator";
import { loadMachine } from "../machines.ts";
import { platformOf } from "../oracles/support/platforms.ts";

export interface Counts {
  instructions: number;
  cycles: number;
}

export interface Profile extends Counts {
  /** Each function's own counts, without those of its callees. Empty unless they were asked for. */
  readonly functions: ReadonlyMap<string, Counts>;
}

/** Throws unless the program gets its checksum right. */
export function profile(target: string, executable: Uint8Array, byFunction: boolean): Profile {
  const { machine, variants = [] } = platformOf(target);
  const functions = new Map<string, Counts>();
  const onStep = byFunction ? tallyInto(functions, executable) : undefined;
  const { status, fault, instructions, cycles } = simulate(loadMachine(machine, variants), executable, { onStep });
  if (status !== 0) throw new Error(fault?.message ?? "the checksum is wrong");
  return { instructions, cycles, functions };
}

function tallyInto(functions: Map<string, Counts>, executable: Uint8Array): (address: number, cycles: number) => void {
  const starts = readElf(executable, "the program")
    .symbols.filter(({ type }) => type === "function")
    .sort((one, other) => other.value - one.value);
  const byAddress = new Map<number, Counts>();
  const countsAt = (address: number): Counts => {
    const name = starts.find(({ value }) => value <= address)?.name ?? "(start)";
    const counts = functions.get(name) ?? { instructions: 0, cycles: 0 };
    functions.set(name, counts);
    byAddress.set(address, counts);
    return counts;
  };
  return (address, cycles) => {
    const counts = byAddress.get(address) ?? countsAt(address);
    counts.instructions++;
    counts.cycles += cycles;
  };
}
