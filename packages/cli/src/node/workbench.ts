/** Compiles, links and runs convention tests, with Passloom's own tools and with the commands that the user gives. */
import { type SpawnSyncReturns, spawnSync } from "node:child_process";
import { mkdtempSync, rmSync, writeFileSync } from "node:fs";
import { tmpdir } from "node:os";
import { basename, join } from "node:path";
import type { Workbench } from "@passloom/conventions/analysis";
import { fail, type SourceFile } from "@passloom/ir";
import { simulate } from "@passloom/simulator";
import { compileText } from "../toolchain/compile-text.ts";
import type { BinaryFile } from "../toolchain/host.ts";
import { linkerOf, standardLibrary } from "../toolchain/link.ts";
import type { Session } from "../toolchain/session.ts";
import { codeOf, reasonOf } from "./system-errors.ts";

/** Each is a program and its first arguments. No shell reads them. */
export interface Commands {
  readonly against: readonly string[];
  readonly linkWith: readonly string[] | null;
  readonly runWith: readonly string[] | null;
}

/** A faulty call may never come back. A batch of tests takes a small part of this. */
const mostSteps = 50_000_000;
const mostSeconds = 300;

export async function withWorkbench<Result>(
  session: Session,
  { against, linkWith, runWith }: Commands,
  work: (bench: Workbench<Uint8Array>) => Promise<Result>,
): Promise<Result> {
  const { host, target, options } = session;
  const [link, library] = [await linkerOf(session), await standardLibrary(session)];
  const folder = mkdtempSync(join(tmpdir(), "passloom-abi-"));

  function save({ path, bytes }: BinaryFile): string {
    const saved = join(folder, basename(path));
    writeFileSync(saved, bytes, { mode: 0o700 });
    return saved;
  }

  function make(command: readonly string[], inputs: readonly BinaryFile[]): Uint8Array {
    const output = join(folder, "output");
    rmSync(output, { force: true });
    const { status, signal, stderr } = execute([...command, ...inputs.map(save), "-o", output]);
    if (status !== 0)
      fail(
        `'${command.join(" ")}' ends with ${signal ?? `status ${status}`}`,
        null,
        stderr.trim().slice(0, 1000) || undefined,
      );
    return host.read(output) ?? fail(`'${command.join(" ")}' writes no output`);
  }

  async function run(main: SourceFile, caller: Uint8Array, callee: Uint8Array): Promise<string> {
    const named = { "main.o": await compileText(session, main), "caller.o": caller, "callee.o": callee };
    const objects = Object.entries(named).map(([path, bytes]) => ({ path, bytes }));
    const entry = ["-e", target.machine.object.entry];
    const bytes = linkWith ? make([...linkWith, ...entry], [...objects, library]) : link(objects);
    if (runWith) return execute([...runWith, save({ path: "test", bytes })]).stdout;
    let printed = "";
    const write = (_: number, text: Uint8Array): void => {
      printed += new TextDecoder().decode(text);
    };
    simulate(target.machine, bytes, { maxSteps: options.maxSteps ?? mostSteps, write });
    return printed;
  }

  try {
    const compile = async ({ path, text }: SourceFile): Promise<Uint8Array> =>
      make([...against, "-c"], [{ path, bytes: new TextEncoder().encode(text) }]);
    return await work({
      reference: { name: basename(against[0]), compile },
      tested: { name: "Passloom", compile: (file) => compileText(session, file) },
      run,
    });
  } finally {
    rmSync(folder, { recursive: true, force: true });
  }
}

function execute([program, ...args]: readonly string[]): SpawnSyncReturns<string> {
  const ending = spawnSync(program, args, {
    encoding: "utf8",
    input: "",
    timeout: mostSeconds * 1000,
    killSignal: "SIGKILL",
  });
  const hasRun = !ending.error || ["ETIMEDOUT", "ENOBUFS"].includes(codeOf(ending.error));
  if (hasRun) return ending;
  return fail(
    `cannot run '${program}': ${codeOf(ending.error) === "ENOENT" ? "no such program" : reasonOf(ending.error)}`,
  );
}
