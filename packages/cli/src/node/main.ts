/** The `passloom` process. Whatever goes wrong ends here, as a message and a status. */
import { type Diagnostic, InputError } from "@passloom/ir";
import { PassError } from "@passloom/runner";
import { runCommand } from "../commands/program.ts";
import { UsageError } from "../flags/flag-table.ts";
import { showDiagnostics } from "../toolchain/encoding.ts";
import { NodeHost } from "./node-host.ts";
import { write } from "./streams.ts";
import { reasonOf } from "./system-errors.ts";

export async function main(args: readonly string[]): Promise<void> {
  // A user's pass may throw where nothing awaits it.
  process.on("uncaughtException", (error) => process.exit(statusOf(error, args)));
  const host = new NodeHost();
  try {
    process.exitCode = await runCommand(args, host);
  } catch (error) {
    process.exitCode = statusOf(error, args);
    if (!(error instanceof InputError || error instanceof UsageError)) await offerReproducer(args, host, error);
  }
}

async function offerReproducer(args: readonly string[], host: NodeHost, error: unknown): Promise<void> {
  try {
    const folder = await (await import("./reproducer.ts")).saveReproducer(args, host, error);
    if (folder)
      write(2, `passloom: note: the inputs are saved, and this repeats the error: passloom replay '${folder}'\n`);
  } catch (failure) {
    write(2, `passloom: note: cannot save a reproducer: ${reasonOf(failure)}\n`);
  }
}

function statusOf(error: unknown, args: readonly string[]): number {
  write(2, showDiagnostics(diagnosticsOf(error, args)));
  if (process.env.PASSLOOM_TRACE) console.error(error instanceof PassError ? (error.cause ?? error) : error);
  return error instanceof UsageError ? 2 : 1;
}

function diagnosticsOf(error: unknown, args: readonly string[]): readonly Diagnostic[] {
  if (error instanceof InputError) return error.diagnostics;
  const one = (message: string, hint: string): Diagnostic[] => [{ severity: "error", message, position: null, hint }];
  if (error instanceof UsageError) return one(error.message, error.hint ?? `see 'passloom ${args[0]} --help'`);
  const trace = "PASSLOOM_TRACE=1 shows where";
  if (error instanceof PassError) return one(`internal error in ${error.message}`, `the fault is in a pass; ${trace}`);
  return one(`internal error: ${error instanceof Error ? error.message : error}`, `the fault is Passloom's; ${trace}`);
}
