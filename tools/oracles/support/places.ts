/** Where the project's files and the oracles are. */
import { existsSync, realpathSync } from "node:fs";
import { homedir } from "node:os";
import { join, resolve } from "node:path";
import { fileURLToPath } from "node:url";

const root = fileURLToPath(new URL("../../..", import.meta.url));

export const oracleFolder = process.env.PASSLOOM_ORACLES || join(homedir(), ".cache/passloom-oracles");

/** The built compiler: the one behind the command in $PASSLOOM, or else the workspace's. */
export const compilerFolder = process.env.PASSLOOM
  ? resolve(realpathSync(process.env.PASSLOOM), "../../dist")
  : join(root, "packages/cli/dist");

export function projectPath(...parts: string[]): string {
  return join(root, ...parts);
}

/** A file or folder that tools/oracles/install provides. */
export function oraclePath(...parts: string[]): string {
  const path = join(oracleFolder, ...parts);
  if (!existsSync(path)) throw missing(path);
  return path;
}

export function missing(what: string): Error {
  return new Error(`${what} is missing: run tools/oracles/install (with the argument vax-gcc for the VAX)`);
}
