import { type DataLayout, floatFormats, floatType, type IntegerName, intType } from "@passloom/ir";
import { type CType, cVoid, type FloatingType, type IntegerType, type PointerType, plain, qualifier } from "./types.ts";

const integerNames: readonly IntegerName[] = ["char", "short", "int", "long", "long long"];
const floatingNames = ["float", "double", "long double"] as const;

/** The basic types as one target has them. */
export class DataModel {
  /** By names such as `unsigned long`. A target may lack `long long` and the floating types. */
  readonly named = new Map<string, IntegerType | FloatingType>();
  /** From `signed char` up, each signed type before its unsigned one. */
  readonly integers: IntegerType[] = [];
  readonly bool: IntegerType;
  readonly char: IntegerType;
  readonly int: IntegerType;
  readonly unsigned: IntegerType;
  readonly long: IntegerType;
  readonly size: IntegerType;
  readonly difference: IntegerType;
  readonly wideChar: IntegerType;
  /** The signed integer as wide as a pointer. */
  readonly address: IntegerType;
  readonly voidPointer: PointerType;
  /** `const volatile void *`, to which every pointer converts without a warning. */
  readonly anyPointer: PointerType;
  /** In address units. */
  readonly largestObject: number;
  readonly largestAlign: number;

  constructor(
    readonly layout: DataLayout,
    charIsSigned: boolean,
  ) {
    for (const [index, name] of integerNames.entries()) this.addIntegers(name, index + 1);
    for (const [rank, name] of floatingNames.entries()) this.addFloating(name, rank);
    this.char = { ...this.integer("char", charIsSigned), name: "char" };
    this.bool = { ...this.integer("char", false), name: "_Bool", rank: 0, precision: 1 };
    for (const type of [...this.integers, this.char, this.bool]) this.named.set(type.name, type);
    this.int = this.integer("int", true);
    this.unsigned = this.integer("int", false);
    this.long = this.integer("long", true);
    this.size = this.integer(layout.sizeType, false);
    this.difference = this.integer(layout.sizeType, true);
    this.wideChar = this.integer(layout.wideCharType, true);
    const { bits } = layout.pointer;
    this.address = this.difference.precision === bits ? this.difference : this.leastInteger(bits, true);
    this.voidPointer = this.pointerTo(cVoid);
    this.anyPointer = this.pointerTo({ ...cVoid, qualifiers: qualifier.const | qualifier.volatile });
    this.largestObject = Math.min(2 ** (bits > 16 ? bits - 1 : bits) - 1, Number.MAX_SAFE_INTEGER);
    this.largestAlign = Math.max(...[...this.named.values()].map(({ align }) => align));
  }

  pointerTo(target: CType): PointerType {
    const { bits, align } = this.layout.pointer;
    const size = bits / this.layout.unitBits;
    return { kind: "pointer", qualifiers: 0, alignAs: 0, ir: intType(bits), size, align, target };
  }

  /** The first integer type with at least that many bits, or else the widest. */
  leastInteger(bits: number, signed: boolean): IntegerType {
    const candidates = this.integers.filter((type) => type.signed === signed);
    return candidates.find(({ precision }) => precision >= bits) ?? candidates[candidates.length - 1];
  }

  /** The standard type of the same rank, with all its bits. */
  withSign({ rank }: IntegerType, signed: boolean): IntegerType {
    return this.integers[2 * (Math.max(rank, 1) - 1) + Number(!signed)];
  }

  private integer(name: IntegerName, signed: boolean): IntegerType {
    return this.integers[2 * integerNames.indexOf(name) + Number(!signed)];
  }

  private addIntegers(base: IntegerName, rank: number): void {
    const layout = this.layout.integers[base];
    if (!layout) return;
    const { bits: precision, align } = layout;
    const scalar = { ...plain, ir: intType(precision), size: precision / this.layout.unitBits, align };
    for (const signed of [true, false]) {
      const name = signed ? base.replace("char", "signed char") : `unsigned ${base}`;
      this.integers.push({ kind: "integer", ...scalar, name, rank, signed, precision, enumeration: null });
    }
  }

  private addFloating(name: (typeof floatingNames)[number], rank: number): void {
    const layout = this.layout.floats[name];
    if (!layout) return;
    const scalar = { ...plain, ir: floatType(layout.bits), size: layout.bits / this.layout.unitBits };
    this.named.set(name, {
      kind: "floating",
      ...scalar,
      align: layout.align,
      name,
      rank,
      format: floatFormats[layout.format],
    });
  }
}
