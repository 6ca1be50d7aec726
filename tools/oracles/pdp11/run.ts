/**
 * Runs a static ELF program on SIMH's PDP-11. It calls the system with `trap N` and its arguments in r0 to r2: 1 exit,
 * 3 read, 4 write, 17 brk. Any other call fails with ENOSYS. The status is the program's, or 139 after a fault.
 */
import { readFileSync, rmSync, writeFileSync } from "node:fs";
import { type ElfFile, readElf } from "@passloom/machine";
import { type Ending, type RunOptions, timedOut } from "../support/processes.ts";
import type { Simh } from "../vax/simh.ts";
import { octal, startPdp11, tapeOf } from "./console.ts";

/** Zeroed memory is HALT, so each vector leads to a halt of its own. */
const at = { halts: 0o400, systemCall: 0o500, heapLimit: 0xde00, stack: 0xfef0 };
const [vectorsSize, trapVector, rti, highestPriority, noSuchCall, carry] = [0o40, 0o34, 2, 0o340, 38, 1];
const calls = { exit: 1, read: 3, write: 4, brk: 17 };

interface Process {
  input: string;
  stdout: string;
  stderr: string;
  readonly heapStart: number;
  heapEnd: number;
}

export async function runOnPdp11(executable: string, options: RunOptions): Promise<Ending> {
  const elf = readElf(readFileSync(executable), executable);
  const tape = `${executable}.tape`;
  writeFileSync(tape, tapeOf(memoryImage(elf)));
  const end = Math.max(...elf.segments.map(({ address, memorySize }) => address + memorySize));
  const heapStart = Math.ceil(end / 256) * 256;
  const process: Process = { input: options.input ?? "", stdout: "", stderr: "", heapStart, heapEnd: heapStart };
  const ended = (status: Ending["status"]): Ending => ({ status, stdout: process.stdout, stderr: process.stderr });
  const simh = await startPdp11(options.seconds ?? 300);
  try {
    await simh.do(`load ${tape}`);
    const registers = { psw: highestPriority, sp: at.stack, pc: elf.entry };
    for (const [name, value] of Object.entries(registers)) await simh.do(`deposit ${name} ${octal(value)}`);
    return ended(await serve(simh, process));
  } catch (error) {
    if (simh.timedOut) return ended(timedOut);
    throw error;
  } finally {
    simh.stop();
    rmSync(tape);
  }
}

function memoryImage({ segments }: ElfFile): Buffer {
  const image = Buffer.alloc(0x10000);
  for (const { type, address, contents } of segments) if (type === 1) image.set(contents, address);
  for (let vector = 4; vector < vectorsSize; vector += 4) {
    image.writeUInt16LE(vector === trapVector ? at.systemCall : at.halts + vector, vector);
    image.writeUInt16LE(highestPriority, vector + 2);
  }
  image.writeUInt16LE(rti, at.systemCall + 2);
  // One argument, the program's name, which is empty.
  image.writeUInt16LE(1, at.stack);
  image.writeUInt16LE(at.stack + 10, at.stack + 2);
  return image;
}

/** Runs from halt to halt, doing the system's part at each. Gives the exit status. */
async function serve(simh: Simh, process: Process): Promise<number> {
  for (;;) {
    await simh.do("cont");
    const [pc, sp, ...args] = await simh.examine("pc,sp,r0,r1,r2", 8);
    const [resume, psw] = await simh.examine(`${octal(sp)}/4`, 8);
    if (pc !== at.systemCall + 2) {
      process.stderr += `a halt at 0x${pc.toString(16)}; top of stack 0x${resume?.toString(16)}\n`;
      return 139;
    }
    const [trap] = await simh.examine(octal(resume - 2), 8);
    if ((trap & 255) === calls.exit) return args[0] & 255;
    const result = await systemCall(simh, process, trap & 255, args);
    await simh.do(`deposit r0 ${octal(result ?? noSuchCall)}`);
    await simh.do(`deposit ${octal(sp + 2)} ${octal(result === null ? psw | carry : psw & ~carry)}`);
  }
}

async function systemCall(simh: Simh, process: Process, number: number, args: number[]): Promise<number | null> {
  const [first, address, length] = args;
  if (number === calls.brk) {
    if (first >= process.heapStart && first <= at.heapLimit) process.heapEnd = first;
    return process.heapEnd;
  }
  if (number === calls.write && (first === 1 || first === 2)) {
    process[first === 1 ? "stdout" : "stderr"] += (await wordsAround(simh, address, length))
      .subarray(address & 1, (address & 1) + length)
      .toString("latin1");
    return length;
  }
  if (number !== calls.read || first !== 0) return null;
  const text = process.input.slice(0, length);
  process.input = process.input.slice(length);
  const words = await wordsAround(simh, address, text.length);
  words.write(text, address & 1, "latin1");
  for (let offset = 0; offset < words.length; offset += 2) {
    await simh.do(`deposit ${octal((address & ~1) + offset)} ${octal(words.readUInt16LE(offset))}`);
  }
  return text.length;
}

/** The whole words that hold these bytes. */
async function wordsAround(simh: Simh, address: number, length: number): Promise<Buffer> {
  const words = await simh.examine(`${octal(address & ~1)}-${octal((address + length) & ~1)}`, 8);
  return Buffer.from(words.flatMap((word) => [word & 255, word >> 8]));
}
