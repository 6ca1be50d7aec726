/** For each target, the tools that nobody here wrote: gcc, binutils and an emulator. */
import { existsSync } from "node:fs";
import { join } from "node:path";
import { runOnVax } from "../vax/run.ts";
import { oracleFolder, oraclePath, projectPath } from "./places.ts";
import { type Ending, type RunOptions, run } from "./processes.ts";

export interface Platform {
  /** What the GNU tools' names start with. */
  readonly prefix: string;
  /** gcc's flags for the machine that passloom means by default. */
  readonly gccFlags: readonly string[];
  readonly byteOrder: "big" | "little";
  readonly hasIeeeFloats: boolean;
  /** The folder in machines/. */
  readonly machine: string;
  readonly variants?: readonly string[];
  emulate(executable: string, options: EmulateOptions): Promise<Ending>;
}

export interface EmulateOptions extends RunOptions {
  /** Whether to add `instructions: N` to standard error. */
  readonly count?: boolean;
  /** What the program was compiled with, which may ask for another CPU. */
  readonly flags?: readonly string[];
}

function qemu(...command: string[]): Platform["emulate"] {
  return (executable, options) => {
    const plugin = options.count ? ["-plugin", oraclePath("count.so")] : [];
    return run([...command, ...plugin, executable], options);
  };
}

const mipsFlags = ["-march=mips1", "-mfp32", "-mno-abicalls", "-mno-check-zero-division"];

const platforms: Readonly<Record<string, Platform>> = {
  m68k: {
    prefix: "m68k-linux-gnu-",
    gccFlags: ["-m68000"],
    byteOrder: "big",
    hasIeeeFloats: true,
    machine: "m68k",
    emulate: (executable, options) =>
      qemu("qemu-m68k", "-cpu", options.flags?.includes("-m68020") ? "m68020" : "m68000")(executable, options),
  },
  mips: {
    prefix: "mips-linux-gnu-",
    gccFlags: mipsFlags,
    byteOrder: "big",
    hasIeeeFloats: true,
    machine: "mips",
    emulate: qemu("qemu-mips"),
  },
  mipsel: {
    prefix: "mips-linux-gnu-",
    gccFlags: [...mipsFlags, "-EL"],
    byteOrder: "little",
    hasIeeeFloats: true,
    machine: "mips",
    variants: ["el"],
    emulate: qemu("qemu-mipsel"),
  },
  vax: {
    prefix: join(oracleFolder, "vax/bin/vax-netbsdelf-"),
    gccFlags: [],
    byteOrder: "little",
    hasIeeeFloats: false,
    machine: "vax",
    emulate: runOnVax,
  },
};

/** The plain target of each machine that Passloom ships. */
export function builtTargets(): string[] {
  return Object.keys(platforms).filter((target) => existsSync(projectPath("packages", `targets-${target}`)));
}

export function platformOf(target: string): Platform {
  if (Object.hasOwn(platforms, target)) return platforms[target];
  throw new Error(`there are no oracles for '${target}', only for ${Object.keys(platforms).join(", ")}`);
}

const bare = ["-w", "-fno-pic", "-fno-stack-protector", "-fno-asynchronous-unwind-tables", "-fomit-frame-pointer"];

/** The command for gcc, set to make code for a bare machine. */
export function gccFor(target: string): string[] {
  const { prefix, gccFlags } = platformOf(target);
  return [`${prefix}gcc`, ...gccFlags, ...bare];
}

export function emulate(target: string, executable: string, options: EmulateOptions = {}): Promise<Ending> {
  return platformOf(target).emulate(executable, options);
}
