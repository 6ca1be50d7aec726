import { imageOf, type LinkerScript, type LinkMap, type LinkOptions, link, resolveLink } from "@passloom/assembler";
import { fail } from "@passloom/ir";
import type { Input } from "../flags/options.ts";
import type { Output } from "./build.ts";
import { encodeSource, narrow } from "./encoding.ts";
import { type BinaryFile, cached, readInput } from "./host.ts";
import { formatOf, inputsOf, scriptOf } from "./linker-script.ts";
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

type Linker = (files: readonly BinaryFile[], onMap?: (map: LinkMap) => void) => Uint8Array;

/** Gives the function that links objects with whatever script and library the flags ask for. */
export async function linkerOf(session: Session, script = scriptOf(session)): Promise<Linker> {
  const { target, microcode } = session;
  const { before, after, settings } = await surroundingsOf(session, script);
  const libraries = settings.library ? [settings.library] : [];
  if (microcode) return (files) => session.timed("link", () => microcode.link(session, files, libraries));
  return (files, onMap) =>
    session.timed("link", () => link([...before, ...files, ...after], target.machine, { ...settings, onMap }));
}

/** What a link has besides the files on the command line. */
async function surroundingsOf(
  session: Session,
  script: LinkerScript,
): Promise<{ before: BinaryFile[]; after: BinaryFile[]; settings: LinkOptions }> {
  const { options, target } = session;
  const [first, last] = inputsOf(session, script);
  const isNamed = [...options.inputs, ...last].some(
    ({ path, language }) => language === "library" && builtInLibraries.includes(path),
  );
  const library = options.standardLibrary || isNamed ? await standardLibrary(session) : undefined;
  const [before, after] = [first, last].map((inputs) => inputs.flatMap((input) => linkerInput(session, input) ?? []));
  const needsStart = options.standardLibrary && options.startFiles && !(options.link.entry ?? script.entry);
  const wanted = [...(needsStart ? [target.machine.object.entry] : []), ...options.link.undefined];
  return { before, after, settings: { ...options.link, undefined: wanted, script, library } };
}

async function optimised(
  session: Session,
  script: LinkerScript,
  files: readonly BinaryFile[],
): Promise<readonly BinaryFile[]> {
  const { before, after, settings } = await surroundingsOf(session, script);
  const resolution = resolveLink([...before, ...files, ...after], session.target.machine, settings);
  return (await import("./link-time.ts")).optimiseTogether(session, files, resolution);
}

/** The program, in the format that is asked for, and its map. */
export async function linkedOutputs(session: Session, files: readonly BinaryFile[]): Promise<Output[]> {
  const { options, microcode } = session;
  const { mapFile, showsMemoryUsage } = options;
  const script = scriptOf(session);
  const format = formatOf(session, script);
  const reports: Output[] = [];
  const report = ({ text, usage }: LinkMap): void => {
    if (mapFile !== null) reports.push({ path: mapFile, bytes: encodeSource(text) });
    if (showsMemoryUsage) reports.push({ path: "-", bytes: encodeSource(usage) });
  };
  const path = options.output ?? (microcode ? "a.mb" : "a.out");
  const objects = options.linkTime && !microcode ? await optimised(session, script, files) : files;
  const bytes = (await linkerOf(session, script))(objects, mapFile !== null || showsMemoryUsage ? report : undefined);
  if (format === "elf") return [{ path, bytes, isExecutable: !microcode }, ...reports];
  return [{ path, bytes: imageOf({ path, bytes }, { format, name: narrow(path) }) }, ...reports];
}

export function libraryName(label: string): string {
  return `libc-${label}.a`;
}

export async function standardLibrary({ target, host }: Session): Promise<BinaryFile> {
  const key = target.key && target.key + JSON.stringify(await target.runtime());
  const make = async (): Promise<Uint8Array> => (await import("./library.ts")).buildLibrary(target, host);
  return { path: `${builtInFolder}libc.a`, bytes: await cached(host, libraryName(target.label), key, make) };
}
