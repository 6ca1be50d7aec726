/** The generated convention tests pass with gcc as caller and as callee, under GNU's linker and under ours. */
import { mkdirSync, writeFileSync } from "node:fs";
import { join } from "node:path";
import { conductTests, sampleOfCases, showFindings, testCasesOf, type Workbench } from "@passloom/conventions/analysis";
import { fail, type SourceFile } from "@passloom/ir";
import { loadMachine } from "../machines.ts";
import { type Case, checkCases, type Suite, type SuiteOptions } from "./suite.ts";
import { passloom } from "./support/passloom.ts";
import { projectPath } from "./support/places.ts";
import { emulate, gccFor, platformOf } from "./support/platforms.ts";
import { call } from "./support/processes.ts";

/** A target, and the variant that both compilers are given. */
const builds: readonly (readonly [target: string, variant?: string])[] = [
  ["m68k"],
  ["m68k", "short"],
  ["mips"],
  ["mips", "soft-float"],
  ["mipsel"],
  ["vax"],
];

const sampleSize = 60;

export const conventions: Suite = {
  name: "conventions",
  summary: "calls to and from gcc's code pass every argument and result",
  run(options) {
    const isWanted = (target: string): boolean =>
      [target, platformOf(target).machine].some((it) => options.targets.includes(it));
    const levels = options.levels ?? (options.sample ? ["O2"] : ["O0", "O2"]);
    const cases = builds
      .filter(([target]) => isWanted(target))
      .flatMap(([target, variant]) => levels.map((level) => caseOf(target, variant ? [variant] : [], level, options)));
    return checkCases(cases, options);
  },
};

function caseOf(target: string, variants: readonly string[], level: string, options: SuiteOptions): Case {
  const flags = [...variants.map((it) => `-m${it}`), `-${level}`];
  const name = [target, ...flags].join(" ");
  async function check(): Promise<string | null> {
    const platform = platformOf(target);
    const all = testCasesOf(loadMachine(platform.machine, [...(platform.variants ?? []), ...variants]));
    const tests = options.sample ? sampleOfCases(all, sampleSize) : all;
    const folder = join(options.scratch, name.replaceAll(" ", ""));
    const findings = await conductTests(tests, await workbenchFor(target, flags, folder, options));
    if (findings.length > 0) return showFindings(findings, tests.length);
    console.log(`${name}: ${tests.length} tests`);
    return null;
  }
  return { name, check };
}

/** What is compiled is the path of an object. A test passes only if it does under both linkers. */
async function workbenchFor(
  target: string,
  flags: string[],
  folder: string,
  options: SuiteOptions,
): Promise<Workbench<string>> {
  mkdirSync(folder);
  const ours = ["-t", target, ...flags, ...options.flags];
  const compilerOf = (name: string, compile: (args: string[]) => Promise<unknown>): Workbench<string>["tested"] => ({
    name,
    async compile({ path, text }: SourceFile) {
      const source = join(folder, `${name}-${path}`);
      writeFileSync(source, text);
      await compile(["-c", source, "-o", `${source}.o`]).catch((error: Error) => fail(error.message));
      return `${source}.o`;
    },
  });
  const tested = compilerOf("passloom", (args) => passloom([...ours, ...args], 900));
  const reference = compilerOf("gcc", (args) =>
    call([...gccFor(target), ...flags, "-ffreestanding", ...args], { seconds: 900 }),
  );
  const support = await supportFor(target, ours, folder);
  return {
    tested,
    reference,
    async run(main, caller, callee) {
      const objects = [await tested.compile(main), caller, callee, ...support];
      const [byUs, byGnu] = [join(folder, "linked-by-passloom"), join(folder, "linked-by-gnu")];
      await passloom([...ours, "-nostdlib", ...objects, "-o", byUs]);
      await call([`${platformOf(target).prefix}ld`, ...(target === "mipsel" ? ["-EL"] : []), ...objects, "-o", byGnu]);
      const [one, other] = [
        await emulate(target, byUs, { seconds: 60 }),
        await emulate(target, byGnu, { seconds: 60 }),
      ];
      if (one.stdout !== other.stdout) throw new Error(`${byUs} and ${byGnu} print different results`);
      return one.stdout;
    },
  };
}

/** The few members of the library that the tests need, which spares building it all for each variant. */
async function supportFor(target: string, ours: readonly string[], folder: string): Promise<string[]> {
  const runtime = projectPath("machines", platformOf(target).machine, "runtime");
  const sources = [join(runtime, "start.S"), join(runtime, "system-calls.S"), projectPath("test/conventions/bare.c")];
  const objects = sources.map((_, index) => join(folder, `support-${index}.o`));
  for (const [index, source] of sources.entries())
    await passloom([...ours, "-fno-builtin", "-c", source, "-o", objects[index]]);
  return objects;
}
