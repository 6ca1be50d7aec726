/**
 * Runs a static VAX ELF program on SIMH's VAX-11/780, as qemu-user would.
 *
 * The program is entered as a procedure (NetBSD style: its entry point holds a register mask) and calls the system
 * with `chmk $N`, its arguments at 4(ap), 8(ap) and 12(ap): 1 exit, 3 read, 4 write. Any other call fails with ENOSYS.
 * The status is the program's, or 139 after a fault. SIMH's count of instructions grows with long string moves.
 * Segments must lie between 0x2000 and 48 MiB; the stack starts at 63 MiB.
 */
import { readFileSync, rmSync, writeFileSync } from "node:fs";
import { readElf } from "@passloom/machine";
import type { EmulateOptions } from "../support/platforms.ts";
import { type Ending, timedOut } from "../support/processes.ts";
import { Simh } from "./simh.ts";

const at = { vectors: 0x400, traps: 0x800, systemCall: 0x1000, boot: 0x1100, stack: 63 << 20 };
const [lowest, highest] = [0x2000, 48 << 20];
const [vectorsSize, chmkVector, vaxMachine, noSuchCall, carry] = [0x200, 0x40, 75, 78, 1];
const calls = { exit: 1, read: 3, write: 4 };

const faults: Readonly<Record<number, string>> = {
  4: "machine check",
  16: "reserved instruction",
  24: "reserved operand",
  28: "reserved addressing mode",
  44: "breakpoint",
  52: "arithmetic trap",
};

interface Streams {
  input: string;
  stdout: string;
  stderr: string;
}

let runs = 0;

export async function runOnVax(executable: string, options: EmulateOptions): Promise<Ending> {
  // Several cases may run one executable at once.
  const image = `${executable}.${++runs}.image`;
  writeFileSync(image, memoryImage(executable));
  const streams: Streams = { input: options.input ?? "", stdout: "", stderr: "" };
  const simh = await Simh.start("vax780", options.seconds ?? 300);
  try {
    const registers = { scbb: at.vectors, psl: 0x1f0000, sp: at.stack, pc: at.boot };
    await simh.do("set cpu 64m");
    await simh.do(`load -o ${image} 0`);
    for (const [name, value] of Object.entries(registers)) await simh.do(`deposit ${name} ${hex(value)}`);
    const status = await serve(simh, streams, options.count ?? false);
    await simh.quit();
    return { status, ...streams };
  } catch (error) {
    if (simh.timedOut) return { status: timedOut, ...streams };
    throw error;
  } finally {
    simh.stop();
    rmSync(image);
  }
}

function memoryImage(path: string): Buffer {
  const elf = readElf(readFileSync(path), path);
  if (elf.machine !== vaxMachine) throw new Error(`${path} is not a VAX program`);
  const segments = elf.segments.filter(({ type, memorySize }) => type === 1 && memorySize > 0);
  const image = Buffer.alloc(Math.max(lowest, ...segments.map(({ address, contents }) => address + contents.length)));
  for (const { address, memorySize, contents } of segments) {
    if (address < lowest || address + memorySize > highest)
      throw new Error(`a segment at ${hex(address)} is out of range`);
    image.set(contents, address);
  }
  // Zeroed memory is HALT, so each vector leads to a halt of its own.
  for (let vector = 0; vector < vectorsSize; vector += 4) {
    image.writeUInt32LE(vector === chmkVector ? at.systemCall : at.traps + vector, at.vectors + vector);
  }
  image.write("00c0045e02", at.systemCall, "hex"); // halt; addl2 $4,sp; rei
  image.write("fb009f", at.boot, "hex"); // calls $0,entry
  image.writeUInt32LE(elf.entry, at.boot + 3);
  return image;
}

/** Runs from halt to halt, doing the system's part at each. Gives the exit status. */
async function serve(simh: Simh, streams: Streams, count: boolean): Promise<number> {
  for (let served = 0; ; served++) {
    const stop = await simh.do("cont");
    const [pc, sp, ap] = await simh.examine("pc,sp,ap");
    const stack = await simh.examine(`-l ${hex(sp)}/c`);
    if (pc !== at.systemCall + 1) {
      streams.stderr += `${faults[pc - 1 - at.traps] ?? stop.trim()}; top of stack ${stack.map(hex).join(" ")}\n`;
      return 139;
    }
    const [number, , psl] = stack;
    const args = await simh.examine(`-l ${hex(ap + 4)}/c`);
    if (number === calls.exit) {
      const steps = Number(/Time:\s*(\d+)/.exec(await simh.do("show time"))?.[1]);
      if (count) streams.stderr += `instructions: ${steps - 3 * served - 2}\n`;
      return args[0] & 255;
    }
    const result = await systemCall(simh, streams, number, args);
    await simh.do(`deposit r0 ${hex(result ?? noSuchCall)}`);
    await simh.do(`deposit -l ${hex(sp + 8)} ${hex(result === null ? psl | carry : psl & ~carry)}`);
  }
}

async function systemCall(simh: Simh, streams: Streams, number: number, args: number[]): Promise<number | null> {
  const [descriptor, address, length] = args;
  if (number === calls.write && (descriptor === 1 || descriptor === 2)) {
    const bytes = length > 0 ? await simh.examine(`-b ${hex(address)}/${hex(length)}`) : [];
    streams[descriptor === 1 ? "stdout" : "stderr"] += Buffer.from(bytes).toString("latin1");
    return length;
  }
  if (number !== calls.read || descriptor !== 0) return null;
  const bytes = Buffer.from(streams.input.slice(0, length), "latin1");
  streams.input = streams.input.slice(length);
  for (const [index, byte] of bytes.entries()) await simh.do(`deposit -b ${hex(address + index)} ${hex(byte)}`);
  return bytes.length;
}

function hex(value: number): string {
  return (value >>> 0).toString(16);
}
