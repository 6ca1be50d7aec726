import { link } from "@passloom/assembler";
import { fail } from "@passloom/ir";
import type { Input } from "../flags/options.ts";
import { type BinaryFile, cached, readInput } from "./host.ts";
import { builtInFolder, type Session } from "./session.ts";

/** `-l` finds these in the C library, unless a `-L` folder has its own. */
const builtInLibraries = ["c", "m", "gcc"];

/** Reads an object or archive that is named, or that `-l` stands for. Gives null for the C library. */
export function linkerInput({ options, host }: Session, { path, language }: Input): BinaryFile | null {
  if (language !== "library") return readInput(host, path);
  const name = path.startsWith(":") ? path.slice(1) : `lib${path}.a`;
  const found = options.libraryFolders.map((folder) => `${folder}/${name}`).find((each) => host.read(each));
  if (found) return readInput(host, found);
  return builtInLibraries.includes(path) ? null : fail(`cannot find -l${path}`, null, `no -L folder holds ${name}`);
}

/** Gives the function that links objects with whatever library the flags ask for. */
export async function linkerOf(session: Session): Promise<(files: readonly BinaryFile[]) => Uint8Array> {
  const { options, target } = session;
  const isNamed = options.inputs.some(
    ({ path, language }) => language === "library" && builtInLibraries.includes(path),
  );
  const library = options.standardLibrary || isNamed ? [await standardLibrary(session)] : [];
  const { microcode } = session;
  if (microcode) return (files) => session.timed("link", () => microcode.link(session, files, library));
  return (files) => session.timed("link", () => link([...files, ...library], target.machine, options.link));
}

export function libraryName(label: string): string {
  return `libc-${label}.a`;
}

export async function standardLibrary({ target, host }: Session): Promise<BinaryFile> {
  const key = target.key && target.key + JSON.stringify(await target.runtime());
  const make = async (): Promise<Uint8Array> => (await import("./library.ts")).buildLibrary(target, host);
  return { path: `${builtInFolder}libc.a`, bytes: await cached(host, libraryName(target.label), key, make) };
}
