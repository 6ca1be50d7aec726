/** The C library and start-up code, which Passloom compiles itself: once for each machine and choice of variants. */
import { writeArchive } from "@passloom/assembler";
import type { Module } from "@passloom/ir";
import { sourceState } from "@passloom/ir";
import { type LibraryMember, libraryFlags, libraryMembers, portableSelection } from "@passloom/runtime";
import { loadHeaders, loadLibrarySources } from "#built-in";
import { parseArguments } from "../flags/parse-arguments.ts";
import type { ChosenTarget } from "./choose-target.ts";
import type { Host } from "./host.ts";
import { planFor } from "./pipelines.ts";
import { builtInFolder, Session } from "./session.ts";
import { compiledObjectOf, objectOf, readAssembly, translate } from "./translate.ts";
import { openTranslation } from "./units.ts";

/** Where `onFailure` is given, a member that does not compile is left out. */
export async function buildLibrary(
  target: ChosenTarget,
  host: Host,
  onFailure?: (path: string, error: unknown) => void,
): Promise<Uint8Array> {
  const machineFiles = await target.runtime();
  const { session, members } = await openLibrary(target, host, machineFiles);
  const compilers = new Map<LibraryMember["flags"], Compiler>([[undefined, await compilerOf(session)]]);
  const objects: { name: string; bytes: Uint8Array }[] = [];
  for (const { name, path, flags } of members) {
    const compile =
      compilers.get(flags) ?? (await compilerOf((await openLibrary(target, host, machineFiles, flags)).session));
    compilers.set(flags, compile);
    try {
      objects.push({ name: `${name}.o`, bytes: compile(builtInFolder + path) });
    } catch (error) {
      if (!onFailure) throw error;
      onFailure(path, error);
    }
  }
  return session.microcode?.libraryOf(objects) ?? writeArchive(objects);
}

type Compiler = (path: string) => Uint8Array;

async function compilerOf(session: Session): Promise<Compiler> {
  const plan = await planFor(session, sourceState);
  return (path) => {
    if (path.endsWith(".mc")) return objectOf(session, readAssembly(session, { path, language: "assembler" }));
    if (!path.endsWith(".c")) return objectOf(session, readAssembly(session, { path, language: "assembler-with-cpp" }));
    const [translation] = translate(session, plan, [openTranslation(session, { path, language: "c" })]);
    return compiledObjectOf(session, path, translation);
  };
}

/** Gives the unoptimised IR of the portable member that defines a name, for the interpreter. */
export async function libraryResolver(target: ChosenTarget, host: Host): Promise<(name: string) => Module | null> {
  const { session, members } = await openLibrary(target, host, {});
  const whole = await planFor(session, sourceState);
  const plan = { ...whole, steps: whole.steps.slice(0, 1) };
  const unparsed = new Set(members.map(({ path }) => path));
  const definers = new Map<string, Module>();

  function parse(path: string): void {
    unparsed.delete(path);
    const source = openTranslation(session, { path: builtInFolder + path, language: "c" });
    const module = translate(session, plan, [source])[0].unit as Module;
    const aliases = [...module.globals.symbols.values()].filter(({ aliasOf }) => aliasOf);
    for (const { name, linkage } of [...module.functions, ...module.globals.data]
      .map((it) => it.symbol)
      .concat(aliases)) {
      if (linkage === "external" || linkage === "weak") definers.set(name, module);
    }
  }

  return (name) => {
    // A definition that a macro spells out is found only by parsing everything, so the likely members go first.
    const likely = [...unparsed].filter((path) => session.builtInFiles.get(path)?.includes(name));
    for (const path of [...likely, ...unparsed]) if (!definers.has(name) && unparsed.has(path)) parse(path);
    return definers.get(name) ?? null;
  };
}

async function openLibrary(
  target: ChosenTarget,
  host: Host,
  machineFiles: Readonly<Record<string, string>>,
  flags: readonly string[] = [],
): Promise<{ session: Session; members: LibraryMember[] }> {
  const session = new Session(parseArguments("cc", [...libraryFlags, ...flags, "-"], host), target, host);
  await session.loadTools();
  const sources = await loadLibrarySources();
  session.addBuiltInFiles({ ...(await loadHeaders()), ...sources });
  session.addBuiltInFiles(machineFiles, "machine/");
  const machinePaths = Object.keys(machineFiles).map((name) => `machine/${name}`);
  const hasFloats = target.machine.layout.floats.double !== undefined;
  const portablePaths = portableSelection(Object.keys(sources), machineFiles["portable.txt"]);
  return { session, members: libraryMembers(portablePaths, machinePaths, hasFloats) };
}
