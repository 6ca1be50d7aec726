/** Decodes character constants and string literals. Source text has a character for each byte. */
import type { Token } from "../preprocess/token.ts";
import type { Reporter } from "../settings/reporter.ts";

const simpleEscapes: ReadonlyMap<string, number> = new Map([
  ...Object.entries({ a: 7, b: 8, t: 9, n: 10, v: 11, f: 12, r: 13, e: 27, E: 27 }),
  ...[..."\\'\"?"].map((character): [string, number] => [character, character.charCodeAt(0)]),
]);

const escapeSequence = /\\(?:([0-7]{1,3})|x([\da-fA-F]+)|(u[\da-fA-F]{4}|U[\da-fA-F]{8})|(.))/sy;
const utf8Sequence = /[\xc2-\xdf][\x80-\xbf]|[\xe0-\xef][\x80-\xbf]{2}|[\xf0-\xf4][\x80-\xbf]{3}/y;

export interface Encoding {
  readonly bits: number;
  /** Wide literals hold UTF-16 or UTF-32; the others hold the bytes of the source. */
  readonly isWide: boolean;
}

/** `L`, `u`, `U`, `u8` or nothing. */
export function prefixOf({ text }: Token): string {
  return text.slice(0, text.indexOf(text[text.length - 1]));
}

/** Appends the unsigned code units between the token's quotes to `units`. */
export function decodeLiteral(token: Token, encoding: Encoding, report: Reporter, units: number[] = []): number[] {
  const { text } = token;
  for (let index = prefixOf(token).length + 1; index < text.length - 1; ) {
    const code = text.charCodeAt(index);
    const pattern = text[index] === "\\" ? escapeSequence : code >= 0x80 && encoding.isWide ? utf8Sequence : null;
    if (pattern) pattern.lastIndex = index;
    const match = pattern?.exec(text);
    if (!match) units.push(code);
    else if (pattern === utf8Sequence) units.push(...encode(decodeUtf8(match[0]), encoding));
    else units.push(...decodeEscape(match, token, encoding, report));
    index += match?.[0].length ?? 1;
  }
  return units;
}

function decodeEscape(match: RegExpExecArray, token: Token, encoding: Encoding, report: Reporter): number[] {
  const [whole, octal, hexadecimal, universal, other] = match;
  if (universal) {
    const point = Number.parseInt(universal.slice(1), 16);
    if (point <= 0x10ffff && (point < 0xd800 || point > 0xdfff)) return encode(point, encoding);
    report.error(`${whole} is not a valid universal character`, token);
    return [0];
  }
  if (other) {
    if ("xuU".includes(other)) report.error(`'${whole}' lacks its hexadecimal digits`, token);
    else if (!simpleEscapes.has(other)) report.warn("nonstandard", `unknown escape sequence '${whole}'`, token);
    return [simpleEscapes.get(other) ?? other.charCodeAt(0)];
  }
  const value = BigInt(octal ? `0o${octal}` : `0x${hexadecimal}`);
  const unit = BigInt.asUintN(encoding.bits, value);
  if (unit !== value) report.warn("overflow", `escape sequence '${whole}' is out of range`, token);
  return [Number(unit)];
}

function decodeUtf8(bytes: string): number {
  let point = bytes.charCodeAt(0) & (0x7f >> bytes.length);
  for (let index = 1; index < bytes.length; index++) point = (point << 6) | (bytes.charCodeAt(index) & 0x3f);
  return point;
}

function encode(point: number, { bits, isWide }: Encoding): number[] {
  if (isWide && point < 2 ** bits) return [point];
  if (isWide) return [0xd800 + ((point - 0x10000) >> 10), 0xdc00 + (point & 0x3ff)];
  if (point < 0x80) return [point];
  const trailing = point < 0x800 ? 1 : point < 0x10000 ? 2 : 3;
  const bytes = [((0xff80 >> trailing) & 0xff) | (point >> (6 * trailing))];
  for (let shift = 6 * (trailing - 1); shift >= 0; shift -= 6) bytes.push(0x80 | ((point >> shift) & 0x3f));
  return bytes;
}

/** Respells the `\u` escapes of an identifier as the UTF-8 that could have been typed instead. */
export function normaliseIdentifier(text: string): string {
  return text.replace(/\\(u.{4}|U.{8})/g, (_, name: string) =>
    String.fromCharCode(...encode(Number.parseInt(name.slice(1), 16) & 0x1fffff, { bits: 8, isWide: false })),
  );
}
