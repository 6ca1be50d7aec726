/**
 * Objects, libraries and programs of microcode. An object holds its source and the files that it inserts, and is
 * assembled again when it is linked. A library holds assembled modules, and a program is a .MB file.
 */
import { isArchive, readArchive } from "@passloom/assembler";
import { fail, type SourceFile } from "@passloom/ir";
import { assembleMicrocode, linkMicrocode, type MicrocodeModule, writeMb } from "@passloom/microcode";
import { widen } from "./encoding.ts";
import type { BinaryFile } from "./host.ts";
import { findInsert } from "./inserts.ts";
import { isMicrocodeObject, objectMark } from "./microcode-files.ts";
import type { Session } from "./session.ts";

export { readMb, simulateMicrocode } from "@passloom/microcode";

/** The source is first. The others go by the names that INSERT gave. */
interface ObjectFile {
  readonly version?: number;
  readonly files: readonly (SourceFile & { readonly name?: string })[];
}

/** What this process has already assembled or read. */
const known = new WeakMap<Uint8Array, readonly MicrocodeModule[]>();

/** `file` is a narrow string, as all assembly is. */
export function objectOf({ host, options, diagnostics }: Session, file: SourceFile): Uint8Array {
  const source = { path: widen(file.path), text: widen(file.text) };
  const files: ObjectFile["files"][number][] = [source];
  const insert = (name: string, from: SourceFile): SourceFile | null => {
    const found = findInsert(host, options.includeFolders, name, from);
    return found && files[files.push({ ...found, name }) - 1];
  };
  const module = assembleMicrocode(source, { insert });
  diagnostics.all.push(...module.warnings);
  const bytes = new TextEncoder().encode(objectMark + JSON.stringify({ version: 1, files }));
  known.set(bytes, [module]);
  return bytes;
}

export function libraryOf(objects: readonly { readonly name: string; readonly bytes: Uint8Array }[]): Uint8Array {
  const modules = objects.flatMap(({ name, bytes }) => modulesIn({ path: name, bytes }));
  return new TextEncoder().encode(JSON.stringify(modules));
}

/** A program that is all .mc files and has no `main` is not C's, and starts at its first instruction. */
export function link({ options }: Session, files: readonly BinaryFile[], libraries: readonly BinaryFile[]): Uint8Array {
  const modules = files.filter(({ bytes }) => !isArchive(bytes)).flatMap(modulesIn);
  const members = files.filter(({ bytes }) => isArchive(bytes)).flatMap(membersOf);
  const hasMain = [...modules, ...members].some(({ labels }) => labels.some(({ name }) => name === "main"));
  const isC = libraries.length > 0 && (hasMain || modules.some((it) => !/\.mc$/i.test(it.files[0].path)));
  const standard = libraries.flatMap(({ bytes }) => {
    if (!known.has(bytes)) known.set(bytes, JSON.parse(new TextDecoder().decode(bytes)));
    return known.get(bytes) ?? [];
  });
  const library = [...members, ...standard];
  return writeMb(linkMicrocode(modules, { library, entry: options.link.entry ?? (isC ? "_start" : undefined) }));
}

function membersOf({ path, bytes }: BinaryFile): MicrocodeModule[] {
  return readArchive(bytes, path).flatMap((member) => modulesIn({ ...member, path: `${path}(${member.name})` }));
}

function modulesIn(object: BinaryFile): readonly MicrocodeModule[] {
  const assembled = known.get(object.bytes);
  if (assembled) return assembled;
  const [source, ...inserted] = readObject(object).files;
  return [assembleMicrocode(source, { insert: (name) => inserted.find((it) => it.name === name) ?? null })];
}

function readObject({ path, bytes }: BinaryFile): ObjectFile {
  if (!isMicrocodeObject(bytes))
    fail(`'${path}' is not an object of microcode`, null, "'cc -c' makes one from .c or .mc");
  const object = parsed(new TextDecoder().decode(bytes.subarray(objectMark.length)));
  if ((object?.version ?? 1) !== 1) fail(`'${path}' is an object of version ${object?.version}, and only 1 is known`);
  const isFile = (it: SourceFile | null): boolean => typeof it?.path === "string" && typeof it.text === "string";
  const isWhole = Array.isArray(object?.files) && object.files.length > 0 && object.files.every(isFile);
  return isWhole ? object : fail(`'${path}' is damaged`);
}

function parsed(text: string): ObjectFile | null {
  try {
    return JSON.parse(text);
  } catch {
    return null;
  }
}
