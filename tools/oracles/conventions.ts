/**
 * The generated convention tests pass with gcc as caller and as callee, under GNU's linker and under ours. Conventions
 * that this gcc lacks are tested against Passloom at -O0, and by a program that leans on their build of the library.
 */
import { mkdirSync, readFileSync, writeFileSync } from "node:fs";
import { join } from "node:path";
import {
  type Compiler,
  conductTests,
  sampleOfCases,
  showFindings,
  type TestCase,
  testCasesOf,
  type Workbench,
} from "@passloom/conventions/analysis";
import { fail } from "@passloom/ir";
import { underConvention } from "@passloom/machine";
import { loadMachine } from "../machines.ts";
import { type Case, checkCases, type Suite, type SuiteOptions } from "./suite.ts";
import { passloom } from "./support/passloom.ts";
import { projectPath } from "./support/places.ts";
import { emulate, gccFor, platformOf } from "./support/platforms.ts";
import { call, firstDifference } from "./support/processes.ts";

interface Build {
  readonly target: string;
  readonly variant?: string;
  readonly abi?: string;
}

const builds: readonly Build[] = [
  { target: "m68k" },
  { target: "m68k", variant: "short" },
  { target: "m68k", abi: "elf" },
  { target: "m68k", abi: "registers" },
  { target: "mips" },
  { target: "mips", variant: "soft-float" },
  { target: "mips", abi: "registers" },
  { target: "mipsel" },
  { target: "vax" },
  { target: "vax", abi: "registers" },
];

const [sampleSize, sampleSizeWithoutGcc] = [60, 1000];
const seconds = 900;

/** With -mshort, gcc 12's induction variables index the tests' loops wrongly. */
const gccFlags = ["-ffreestanding", "-fno-ivopts"];

export const conventions: Suite = {
  name: "conventions",
  summary: "calls to and from gcc's code pass every argument and result",
  run(options) {
    const { targets, sample } = options;
    const wanted = builds.filter(
      ({ target }) => targets.includes(target) || targets.includes(platformOf(target).machine),
    );
    const levels = options.levels ?? (sample ? ["O2"] : ["O0", "O2"]);
    const caseOf = (build: Build, level: string, kind: string, check: typeof checkCalls): Case => {
      const flags = [...flagsOf(build), `-${level}`];
      const name = [kind, build.target, ...flags].join(" ");
      return { name, check: () => check(build, flags, join(options.scratch, name.replaceAll(" ", "")), options) };
    };
    const withOwnLibrary = sample ? [] : wanted.filter(({ abi }) => abi);
    const cases = levels.flatMap((level) => [
      ...wanted.map((build) => caseOf(build, level, "calls", checkCalls)),
      ...withOwnLibrary.map((build) => caseOf(build, level, "library", checkLibrary)),
    ]);
    return checkCases(cases, options);
  },
};

function flagsOf({ variant, abi }: Build): string[] {
  return [...(variant ? [`-m${variant}`] : []), ...(abi ? [`-mabi=${abi}`] : [])];
}

async function checkCalls(
  build: Build,
  flags: string[],
  folder: string,
  options: SuiteOptions,
): Promise<string | null> {
  const { target, variant, abi } = build;
  const platform = platformOf(target);
  const machine = loadMachine(platform.machine, [...(platform.variants ?? []), ...(variant ? [variant] : [])]);
  const all = testCasesOf(underConvention(machine, abi ?? machine.convention));
  // With -mshort, gcc's size_t is too narrow for our memcpy, which it calls for a long struct.
  const fit = variant === "short" ? all.filter(isShort) : all;
  const tests = sampleOfCases(fit, options.sample ? sampleSize : abi ? sampleSizeWithoutGcc : Infinity);
  const findings = await conductTests(tests, await workbenchFor(build, flags, folder, options));
  if (findings.length > 0) return showFindings(findings, tests.length);
  console.log(`${target} ${flags.join(" ")}: ${tests.length} of ${all.length} tests are run, and pass`);
  return null;
}

function isShort({ parameters, result }: TestCase): boolean {
  return [...parameters, result].every((it) => (it?.passing.size ?? 0) <= 16);
}

async function checkLibrary(
  { target }: Build,
  flags: string[],
  program: string,
  options: SuiteOptions,
): Promise<string | null> {
  const source = projectPath("test/conventions/library.c");
  await passloom(["-t", target, ...flags, ...options.flags, source, "-o", program], seconds);
  const { stdout, status } = await emulate(target, program);
  return firstDifference(`${stdout}status ${status}\n`, readFileSync(source.replace(/c$/, "out"), "utf8"));
}

/** What is compiled is the path of an object. A test passes only if it does under both linkers. */
async function workbenchFor(
  { target, abi }: Build,
  flags: string[],
  folder: string,
  options: SuiteOptions,
): Promise<Workbench<string>> {
  mkdirSync(folder);
  const ours = ["-t", target, ...flags, ...options.flags];
  const compilerOf = (name: string, compile: (args: string[]) => Promise<unknown>): Compiler<string> => ({
    name,
    async compile({ path, text }) {
      const source = join(folder, `${name}-${path}`);
      writeFileSync(source, text);
      await compile(["-c", source, "-o", `${source}.o`]).catch((error: Error) => fail(error.message));
      return `${source}.o`;
    },
  });
  const tested = compilerOf("passloom", (args) => passloom([...ours, ...args], seconds));
  const reference = abi
    ? compilerOf("passloom-O0", (args) => passloom([...ours, "-O0", ...args], seconds))
    : compilerOf("gcc", (args) => call([...gccFor(target), ...flags, ...gccFlags, ...args], { seconds }));
  const gnuLinker = [`${platformOf(target).prefix}ld`, "-e", "_start", ...(target === "mipsel" ? ["-EL"] : [])];
  const support = await supportFor(target, ours, folder);
  return {
    tested,
    reference,
    async run(main, caller, callee) {
      const objects = [await tested.compile(main), caller, callee, ...support];
      const [byUs, byGnu] = [join(folder, "linked-by-passloom"), join(folder, "linked-by-gnu")];
      await passloom([...ours, "-nostdlib", ...objects, "-o", byUs]);
      await call([...gnuLinker, ...objects, "-o", byGnu]);
      const [one, other] = [await emulate(target, byUs), await emulate(target, byGnu)];
      if (one.stdout !== other.stdout) throw new Error(`${byUs} and ${byGnu} print different results`);
      return one.stdout;
    },
  };
}

/** The little of the library that the tests need, which spares building it all for each variant. */
async function supportFor(target: string, ours: readonly string[], folder: string): Promise<string[]> {
  const runtime = projectPath("machines", platformOf(target).machine, "runtime");
  const sources = [join(runtime, "start.S"), join(runtime, "system-calls.S"), projectPath("test/conventions/bare.c")];
  const objects = sources.map((_, index) => join(folder, `support-${index}.o`));
  for (const [index, source] of sources.entries()) {
    await passloom([...ours, "-fno-builtin", "-c", source, "-o", objects[index]]);
  }
  return objects;
}
