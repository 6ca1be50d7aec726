import { spawn } from "node:child_process";
import { basename } from "node:path";
import { missing } from "./places.ts";

export interface Ending {
  /** The exit status, or the name of the signal that ended the program. */
  readonly status: number | string;
  readonly stdout: string;
  readonly stderr: string;
}

export interface RunOptions {
  readonly seconds?: number;
  readonly input?: string;
  readonly cwd?: string;
}

export const timedOut = "timed out";
const outputLimit = 1 << 26;

export function run([program, ...args]: readonly string[], options: RunOptions = {}): Promise<Ending> {
  const { seconds = 300, input = "", cwd } = options;
  return new Promise((resolve, reject) => {
    const child = spawn(program, args, { cwd, timeout: seconds * 1000, killSignal: "SIGKILL" });
    const output = { stdout: "", stderr: "" };
    for (const stream of ["stdout", "stderr"] as const) {
      child[stream].setEncoding("latin1").on("data", (text: string) => {
        if (output[stream].length < outputLimit) output[stream] += text;
      });
    }
    // A program need not read its input.
    child.stdin.on("error", () => {}).end(input);
    child.on("error", () => reject(missing(program)));
    child.on("close", (code, signal) =>
      resolve({ status: child.killed ? timedOut : (code ?? `${signal}`), ...output }),
    );
  });
}

/** Runs a command that must succeed. */
export async function call(command: readonly string[], options?: RunOptions): Promise<Ending> {
  const ending = await run(command, options);
  if (ending.status === 0) return ending;
  throw new Error(`${basename(command[0])} ends with ${ending.status}: ${ending.stderr.trim().slice(0, 400)}`);
}

/** Where two outputs first differ, or null. */
export function firstDifference(actual: string, expected: string): string | null {
  if (actual === expected) return null;
  const [got, wanted] = [actual.split("\n"), expected.split("\n")];
  let line = 0;
  while (got[line] === wanted[line]) line++;
  const shown = (text: string | undefined): string => (text === undefined ? "missing" : `'${text.slice(0, 200)}'`);
  return `line ${line + 1} is ${shown(got[line])}, and should be ${shown(wanted[line])}`;
}
