/** Turns an executable into what a ROM or a monitor takes: raw bytes, or Motorola's S-records. */
import { fail } from "@passloom/ir";
import { bytesOfText, type ElfFile, type ElfSection, readElf, sectionFlags } from "@passloom/machine";
import type { BinaryFile } from "./file.ts";
import { largestContents } from "./units.ts";

export interface ImageOptions {
  readonly format: "binary" | "srec";
  /** For the S-records' header. */
  readonly name?: string;
  /** The byte for the gaps between sections. Without it, a binary has zeros there, and S-records have nothing. */
  readonly gapFill?: number;
  /** The address that the image is drawn out to. */
  readonly padTo?: number;
  includes?(section: string): boolean;
}

interface Piece {
  readonly name: string;
  readonly address: number;
  readonly contents: Uint8Array;
}

export function imageOf({ path, bytes }: BinaryFile, options: ImageOptions): Uint8Array {
  const { format, gapFill, padTo = 0, name = "" } = options;
  const elf = readElf(bytes, path);
  if (elf.type !== "executable") fail(`${path} is not an executable`, null, "link it first");
  const pieces = elf.sections
    .filter((it) => it.flags & sectionFlags.alloc && it.contents.length > 0 && (options.includes?.(it.name) ?? true))
    .map((it): Piece => ({ name: it.name, address: loadAddressOf(elf, it), contents: it.contents }))
    .sort((one, other) => one.address - other.address);
  const isSparse = format === "srec" && gapFill === undefined && padTo === 0;
  const whole = isSparse ? pieces : joined(pieces, gapFill ?? 0, padTo);
  return format === "srec" ? bytesOfText(records(whole, name, elf.entry)) : (whole[0]?.contents ?? new Uint8Array());
}

function loadAddressOf({ segments }: ElfFile, { address, contents }: ElfSection): number {
  const offsetIn = (outer: Uint8Array): number => contents.byteOffset - outer.byteOffset;
  const segment = segments.find(
    (it) => it.type === 1 && offsetIn(it.contents) >= 0 && offsetIn(it.contents) < it.contents.length,
  );
  return segment ? segment.loadAddress + offsetIn(segment.contents) : address;
}

function endOf(pieces: readonly Piece[]): number {
  return pieces.reduce((end, { address, contents }) => Math.max(end, address + contents.length), 0);
}

function joined(pieces: readonly Piece[], gapFill: number, padTo: number): Piece[] {
  if (pieces.length === 0) return [];
  const [first, last] = [pieces[0], pieces[pieces.length - 1]];
  const size = Math.max(endOf(pieces), padTo) - first.address;
  if (size > largestContents) {
    const [from, to] = [first, last].map(({ name, address }) => `${name} at 0x${address.toString(16)}`);
    fail(`the image would have ${size} bytes, from ${from} to ${to}`, null, "load data in the ROM, with AT or AT>");
  }
  const contents = new Uint8Array(size).fill(gapFill);
  for (const piece of pieces) contents.set(piece.contents, piece.address - first.address);
  return [{ ...first, contents }];
}

const bytesInRecord = 16;
const longestName = 40;

/** Addresses have as few bytes as will do: two in S1 and S9, three in S2 and S8, four in S3 and S7. */
function records(pieces: readonly Piece[], name: string, entry: number): string {
  const highest = Math.max(endOf(pieces) - 1, entry);
  const width = highest > 0xffffff ? 4 : highest > 0xffff ? 3 : 2;
  const lines = [record(0, 2, 0, bytesOfText(name).subarray(0, longestName))];
  for (const { address, contents } of pieces) {
    for (let offset = 0; offset < contents.length; offset += bytesInRecord) {
      lines.push(record(width - 1, width, address + offset, contents.subarray(offset, offset + bytesInRecord)));
    }
  }
  lines.push(record(11 - width, width, entry, []));
  return lines.join("");
}

function record(type: number, width: number, address: number, data: Iterable<number>): string {
  const fields = [
    ...Array.from({ length: width }, (_, index) => (address >>> (8 * (width - 1 - index))) & 255),
    ...data,
  ];
  const counted = [fields.length + 1, ...fields];
  const checksum = ~counted.reduce((sum, byte) => sum + byte) & 255;
  const digits = [...counted, checksum].map((byte) => byte.toString(16).padStart(2, "0")).join("");
  return `S${type}${digits.toUpperCase()}\r\n`;
}
