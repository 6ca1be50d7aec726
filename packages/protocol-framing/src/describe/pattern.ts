/**
 * Reads a pattern: whole bytes of fields and fixed bits, high bit first. `name` is a bit, `name:6` six, `_:2` two that
 * are ignored, and `name:8=130` a field that must have that value. A name that comes again goes on with lower bits.
 */
import { fail } from "@passloom/ir";
import type { Field, Pattern, Slice } from "../protocol.ts";
import type { Entry } from "./entry.ts";
import type { Blamed } from "./scope.ts";

interface Piece {
  readonly name: string | null;
  readonly width: number;
  readonly value: number | null;
  readonly blamed: Blamed;
}

export type DeclareField = (name: string, bits: number, blamed: Blamed) => Field;

export function readPattern(entry: Entry, declare: DeclareField): Pattern {
  const words = entry.text.match(/\S+/g) ?? [];
  if (words.length > 256) entry.fail("this pattern is too long");
  const pieces = words.map((word, index) =>
    pieceOf(word, { fail: (message, hint) => fail(message, entry.positionOf(words.slice(0, index + 1)), hint) }),
  );
  const total = widthOf(pieces);
  if (total % 8 !== 0) entry.fail(`a pattern is whole bytes, but this has ${total} bits`);
  const bytes = Array.from({ length: total / 8 }, () => ({ mask: 0, value: 0 }));
  const slices: Slice[] = [];
  let position = 0;
  for (const [index, { name, width, value, blamed }] of pieces.entries()) {
    const isOwn = (piece: Piece): boolean => piece.name === name;
    const field = name && declare(name, widthOf(pieces.filter(isOwn)), blamed);
    const below = widthOf(pieces.slice(index + 1).filter(isOwn));
    for (let left = width; left > 0; ) {
      const [byte, free] = [position >> 3, 8 - (position & 7)];
      const taken = Math.min(left, free);
      const [low, mask] = [free - taken, (1 << taken) - 1];
      [left, position] = [left - taken, position + taken];
      if (field) slices.push({ field, byte, low, width: taken, shift: below + left });
      if (value === null) continue;
      bytes[byte].mask |= mask << low;
      bytes[byte].value |= ((value >>> left) & mask) << low;
    }
  }
  return { bytes, slices };
}

function widthOf(pieces: readonly Piece[]): number {
  return pieces.reduce((sum, { width }) => sum + width, 0);
}

function pieceOf(word: string, blamed: Blamed): Piece {
  if (/^[01]{1,32}$/.test(word)) return { name: null, width: word.length, value: Number.parseInt(word, 2), blamed };
  if (/^0x[\da-f]{1,8}$/i.test(word)) return { name: null, width: 4 * (word.length - 2), value: Number(word), blamed };
  const [, name, digits = "1", fixed] = /^([A-Za-z]\w*|_)(?::(\d+))?(?:=(\d+|0x[\da-fA-F]+))?$/.exec(word) ?? [];
  if (!name) blamed.fail(`'${word}' is neither bits nor a field`, "write 0110, 0x7e, name, name:6 or name:8=130");
  const [width, value] = [Number(digits), fixed ? Number(fixed) : null];
  if (width < 1 || width > 32) blamed.fail("a field has from 1 to 32 bits");
  if (value !== null && value >= 2 ** width) blamed.fail(`${fixed} does not fit in ${width} bits`);
  return { name: name === "_" ? null : name, width, value, blamed };
}
