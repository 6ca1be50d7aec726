/**
 * The one place where bytes become text. C, assembly and IR are read as "narrow" strings, a character for each byte,
 * so that the bytes of a string literal pass through whatever their encoding. YAML is read as Unicode.
 */
import { type Diagnostic, fail, formatDiagnostic, type Position, type SourceFile } from "@passloom/ir";
import { escapeTrailingBackslashes, hidesBackslashes, isShiftJis } from "./shift-jis.ts";

const controlZ = 0x1a;
const sniffedBytes = 8000;
const largestText = 1 << 27;
const nonAscii = /[^\0-\x7f]/;

export interface SourceForm {
  /** What the flags declare, in lower case and without hyphens. Otherwise Shift-JIS is told by its bytes. */
  readonly charset?: string;
  /** How its language writes a byte in a string. */
  readonly escapes?: "octal" | "hexadecimal";
}

export function decodeSource(
  path: string,
  saved: Uint8Array,
  { charset, escapes = "octal" }: SourceForm = {},
): SourceFile {
  const bytes = plainBytes(path, saved);
  const text = withLineFeeds(narrowOf(bytes));
  const needsEscapes = charset ? /^(cp932|s(hift)?jis|windows31j)$/.test(charset) : hidesBackslashes(bytes, text);
  return { path: narrow(path), text: needsEscapes ? escapeTrailingBackslashes(text, escapes) : text };
}

export function decodeText(path: string, saved: Uint8Array): SourceFile {
  const bytes = plainBytes(path, saved);
  const text = narrowOf(bytes);
  return {
    path,
    text: withLineFeeds(isShiftJis(bytes, text) ? new TextDecoder("shift_jis").decode(bytes) : widen(text)),
  };
}

/** The bytes of a narrow string. */
export function encodeSource(text: string): Uint8Array {
  const bytes = new Uint8Array(text.length);
  for (let index = 0; index < text.length; index++) bytes[index] = text.charCodeAt(index);
  return bytes;
}

/** Unicode as a narrow string, in UTF-8. */
export function narrow(text: string): string {
  return nonAscii.test(text) ? narrowOf(new TextEncoder().encode(text)) : text;
}

const utf8Sequence = /[\xc2-\xdf][\x80-\xbf]|[\xe0-\xef][\x80-\xbf]{2}|[\xf0-\xf4][\x80-\xbf]{3}/g;

/** A narrow string as Unicode. What is not UTF-8 is taken for Latin-1. */
export function widen(text: string): string {
  return text.replace(utf8Sequence, (sequence) => new TextDecoder().decode(encodeSource(sequence)));
}

/** Formats diagnostics for people: in Unicode, with columns that count characters. */
export function showDiagnostics(diagnostics: readonly Diagnostic[]): string {
  const shown = diagnostics.map((each) => ({ ...each, position: each.position && widenPosition(each.position) }));
  return shown.map((each) => `${widen(formatDiagnostic(each))}\n`).join("");
}

export function widenPosition(position: Position): Position {
  const { file, line, column } = position;
  const text = nonAscii.test(file.text) ? file.text.split(/\r\n?|\n/, line)[line - 1] : undefined;
  if (text === undefined) return position;
  const excerpt = { path: file.path, text: "\n".repeat(line - 1) + widen(text) };
  return { file: excerpt, line, column: widen(text.slice(0, column - 1)).length + 1 };
}

function narrowOf(bytes: Uint8Array): string {
  const ascii = new TextDecoder().decode(bytes);
  if (!nonAscii.test(ascii) && ascii.length === bytes.length) return ascii;
  return new TextDecoder("utf-16le").decode(Uint16Array.from(bytes));
}

/** Turns UTF-16 into UTF-8, drops a byte-order mark and a final Ctrl-Z, and refuses what is not text. */
function plainBytes(path: string, saved: Uint8Array): Uint8Array {
  if (saved.length > largestText) fail(`'${path}' is larger than ${largestText >> 20} MB, the limit for text`);
  const utf16 = utf16Of(saved);
  // DOS adds its Ctrl-Z as one byte, even to UTF-16.
  const whole = saved.length % 2 === 1 && saved.at(-1) === controlZ ? saved.subarray(0, -1) : saved;
  let bytes = utf16 ? new TextEncoder().encode(new TextDecoder(utf16).decode(whole)) : saved;
  while (bytes[0] === 0xef && bytes[1] === 0xbb && bytes[2] === 0xbf) bytes = bytes.subarray(3);
  bytes = beforeControlZ(bytes);
  if (bytes.subarray(0, sniffedBytes).includes(0)) {
    fail(`'${path}' is a binary file, not text`, null, "text is read as UTF-8, UTF-16 or an 8-bit encoding");
  }
  return bytes;
}

/** CP/M fills the last record with more of them, or with zeros, and an editor may add a line end. */
function beforeControlZ(bytes: Uint8Array): Uint8Array {
  const mark = bytes.indexOf(controlZ, bytes.findLastIndex((byte) => byte > 0x20) + 1);
  return mark < 0 ? bytes : bytes.subarray(0, mark);
}

function withLineFeeds(text: string): string {
  return text.includes("\r") ? text.replace(/\r\n?/g, "\n") : text;
}

/** Without a mark, UTF-16 shows in the zero half of each of its first two characters. */
function utf16Of([a, b, c, d]: Uint8Array): string | null {
  if ((a === 0xff && b === 0xfe) || (a && b === 0 && c && d === 0)) return "utf-16le";
  return (a === 0xfe && b === 0xff) || (a === 0 && b && c === 0 && d) ? "utf-16be" : null;
}
