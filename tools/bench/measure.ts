import { readFileSync } from "node:fs";
import { readElf } from "@passloom/machine";
import { simulate } from "@passloom/simulator";
import { loadMachine } from "../machines.ts";
import { emulate, platformOf } from "../oracles/support/platforms.ts";
import type { Build } from "./programs.ts";

export interface Measures {
  /** As QEMU or SIMH counts them. */
  readonly instructions: number;
  /** As our simulator counts them. */
  readonly cycles: number;
  /** Code and constants in the program's own objects. */
  readonly bytes: number;
}

/** Throws unless the program gets its checksum right, on the emulator and on our simulator. */
export async function measure(target: string, { executable, objects }: Build): Promise<Measures> {
  const { status, stderr } = await emulate(target, executable, { count: true, seconds: 60 });
  if (status !== 0) throw new Error(status === 1 ? "the checksum is wrong" : `the program ends with ${status}`);
  const { machine, variants = [] } = platformOf(target);
  const simulation = simulate(loadMachine(machine, variants), readFileSync(executable), {});
  if (simulation.status !== 0)
    throw new Error(`on the simulator: ${simulation.fault?.message ?? "the checksum is wrong"}`);
  return {
    instructions: Number(/instructions: (\d+)/.exec(stderr)?.[1]),
    cycles: simulation.cycles,
    bytes: objects.reduce((sum, path) => sum + codeBytes(path), 0),
  };
}

const [programBits, writable, allocated] = [1, 1, 2];

export function codeBytes(path: string): number {
  const { sections } = readElf(readFileSync(path), path);
  const constant = sections.filter(
    ({ type, flags }) => type === programBits && (flags & (writable | allocated)) === allocated,
  );
  return constant.reduce((sum, { size }) => sum + size, 0);
}
