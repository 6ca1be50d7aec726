import { disassemble, isArchive, listSections, listSymbols, readArchive } from "@passloom/assembler";
import { fail } from "@passloom/ir";
import { type Flag, parseFlags, UsageError } from "../flags/flag-table.ts";
import { Options } from "../flags/options.ts";
import { targetFlags } from "../flags/target-flags.ts";
import { write } from "../node/streams.ts";
import {
  builtInTarget,
  type ChosenTarget,
  chooseTarget,
  targetNames,
  targetOfElf,
} from "../toolchain/choose-target.ts";
import { widen } from "../toolchain/encoding.ts";
import { type BinaryFile, type Host, readInput } from "../toolchain/host.ts";
import { isMicrocodeObject, isMicrocodeProgram } from "../toolchain/microcode-files.ts";

export async function objdump(args: readonly string[], host: Host): Promise<number> {
  const options = new Options();
  const views = new Set<string>();
  const flags: Flag<Options>[] = [
    ...targetFlags,
    ["--disassemble, --section-headers, --syms, --reloc", (_, __, flag) => views.add(flag)],
  ];
  parseFlags(args.flatMap(spellOut), flags, options, (path) => options.addInput(path));
  const paths = options.inputs.splice(0).map(({ path }) => path);
  if (paths.length === 0) throw new UsageError("no input files");
  for (const file of paths.flatMap((path) => objectsIn(readInput(host, path)))) {
    const wantsCode = views.size === 0 || views.has("--disassemble") || views.has("--reloc");
    if (isMicrocodeObject(file.bytes))
      fail(`'${file.path}' is microcode that is not yet placed`, null, "link it, and dump the .mb file");
    if (isMicrocodeProgram(file.bytes)) {
      const { listImage, readMb } = await import("@passloom/microcode");
      const parts = {
        words: wantsCode,
        symbols: views.size === 0 || views.has("--syms"),
        pages: wantsCode || views.has("--section-headers"),
      };
      write(1, `${file.path}:\n\n${listImage(readMb(file.bytes, file.path), parts)}`);
      continue;
    }
    const target = wantsCode && (await targetOf(file, options, host));
    const parts = [
      views.has("--section-headers") && listSections(file),
      views.has("--syms") && listSymbols(file),
      target && disassemble(file, target.machine),
    ];
    write(1, `${file.path}:\n\n${widen(parts.filter(Boolean).join("\n"))}\n`);
  }
  return 0;
}

/** The header knows the CPU level, so it has the last word over a bare name. */
function targetOf(file: BinaryFile, options: Options, host: Host): Promise<ChosenTarget> {
  const isExact = options.machineFolder !== null || options.target?.includes("+");
  return isExact ? chooseTarget(options, host) : builtInTarget(targetOfElf(file), options.machineFlags);
}

const letters: Readonly<Record<string, string[]>> = {
  d: ["--disassemble"],
  D: ["--disassemble"],
  h: ["--section-headers"],
  t: ["--syms"],
  r: ["--reloc"],
  x: ["--section-headers", "--syms"],
};

/** Letters may be joined, as in `-dr`. `-t` is GNU's symbol table, unless a target's name follows it. */
function spellOut(argument: string, index: number, args: readonly string[]): string[] {
  if (argument === "-t" && targetNames.includes(args[index + 1]?.split("+")[0])) return ["--target"];
  return /^-[dDhtrx]+$/.test(argument) ? [...argument.slice(1)].flatMap((letter) => letters[letter]) : [argument];
}

function objectsIn(file: BinaryFile): BinaryFile[] {
  if (!isArchive(file.bytes)) return [file];
  return readArchive(file.bytes, file.path).map(({ name, bytes }) => ({ path: `${file.path}(${name})`, bytes }));
}
