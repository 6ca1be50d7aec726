/** Enters declarations in their scopes, and reconciles each with the earlier ones of its name. */
import type { Position } from "@passloom/ir";
import { isLibraryName, libraryType } from "../builtins/library.ts";
import { areCompatible, composite } from "../types/compatibility.ts";
import { describe } from "../types/describe.ts";
import { type CType, functionReturning, isVariablyModified } from "../types/types.ts";
import { type Attribute, findAttribute, requestedAlign } from "./attributes.ts";
import { Entity } from "./entity.ts";
import { checkUsed } from "./suspicions.ts";
import type { Meaning, Translation } from "./translation.ts";

export interface Declaration {
  readonly name: string;
  readonly type: CType;
  readonly position: Position;
  /** The keyword, or the empty string. */
  readonly storageClass: string;
  readonly isInline: boolean;
  readonly attributes: readonly Attribute[];
}

export function enterScope({ names, tags }: Translation): void {
  names.enter();
  tags.enter();
}

export function leaveScope(unit: Translation): void {
  unit.tags.leave();
  for (const meaning of unit.names.leave()?.values() ?? []) {
    if (meaning.kind !== "entity" || meaning.linkage !== "none") continue;
    meaning.isOutOfScope = true;
    checkUsed(unit, meaning);
  }
}

/** Gives a name a meaning that it may have only once in a scope. */
export function declareOnce({ names, report }: Translation, name: string, meaning: Meaning): void {
  const earlier = names.findHere(name);
  if (earlier && earlier.kind !== "faulty")
    report.conflict(`'${name}' is declared twice`, meaning.position, earlier.position);
  names.declare(name, meaning);
}

export function declareTypedef(unit: Translation, { name, type, position, attributes }: Declaration): void {
  const earlier = unit.names.findHere(name);
  if (earlier?.kind === "typedef" && areCompatible(unit.types, earlier.type, type)) return;
  const alignAs = requestedAlign(attributes);
  declareOnce(unit, name, { kind: "typedef", type: alignAs ? { ...type, alignAs } : type, position });
}

export function declareEntity(unit: Translation, declaration: Declaration): Entity {
  const { name, type, position, storageClass, attributes } = declaration;
  const hasLinkage = unit.names.isFileScope || storageClass === "extern" || type.kind === "function";
  if (isVariablyModified(type) && (hasLinkage || (storageClass === "static" && type.kind === "array"))) {
    unit.report.abandon(`'${name}' cannot have a variable length, since it is not automatic`, position);
  }
  const entity = hasLinkage ? declareLinked(unit, declaration) : declareLocal(unit, declaration);
  if (attributes.length > 0) entity.attributes = [...entity.attributes, ...attributes];
  return entity;
}

function declareLocal(unit: Translation, { name, type, position, storageClass }: Declaration): Entity {
  const entity = new Entity(name, type, position, storageClass === "static" ? "static" : "automatic");
  const hidden = unit.names.find(name);
  if (hidden?.kind === "entity" && hidden.type.kind !== "function" && unit.function) {
    unit.report.warn("shadow", `'${name}' hides an outer variable`, position);
  }
  entity.isRegister = storageClass === "register";
  if (entity.storage === "static") unit.statics.push(entity);
  if (name) declareOnce(unit, name, entity);
  return entity;
}

function declareLinked(unit: Translation, declaration: Declaration): Entity {
  const { name, type, position, storageClass } = declaration;
  const { names, report } = unit;
  const isStatic = storageClass === "static";
  if (
    storageClass === "register" ||
    (storageClass === "auto" && names.isFileScope) ||
    (isStatic && !names.isFileScope)
  ) {
    report.error(`'${name}' cannot be '${storageClass}' here`, position);
  }
  const earlier = unit.linked.get(name);
  const entity =
    earlier ?? addLinked(unit, new Entity(name, type, position, "static", isStatic ? "internal" : "external"));
  if (earlier) reconcile(unit, earlier, declaration);
  if (names.findHere(name) !== entity) declareOnce(unit, name, entity);
  if (names.isFileScope) noteInlining(unit, entity, declaration);
  return entity;
}

/** C99 and GNU C89 give `inline` and `extern inline` nearly opposite meanings. */
function noteInlining(
  { dialect }: Translation,
  entity: Entity,
  { isInline, storageClass, attributes }: Declaration,
): void {
  const isExtern = storageClass === "extern";
  const isGnu = dialect.gnuInline || entity.has("gnu_inline") || findAttribute(attributes, "gnu_inline");
  if (!isGnu) entity.isExternallyDefined ||= !isInline || isExtern;
  else if (isInline) entity.isExternallyDefined = !isExtern || (entity.isInline && entity.isExternallyDefined);
  entity.isInline ||= isInline;
}

function addLinked(unit: Translation, entity: Entity): Entity {
  unit.linked.set(entity.name, entity);
  unit.statics.push(entity);
  return entity;
}

function reconcile(
  { report, types }: Translation,
  entity: Entity,
  { name, type, position, storageClass }: Declaration,
): void {
  const isCompatible = areCompatible(types, entity.type, type);
  // Old programs call a function, and only later say that it returns nothing, or say what a library function takes.
  const wasGuessed =
    entity.isImplicit && type.kind === "function" && (type.result.kind === "void" || isLibraryName(name));
  // A built-in function may have called it without the program's naming it.
  if (!isCompatible && (!entity.isImplicit || entity.mentions > 0)) {
    const message = `'${name}' is declared as ${describe(type)}, but was ${describe(entity.type)}`;
    if (wasGuessed) report.warn("nonstandard", message, position);
    else report.conflict(message, position, entity.position);
  }
  if (storageClass === "static" && entity.linkage === "external") {
    if (!entity.isImplicit && !entity.isInline)
      report.conflict(`'${name}' is static, but was not`, position, entity.position);
    entity.linkage = "internal";
  } else if (!storageClass && type.kind !== "function" && entity.linkage === "internal") {
    report.conflict(`'${name}' was static, but now is not`, position, entity.position);
  }
  entity.type = isCompatible ? composite(type, entity.type) : type;
  entity.isImplicit = false;
}

/** The function that a call means by a name that is not in scope. */
export function declareImplicitly(unit: Translation, name: string, position: Position): Entity {
  const { types, dialect } = unit;
  const earlier = unit.linked.get(name);
  if (earlier) return earlier;
  const type = (dialect.isBuiltin(name) && libraryType(types, name)) || functionReturning(types.int, null);
  const entity = addLinked(unit, new Entity(name, type, position, "static", "external"));
  entity.isImplicit = true;
  return entity;
}
