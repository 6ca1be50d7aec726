/** Types, passings and the parts of a signature that follow its parameters. */
import { findFloatFormat } from "../arithmetic/float-format.ts";
import { scalarPassing } from "../core/layout.ts";
import type { Passing, Signature } from "../core/signature.ts";
import type { DataLayout } from "../core/target.ts";
import { floatType, intType, type Type } from "../core/types.ts";
import { fail } from "../diagnostics/diagnostics.ts";
import { parseAlignment } from "./globals.ts";
import { quoteWord, type TextScanner } from "./scanner.ts";

type Writable<Fields> = { -readonly [Field in keyof Fields]: Fields[Field] };

const widestInteger = 128;

export function seesType(scanner: TextScanner): boolean {
  return scanner.at("word") && /^[if]\d+$/.test(scanner.token.text);
}

export function parseType(scanner: TextScanner, layout: DataLayout): Type {
  if (!seesType(scanner)) scanner.unexpected("a type, such as i32");
  return takeType(scanner, layout);
}

function takeType(scanner: TextScanner, layout: DataLayout): Type {
  const token = scanner.take();
  const bits = Number(token.text.slice(1));
  if (bits < 1 || bits > widestInteger) fail(`a type has from 1 to ${widestInteger} bits`, token);
  if (token.text[0] !== "f") return intType(bits);
  return findFloatFormat(layout, floatType(bits)) ? floatType(bits) : fail(`the target has no ${token.text}`, token);
}

/** What `i32` or `f64` alone means as a passing. */
function plainPassing(layout: DataLayout, type: Type): Passing {
  return scalarPassing(layout, type.kind === "float" ? "float" : "signed", type);
}

export function printPassing(passing: Passing, layout: DataLayout): string {
  const { kind, type, size, align, scalar, restrict, register } = passing;
  const usual = plainPassing(layout, type);
  return [
    printPassingKind(passing, layout),
    size !== usual.size || kind === "aggregate" ? ` size ${size}` : "",
    align !== usual.align || kind === "aggregate" ? ` align ${align}` : "",
    scalar ? ` scalar ${scalar.name}` : "",
    restrict ? " restrict" : "",
    register === undefined ? "" : ` in ${quoteWord(register)}`,
  ].join("");
}

function printPassingKind({ kind, type }: Passing, layout: DataLayout): string {
  if (kind === plainPassing(layout, type).kind) return type.name;
  if (kind === "unsigned" && type.kind === "int") return `u${type.bits}`;
  const isAddress = (kind === "pointer" || kind === "aggregate") && type === intType(layout.pointer.bits);
  return isAddress ? kind : `${kind}(${type.name})`;
}

export function parsePassing(scanner: TextScanner, layout: DataLayout): Passing {
  const passing: Writable<Passing> = parsePassingKind(scanner, layout);
  if (scanner.accept("size")) passing.size = scanner.integer(0);
  if (scanner.accept("align")) passing.align = parseAlignment(scanner);
  if (scanner.accept("scalar")) passing.scalar = parseType(scanner, layout);
  if (scanner.accept("restrict")) passing.restrict = true;
  if (scanner.accept("in")) passing.register = scanner.name();
  return passing;
}

function parsePassingKind(scanner: TextScanner, layout: DataLayout): Passing {
  if (seesType(scanner)) return plainPassing(layout, takeType(scanner, layout));
  if (scanner.at("word") && /^u\d+$/.test(scanner.token.text)) {
    return scalarPassing(layout, "unsigned", takeType(scanner, layout));
  }
  const kind =
    scanner.acceptOneOf(["pointer", "aggregate", "float", "signed", "unsigned"]) ??
    scanner.unexpected("how the value is passed, such as i32, u8, f64, pointer or aggregate");
  if (!scanner.accept("(")) return scalarPassing(layout, kind, intType(layout.pointer.bits));
  const type = parseType(scanner, layout);
  scanner.expect(")");
  return scalarPassing(layout, kind, type);
}

/** The parameters in brackets, each followed by its name or argument if there is one, and `...` in its place. */
export function printParameters(signature: Signature, operands: readonly string[], layout: DataLayout): string {
  const items = signature.parameters.map((passing, index) =>
    `${printPassing(passing, layout)} ${operands[index] ?? ""}`.trimEnd(),
  );
  if (signature.variadicFrom !== undefined) items.splice(signature.variadicFrom, 0, "...");
  return `(${items.join(", ")})`;
}

/** `implied` is the type of a call, whose plain passing goes without saying. */
export function printSignatureTail(signature: Signature, implied: Type, layout: DataLayout): string {
  const { results, convention, returnsTwice, purity, mayLoop, tail, pushed } = signature;
  const listed = results.map((passing) => printPassing(passing, layout)).join(", ") || "void";
  return [
    listed === implied.name ? "" : ` -> ${listed}`,
    convention === undefined ? "" : ` convention ${quoteWord(convention)}`,
    returnsTwice ? " returns-twice" : "",
    purity ? ` ${purity}` : "",
    mayLoop ? " may-loop" : "",
    tail ? " tail" : "",
    pushed === undefined ? "" : ` pushed ${pushed}`,
  ].join("");
}

/** `afterParameter` reads whatever follows each parameter's passing. */
export function parseSignature(
  scanner: TextScanner,
  implied: Type,
  layout: DataLayout,
  afterParameter: (passing: Passing, index: number) => void,
): Signature {
  const parameters: Passing[] = [];
  const results = implied.kind === "void" ? [] : [plainPassing(layout, implied)];
  const signature: Writable<Signature> = { parameters, results };
  scanner.parenthesised(() => {
    const index = parameters.length;
    if (scanner.accept("...")) signature.variadicFrom = index;
    else {
      parameters.push(parsePassing(scanner, layout));
      afterParameter(parameters[index], index);
    }
  });
  if (scanner.accept("->")) {
    signature.results = scanner.accept("void") ? [] : scanner.list(() => parsePassing(scanner, layout));
  }
  if (scanner.accept("convention")) signature.convention = scanner.name();
  if (scanner.accept("returns-twice")) signature.returnsTwice = true;
  const purity = scanner.acceptOneOf(["const", "pure"]);
  if (purity) signature.purity = purity;
  if (scanner.accept("may-loop")) signature.mayLoop = true;
  if (scanner.accept("tail")) signature.tail = true;
  if (scanner.accept("pushed")) signature.pushed = scanner.integer(0);
  return signature;
}
