/** Encodings: words between commas, each a run of binary, octal or hexadecimal digits and of names. */
import type { Mode, OperandClass, Parameter, Piece, Word } from "../../model/index.ts";
import type { Phrase } from "../source/phrase.ts";
import type { Context } from "./context.ts";
import { encodedBits } from "./parameters.ts";

const digitBits: Readonly<Record<string, number>> = { "0x": 4, "0o": 3 };

export function bitsIn(pieces: readonly Piece[]): number {
  return pieces.reduce((sum, { bits }) => sum + bits, 0);
}

export function unitsIn({ settings }: Context, words: readonly (Word | number)[]): number {
  return (
    words.reduce<number>((sum, word) => sum + (typeof word === "number" ? 0 : bitsIn(word)), 0) /
    settings.layout.unitBits
  );
}

export function checkedWord({ settings }: Context, word: Word, at: Phrase): Word {
  const [bits, { unitBits }] = [bitsIn(word), settings.layout];
  if (bits > 0 && bits % unitBits === 0) return word;
  return at.fail(`this word has ${bits} bits, which is not a whole number of ${unitBits}-bit units`);
}

/** In a mode, a name is a parameter, or some of its bits as in `n[7:0]`. */
export function modePieces(context: Context, source: Phrase, parameters: readonly Parameter[]): Piece[] {
  return piecesOf(source, (token) => {
    if (!/^\w+(\[\d{1,2}(:\d{1,2})?\])?$/.test(token.text)) token.fail("expected bits, a parameter, or a slice of one");
    const [name, ...bounds] = token.find(/\w+/g);
    const names = parameters.map((parameter) => parameter.name);
    const index = names.includes(name.text) ? names.indexOf(name.text) : name.unknown("parameter", names);
    if (bounds.length === 0) return [wholeParameter(context, parameters, index)];
    const [high, low = high] = bounds.map((bound) => bound.integer());
    if (low > high) token.fail("a slice goes from its high bit down to its low bit");
    return [{ kind: "parameter", bits: high - low + 1, index, low }];
  });
}

export function wholeParameter(context: Context, parameters: readonly Parameter[], index: number): Piece {
  return { kind: "parameter", bits: encodedBits(context, parameters[index]), index, low: 0 };
}

/** An operand's name alone places its extension words. Those that are not placed follow at the end, in order. */
export function readEncoding(
  context: Context,
  source: Phrase,
  operands: ReadonlyMap<string, OperandClass>,
): (Word | number)[] {
  const [names, classes] = [[...operands.keys()], [...operands.values()]];
  const extended = [...classes.keys()].filter((index) => classes[index].modes.some(({ units }) => units > 0));
  const words = source.split(/,/g).map((word) => {
    if (extended.includes(names.indexOf(word.text))) return names.indexOf(word.text);
    const pieces = piecesOf(word, (token) => fieldPieces(token, names, classes));
    return checkedWord(context, pieces, word);
  });
  if (typeof words[0] !== "object") source.fail("an encoding starts with a word of its own");
  const pieces = words.flatMap((word) => (typeof word === "number" ? [] : word));
  for (const [operand, { modes }] of classes.entries()) {
    const used = pieces.flatMap((piece) => (piece.kind === "field" && piece.operand === operand ? [piece.name] : []));
    for (const mode of modes) {
      const lost = unencodedParameter(context, mode, used);
      if (lost)
        source.fail(`this never encodes the parameter '${lost.name}' of '${names[operand]}' (mode '${mode.name}')`);
    }
  }
  return [...words, ...extended.filter((operand) => !words.includes(operand))];
}

function unencodedParameter(context: Context, mode: Mode, fields: readonly string[]): Parameter | undefined {
  const pieces = [...fields.flatMap((field) => mode.fields[field]), ...mode.extension.flat()];
  const isEncoded = (index: number): boolean => pieces.some((it) => it.kind === "parameter" && it.index === index);
  return mode.parameters.find((parameter, index) => !isEncoded(index) && encodedBits(context, parameter) > 0);
}

/** In an instruction, a name is one field of an operand, as in `src.reg`, or all of its fields. */
function fieldPieces(token: Phrase, names: readonly string[], classes: readonly OperandClass[]): Piece[] {
  const [name = token, field] = token.split(/\./g);
  const operand = names.includes(name.text) ? names.indexOf(name.text) : name.unknown("operand", names);
  const { modes } = classes[operand];
  return (field ? [field.text] : Object.keys(modes[0].fields)).map((it): Piece => {
    const widths = modes.map(({ fields, name: mode }) =>
      Object.hasOwn(fields, it) ? bitsIn(fields[it]) : token.fail(`the mode '${mode}' has no field '${it}'`),
    );
    if (new Set(widths).size > 1) token.fail(`the modes of '${name.text}' disagree on the width of the field '${it}'`);
    return { kind: "field", bits: widths[0], operand, name: it };
  });
}

function piecesOf(source: Phrase, named: (token: Phrase) => Piece[]): Piece[] {
  return source.words().flatMap((token): Piece[] => {
    const { text } = token;
    if (/^[a-z_]/i.test(text)) return named(token);
    if (text.startsWith("$")) token.fail(`unknown variable '${text}'`);
    if (/^\?{1,32}$/.test(text)) return [{ kind: "literal", bits: text.length, value: 0, ignored: true }];
    if (/^[01]{1,32}$/.test(text)) return [{ kind: "literal", bits: text.length, value: Number.parseInt(text, 2) }];
    if (!/^(0x[\da-fA-F]{1,8}|0o[0-7]{1,10})$/.test(text)) token.fail("expected bits, such as 0110, 0o17 or 0x4e");
    return [{ kind: "literal", bits: (text.length - 2) * digitBits[text.slice(0, 2)], value: Number(text) }];
  });
}
