/** Checks the arguments of `printf`, `scanf` and their kin against a literal format. */
import type { Expression } from "../syntax/tree.ts";
import type { DataModel } from "../types/data-model.ts";
import { describe } from "../types/describe.ts";
import { promotedArgument } from "../types/promotions.ts";
import type { CType } from "../types/types.ts";
import { findAttribute } from "./attributes.ts";
import type { Entity } from "./entity.ts";
import { literalText } from "./strings.ts";
import type { Translation } from "./translation.ts";

/** The number of the argument that is the format, from 1. */
const libraryFormats = new Map(
  Object.entries({ printf: 1, fprintf: 2, sprintf: 2, snprintf: 3, scanf: 1, fscanf: 2, sscanf: 2 }),
);

const directive = /%([-+ #0']*[\d*]*(?:\.[\d*]*)?)(hh|ll|[hljztL]?)(\[\^?\]?[^\]]*\]|.?)/gs;

export function checkFormat(unit: Translation, callee: Entity, given: readonly Expression[]): void {
  const { report, types } = unit;
  const attribute = findAttribute(callee.attributes, "format");
  const known = callee.linkage === "external" ? libraryFormats.get(callee.name) : undefined;
  const [formatNumber, firstNumber] = attribute?.numbers ?? (known ? [known, known + 1] : []);
  const style = /printf|scanf/.exec(attribute?.text ?? callee.name)?.[0];
  const format = given[formatNumber - 1];
  const text = format && firstNumber && style && report.wants("format") ? literalText(format) : null;
  if (text === null || text.includes("$")) return;

  const fault = firstFault(types, text, style === "scanf", given.slice(firstNumber - 1));
  if (fault) report.warn("format", fault.message, (fault.argument ?? format).position);
}

function firstFault(
  types: DataModel,
  text: string,
  stores: boolean,
  rest: Expression[],
): { message: string; argument?: Expression } | null {
  for (const [spelling, flags, length, conversion] of text.matchAll(directive)) {
    if (conversion === "%" || (stores && flags.includes("*"))) continue;
    const wanted = wantedType(types, length, conversion[0], stores);
    if (!wanted) return { message: `'${spelling}' is no conversion` };
    for (const type of [...(flags.match(/\*/g) ?? []).map(() => types.int), wanted]) {
      const argument = rest.shift();
      if (!argument) return { message: `'${spelling}' lacks its argument` };
      if (matches(type, argument.type)) continue;
      return { message: `'${spelling}' needs ${describe(type)}, but is given ${describe(argument.type)}`, argument };
    }
  }
  return rest.length > 0 ? { message: "the format has no conversion for this argument", argument: rest[0] } : null;
}

function wantedType(
  types: DataModel,
  length: string,
  conversion: string | undefined,
  stores: boolean,
): CType | undefined {
  const integers = { hh: "char", h: "short", l: "long", ll: "long long", j: "long long", L: "long long" };
  const integer = /[zt]/.test(length) ? types.size : types.named.get(integers[length as "h"] ?? "int");
  const floating = types.named.get(length === "L" ? "long double" : length === "l" ? "double" : "float");
  const character = length === "l" ? types.wideChar : types.char;
  const byConversion = { diouxXn: integer, aAeEfFgG: floating, "cs[": character, p: types.voidPointer };
  const type = Object.entries(byConversion).find(([letters]) => conversion && letters.includes(conversion))?.[1];
  if (!type) return undefined;
  return stores || conversion === "s" || conversion === "n" ? types.pointerTo(type) : promotedArgument(types, type);
}

/** Signs and qualifiers do not matter. */
function matches(wanted: CType, given: CType): boolean {
  if (wanted.kind === "pointer" && given.kind === "pointer") {
    return wanted.target.kind === "void" || matches(wanted.target, given.target);
  }
  return wanted.kind === given.kind && "rank" in wanted && "rank" in given && wanted.rank === given.rank;
}
