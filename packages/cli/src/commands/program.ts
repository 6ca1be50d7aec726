/** The commands and their help. Each loads its code only when it is called. */
import { version } from "#built-in";
import { abiFlags } from "../flags/abi-flags.ts";
import { deriveFlags } from "../flags/derive-flags.ts";
import { diskHelp } from "../flags/disk-flags.ts";
import { describeFlags } from "../flags/flag-table.ts";
import { frameHelp } from "../flags/frame-flags.ts";
import { benchFlags, measureHelp, tuneFlags } from "../flags/measure-flags.ts";
import { objcopyFlags } from "../flags/objcopy-flags.ts";
import { type FlagCommand, flagsOf } from "../flags/parse-arguments.ts";
import { playgroundFlags } from "../flags/playground-flags.ts";
import { proveFlags } from "../flags/prove-flags.ts";
import { expandResponseFiles } from "../flags/response-files.ts";
import type { NodeHost } from "../node/node-host.ts";
import { writeOutputs } from "../node/outputs.ts";
import { write } from "../node/streams.ts";
import { tunedForCompiling } from "../node/tuning.ts";

const objdumpFlags = `  -d                          disassemble, with relocations (the default)
  -h                          list the sections
  -t                          list the symbols
  --target TARGET, -m…        the machine, where the file's header does not tell
  --machine DIR               a folder with your own machine description`;

const arOperations = `  r   add or replace members      t   list members
  q   append members              x   extract members
  d   delete members              p   print members
  s   write the index             c, u, v, D, S and U are accepted`;

type Action = (args: readonly string[], host: NodeHost) => Promise<number>;

export interface Subcommand {
  readonly usage: string;
  readonly summary: string;
  flags(): string;
  readonly action: Action;
}

/** Gives the status, and throws faults. gcc's syntax is not one that commander reads, so commands take their arguments whole. */
export async function runCommand(argv: readonly string[], host: NodeHost): Promise<number> {
  const commands = subcommands();
  const [name, ...args] = argv;
  const command = commands.get(name);
  const own = args.includes("--") ? args.slice(0, args.indexOf("--")) : args;
  if (!command) return (await import("./help.ts")).help(commands, argv);
  if (own.includes("--help") || (own.includes("-h") && name !== "objdump"))
    return (await import("./help.ts")).help(commands, ["help", name]);
  const asksVersion = own.includes("--version") || (own.join() === "-v" && name !== "cc");
  if (!asksVersion) return command.action(args, host);
  write(1, `passloom ${version}\n`);
  return 0;
}

