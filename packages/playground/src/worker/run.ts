/** Runs a program on its machine's simulator, passing on its output as it comes. */
import type { MicrocodeRun } from "@passloom/microcode";
import { simulate } from "@passloom/simulator";
import type { Job, Run } from "../model/messages.ts";
import type { Program } from "./build.ts";

const mostOutput = 32 * 1024;

export async function run({ machine, executable }: Program, job: Job, print: (text: string) => void): Promise<Run> {
  const { maxSteps } = job;
  const [read, write] = [readerOf(job.input), writerOf(print)];
  const onMicrocode = async (): Promise<MicrocodeRun> => {
    const { readMb, simulateMicrocode } = await import("@passloom/microcode");
    const next = new Uint8Array(1);
    return simulateMicrocode(readMb(executable, "main"), { maxSteps, write, read: () => (read(next) ? next[0] : -1) });
  };
  const now = (): number => Math.floor(Date.now() / 1000);
  const { status, fault, instructions, cycles } = machine.features.includes("microcoded")
    ? await onMicrocode()
    : simulate(machine, executable, { args: ["main"], maxSteps, read, write, now });
  const isOutOfSteps = fault?.kind === "max-steps";
  return { status: status && status & 0xff, fault: fault?.message ?? null, isOutOfSteps, instructions, cycles };
}

function readerOf(input: string): (buffer: Uint8Array) => number {
  let rest = new TextEncoder().encode(input);
  return (buffer) => {
    const part = rest.subarray(0, buffer.length);
    buffer.set(part);
    rest = rest.subarray(part.length);
    return part.length;
  };
}

/** Both streams go to one place, as on a terminal. A program that prints for ever must not fill the page. */
function writerOf(print: (text: string) => void): (stream: number, bytes: Uint8Array) => void {
  const decoder = new TextDecoder();
  let room = mostOutput;
  return (_, bytes) => {
    if (room < 0 || bytes.length === 0) return;
    print(decoder.decode(bytes.subarray(0, room), { stream: true }));
    room -= bytes.length;
    if (room < 0) print(`\n[Only the first ${mostOutput / 1024} KB are shown.]`);
  };
}
