/** Reads declarators, which derive a type from the specifiers and perhaps name something. */
import type { Position } from "@passloom/ir";
import type { Token } from "../preprocess/token.ts";
import { type Attribute, requestedAlign, withTypeAttributes } from "../semantics/attributes.ts";
import { Entity } from "../semantics/entity.ts";
import { parameterRegisters } from "../semantics/named-registers.ts";
import { checkedArray } from "../semantics/sizes.ts";
import { describe } from "../types/describe.ts";
import { arrayOf, type CType, functionReturning, qualified } from "../types/types.ts";
import { parseAttributes } from "./attributes.ts";
import { parseAssignment } from "./expressions.ts";
import { type ParameterList, parseParameters } from "./parameters.ts";
import type { Parser } from "./parser.ts";
import { parseSpecifiers, qualifierWords, type Specifiers } from "./specifiers.ts";
import type { Expression } from "./tree.ts";

export interface Declarator {
  /** Empty if there is none. */
  readonly name: string;
  readonly type: CType;
  readonly position: Position;
  /** Its own and those of the specifiers. */
  readonly attributes: Attribute[];
  /** The derivation that was applied last, which says what kind of thing is declared. */
  readonly outermost: Derivation | undefined;
}

type Derivation =
  | { readonly kind: "pointer"; readonly qualifiers: number }
  | { readonly kind: "array"; readonly qualifiers: number; readonly length: Expression | "*" | null }
  | { readonly kind: "function"; readonly parameters: ParameterList };

type Naming = "named" | "optional" | "abstract";

interface Findings {
  name: Token | null;
  readonly attributes: Attribute[];
}

export function parseDeclarator(parser: Parser, specifiers: Specifiers, naming: Naming): Declarator {
  const start = parser.token;
  const found: Findings = { name: null, attributes: [...specifiers.attributes] };
  const derivations = parseDerivations(parser, naming, found);
  const attributes = parseAttributes(parser, found.attributes);
  const position = found.name ?? start;
  const derived = derivations.reduce((type, derivation) => derive(parser, type, derivation, position), specifiers.type);
  const type = withTypeAttributes(parser, derived, attributes);
  return { name: found.name?.text ?? "", type, position, attributes, outermost: derivations.at(-1) };
}

export function parseTypeName(parser: Parser): CType {
  if (!parser.startsType(parser.token)) parser.expected("a type");
  const specifiers = parseSpecifiers(parser);
  if (specifiers.storageClass)
    parser.report.error(`a type name cannot be '${specifiers.storageClass}'`, specifiers.position);
  const { type, attributes } = parseDeclarator(parser, specifiers, "abstract");
  const alignAs = requestedAlign(attributes);
  return alignAs ? { ...type, alignAs } : type;
}

/** In the order in which they apply to the specifiers' type: the pointers, the suffixes from the right, the inside. */
function parseDerivations(parser: Parser, naming: Naming, found: Findings): Derivation[] {
  const pointers: Derivation[] = [];
  const suffixes: Derivation[] = [];
  let inside: Derivation[] = [];
  const add = (list: Derivation[], read: () => Derivation): void => {
    parser.descend();
    list.push(read());
  };
  parser.descend();
  parseAttributes(parser, found.attributes);
  while (parser.accept("*")) add(pointers, () => ({ kind: "pointer", qualifiers: parseQualifiers(parser, found) }));

  if (parser.accept("(")) {
    const attributes = parseAttributes(parser);
    if (naming !== "named" && (parser.at(")") || parser.startsDeclaration(parser.token))) {
      add(suffixes, () => ({ kind: "function", parameters: parseParameters(parser) }));
    } else {
      found.attributes.push(...attributes);
      inside = parseDerivations(parser, naming, found);
      parser.expect(")");
    }
  } else if (naming === "named" || (naming === "optional" && parser.token.kind === "identifier")) {
    found.name = parser.identifier();
  }

  for (;;) {
    if (parser.accept("(")) add(suffixes, () => ({ kind: "function", parameters: parseParameters(parser) }));
    else if (parser.accept("[")) add(suffixes, () => parseArraySuffix(parser, found));
    else break;
  }
  parser.ascend(1 + pointers.length + suffixes.length);
  return [...pointers, ...suffixes.reverse(), ...inside];
}

function parseQualifiers(parser: Parser, { attributes }: Findings): number {
  let qualifiers = 0;
  for (
    parseAttributes(parser, attributes);
    qualifierWords.has(parser.token.text);
    parseAttributes(parser, attributes)
  ) {
    qualifiers |= qualifierWords.get(parser.advance().text) ?? 0;
  }
  return qualifiers;
}

function parseArraySuffix(parser: Parser, found: Findings): Derivation {
  parser.accept("static");
  const qualifiers = parseQualifiers(parser, found);
  parser.accept("static");
  const isUnspecified = parser.at("*") && parser.peek().text === "]" && parser.accept("*");
  const length = isUnspecified ? "*" : parser.at("]") ? null : parseAssignment(parser);
  parser.expect("]");
  return { kind: "array", qualifiers, length };
}

function derive(parser: Parser, type: CType, derivation: Derivation, position: Position): CType {
  if (derivation.kind === "pointer") return qualified(parser.types.pointerTo(type), derivation.qualifiers);
  if (derivation.kind === "array") {
    const { length } = derivation;
    if (length === "*") return arrayOf(type, null, new Entity("", parser.types.size, position, "automatic"));
    return checkedArray(parser, type, length, position);
  }
  if (type.kind === "array" || type.kind === "function")
    parser.report.abandon(`a function cannot return ${describe(type)}`, position);
  const { entities, isPrototype, variadic } = derivation.parameters;
  const plain = functionReturning(type, isPrototype ? entities.map((entity) => entity.type) : null, variadic);
  const registers = parameterRegisters(parser, entities, variadic);
  return registers ? { ...plain, registers } : plain;
}
