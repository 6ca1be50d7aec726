/** Runs an executable on its machine's simulator, with its streams in memory. */
import { readElf, sectionFlags } from "@passloom/machine";
import type { MicrocodeRun, MicrocodeRunOptions } from "@passloom/microcode";
import { simulate } from "@passloom/simulator";
import type { Program } from "./commands.ts";
import { isMicrocoded } from "./microcode-files.ts";

export interface RunOptions {
  /** The program's arguments, after its name. Microcode has none. */
  readonly args?: readonly string[];
  /** Its standard input. */
  readonly input?: string | Uint8Array;
  /** The most instructions that it may run. */
  readonly maxSteps?: number;
}

export interface RunResult {
  /** Null after a fault. */
  readonly status: number | null;
  readonly stdout: string;
  readonly stderr: string;
  /** Why it stopped before its end, and where. */
  readonly fault: string | null;
  readonly instructions: number;
  readonly cycles: number;
  /** Its code and initialised data: bytes, or for microcode words. */
  readonly size: number;
}

/** The streams are narrow strings, so that two runs compare byte for byte. */
export async function execute({ target, executable }: Program, options: RunOptions = {}): Promise<RunResult> {
  const { args = [], input = "", maxSteps } = options;
  const streams = ["", "", ""];
  const write = (stream: number, bytes: Uint8Array): void => {
    for (const byte of bytes) streams[stream] += String.fromCharCode(byte);
  };
  const read = readerOf(typeof input === "string" ? new TextEncoder().encode(input) : input);
  const { status, fault, instructions, cycles, size } = isMicrocoded(target.machine)
    ? await executeMicrocode(executable, read, { write, maxSteps })
    : {
        ...simulate(target.machine, executable, { args: ["program", ...args], read, write, maxSteps }),
        size: romBytes(executable),
      };
  const [, stdout, stderr] = streams;
  return { status: status && status & 0xff, stdout, stderr, fault: fault?.message ?? null, instructions, cycles, size };
}

/** Code and initialised data, as a ROM would hold them. */
export function romBytes(elf: Uint8Array): number {
  const { sections } = readElf(elf, "program");
  return sections.reduce((sum, { flags, contents }) => sum + (flags & sectionFlags.alloc ? contents.length : 0), 0);
}

async function executeMicrocode(
  executable: Uint8Array,
  read: (buffer: Uint8Array) => number,
  options: MicrocodeRunOptions,
): Promise<MicrocodeRun & { size: number }> {
  const { readMb, simulateMicrocode } = await import("@passloom/microcode");
  const image = readMb(executable, "program");
  const next = new Uint8Array(1);
  return { ...simulateMicrocode(image, { ...options, read: () => (read(next) > 0 ? next[0] : -1) }), size: image.used };
}

function readerOf(input: Uint8Array): (buffer: Uint8Array) => number {
  let offset = 0;
  return (buffer) => {
    const part = input.subarray(offset, offset + buffer.length);
    buffer.set(part);
    offset += part.length;
    return part.length;
  };
}
