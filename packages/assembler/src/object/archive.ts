/** Archives in the format of GNU ar, with a symbol index. Dates and owners are zero, so the bytes are repeatable. */
import { fail } from "@passloom/ir";
import { bytesOfText, isElf, readElf, specialSections, textOfBytes } from "@passloom/machine";
import { alignUp } from "./units.ts";

export interface ArchiveMember {
  readonly name: string;
  readonly bytes: Uint8Array;
}

const magic = "!<arch>\n";
const headerSize = 60;
const [encoder, decoder] = [new TextEncoder(), new TextDecoder()];

export function isArchive(bytes: Uint8Array): boolean {
  return decoder.decode(bytes.subarray(0, magic.length)) === magic;
}

export function readArchive(bytes: Uint8Array, path: string): ArchiveMember[] {
  return [...parseArchive(bytes, path).members.values()];
}

/** Each symbol that the archive defines, with the member that does. Without an index, the members are read. */
export function archiveSymbols(bytes: Uint8Array, path: string): [symbol: string, member: ArchiveMember][] {
  const { members, index } = parseArchive(bytes, path);
  if (!index) return definitionsIn([...members.values()]);
  const view = new DataView(index.buffer, index.byteOffset, index.length);
  const count = index.length >= 4 ? view.getUint32(0) : damaged(path, "its index is cut short");
  const names = textOfBytes(index.subarray(4 + 4 * count)).split("\0");
  if (names.length <= count) damaged(path, "its index is cut short");
  return names
    .slice(0, count)
    .map((name, at) => [name, members.get(view.getUint32(4 + 4 * at)) ?? damaged(path, `'${name}' has no member`)]);
}

/** Each addition replaces the member of its name, or else goes at the end. */
export function updateArchive(members: readonly ArchiveMember[], additions: readonly ArchiveMember[]): ArchiveMember[] {
  const remaining = [...additions];
  const kept = members.map((member) => {
    const index = remaining.findIndex(({ name }) => name === member.name);
    return index < 0 ? member : remaining.splice(index, 1)[0];
  });
  return kept.concat(remaining);
}

export function writeArchive(members: readonly ArchiveMember[]): Uint8Array {
  let longNames = "";
  const entries = members.map(({ name, bytes }): ArchiveMember => {
    if (!/^[^/\n]+$/.test(name)) fail(`an archive cannot have a member named '${name}'`);
    if (/^[!-~]{1,15}$/.test(name)) return { name: `${name}/`, bytes };
    const offset = encoder.encode(longNames).length;
    longNames += `${name}/\n`;
    return { name: `/${offset}`, bytes };
  });
  const definitions = definitionsIn(members);
  const symbols = bytesOfText(definitions.map(([name]) => `${name}\0`).join(""));
  const index = new Uint8Array(alignUp(4 + 4 * definitions.length + symbols.length, 2));
  const tables = [
    { name: "/", bytes: index },
    ...(longNames ? [{ name: "//", bytes: encoder.encode(longNames) }] : []),
  ];
  const all = [...tables, ...entries];
  const offsets = [magic.length];
  for (const [at, { bytes }] of all.entries()) offsets.push(offsets[at] + headerSize + alignUp(bytes.length, 2));

  const offsetOf = new Map(members.map((member, at) => [member, offsets[tables.length + at]]));
  const view = new DataView(index.buffer);
  view.setUint32(0, definitions.length);
  for (const [at, [, member]] of definitions.entries()) view.setUint32(4 + 4 * at, offsetOf.get(member) ?? 0);
  index.set(symbols, 4 + 4 * definitions.length);

  const archive = new Uint8Array(offsets[all.length]).fill(0x0a);
  archive.set(encoder.encode(magic));
  for (const [at, { name, bytes }] of all.entries()) {
    const header = `${name.padEnd(16)}${"0".padEnd(12)}0     0     644     ${String(bytes.length).padEnd(10)}\`\n`;
    archive.set(encoder.encode(header), offsets[at]);
    archive.set(bytes, offsets[at] + headerSize);
  }
  return archive;
}

function definitionsIn(members: readonly ArchiveMember[]): [string, ArchiveMember][] {
  return members.flatMap((member) =>
    (isElf(member.bytes) ? readElf(member.bytes, member.name).symbols : [])
      .filter(({ binding, section }) => binding !== "local" && section !== specialSections.undefined)
      .map(({ name }): [string, ArchiveMember] => [name, member]),
  );
}

/** Members go by the offsets of their headers. */
function parseArchive(file: Uint8Array, path: string): { members: Map<number, ArchiveMember>; index?: Uint8Array } {
  if (!isArchive(file)) fail(`${path} is not an archive`);
  const members = new Map<number, ArchiveMember>();
  const tables = new Map<string, Uint8Array>();
  for (let offset = magic.length; offset < file.length; ) {
    const start = offset + headerSize;
    const written = decoder.decode(file.subarray(offset, offset + 16)).trimEnd();
    const size = Number(/^(\d+) *`\n$/.exec(decoder.decode(file.subarray(offset + 48, start)))?.[1]);
    if (Number.isNaN(size)) damaged(path, "a member's header is malformed");
    if (start + size > file.length) damaged(path, "it ends within a member");
    const bytes = file.subarray(start, start + size);
    if (written === "/" || written === "//") tables.set(written, bytes);
    else members.set(offset, { name: nameOf(written, tables.get("//"), path), bytes });
    offset = start + alignUp(size, 2);
  }
  return { members, index: tables.get("/") };
}

function nameOf(written: string, longNames: Uint8Array | undefined, path: string): string {
  if (!/^\/\d+$/.test(written)) return written.replace(/\/$/, "");
  const start = Number(written.slice(1));
  const end = longNames?.indexOf(0x0a, start) ?? -1;
  if (!longNames || end < 0) return damaged(path, "a member's name is missing");
  return decoder.decode(longNames.subarray(start, end)).replace(/\/$/, "");
}

function damaged(path: string, reason: string): never {
  return fail(`${path} is truncated or damaged: ${reason}`);
}
