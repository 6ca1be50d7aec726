import type { ConstantParameter, Parameter } from "../../model/index.ts";
import { checkedWidth } from "../notation/value.ts";
import type { Entry } from "../source/entry.ts";
import type { Phrase } from "../source/phrase.ts";
import type { Context } from "./context.ts";

type Range = Pick<ConstantParameter, "min" | "max" | "bits">;

const spans: Readonly<Record<string, (half: number) => readonly [number, number]>> = {
  signed: (half) => [-half, half - 1],
  unsigned: (half) => [0, 2 * half - 1],
  any: (half) => [-half, 2 * half - 1],
};

export function isRange(text: string): boolean {
  return /^(-?\d|(signed|unsigned|any) )/.test(text);
}

/** A register class, `list` and some registers, a range, or a constant by name or in full. */
export function readParameter(context: Context, name: string, entry: Entry, modeBits: number): Parameter {
  const { registerFile, root } = context;
  if (entry.isMap || isRange(entry.text)) return readConstant(context, name, entry, modeBits);
  const [first, ...rest] = entry.phrase.words();
  if (first?.text === "list" && rest.length > 0) return { kind: "list", name, members: registerFile.listed(rest) };
  const registerClass = registerFile.classes.find((it) => it.name === entry.text);
  if (registerClass) return { kind: "register", name, class: registerClass };
  const known = [...root.fields("classes"), ...root.fields("constants")].map(({ key }) => key.text);
  const constant = root.get("constants")?.get(entry.text) ?? entry.phrase.unknown("class or constant", known);
  return readConstant(context, name, constant, modeBits);
}

export function parameterBits(parameter: Parameter): number {
  if (parameter.kind === "constant") return parameter.bits;
  return parameter.kind === "register" ? parameter.class.bits : parameter.members.length;
}

/** The fewest low bits that tell all of a parameter's values apart. */
export function encodedBits({ registers }: Context, parameter: Parameter): number {
  if (parameter.kind === "list") return parameter.members.length;
  if (parameter.kind === "constant")
    return Math.min(parameter.bits, Math.ceil(Math.log2(parameter.max - parameter.min + 1)));
  const numbers = new Set(parameter.class.members.map((member) => registers[member].number));
  let bits = 0;
  while (new Set([...numbers].map((number) => number % 2 ** bits)).size < numbers.size) bits++;
  return bits;
}

function readConstant({ settings, root }: Context, name: string, entry: Entry, modeBits: number): ConstantParameter {
  const from = (entry.get("from")?.text ?? "zero") as ConstantParameter["from"];
  const { min, max, bits } = readRange((entry.get("range") ?? entry).phrase, modeBits);
  const known = settings.object.relocations.map((relocation) => relocation.name);
  const relocation = ({ phrase }: Entry): string =>
    known.includes(phrase.text) ? phrase.text : phrase.unknown("relocation", known);
  const modifiers = root.fields("modifiers").map(({ key }) => key.text);
  const relocations = [
    ...entry.list("relocation").map((plain) => ["", relocation(plain)]),
    ...entry.fields("modifiers").map(({ key, value }) => {
      if (!modifiers.includes(key.text)) key.unknown("modifier", modifiers);
      return [key.text, relocation(value)];
    }),
  ];
  return {
    ...{ kind: "constant", name, min, max, from, bias: entry.integer("bias") ?? 0 },
    bits: checkedWidth(entry.integer("bits") ?? (from === "zero" ? bits : settings.layout.pointer.bits), entry.phrase),
    multipleOf: entry.integer("multipleOf") ?? 1,
    excluded: entry.words("except").map((word) => word.integer()),
    relocations: Object.fromEntries(relocations),
  };
}

/** `signed 16`, `unsigned 16` and `any 16` have that width. `1..8` has its operand's. */
function readRange(range: Phrase, modeBits: number): Range {
  const [kind, width, ...rest] = range.words();
  if (width && rest.length === 0 && Object.hasOwn(spans, kind.text)) {
    const bits = checkedWidth(width.integer(), width);
    const [min, max] = spans[kind.text](2 ** (bits - 1));
    return { min, max, bits };
  }
  const bounds = range.split(/\.\./g).map((bound) => bound.integer());
  const [min, max = min] = bounds;
  if (bounds.length > 2 || !(min <= max)) range.fail("expected a range such as 1..8, signed 16, unsigned 16 or any 16");
  return { min, max, bits: modeBits };
}
