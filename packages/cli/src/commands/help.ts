/** Answers a call that runs no command: a request for help or the version, or a mistake. */
import { Command, CommanderError } from "commander";
import { version } from "#built-in";
import { write } from "../node/streams.ts";
import type { Subcommand } from "./program.ts";

const examples = `
Examples:
  passloom run -t m68k -O2 --stats hello.c     compile, run, and count cycles
  passloom cc -t mips -O2 hello.c -o hello     make a static ELF executable
  passloom opt -p ssa,gvn,dce hello.c          see what three passes do
  passloom cc --help                           list a command's flags

The status is 0 for success, 1 for a fault in the input or a failed check, and 2 for a wrong call.`;

export function help(commands: ReadonlyMap<string, Subcommand>, argv: readonly string[]): number {
  const program = new Command("passloom")
    .description("An optimising, retargetable C toolchain for classic machines.")
    .version(`passloom ${version}`, "-v, --version")
    .enablePositionalOptions()
    .exitOverride()
    .configureOutput({ writeOut: (text) => write(1, text), outputError: (text) => write(2, `passloom: ${text}`) })
    .configureHelp({ subcommandTerm: (command) => command.name() })
    .addHelpText("after", examples);
  for (const [name, { usage, summary, flags }] of commands) {
    const command = program.command(name).usage(usage).description(summary).helpOption(false);
    command
      .addHelpText("after", () => `\n${flags()}`)
      .action(() => program.error("error: the command must come first"));
  }
  try {
    program.parse(argv, { from: "user" });
    return 0;
  } catch (error) {
    if (error instanceof CommanderError) return error.exitCode === 0 ? 0 : 2;
    throw error;
  }
}
