import { type Position, suggestion } from "@passloom/ir";
import type { DataModel } from "../types/data-model.ts";
import { type CType, isSigned, qualified, qualifier } from "../types/types.ts";
import type { Translation } from "./translation.ts";

/** `_Alignas` and `_Noreturn` become attributes too. */
export interface Attribute {
  readonly name: string;
  readonly position: Position;
  /** Its first argument, where that is a string or a name. */
  readonly text: string;
  readonly numbers: readonly number[];
}

/** The attributes that have an effect, with the arguments that they need. */
export const meaningfulAttributes: ReadonlyMap<string, "none" | "string" | "name" | "numbers"> = new Map([
  ...having("none", "always_inline deprecated gnu_inline may_alias noinline noipa noreturn packed returns_twice"),
  ...having("none", "interrupt interrupt_handler externally_visible unused used warn_unused_result weak"),
  ...having("string", "alias convention section"),
  ...having("name", "cleanup format mode"),
  ...having("numbers", "aligned constructor destructor"),
]);

/** Hints that a compiler is free to ignore. */
const hints = new Set(
  (
    "access alloc_align alloc_size artificial assume_aligned cold common const designated_init error " +
    "fallthrough flatten format_arg hot leaf malloc no_icf no_instrument_function no_reorder " +
    "no_sanitize no_sanitize_address no_stack_protector noclone nocommon nonnull nonstring nothrow optimize pure " +
    "returns_nonnull sentinel visibility warning"
  ).split(" "),
);

/** Ignoring these would change what a program means. */
export const refusedAttributes: ReadonlyMap<string, string> = new Map([
  ["vector_size", "vector types"],
  ["scalar_storage_order", "structs with a byte order of their own"],
  ["transparent_union", "transparent unions"],
  ["ifunc", "indirect functions"],
  ["weakref", "weak references to another name"],
  ["naked", "naked functions"],
]);

function having<Arguments extends string>(kind: Arguments, names: string): [string, Arguments][] {
  return names.split(" ").map((name) => [name, kind]);
}

/** `__packed__` is `packed`. */
export function withoutUnderscores(name: string): string {
  return name.replace(/^__(.+)__$/, "$1");
}

export function isKnownAttribute(spelling: string): boolean {
  const name = withoutUnderscores(spelling);
  return meaningfulAttributes.has(name) || hints.has(name);
}

export function findAttribute(attributes: readonly Attribute[], name: string): Attribute | undefined {
  return attributes.length === 0 ? undefined : attributes.findLast((attribute) => attribute.name === name);
}

/** The strictest alignment that is asked for, or 0. */
export function requestedAlign(attributes: readonly Attribute[]): number {
  return attributes.reduce((most, { name, numbers }) => (name === "aligned" ? Math.max(most, numbers[0]) : most), 0);
}

/** Applies the attributes that are part of a type, whatever is declared with it. */
export function withTypeAttributes(unit: Translation, declared: CType, attributes: readonly Attribute[]): CType {
  let type = declared;
  for (const { name, text, position } of attributes) {
    if (name === "may_alias") type = qualified(type, qualifier.mayAlias);
    if (name === "convention") {
      const convention = conventionFor(unit, text, position);
      type =
        withConvention(type, convention) ?? unit.report.abandon("only a function has a calling convention", position);
    }
    if (name === "mode") {
      const resized = inMode(unit.types, type, withoutUnderscores(text));
      type = qualified(resized ?? unit.report.abandon(`mode '${text}' is not supported`, position), type.qualifiers);
    }
  }
  return type;
}

/** Null for the default, so that naming it makes no other type. */
function conventionFor({ target, report }: Translation, name: string, position: Position): string | null {
  const known = target.conventionNames ?? [];
  if (known.length === 0 || known.includes(name)) return name === known[0] ? null : name;
  const hint = suggestion(name, known) ?? `it has ${known.join(", ")}`;
  return report.abandon(`${target.name} has no calling convention '${name}'`, position, hint);
}

function withConvention(type: CType, convention: string | null): CType | null {
  if (type.kind === "function") return { ...type, convention };
  if (type.kind !== "pointer" && type.kind !== "array") return null;
  const inner = withConvention(type.kind === "pointer" ? type.target : type.element, convention);
  return inner && (type.kind === "pointer" ? { ...type, target: inner } : { ...type, element: inner });
}

function inMode({ layout, integers, named }: DataModel, type: CType, mode: string): CType | undefined {
  if (type.kind === "floating")
    return mode === "SF" || mode === "DF" ? named.get(mode === "SF" ? "float" : "double") : undefined;
  const { unitBits: unit, wordBits: word, pointer } = layout;
  const bits = { QI: unit, HI: 2 * unit, SI: 4 * unit, DI: 8 * unit, byte: unit, word, pointer: pointer.bits }[mode];
  if (type.kind === "pointer") return bits === pointer.bits ? type : undefined;
  return integers.find((each) => type.kind === "integer" && each.precision === bits && each.signed === isSigned(type));
}
