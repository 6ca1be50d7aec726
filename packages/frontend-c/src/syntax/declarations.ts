/** Reads declarations, at file scope and in blocks. */

import type { Attribute } from "../semantics/attributes.ts";
import { findAttribute, withTypeAttributes } from "../semantics/attributes.ts";
import { checkedCall } from "../semantics/calls.ts";
import { assignable } from "../semantics/conversions.ts";
import { type Declaration, declareEntity, declareTypedef } from "../semantics/declare.ts";
import { defineObject, finishUnit } from "../semantics/define.ts";
import type { Entity } from "../semantics/entity.ts";
import { addressOf, decayed } from "../semantics/lvalues.ts";
import { declareGlobalRegister } from "../semantics/named-registers.ts";
import { nameOf } from "../semantics/nodes.ts";
import { fullWidth } from "../types/promotions.ts";
import { qualified, unqualified, variableSizeOf } from "../types/types.ts";
import { parseAssemblyText } from "./assembly.ts";
import { parseAttributes } from "./attributes.ts";
import { type Declarator, parseDeclarator } from "./declarators.ts";
import { parseAssignment, parseInteger } from "./expressions.ts";
import { parseFunctionDefinition } from "./functions.ts";
import { parseInitialiser } from "./initialisers.ts";
import { parseText } from "./literals.ts";
import type { Parser } from "./parser.ts";
import { parseSpecifiers, type Specifiers } from "./specifiers.ts";
import type { Statement } from "./tree.ts";

export function parseTranslationUnit(parser: Parser): void {
  while (!parser.atEnd) parser.orSkip(parseExternalDeclaration);
  finishUnit(parser);
}

function parseExternalDeclaration(parser: Parser): void {
  parser.function = null;
  while (parser.accept("__extension__"));
  if (parser.at("__asm")) {
    parser.assembly.push(parseAssemblyText(parser));
    parser.semicolon();
  } else if (!parser.accept(";")) parseDeclaration(parser, []);
}

/** Appends to `statements` whatever must run where the declaration stands. */
export function parseDeclaration(parser: Parser, statements: Statement[], attributes: Attribute[] = []): void {
  if (acceptStaticAssertion(parser)) return;
  const specifiers = parseSpecifiers(parser, attributes);
  takeSizes(parser, statements);
  if (parser.accept(";")) return;
  let isFirst = true;
  do {
    const declarator = parseDeclarator(parser, specifiers, "named");
    takeSizes(parser, statements);
    if (specifiers.missingType === "implicit") {
      parser.report.warn("implicit-int", `the type of '${declarator.name}' defaults to 'int'`, declarator.position);
    }
    const { outermost } = declarator;
    if (isFirst && outermost?.kind === "function") {
      const { isPrototype, entities } = outermost.parameters;
      if (parser.at("{") || (!isPrototype && entities.length > 0 && parser.startsDeclaration(parser.token))) {
        parseFunctionDefinition(parser, declarationOf(specifiers, declarator), outermost.parameters);
        return;
      }
    }
    parseDeclaratorTail(parser, specifiers, declarator, statements);
    isFirst = false;
  } while (parser.accept(","));
  parser.semicolon();
}

function declarationOf(
  { storageClass, isInline }: Specifiers,
  { name, type, position, attributes }: Declarator,
): Declaration {
  return { name, type, position, storageClass, isInline, attributes };
}

export function takeSizes(parser: Parser, statements: Statement[]): void {
  for (const value of parser.pendingSizes.splice(0))
    statements.push({ kind: "expression", position: value.position, value });
}

/** Reads the assembler name and the initialiser, and declares the name. */
function parseDeclaratorTail(
  parser: Parser,
  specifiers: Specifiers,
  declarator: Declarator,
  statements: Statement[],
): void {
  const assemblerName = parser.at("__asm") ? parseAssemblyText(parser) : null;
  const late = parseAttributes(parser);
  declarator.attributes.push(...late);
  const declaration = declarationOf(specifiers, {
    ...declarator,
    type: withTypeAttributes(parser, declarator.type, late),
  });
  const { storageClass, position } = declaration;
  if (storageClass === "typedef") {
    declareTypedef(parser, declaration);
    return;
  }
  if (assemblerName && storageClass === "register" && parser.names.isFileScope) {
    if (parser.at("=")) parser.report.abandon("a global register variable cannot be initialised", position);
    declareGlobalRegister(parser, declaration, assemblerName);
    return;
  }

  const isInferred = specifiers.missingType === "inferred";
  const entity = isInferred ? declareInferred(parser, declaration) : declareEntity(parser, declaration);
  entity.assemblerName = assemblerName ?? entity.assemblerName;
  if (entity.register) parser.report.abandon(`'${entity.name}' was in a register, but now is not`, position);
  const isInitialised = parser.accept("=");
  if (isInitialised) {
    if (entity.initialiser) parser.report.conflict(`'${entity.name}' is defined twice`, position, entity.position);
    if (entity.linkage !== "none" && !parser.names.isFileScope)
      parser.report.abandon("a local 'extern' cannot be initialised", position);
    entity.position = position;
    parseInitialiser(parser, entity);
  }
  if (entity.type.kind === "function" || (storageClass === "extern" && !isInitialised)) return;
  defineObject(parser, entity);
  if (entity.storage === "automatic") {
    statements.push({ kind: "declare", position, entity });
    noteCleanups(parser, entity);
  }
}

/** `__auto_type name = value` takes the type of the value. */
function declareInferred(parser: Parser, declaration: Declaration): Entity {
  parser.expect("=");
  const given = decayed(parser, parseAssignment(parser));
  const type = unqualified(given.type.kind === "integer" ? fullWidth(given.type) : given.type);
  const entity = declareEntity(parser, { ...declaration, type: qualified(type, declaration.type.qualifiers) });
  entity.initialiser = [{ offset: 0, type, bits: null, value: assignable(parser, given, type, "initialisation") }];
  return entity;
}

function noteCleanups(parser: Parser, entity: Entity): void {
  const { function: fn, names, report } = parser;
  if (!fn) return;
  if (variableSizeOf(entity.type)) fn.cleanups = { kind: "array", outer: fn.cleanups, entity, keepsStack: false };
  const attribute = findAttribute(entity.attributes, "cleanup");
  if (!attribute) return;
  const { text, position } = attribute;
  const meaning = names.find(text);
  const callee = meaning?.kind === "entity" ? meaning : report.abandon(`'${text}' is not a function`, position);
  callee.mentions++;
  const call = checkedCall(
    parser,
    nameOf(callee, position),
    [addressOf(parser, nameOf(entity, position), position)],
    position,
  );
  fn.cleanups = { kind: "call", outer: fn.cleanups, call };
}

export function acceptStaticAssertion(parser: Parser): boolean {
  const keyword = parser.token;
  if (!parser.accept("_Static_assert")) return false;
  parser.expect("(");
  const holds = parseInteger(parser) !== 0n;
  const message = parser.accept(",") ? `: ${JSON.stringify(parseText(parser))}` : "";
  parser.expect(")");
  parser.semicolon();
  if (!holds) parser.report.error(`static assertion failed${message}`, keyword);
  return true;
}
