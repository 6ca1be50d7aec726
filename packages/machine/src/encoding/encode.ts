/** Turns an instruction into address units, by the encodings of its form and modes. */
import type { Immediate, Operand } from "../code/index.ts";
import type { ConstantParameter, Description, Form, Piece, Word } from "../model/index.ts";
import { bitsIn, extractBits, storeBits, type WordPlace } from "./words.ts";

/** A constant's field in an encoded instruction. */
export interface ConstantField {
  readonly parameter: ConstantParameter;
  readonly value: Immediate;
  /** The word that holds it, and its lowest bit there. */
  readonly word: WordPlace;
  readonly low: number;
  /** The address that its distance or region is taken from, or 0. */
  readonly origin: number;
}

export interface Encoded {
  readonly units: number[];
  /** The fields of symbols and of modified constants, which are left zero. */
  readonly fixups: ConstantField[];
  /** The fields whose numbers they cannot hold. */
  readonly overflows: ConstantField[];
}

interface Encodable {
  readonly form: Form;
  readonly operands: readonly Operand[];
}

/** In address units. */
export function lengthOf({ form, operands }: { form: Form; operands: readonly Pick<Operand, "mode">[] }): number {
  let units = form.units;
  for (const { mode } of operands) units += mode.units;
  return units;
}

export function encode(machine: Description, instruction: Encodable, address: number): Encoded {
  const { layout, registers } = machine;
  const { form, operands } = instruction;
  const encoded: Encoded = { units: new Array<number>(lengthOf(instruction)).fill(0), fixups: [], overflows: [] };
  let word: WordPlace = { offset: 0, units: 0 };
  let low = 0;

  function putWord(pieces: Word, owner: Operand | null): void {
    low = bitsIn(pieces);
    word = { offset: word.offset + word.units, units: low / layout.unitBits };
    for (const piece of pieces) putPiece(piece, owner);
  }

  function putPiece(piece: Piece, owner: Operand | null): void {
    if (piece.kind === "field") {
      const operand = operands[piece.operand];
      for (const inner of operand.mode.fields[piece.name]) putPiece(inner, operand);
      return;
    }
    low -= piece.bits;
    const value = piece.kind === "literal" ? piece.value : owner ? numberIn(owner, piece.index) : 0;
    const bits = piece.kind === "literal" ? value : extractBits(value, piece.low, piece.bits);
    storeBits(layout, encoded.units, word, low, piece.bits, bits);
  }

  function numberIn({ mode, args }: Operand, index: number): number {
    const value = args[index];
    const parameter = mode.parameters[index];
    if (typeof value === "number") return registers[value].number;
    if (parameter.kind !== "constant") return value.offset;
    const origin = originOf(parameter, address, word.offset);
    const isKnown = value.base === null && value.modifier === null;
    const number = isKnown ? encodedNumber(machine, parameter, value.offset, origin) : null;
    if (number === null) (isKnown ? encoded.overflows : encoded.fixups).push({ parameter, value, word, low, origin });
    return number ?? 0;
  }

  for (const part of form.encoding) {
    if (typeof part !== "number") putWord(part, null);
    else for (const extension of operands[part].mode.extension) putWord(extension, operands[part]);
  }
  return encoded;
}

export function originOf({ from, bias }: ConstantParameter, address: number, wordOffset: number): number {
  return from === "zero" ? 0 : address + bias + (from === "word" ? wordOffset : 0);
}

/** A region is the least power of two that holds the parameter's range. */
export function regionStart({ max }: ConstantParameter, origin: number): number {
  return origin - (origin % 2 ** Math.ceil(Math.log2(max + 1)));
}

/** The number that stands for `value`, or null if there is none. Like addresses, numbers wrap round. */
export function encodedNumber(
  { layout }: Description,
  parameter: ConstantParameter,
  value: number,
  origin: number,
): number | null {
  const { min, max, multipleOf, excluded, from } = parameter;
  const span = 2 ** layout.pointer.bits;
  let number = value - (from === "region" ? regionStart(parameter, origin) : origin);
  if (number > max && number >= span / 2 && number < span) number -= span;
  else if (number < min && number >= -span && (from !== "zero" || number >= -span / 2)) number += span;
  return number >= min && number <= max && number % multipleOf === 0 && !excluded.includes(number) ? number : null;
}
