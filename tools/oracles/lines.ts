/** Line tables, against GNU as, ld and addr2line. */
import { readFileSync } from "node:fs";
import { join } from "node:path";
import { type ElfFile, lineAt, readElf, readLineRanges, sectionFlags } from "@passloom/machine";
import { type Case, checkCases, type Suite } from "./suite.ts";
import { passloom } from "./support/passloom.ts";
import { projectPath } from "./support/places.ts";
import { gccFor, platformOf } from "./support/platforms.ts";
import { call, firstDifference } from "./support/processes.ts";

const source = projectPath("tools/oracles/lines/marked.c");

export const lines: Suite = {
  name: "lines",
  summary: "-g changes no code, and GNU addr2line reads its lines and functions after either linker",
  async run(options) {
    const levels = options.levels ?? (options.sample ? ["O2"] : ["O0", "O2", "Os"]);
    const cases = options.targets.flatMap((target): Case[] => [
      ...levels.map((level) => ({
        name: `${target} -${level}`,
        check: () => checkOurs(target, level, join(options.scratch, `${target}-${level}`)),
      })),
      { name: `${target} gcc`, check: () => checkGccs(target, join(options.scratch, `${target}-gcc`)) },
    ]);
    return checkCases(cases, options);
  },
};

async function checkOurs(target: string, level: string, stem: string): Promise<string | null> {
  const cc = (...args: string[]): Promise<void> => passloom(["-t", target, `-${level}`, ...args]);
  const bare = ["-static", "-nostdlib", "-Wl,-e,start"];
  await cc("-g", "-S", source, "-o", `${stem}.s`);
  await cc("-g", "-c", source, "-o", `${stem}.o`);
  await cc(...bare, source, "-o", `${stem}-plain`);
  await cc(...bare, `${stem}.o`, "-o", `${stem}-ours`);
  await call([...gccFor(target), ...bare, `${stem}.o`, "-o", `${stem}-gnu-ld`]);
  await call([...gccFor(target), ...bare, `${stem}.s`, "-o", `${stem}-gnu-as`]);
  const [plain, marked] = ["plain", "ours"].map((name) => loadedBytes(elfAt(`${stem}-${name}`)));
  if (plain !== marked) return "-g changes the program";
  for (const name of ["ours", "gnu-ld", "gnu-as"]) {
    const fault = await checkProgram(target, `${stem}-${name}`);
    if (fault) return `${name}: ${fault}`;
  }
  return null;
}

/** gcc's own debugging sections must survive our assembler and linker, and GNU's tables must be readable. */
async function checkGccs(target: string, stem: string): Promise<string | null> {
  await call([...gccFor(target), "-g", "-S", source, "-o", `${stem}.s`]);
  await call([...gccFor(target), "-g", "-c", source, "-o", `${stem}.o`]);
  for (const input of [`${stem}.s`, `${stem}.o`]) {
    await passloom(["-t", target, "-nostdlib", "-Wl,-e,start", input, "-o", `${input}.elf`]);
    const fault = await checkProgram(target, `${input}.elf`);
    if (fault) return `${input}: ${fault}`;
  }
  return null;
}

/** Each line that the source marks must have code in its function, and our reader must agree at every address. */
async function checkProgram(target: string, path: string): Promise<string | null> {
  const elf = elfAt(path);
  const addresses = elf.symbols
    .filter(({ type }) => type === "function")
    .flatMap(({ value, size }) => Array.from({ length: size }, (_, offset) => value + offset));
  const input = addresses.map((address) => `${address.toString(16)}\n`).join("");
  const { stdout, stderr } = await call([`${platformOf(target).prefix}addr2line`, "-f", "-s", "-p", "-e", path], {
    input,
  });
  if (stderr !== "") return stderr;
  const theirs = stdout.replace(/ \(discriminator \d+\)/g, "");
  for (const [index, text] of readFileSync(source, "utf8").split("\n").entries()) {
    const owner = /\/\* in (\w+) \*\//.exec(text)?.[1];
    if (owner && !theirs.includes(`${owner} at marked.c:${index + 1}\n`))
      return `no code of ${owner} is at line ${index + 1}`;
  }
  const ranges = readLineRanges(elf);
  const ours = addresses.map((address) => `${lineAt(ranges, address)?.line ?? "?"}\n`).join("");
  return firstDifference(ours, theirs.replace(/^.*:/gm, ""));
}

function elfAt(path: string): ElfFile {
  return readElf(readFileSync(path), path);
}

function loadedBytes({ sections }: ElfFile): string {
  const loaded = sections.filter(({ flags }) => flags & sectionFlags.alloc);
  return loaded.map(({ address, contents }) => `${address} ${contents}`).join("\n");
}