function subcommands(): Map<string, Subcommand> {
  const commands = new Map<string, Subcommand>();
  function add(name: string, usage: string, summary: string, flags: () => string, action: Action): void {
    commands.set(name, { usage, summary, flags, action });
  }

  const help = (name: FlagCommand) => (): string => `Flags:\n${describeFlags(flagsOf[name])}`;
  add(
    "cc",
    "-t TARGET [flags] FILE...",
    "compile, assemble and link .c, .i, .s, .S, .ir, .o and .a files",
    help("cc"),
    writing("cc"),
  );
  add(
    "run",
    "[-t TARGET] [flags] FILE... [-- ARGUMENT...]",
    "run a program on the simulator, compiling it first if need be",
    help("run"),
    async (args, host) => (await import("./run.ts")).run(args, host),
  );
  add(
    "debug",
    "[-t TARGET] [flags] FILE... [-- ARGUMENT...]",
    "run a program under the debugger; its command 'help' lists the others",
    help("debug"),
    async (args, host) => (await import("./debug.ts")).debug(args, host),
  );
  add(
    "opt",
    "-p PASS,PASS [flags] FILE",
    "run passes on C, IR or machine code, and print the result",
    help("opt"),
    writing("opt"),
  );
  add("check", "FILE... [-t TARGET]", "check a pipeline's contracts", help("check"), async (args, host) =>
    (await import("./check.ts")).check(args, host),
  );
  add(
    "passes",
    "[--json]",
    "list the passes, with their contracts and options",
    () => "Flags:\n  --json   as JSON",
    async (args) => (await import("./passes.ts")).passes(args),
  );
  add(
    "new",
    "pass NAME",
    "write a package for a pass of your own, with a test and a benchmark",
    () => "",
    async (args) => (await import("./new.ts")).newPackage(args),
  );
  add(
    "bench",
    "PASS... | PIPELINE... [flags] [FILE...] [-- ARGUMENT...]",
    "measure a pass's time, memory, growth and savings, or compare pipelines",
    () => measureHelp(benchFlags),
    async (args, host) => (await import("./bench.ts")).bench(args, host),
  );
  add(
    "tune",
    "[-t TARGET] [flags] FILE... [-- ARGUMENT...]",
    "search for the order and options of passes that suit a program best",
    () => measureHelp(tuneFlags),
    async (args, host) => (await import("./tune.ts")).tune(args, host),
  );
  add(
    "targets",
    "",
    "list the targets, with their variants and features",
    () => "",
    async (args) => (await import("./targets.ts")).targets(args),
  );
  add(
    "as",
    "-t TARGET [flags] FILE",
    "assemble GNU syntax into an ELF object, or D0 microcode into a placed .mb file",
    help("as"),
    writing("as"),
  );
  add(
    "micro",
    "[flags] LANGUAGE.mc FILE...",
    "assemble microcode in a language that you define",
    help("micro"),
    writing("micro"),
  );
  add(
    "ld",
    "[flags] FILE...",
    "link objects and archives; -lc adds the C library and start-up code",
    help("ld"),
    writing("ld"),
  );
  add(
    "ar",
    "OPERATION ARCHIVE [FILE...]",
    "make, list and unpack archives",
    () => `Operations:\n${arOperations}`,
    archive,
  );
  add("ranlib", "ARCHIVE...", "write the index of each archive, which ar has done already", () => "", index);
  add(
    "objdump",
    "[-d] [-h] [-t] FILE...",
    "show the code, sections and symbols of objects and executables",
    () => `Flags:\n${objdumpFlags}`,
    async (args, host) => (await import("./objdump.ts")).objdump(args, host),
  );
  add(
    "objcopy",
    "-O binary|srec [flags] EXECUTABLE IMAGE",
    "make a raw image or S-records of an executable",
    () => `Flags:\n${describeFlags(objcopyFlags)}`,
    async (args, host) => {
      writeOutputs((await import("./objcopy.ts")).objcopy(args, host), host.pathsRead);
      return 0;
    },
  );
  add(
    "abi",
    "[-t TARGET] [flags] [DECLARATIONS | FILE]...",
    "show where arguments go; draw, check and test a calling convention",
    () => `Flags:\n${describeFlags(abiFlags)}`,
    async (args, host) => (await import("./abi.ts")).abi(args, host),
  );
  add(
    "derive",
    "-t TARGET [--trace] [OPERATION...]",
    "list the code and the idioms that follow from a description, and what it lacks",
    () => `Flags:\n${describeFlags(deriveFlags)}`,
    async (args, host) => (await import("./derive.ts")).derive(args, host),
  );
  add(
    "prove",
    "[-t TARGET] [--from CODE --to CODE [--dead NAMES] | RULES.yaml...]",
    "prove a replacement, a file of rules, or all the rules that a target uses",
    () => `Flags:\n${describeFlags(proveFlags)}`,
    async (args, host) => (await import("./prove.ts")).prove(args, host),
  );
  add(
    "frame",
    "encode|decode|compile|link|list PROTOCOL [flags]",
    "frame and unframe data, and compile link protocols to code for any target",
    frameHelp,
    async (args, host) => (await import("./frame.ts")).frame(args, host),
  );
  add(
    "disk",
    "create|list|read|write|delete|mkdir|repair IMAGE [NAME [FILE]]",
    "work with the files on an image of an Alto disk, and repair it",
    () => diskHelp,
    async (args, host) => (await import("./disk.ts")).disk(args, host),
  );
  add(
    "replay",
    "FOLDER [flags]",
    "repeat a compile that ended in an internal error, from the reproducer that it saved",
    () => "Flags are added to those of the command, as in --print-after ssa or --skip gvn.",
    async (args, host) => (await import("../node/reproducer.ts")).replay(args, host),
  );
  add(
    "playground",
    "[--port N | -o DIR]",
    "serve a web page that shows the compiler at work, pass by pass",
    () => `Flags:\n${describeFlags(playgroundFlags)}`,
    async (args) => (await import("./playground.ts")).playground(args),
  );
  return commands;
}

function writing(name: "cc" | "opt" | "as" | "ld" | "micro"): Action {
  return async (args, host) => {
    const commands = await import("../toolchain/commands.ts");
    writeOutputs(await tunedForCompiling(() => commands[name](args, host)), host.pathsRead);
    return 0;
  };
}

const index: Action = async (args, host) => {
  writeOutputs((await import("./ar.ts")).ranlib(args, host), []);
  return 0;
};

const archive: Action = async (given, host) => {
  const args = expandResponseFiles(given, host);
  const outputs = (await import("./ar.ts")).ar(args, host);
  // The archive is rightly both read and written, unless it is being unpacked.
  if (outputs[0]?.path === args[1]) host.pathsRead.delete(args[1]);
  writeOutputs(outputs, args.slice(2).includes(args[1]) ? [args[1]] : host.pathsRead);
  return 0;
};
