/** Linker scripts, raw images and S-records, against GNU ld and objcopy. */
import { mkdirSync, readFileSync, writeFileSync } from "node:fs";
import { join } from "node:path";
import { readElf } from "@passloom/machine";
import { type Case, checkCases, type Suite } from "./suite.ts";
import { passloom } from "./support/passloom.ts";
import { projectPath } from "./support/places.ts";
import { platformOf } from "./support/platforms.ts";
import { call, firstDifference } from "./support/processes.ts";

const folder = projectPath("tools/oracles/scripts");
const layouts = ["cartridge", "console", "board", "plain"];
const flagSets = [[], ["--gc-sections"], ["--defsym=LOAD_AT=0x80010000", "--defsym=extra=run+6"]];

export const scripts: Suite = {
  name: "scripts",
  summary: "linker scripts give the images, S-records and symbols that GNU ld and objcopy give",
  async run(options) {
    const { targets, scratch, sample } = options;
    const cases: Case[] = [];
    for (const [turn, target] of targets.entries()) {
      const objects = ["first.s", "second.c"].map((name) => join(scratch, `${target}-${name.replace(/\..$/, ".o")}`));
      await passloom(["-t", target, "-c", join(folder, "first.s"), "-o", objects[0]]);
      await passloom(["-t", target, "-c", join(folder, "second.c"), "-o", objects[1]]);
      for (const [index, layout] of layouts.entries()) {
        for (const flags of sample ? [flagSets[(turn + index) % flagSets.length]] : flagSets) {
          const work = join(scratch, `${target}-${layout}-${flagSets.indexOf(flags)}`);
          const check = (): Promise<string | null> => compare(target, layout, objects, flags, work);
          cases.push({ name: `${target} ${layout} ${flags.join(" ")}`, check });
        }
      }
    }
    return checkCases(cases, options);
  },
};

async function compare(
  target: string,
  layout: string,
  objects: readonly string[],
  flags: readonly string[],
  work: string,
): Promise<string | null> {
  const { prefix, machine, gccFlags } = platformOf(target);
  const at = (name: string): string => join(work, name);
  mkdirSync(work);
  writeFileSync(at("script.ld"), readFileSync(join(folder, `${layout}.ld`), "utf8").replace("ARCHITECTURE", machine));
  const common = ["-L", folder, "-T", at("script.ld"), ...objects];
  await call([`${prefix}ld`, ...gccFlags.filter((it) => it === "-EL"), ...flags, ...common, "-o", at("gnu.elf")]);
  for (const format of ["elf", "binary", "srec"]) {
    const linkerFlags = flags.map((flag) => `-Wl,${flag}`);
    await passloom([
      "-t",
      target,
      "-nostdlib",
      ...linkerFlags,
      ...common,
      "--oformat",
      format,
      "-o",
      at(`ours.${format}`),
    ]);
    if (format !== "elf") await call([`${prefix}objcopy`, "-O", format, at("gnu.elf"), at(`gnu.${format}`)]);
  }
  // GNU objcopy must also find the load addresses in our executable.
  await call([`${prefix}objcopy`, "-O", "binary", at("ours.elf"), at("copied.binary")]);

  const bytes = (name: string): string => readFileSync(at(name), "hex").replace(/.{32}/g, "$&\n");
  const records = (name: string): string => readFileSync(at(name), "latin1").replace(/^S0.*/, "");
  const [ours, theirs] = ["ours.elf", "gnu.elf"].map((name) => symbolsOf(at(name)));
  const stray = [...theirs].find(([name, value]) => ours.get(name) !== value);
  const faults = {
    "a symbol": stray ? `${stray[0]} is ${ours.get(stray[0])}, and should be ${stray[1]}` : null,
    "the image": firstDifference(bytes("ours.binary"), bytes("gnu.binary")),
    "the S-records": firstDifference(records("ours.srec"), records("gnu.srec")),
    "objcopy's image of ours": firstDifference(bytes("copied.binary"), bytes("gnu.binary")),
  };
  const fault = Object.entries(faults).find(([, difference]) => difference !== null);
  return fault ? fault.join(": ") : null;
}

function symbolsOf(path: string): Map<string, string> {
  const { symbols } = readElf(readFileSync(path), path);
  const named = symbols.filter(({ name, type }) => name !== "" && type !== "file" && type !== "section");
  return new Map(named.map(({ name, value }) => [name, `0x${value.toString(16)}`]));
}
