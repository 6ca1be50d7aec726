/** Immediates that are written as one number but held otherwise: as several words, or as the code of a short float. */
import { floatFormats, parseFloatLiteral, printFloatLiteral } from "@passloom/ir";
import type { Immediate, Operand } from "../code/index.ts";
import { evaluate } from "../evaluate/index.ts";
import type { ConstantParameter, Mode } from "../model/index.ts";
import { binaryFormula, type Formula, narrowInteger, numberFormula } from "./formula.ts";

/** A parameter with no more values than this is a code, and each is tried. */
const mostCodes = 256;

/** The arguments for what is written, or null if the mode cannot give it. An integer stands for raw bits. */
export function splitWholeNumber(mode: Mode, written: Formula): Formula[] | null {
  if (written.kind !== "float") return wordsOf(mode, written);
  const pattern =
    mode.number && mode.number !== "integer" ? parseFloatLiteral(floatFormats[mode.number], written.digits) : null;
  if (pattern === null) return null;
  const [{ min, max }] = mode.parameters as ConstantParameter[];
  if (max - min >= mostCodes) return wordsOf(mode, numberFormula(narrowInteger(pattern)));
  for (let code = min; code <= max; code++) if (patternOf(mode, [code]) === pattern) return [numberFormula(code)];
  return null;
}

/** Gives null for an operand that is not such a number. */
export function printWholeNumber({ mode, args }: Operand): string | null {
  if (!mode.number || args.some((arg) => typeof arg === "number" || arg.base !== null)) return null;
  const pattern = patternOf(
    mode,
    (args as Immediate[]).map(({ offset }) => offset),
  );
  const float = mode.number === "integer" ? null : printFloatLiteral(floatFormats[mode.number], pattern);
  // Only a short decimal is sure to be rounded alike by every assembler.
  if (float !== null && /^-?[\d.]{1,9}$/.test(float) && Number.isInteger(Number(float) * 256))
    return `0${mode.bits > 32 ? "d" : "f"}${float}`;
  return `0x${pattern.toString(16)}`;
}

function wordsOf({ parameters, bits }: Mode, whole: Formula): Formula[] {
  if (parameters.length === 1) return [whole];
  const width = bits / parameters.length;
  const mask = numberFormula(2 ** width - 1);
  return parameters.map((_, index) =>
    binaryFormula("&", binaryFormula(">>", whole, numberFormula(index * width)), mask),
  );
}

function patternOf({ expression }: Mode, values: readonly number[]): bigint {
  return evaluate(expression, (leaf) =>
    BigInt.asUintN(leaf.bits, BigInt(leaf.kind === "parameter" ? values[leaf.index] : 0)),
  );
}
