/**
 * Saves all that a failed compile read, and runs it again from there. A reproducer is a folder with a copy of each file,
 * and a manifest that gives the arguments and the path by which each file was known.
 */
import { mkdirSync, mkdtempSync, writeFileSync } from "node:fs";
import { tmpdir } from "node:os";
import { basename, join, resolve } from "node:path";
import { fail, InputError } from "@passloom/ir";
import { PassError } from "@passloom/runner";
import { version } from "#built-in";
import { UsageError } from "../flags/flag-table.ts";
import { parseArguments } from "../flags/parse-arguments.ts";
import { as, cc, ld, micro, opt, programOf } from "../toolchain/commands.ts";
import { decodeText } from "../toolchain/encoding.ts";
import { type Host, readInput } from "../toolchain/host.ts";
import type { NodeHost } from "./node-host.ts";

interface Manifest {
  readonly version?: number;
  readonly passloom: string;
  readonly error: string;
  readonly arguments: readonly string[];
  readonly defaultTarget?: string;
  readonly time: string;
  /** The user's own passes are not copied, and are found from here. */
  readonly workingFolder: string;
  /** The name of each copy in the folder `files`. */
  readonly files: Readonly<Record<string, string>>;
}

const manifestName = "reproducer.json";

/** The part of each command that makes its output. Nothing is written, and no program gets files or input. */
const builders = new Map<string, (args: readonly string[], host: Host) => Promise<unknown>>([
  ...Object.entries({ cc, as, ld, opt, micro }),
  ["run", (args, host) => programOf(parseArguments("run", args, host), host)],
  ["debug", (args, host) => programOf(parseArguments("debug", args, host), host)],
]);

/** Gives the folder, or null if the fault lies beyond what a replay does. */
export async function saveReproducer(args: readonly string[], host: NodeHost, error: unknown): Promise<string | null> {
  if (!builders.has(args[0])) return null;
  const copies = [...host.filesRead].map(([path, bytes], index) => {
    return {
      path,
      bytes,
      name: `${index + 1}-${basename(path)
        .replace(/[^\w.-]/g, "_")
        .slice(-100)}`,
    };
  });
  const manifest: Manifest = {
    version: 1,
    passloom: version,
    error: error instanceof Error ? error.message : String(error),
    arguments: args,
    defaultTarget: host.defaultTarget,
    time: host.now().toISOString(),
    workingFolder: process.cwd(),
    files: Object.fromEntries(copies.map(({ path, name }) => [path, name])),
  };
  if (!(error instanceof PassError) && !(await recurs(manifest, host))) return null;
  const folder = mkdtempSync(join(tmpdir(), "passloom-fault-"));
  mkdirSync(join(folder, "files"));
  for (const { name, bytes } of copies) writeFileSync(join(folder, "files", name), bytes);
  writeFileSync(join(folder, manifestName), `${JSON.stringify(manifest, null, 2)}\n`);
  return folder;
}

export async function replay(args: readonly string[], host: NodeHost): Promise<number> {
  const [folder, ...flags] = args;
  if (!folder) throw new UsageError("no reproducer is named");
  const manifest = readManifest(join(folder, manifestName), host);
  const copies = Object.entries(manifest.files).map(
    ([path, name]) => [path, readInput(host, join(folder, "files", basename(name))).bytes] as const,
  );
  const [command, ...given] = manifest.arguments;
  await builders.get(command)?.([...flags, ...given], hostOf(manifest, new Map(copies), host));
  host.log("passloom: the command now succeeds\n");
  return 0;
}

async function recurs(manifest: Manifest, host: NodeHost): Promise<boolean> {
  const [command, ...args] = manifest.arguments;
  try {
    await builders.get(command)?.(args, { ...hostOf(manifest, host.filesRead, host), log() {} });
    return false;
  } catch (error) {
    return !(error instanceof InputError || error instanceof UsageError);
  }
}

function hostOf(manifest: Manifest, files: ReadonlyMap<string, Uint8Array>, real: NodeHost): Host {
  return {
    defaultTarget: manifest.defaultTarget,
    read: (path) => files.get(path) ?? null,
    list(folder) {
      const paths = [...files.keys()].filter((path) => path === `${folder}/${basename(path)}`);
      return paths.length > 0 ? paths.map((path) => basename(path)).sort() : null;
    },
    log: (text) => real.log(text),
    now: () => new Date(manifest.time),
    importModule: (specifier, from) => real.importModule(specifier, resolve(manifest.workingFolder, from)),
    cached: (name, key, make) => real.cached(name, key, make),
  };
}

function readManifest(path: string, host: Host): Manifest {
  const { text } = decodeText(path, readInput(host, path).bytes);
  let manifest: Manifest;
  try {
    manifest = Object(JSON.parse(text));
  } catch (error) {
    return fail(`'${path}' is not JSON: ${Object(error).message}`);
  }
  const { version = 1, arguments: args, files, time, workingFolder, defaultTarget = "" } = manifest;
  if (version !== 1) fail(`'${path}' has version ${version}, and this Passloom reads version 1`);
  const isWhole = Array.isArray(args) && builders.has(args[0]) && files && !Number.isNaN(Date.parse(time));
  const texts = isWhole ? [...args, ...Object.values(files), workingFolder, defaultTarget] : [null];
  return texts.every((each) => typeof each === "string") ? manifest : fail(`'${path}' is not a reproducer's manifest`);
}
