/**
 * In Shift-JIS, the second byte of some characters has the code of a backslash. Read a byte at a time, it would
 * continue a `//` comment, escape a closing quote, or vanish from a string.
 */

const lead = "[\\x81-\\x9f\\xe0-\\xfc]";
const character = new RegExp(`${lead}[\\x40-\\x7e\\x80-\\xfc]`, "g");
const trailingBackslash = new RegExp(`${lead}\\\\`);

/** Latin-1 has no letters from 0x81 to 0x9f, and the other Western code pages seldom put them in these places. */
const japanese = new RegExp(
  [
    `[\\x81-\\x9f][\\x80-\\xfc]${lead}`,
    `${lead}[^\\n][\\x81-\\x9f][\\x80-\\xfc]`,
    '[\\x81-\\x9f]\\\\["\\x80-\\xfc\\n]',
  ].join("|"),
);

/** A source that was written for gcc has a real backslash after each such character in its strings. */
const doubled = /[\x81-\x9f]\\\\(?:[\x80-\xfc]|"\s*[;,)}])/;

/** `text` is the same bytes as a narrow string. */
export function isShiftJis(bytes: Uint8Array, text: string): boolean {
  return japanese.test(text) && !isValid("utf-8", bytes) && isValid("shift_jis", bytes);
}

export function hidesBackslashes(bytes: Uint8Array, text: string): boolean {
  return trailingBackslash.test(text) && !doubled.test(text) && isShiftJis(bytes, text);
}

/** Writes each such character as two escapes, which give the same bytes in a string and mean nothing in a comment. */
export function escapeTrailingBackslashes(text: string, style: "octal" | "hexadecimal"): string {
  const escapeOf = (code: number): string => (style === "octal" ? `\\${code.toString(8)}` : `\\x${code.toString(16)}`);
  return text.replace(character, (pair) =>
    pair[1] === "\\" ? escapeOf(pair.charCodeAt(0)) + escapeOf(pair.charCodeAt(1)) : pair,
  );
}

function isValid(encoding: string, bytes: Uint8Array): boolean {
  try {
    new TextDecoder(encoding, { fatal: true }).decode(bytes);
    return true;
  } catch {
    return false;
  }
}
