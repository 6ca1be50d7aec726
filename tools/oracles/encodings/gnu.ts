/** GNU as, set to each variant of a machine. */
import { readFileSync, writeFileSync } from "node:fs";
import { join } from "node:path";
import { type Description, type ElfFile, readElf } from "@passloom/machine";
import { loadMachine } from "../../machines.ts";
import { platformOf } from "../support/platforms.ts";
import { run } from "../support/processes.ts";

export interface Variant {
  readonly name: string;
  readonly target: string;
  readonly variants: readonly string[];
  /** For gcc, which passes them on to the assembler. */
  readonly flags: readonly string[];
}

/** `-O1` keeps GNU as from moving instructions into delay slots. */
const mipsFlags = ["-Wa,-O1", "-mhard-float"];

export const variants: readonly Variant[] = [
  { name: "m68k", target: "m68k", variants: [], flags: [] },
  { name: "m68k -m68020", target: "m68k", variants: ["68020"], flags: ["-m68020", "-msoft-float"] },
  { name: "mips", target: "mips", variants: [], flags: mipsFlags },
  { name: "mipsel", target: "mipsel", variants: ["el"], flags: mipsFlags },
  { name: "vax", target: "vax", variants: [], flags: [] },
];

export function machineOf({ target, variants }: Variant): Description {
  return loadMachine(platformOf(target).machine, variants);
}

/** An object, or else the errors by line. */
interface Outcome {
  readonly path: string;
  readonly errors: ReadonlyMap<number, string>;
}

let files = 0;

export async function runGnuAs({ target, flags }: Variant, text: string, scratch: string): Promise<Outcome> {
  const { prefix, gccFlags } = platformOf(target);
  const path = join(scratch, `gnu-${files++}`);
  writeFileSync(`${path}.s`, text, "latin1");
  const { status, stderr } = await run([
    `${prefix}gcc`,
    ...gccFlags,
    ...flags,
    "-fno-pic",
    "-c",
    `${path}.s`,
    "-o",
    `${path}.o`,
  ]);
  const errors = new Map(
    [...stderr.matchAll(/\.s:(\d+): (?:Fatal e|E)rror: (.*)/g)].map(([, line, error]) => [Number(line), error]),
  );
  if (status !== 0 && errors.size === 0) throw new Error(`GNU as fails: ${stderr.slice(-400)}`);
  return { path: `${path}.o`, errors };
}

export function objectOf({ path, errors }: Outcome): ElfFile {
  for (const [line, error] of errors) throw new Error(`GNU as refuses line ${line}: ${error}`);
  return readElf(readFileSync(path), path);
}

export function textOf({ sections }: ElfFile): Uint8Array {
  return sections.find(({ name }) => name === ".text")?.contents ?? new Uint8Array();
}

export function hexOf(units: ArrayLike<number>): string {
  return Buffer.from(Array.from(units)).toString("hex");
}
