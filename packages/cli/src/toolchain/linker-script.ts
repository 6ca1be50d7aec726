/** Reads the scripts that the flags name, and sees to what they say of files and formats. */
import { type LinkerScript, parseLinkerScript, type ScriptFinder } from "@passloom/assembler";
import { fail, type SourceFile } from "@passloom/ir";
import { UsageError } from "../flags/flag-table.ts";
import type { Input } from "../flags/options.ts";
import { decodeSource, narrow, widen } from "./encoding.ts";
import type { Session } from "./session.ts";

/** The symbols of `--defsym` come first, so that a script can test for them. */
export function scriptOf(session: Session): LinkerScript {
  const { options, host, target, microcode } = session;
  const { linkerScripts, definedSymbols, outputFormat, mapFile } = options;
  if (microcode && (linkerScripts.length + definedSymbols.length > 0 || (outputFormat ?? mapFile) !== null)) {
    throw new UsageError(
      "microcode has no linker scripts, maps or other formats",
      "--listing shows where it is placed",
    );
  }
  const open = (name: string, folders: readonly string[]): SourceFile | null => {
    const path = search(session, name, folders);
    return path === undefined ? null : decodeSource(path, host.read(path) as Uint8Array, { charset: options.charset });
  };
  const include: ScriptFinder = (name, from, folders) =>
    open(widen(name), [...folders, from.path.replace(/[\\/]?[^\\/]*$/, "")].map(widen));
  const files = [
    ...definedSymbols.map((text) => ({ path: "--defsym", text: `${narrow(text)};` })),
    ...linkerScripts.map((path) => open(path, []) ?? fail(`cannot find the linker script '${path}'`)),
  ];
  const script = parseLinkerScript(files, include);
  const { architecture } = script;
  if (architecture && !target.machine.name.startsWith(architecture.name.split(":")[0].toLowerCase())) {
    fail(`the script is for ${architecture.name}, not for ${target.machine.name}`, architecture.position);
  }
  return script;
}

/** The inputs that the script adds before those of the command line, and after them. */
export function inputsOf(session: Session, { startup, inputs, searchFolders }: LinkerScript): Input[][] {
  const folders = searchFolders.map(widen);
  return [startup ? [startup] : [], inputs].map((names) =>
    names.map(({ name, position }): Input => {
      const library = /^-l(.+)/.exec(widen(name))?.[1];
      const path = search(session, library ? `lib${library}.a` : widen(name), folders);
      if (path !== undefined) return { path, language: "linker" };
      return library ? { path: library, language: "library" } : fail(`cannot find '${name}'`, position);
    }),
  );
}

export function formatOf({ options, target }: Session, { format }: LinkerScript): "elf" | "binary" | "srec" {
  const name = options.outputFormat ?? format?.name ?? "elf";
  if (name === "binary" || name === "srec") return name;
  const { byteOrder } = target.machine.layout;
  const isElf = /^elf(32-.*)?$/.test(name);
  if (isElf && (/big|little/.exec(name)?.[0] ?? byteOrder) === byteOrder) return "elf";
  const message = isElf ? `${name} is not ${byteOrder}-endian, as the target is` : `cannot write the format '${name}'`;
  const hint = "the formats are elf, binary and srec";
  if (options.outputFormat !== null) throw new UsageError(message, hint);
  return fail(message, format?.position, isElf ? undefined : hint);
}

/** Looks in the current folder, then in those of `-L`, and then in `folders`. */
function search({ options, host }: Session, name: string, folders: readonly string[]): string | undefined {
  const paths = [...options.libraryFolders, ...folders].map((folder) => (folder ? `${folder}/${name}` : name));
  return [name, ...paths].find((path) => path !== "-" && host.read(path));
}
