/** Reads the definition of a function, with a prototype or in the old style. */
import { assignable } from "../semantics/conversions.ts";
import { type Declaration, declareEntity, declareOnce, enterScope, leaveScope } from "../semantics/declare.ts";
import { Entity } from "../semantics/entity.ts";
import { FunctionState } from "../semantics/function-state.ts";
import { nameOf } from "../semantics/nodes.ts";
import { describe } from "../types/describe.ts";
import { promotedArgument } from "../types/promotions.ts";
import { type FunctionType, isComplete, unqualified } from "../types/types.ts";
import { takeSizes } from "./declarations.ts";
import { parseDeclarator } from "./declarators.ts";
import { declareParameter, type ParameterList } from "./parameters.ts";
import type { Parser } from "./parser.ts";
import { parseSpecifiers } from "./specifiers.ts";
import { parseBlockInScope } from "./statements.ts";
import type { Statement } from "./tree.ts";

export function parseFunctionDefinition(parser: Parser, declaration: Declaration, list: ParameterList): void {
  const { report } = parser;
  const { position } = declaration;
  if (!parser.names.isFileScope) report.abandon("nested functions are not supported", position);
  if (declaration.storageClass === "typedef") report.abandon("a typedef cannot have a body", position);
  const entity = declareDefinition(parser, declaration, list);
  const type = entity.type as FunctionType;

  enterScope(parser);
  for (const [name, meaning] of list.names ?? []) parser.names.declare(name, meaning);
  for (const [tag, tagged] of list.tags ?? []) parser.tags.declare(tag, tagged);
  const prologue: Statement[] = [];
  parser.pendingSizes = [...list.sizes];
  const parameters = list.isPrototype ? list.entities : parseOldStyleParameters(parser, list, type, prologue);
  takeSizes(parser, prologue);
  for (const each of [...parameters, { type: type.result, position }]) {
    if (each.type.kind !== "void" && !isComplete(each.type))
      report.abandon(`${describe(each.type)} is incomplete`, each.position);
  }

  const fn = new FunctionState(entity, type);
  parser.function = fn;
  const block = parseBlockInScope(parser, prologue);
  parser.function = null;
  leaveScope(parser);
  fn.checkLabels(report);
  const addressedLabels = [...fn.addresses.keys()];
  entity.body = { parameters, block, end: parser.previous, addressedLabels, callsSetjmp: fn.callsSetjmp };
}

function declareDefinition(parser: Parser, declaration: Declaration, list: ParameterList): Entity {
  const { name, position } = declaration;
  const earlier = parser.linked.get(name);
  // GNU C lets an `extern inline` body give way to a real one.
  const mayBeReplaced =
    earlier?.isInline && !earlier.isExternallyDefined && (parser.dialect.gnuInline || earlier.has("gnu_inline"));
  if (earlier?.body && !mayBeReplaced) parser.report.conflict(`'${name}' is defined twice`, position, earlier.position);

  // An old-style definition takes its parameters as an earlier prototype passes them.
  const prototype =
    !list.isPrototype && !earlier?.isImplicit && earlier?.type.kind === "function" ? earlier.type : null;
  if (prototype?.parameters && prototype.parameters.length !== list.entities.length) {
    parser.report.abandon(`'${name}' does not have the parameters of its prototype`, position);
  }
  const own = declaration.type as FunctionType;
  const type = prototype ? { ...own, parameters: prototype.parameters, variadic: prototype.variadic } : own;
  const entity = declareEntity(parser, { ...declaration, type });
  entity.type = type;
  entity.isDefined = true;
  entity.isExternallyDefined ||= !declaration.isInline;
  entity.position = position;
  return entity;
}

/** Reads the declarations before the body. Returns the parameters as they arrive, which `prologue` then converts. */
function parseOldStyleParameters(
  parser: Parser,
  { entities }: ParameterList,
  type: FunctionType,
  prologue: Statement[],
): Entity[] {
  while (!parser.at("{")) {
    if (!parser.startsDeclaration(parser.token)) parser.expected("'{'");
    const specifiers = parseSpecifiers(parser);
    do {
      const { name, position } = declareParameter(parser, specifiers, parseDeclarator(parser, specifiers, "named"));
      if (!entities.some((each) => each.name === name)) parser.report.error(`'${name}' is not a parameter`, position);
    } while (parser.accept(","));
    parser.semicolon();
  }
  return entities.map((listed, index) => {
    const { name, position } = listed;
    const declared = parser.names.findHere(name);
    const entity = declared?.kind === "entity" ? declared : listed;
    if (entity === listed) {
      parser.report.warn("implicit-int", `the type of '${name}' defaults to 'int'`, position);
      declareOnce(parser, name, entity);
    }
    const arrival = new Entity(
      "",
      type.parameters?.[index] ?? promotedArgument(parser.types, entity.type),
      position,
      "automatic",
    );
    const value = assignable(parser, nameOf(arrival, position), entity.type, `parameter '${name}'`);
    entity.isParameter = true;
    entity.initialiser = [{ offset: 0, type: unqualified(entity.type), bits: null, value }];
    prologue.push({ kind: "declare", position, entity });
    return arrival;
  });
}
