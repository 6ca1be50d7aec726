import { declareEntity, enterScope } from "../semantics/declare.ts";
import { Entity } from "../semantics/entity.ts";
import { nameParameterRegister } from "../semantics/named-registers.ts";
import type { Meaning } from "../semantics/translation.ts";
import { describe } from "../types/describe.ts";
import { type CType, type IntegerType, qualified, type RecordType } from "../types/types.ts";
import { parseAssemblyText } from "./assembly.ts";
import { type Declarator, parseDeclarator } from "./declarators.ts";
import type { Parser } from "./parser.ts";
import { parseSpecifiers, type Specifiers } from "./specifiers.ts";
import type { Expression } from "./tree.ts";

export interface ParameterList {
  readonly entities: readonly Entity[];
  /** False for `()` and for an old-style list of names. */
  readonly isPrototype: boolean;
  readonly variadic: boolean;
  /** What the list declared, which a function's body sees again. */
  readonly names: ReadonlyMap<string, Meaning> | null;
  readonly tags: ReadonlyMap<string, RecordType | IntegerType> | null;
  /** The sizes of variable-length arrays, to be worked out on entry. */
  readonly sizes: readonly Expression[];
}

/** Reads from after the opening parenthesis. */
export function parseParameters(parser: Parser): ParameterList {
  const outerSizes = parser.pendingSizes;
  const isPrototype = !parser.at(")") && !startsNameList(parser);
  const entities: Entity[] = [];
  let variadic = false;
  parser.pendingSizes = [];
  enterScope(parser);
  if (!isPrototype) parser.report.warn("strict-prototypes", "the function has no prototype", parser.previous);
  if (parser.at("void") && parser.peek().text === ")") parser.advance();
  else if (!parser.at(")")) {
    do {
      variadic = isPrototype && entities.length > 0 && parser.accept("...");
      if (!variadic) entities.push(isPrototype ? parseParameter(parser) : parseName(parser));
    } while (!variadic && parser.accept(","));
  }
  parser.expect(")");
  const isVoid = entities.length === 1 && entities[0].type.kind === "void" && !entities[0].name && !variadic;
  const empty = isVoid ? undefined : entities.find(({ type }) => type.kind === "void");
  if (empty) parser.report.abandon("a parameter cannot be 'void'", empty.position);

  const tags = parser.tags.leave();
  for (const type of tags?.values() ?? []) {
    parser.report.warn(
      "nonstandard",
      `${describe(type)} is declared inside a parameter list, and is unknown outside it`,
      parser.previous,
    );
  }
  const sizes = parser.pendingSizes;
  parser.pendingSizes = outerSizes;
  return {
    entities: isVoid ? [] : entities,
    isPrototype,
    variadic,
    names: parser.names.leave(),
    tags,
    sizes,
  };
}

function startsNameList(parser: Parser): boolean {
  const { token } = parser;
  return token.kind === "identifier" && !parser.startsType(token) && /^[,)]$/.test(parser.peek().text);
}

function parseName(parser: Parser): Entity {
  const name = parser.identifier("a parameter's name");
  return new Entity(name.text, parser.types.int, name, "automatic");
}

function parseParameter(parser: Parser): Entity {
  const specifiers = parseSpecifiers(parser);
  if (specifiers.position === parser.token) parser.expected("a parameter's type");
  const entity = declareParameter(parser, specifiers, parseDeclarator(parser, specifiers, "optional"));
  if (parser.at("__asm")) nameParameterRegister(parser, entity, parseAssemblyText(parser));
  return entity;
}

export function declareParameter(parser: Parser, { storageClass }: Specifiers, declarator: Declarator): Entity {
  const { name, position, attributes } = declarator;
  if (storageClass && storageClass !== "register")
    parser.report.abandon(`a parameter cannot be '${storageClass}'`, position);
  const entity = declareEntity(parser, {
    name,
    type: adjusted(parser, declarator),
    position,
    storageClass,
    isInline: false,
    attributes,
  });
  entity.isParameter = true;
  entity.wasArray = declarator.type.kind === "array";
  return entity;
}

/** An array or a function is passed as a pointer. */
function adjusted({ types }: Parser, { type, outermost }: Declarator): CType {
  if (type.kind === "function") return types.pointerTo(type);
  if (type.kind !== "array") return type;
  return qualified(types.pointerTo(type.element), outermost?.kind === "array" ? outermost.qualifiers : 0);
}
