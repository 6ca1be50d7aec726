/** What gcc writes for the benchmark, through our assembler and linker and through GNU's. */
import { chmodSync, readFileSync, writeFileSync } from "node:fs";
import { basename, join } from "node:path";
import { assemble, type BinaryFile, link } from "@passloom/assembler";
import { readElf } from "@passloom/machine";
import { benchmarkPrograms, compilations, type Program } from "../../bench/programs.ts";
import type { Case } from "../suite.ts";
import { oraclePath, projectPath } from "../support/places.ts";
import { emulate, gccFor, platformOf } from "../support/platforms.ts";
import { call } from "../support/processes.ts";
import { firstDifference } from "./compare.ts";
import { machineOf, objectOf, runGnuAs, type Variant } from "./gnu.ts";

export function compiledCases(variant: Variant, level: string, scratch: string): Case[] {
  return benchmarkPrograms().map((program) => ({
    name: `${variant.name} gcc -${level} ${program.name}`,
    check: () => checkProgram(variant, program, level, scratch),
  }));
}

/** The objects must hold the same bytes. Each linker then links the other assembler's, and both programs must pass. */
async function checkProgram(
  variant: Variant,
  program: Program,
  level: string,
  scratch: string,
): Promise<string | null> {
  const { target, flags } = variant;
  const machine = machineOf(variant);
  const stem = join(scratch, `${variant.name.replace(/\W/g, "")}-${level}-${program.name}`);
  const start = projectPath("test/benchmark/support", `start-${platformOf(target).machine}.s`);
  const sources = [{ path: start, text: readFileSync(start, "utf8") }];
  for (const args of compilations(program)) {
    const { stdout } = await call([...gccFor(target), ...flags, `-${level}`, ...args, "-S", "-o", "-"]);
    sources.push({ path: `${basename(args[args.length - 1], ".c")}.s`, text: stdout });
  }
  const [ours, theirs]: BinaryFile[][] = [[], []];
  for (const [index, source] of sources.entries()) {
    const outcome = await runGnuAs(variant, source.text, scratch);
    const bytes = assemble(source, machine);
    const difference = firstDifference(machine, readElf(bytes, source.path), objectOf(outcome));
    if (difference) return `${source.path}: ${difference}`;
    writeFileSync(`${stem}-${index}.o`, bytes);
    ours.push({ path: `${stem}-${index}.o`, bytes });
    theirs.push({ path: outcome.path, bytes: readFileSync(outcome.path) });
  }
  const helpers = target === "m68k" ? [oraclePath("libgcc-68000.a")] : [];
  writeFileSync(
    `${stem}-ours`,
    link([...theirs, ...helpers.map((path) => ({ path, bytes: readFileSync(path) }))], machine),
  );
  chmodSync(`${stem}-ours`, 0o755);
  const objects = [...ours.map(({ path }) => path), ...helpers];
  await call([...gccFor(target), "-static", "-nostdlib", "-Wl,-e,_start", ...objects, "-o", `${stem}-gnu`]);
  // The emulators are set to each target's first processor.
  for (const linker of machine.features.includes("m68020") ? [] : ["ours", "gnu"]) {
    const { status } = await emulate(target, `${stem}-${linker}`);
    if (status !== 0) return `linked by ${linker === "gnu" ? "GNU ld" : "our linker"}, it ends with ${status}`;
  }
  return null;
}
