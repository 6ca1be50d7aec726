/** The built `passloom` command, as a process. */
import { type ChildProcess, execFile, spawn } from "node:child_process";
import { promisify } from "node:util";
import { projectPath } from "../support/places.ts";

const command = process.env.PASSLOOM || projectPath("packages/cli/bin/passloom.js");

/** Gives all that it printed. */
export async function runCommand(args: readonly string[]): Promise<string> {
  const { stdout, stderr } = await promisify(execFile)(process.execPath, [command, ...args]);
  return stdout + stderr;
}

export async function startPlayground(): Promise<{ url: string; child: ChildProcess }> {
  const args = [command, "playground", "--port", "0"];
  const child = spawn(process.execPath, args, { stdio: ["ignore", "pipe", "inherit"] });
  for await (const chunk of child.stdout.iterator({ destroyOnReturn: false })) {
    const url = /http:\S+/.exec(String(chunk))?.[0];
    if (url) return { url, child };
  }
  throw new Error("passloom playground ended without giving an address");
}
