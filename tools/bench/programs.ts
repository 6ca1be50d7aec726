/** The benchmark's programs, and how either compiler builds them: each file alone with -c, then a link. */

import { mkdirSync, readFileSync } from "node:fs";
import { basename, join } from "node:path";
import { passloom } from "../oracles/support/passloom.ts";
import { oraclePath, projectPath } from "../oracles/support/places.ts";
import { gccFor, platformOf } from "../oracles/support/platforms.ts";
import { call } from "../oracles/support/processes.ts";

export interface Program {
  readonly name: string;
  /** It is measured, but nobody reads its code or tunes for it. */
  readonly heldOut: boolean;
  readonly flags: readonly string[];
  /** The program's own files, without the support file that all share. */
  readonly sources: readonly string[];
}

export interface Build {
  readonly executable: string;
  /** The objects of the program's own files. */
  readonly objects: readonly string[];
}

/** A C compiler with its target chosen. It takes gcc's flags, and throws if it fails. */
export interface Compiler {
  cc(args: readonly string[]): Promise<unknown>;
  /** What follows the objects in a link. */
  readonly linkFlags: readonly string[];
}

interface Entry {
  readonly heldOut?: boolean;
  readonly include?: string[];
  readonly define?: string[];
  readonly sources?: string[];
  readonly checksum: number;
}

const support = projectPath("test/benchmark/support");

export function benchmarkPrograms(folder = projectPath("test/benchmark/programs")): Program[] {
  const entries: Record<string, Entry> = JSON.parse(readFileSync(join(folder, "programs.json"), "utf8"));
  return Object.entries(entries).map(
    ([name, { heldOut = false, include = [], define = [], sources = [], checksum }]) => ({
      name,
      heldOut,
      flags: [
        `-I${support}/include`,
        ...include.map((path) => `-I${oraclePath("sources", path)}`),
        ...define.map((macro) => `-D${macro}`),
        `-DEXPECTED=${checksum}u`,
      ],
      sources: [join(folder, `${name}.c`), ...sources.map((path) => oraclePath("sources", path))],
    }),
  );
}

/** The arguments that compile each of a program's files, the support file first. */
export function compilations({ flags, sources }: Program): string[][] {
  return [["-fno-builtin", join(support, "support.c")], ...sources.map((path) => [path])].map((rest) => [
    ...flags,
    ...rest,
  ]);
}

export async function build(compiler: Compiler, program: Program, level: string, folder: string): Promise<Build> {
  mkdirSync(folder, { recursive: true });
  const objects: string[] = [];
  for (const args of compilations(program)) {
    const object = join(folder, `${objects.length}-${basename(args[args.length - 1], ".c")}.o`);
    await compiler.cc([`-${level}`, ...args, "-c", "-o", object]);
    objects.push(object);
  }
  const executable = join(folder, "program");
  await compiler.cc([...objects, ...compiler.linkFlags, "-o", executable]);
  return { executable, objects: objects.slice(1) };
}

export function passloomFor(target: string, flags: readonly string[] = []): Compiler {
  return { cc: (args) => passloom(["-t", target, ...flags, ...args]), linkFlags: [] };
}

export function buildWithGcc(target: string, program: Program, level: string, folder: string): Promise<Build> {
  const start = join(support, `start-${platformOf(target).machine}.s`);
  const helpers = target === "m68k" ? [oraclePath("libgcc-68000.a")] : [];
  const linkFlags = ["-static", "-nostdlib", "-Wl,-e,_start,-z,noexecstack", start, ...helpers];
  return build({ cc: (args) => call([...gccFor(target), ...args]), linkFlags }, program, level, folder);
}
