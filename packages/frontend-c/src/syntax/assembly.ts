/** Reads gcc's `asm`, basic and extended. */
import type { Token } from "../preprocess/token.ts";
import { addressOf, checkModifiable, decayed, isLvalue } from "../semantics/lvalues.ts";
import { describe } from "../types/describe.ts";
import { isScalar } from "../types/types.ts";
import { parseExpression } from "./expressions.ts";
import { parseText } from "./literals.ts";
import type { Parser } from "./parser.ts";
import type { Assembly, AssemblyOperand } from "./tree.ts";

/** A constraint that allows nothing but memory. */
const memoryOnly = /^[=+&%]*[moV<>QR]+$/;

/** `asm("text")`, outside a function or after a declarator. */
export function parseAssemblyText(parser: Parser): string {
  parser.advance();
  parser.accept("volatile");
  parser.expect("(");
  const text = parseText(parser);
  parser.expect(")");
  return text;
}

export function parseAssemblyStatement(parser: Parser, position: Token): Assembly {
  while (parser.accept("volatile") || parser.accept("__inline"));
  if (parser.at("goto")) parser.report.abandon("'asm goto' is not supported", parser.token);
  parser.expect("(");
  const text = parseText(parser);
  const isExtended = parser.at(":");
  const names: string[] = [];
  const outputs = parseSection(parser, () => parseOperand(parser, names, true));
  const written = parseSection(parser, () => parseOperand(parser, names, false));
  const clobbers = parseSection(parser, () => parseText(parser));
  parser.expect(")");
  parser.semicolon();

  const numberOf = (reference: string, count: number): number => {
    const number = reference.startsWith("[") ? names.indexOf(reference.slice(1, -1)) : Number(reference);
    return number >= 0 && number < count
      ? number
      : parser.report.abandon(`this 'asm' has no operand ${reference}`, position);
  };
  const numbered = (whole: string, modifier?: string, reference?: string): string =>
    reference ? `%${modifier}${numberOf(reference, names.length)}` : whole;
  const template = isExtended ? text.replace(/%%|%([a-zA-Z]?)(\d+|\[\w+\])/g, numbered) : text.replaceAll("%", "%%");
  const inputs = written.map((input) => ({
    ...input,
    constraint: input.constraint.replace(/\d+|\[\w+\]/g, (reference) => `${numberOf(reference, outputs.length)}`),
  }));
  return { kind: "asm", position, template, outputs, inputs, clobbers };
}

function parseSection<Item>(parser: Parser, read: () => Item): Item[] {
  const items: Item[] = [];
  if (!parser.accept(":") || parser.at(":") || parser.at(")")) return items;
  do items.push(read());
  while (parser.accept(","));
  return items;
}

function parseOperand(parser: Parser, names: string[], isOutput: boolean): AssemblyOperand {
  const { report } = parser;
  names.push(parser.accept("[") ? parser.identifier().text : "");
  if (names.at(-1)) parser.expect("]");
  const position = parser.token;
  const constraint = parseText(parser);
  if (/[=+]/.test(constraint) !== isOutput)
    report.abandon("an output's constraint, and no other, has '=' or '+'", position);
  parser.expect("(");
  const value = parseExpression(parser);
  parser.expect(")");

  const inMemory = memoryOnly.test(constraint) || (value.type.kind === "record" && /[mog]/.test(constraint));
  if (inMemory && isLvalue(value)) return { constraint, value: addressOf(parser, value, position), inMemory };
  if (inMemory) report.abandon("an operand in memory must be an lvalue", value.position);
  if (isOutput) checkModifiable(parser, value, value.position);
  const operand = decayed(parser, value);
  if (!isScalar(operand.type)) report.abandon(`${describe(operand.type)} does not go in a register`, value.position);
  const register = (value.kind === "name" && value.entity.isRegister && value.entity.assemblerName) || undefined;
  return { constraint, value: operand, inMemory, register };
}
