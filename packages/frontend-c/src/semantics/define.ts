/** Completes the definitions of objects. */
import { imageOf } from "../constants/image.ts";
import { recovering } from "../settings/reporter.ts";
import { describe } from "../types/describe.ts";
import { isComplete } from "../types/types.ts";
import { findAttribute } from "./attributes.ts";
import type { Entity } from "./entity.ts";
import { checkInterrupt } from "./named-registers.ts";
import { checkUsed } from "./suspicions.ts";
import type { Translation } from "./translation.ts";

/** Gives the object storage in this unit. At file scope, its type and its value may still be to come. */
export function defineObject(unit: Translation, entity: Entity): void {
  entity.isDefined = true;
  if (entity.linkage === "none") checkComplete(unit, entity);
  if (entity.storage === "automatic" || !entity.initialiser || entity.image) return;
  const image = imageOf(unit, entity.initialiser);
  if ("contents" in image) entity.image = image;
  else unit.report.error("the initial value of a static object must be a constant", image.position);
}

function checkComplete({ report }: Translation, { name, type, position }: Entity): void {
  if (!isComplete(type)) report.abandon(`'${name}' has the incomplete type ${describe(type)}`, position);
}

/** Settles the tentative definitions, and checks what only the whole unit shows. */
export function finishUnit(unit: Translation): void {
  for (const entity of unit.linked.values()) checkAlias(unit, entity);
  for (const entity of unit.linked.values()) {
    const { name, type, position, isDefined } = entity;
    if (isDefined && type.kind === "array" && !isComplete(type)) {
      unit.report.warn("nonstandard", `the array '${name}' is taken to have one element`, position);
      entity.type = { ...type, length: 1 };
    } else if (isDefined && type.kind !== "function")
      recovering(
        () => checkComplete(unit, entity),
        () => {},
      );
    if (entity.linkage === "internal" && !isDefined && !entity.has("alias") && entity.mentions > 0) {
      unit.report.warn("nonstandard", `'${name}' is used but never defined`, position);
    }
    if (entity.isInterrupt) checkInterrupt(unit, entity);
    checkUsed(unit, entity);
  }
}

/** The entity that the attribute `alias` names. */
export function aliasedBy({ linked }: Translation, entity: Entity): Entity | undefined {
  const name = findAttribute(entity.attributes, "alias")?.text;
  if (name === undefined) return undefined;
  return linked.get(name) ?? [...linked.values()].find(({ assemblerName }) => assemblerName === name);
}

function checkAlias(unit: Translation, entity: Entity): void {
  const seen = new Set<Entity>();
  let original: Entity | undefined = entity;
  for (; original?.has("alias") && !seen.has(original); original = aliasedBy(unit, original)) seen.add(original);
  if (seen.size === 0) return;
  if (original?.isDefined && !seen.has(original)) original.mentions++;
  else unit.report.error(`'${entity.name}' is an alias of something that this file does not define`, entity.position);
}
