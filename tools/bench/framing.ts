/**
 * `npm run benchmark:framing`: the generated HDLC decoder against a plain one on the 68000, and the generated C against
 * libosmocore on the host. It fails unless ours takes at most half the cycles, and no more of the host's time.
 */
import { mkdtempSync, readFileSync, rmSync, writeFileSync } from "node:fs";
import { tmpdir } from "node:os";
import { join } from "node:path";
import { simulate } from "@passloom/simulator";
import { loadMachine } from "../machines.ts";
import { frame, linesOf, seededFrames } from "../oracles/framing/support.ts";
import { passloom } from "../oracles/support/passloom.ts";
import { projectPath } from "../oracles/support/places.ts";
import { gccFor } from "../oracles/support/platforms.ts";
import { call } from "../oracles/support/processes.ts";
import { codeBytes } from "./measure.ts";

const scratch = mkdtempSync(join(tmpdir(), "passloom-framing-"));
const at = (name: string): string => join(scratch, name);
const source = (name: string): string => projectPath("tools/bench/framing", name);
const frameCount = 100;

/** The program decodes the line only if it has an argument, so the difference of two runs is the decoder's own cost. */
async function writeProgram(): Promise<number> {
  writeFileSync(at("frames"), linesOf(seededFrames(frameCount, 2, 260)));
  await frame("encode", "hdlc", at("frames"), "-o", at("line"));
  const line = readFileSync(at("line"));
  const program = [
    "void prepare(void);",
    "unsigned count_frames(const unsigned char *, unsigned);",
    `static const unsigned char line[] = {${line.join(",")}};`,
    `int main(int count) { prepare(); return count > 1 && count_frames(line, sizeof line) != ${frameCount}; }`,
  ];
  writeFileSync(at("main.c"), linesOf(program));
  return line.length;
}

async function cyclesOf(...inputs: readonly string[]): Promise<number> {
  await passloom(["-t", "m68k", "-O2", "-w", "-I", scratch, at("main.c"), ...inputs, "-o", at("a.out")]);
  const machine = loadMachine("m68k", []);
  const [idle, busy] = [["a"], ["a", "go"]].map((args) => simulate(machine, readFileSync(at("a.out")), { args }));
  if (busy.status !== 0) throw new Error(busy.fault?.message ?? "a decoder missed some frames");
  return busy.cycles - idle.cycles;
}

async function on68000(): Promise<boolean> {
  const size = await writeProgram();
  const rows: [name: string, cycles: number][] = [];
  for (const flags of [[], ["-DTABLE"]]) {
    await call([...gccFor("m68k"), "-O2", ...flags, "-c", source("plain.c"), "-o", at("plain.o")]);
    rows.push([
      `plain, by gcc -O2${flags.length > 0 ? ", with a table for its CRC" : ""}`,
      await cyclesOf(at("plain.o")),
    ]);
  }
  for (const level of ["-O2", "-Os"]) {
    await frame("compile", "hdlc", "-t", "m68k", level, "-o", at("hdlc.o"));
    const name = `generated, ${level}; the whole framer is ${codeBytes(at("hdlc.o"))} bytes`;
    rows.push([name, await cyclesOf(source("generated.c"), at("hdlc.o"))]);
  }
  console.log("68000 cycles for a byte of the line");
  for (const [name, cycles] of rows) console.log(`${(cycles / size).toFixed(0).padStart(8)}  ${name}`);
  return 2 * rows[2][1] <= rows[0][1];
}

async function onHost(): Promise<boolean> {
  await frame("compile", "hdlc", "-o", at("hdlc.c"));
  await call(["gcc", "-O2", "-I", scratch, source("race.c"), at("hdlc.c"), "-losmocore", "-o", at("race")]);
  const times = (await call([at("race")])).stdout.split(" ").map(Number);
  const ratios = [times[1] / times[0], times[3] / times[2]];
  console.log(
    `libosmocore's time over the generated C's: ${ratios[0].toFixed(1)} to encode, ${ratios[1].toFixed(1)} to decode`,
  );
  return ratios.every((ratio) => ratio >= 1);
}

try {
  process.exitCode = [await on68000(), await onHost()].every(Boolean) ? 0 : 1;
} finally {
  rmSync(scratch, { recursive: true });
}
