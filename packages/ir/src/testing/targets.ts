/** Targets for tests, named by their shape. */
import { type Opcode, operations } from "../core/operations.ts";
import type { DataLayout, Target } from "../core/target.ts";
import type { Type } from "../core/types.ts";

/** Cycles by operation and type: `"mul i16"`, or `"mul i32 i16"` where the operand's type differs. */
export type Costs = Readonly<Record<string, number>>;

const everyAluHas = "add sub offset and or xor shl shr shru neg not eq ne lt le gt ge ltu leu gtu geu branch table";
const alwaysAvailable = new Set<Opcode>(["load", "store", "sext", "zext", "anyext", "trunc"]);

/** The same cost for each of the space-separated `ops` at each of `types`. */
export function costing(ops: string, types: readonly string[], cycles: number): Costs {
  return Object.fromEntries(ops.split(" ").flatMap((op) => types.map((type) => [`${op} ${type}`, cycles])));
}

/** A target that moves and resizes integers up to a word, and otherwise has just what `costs` lists. */
export function makeTarget(name: string, layout: DataLayout, costs: Costs): Target {
  const fits = (type: Type): boolean => type.kind === "int" && type.bits <= layout.wordBits;
  const cost = (op: Opcode, type: Type, from: Type = type): number => {
    const key = from === type && operations[op].shape !== "convert" ? type.name : `${type.name} ${from.name}`;
    const otherwise = alwaysAvailable.has(op) && fits(type) && fits(from) ? 1 : Infinity;
    return costs[`${op} ${key}`] ?? otherwise;
  };
  return { name, layout, features: [], macros: {}, cost };
}

function byteLayout(byteOrder: "big" | "little", maxAlign: number): DataLayout {
  const scalar = (bits: number) => ({ bits, align: Math.min(bits / 8, maxAlign) });
  const double = { ...scalar(64), format: "ieee-double" } as const;
  return {
    unitBits: 8,
    byteOrder,
    wordBits: 32,
    pointer: scalar(32),
    integers: { char: scalar(8), short: scalar(16), int: scalar(32), long: scalar(32), "long long": scalar(64) },
    floats: { float: { ...scalar(32), format: "ieee-single" }, double, "long double": double },
    charIsSigned: true,
    sizeType: "int",
    wideCharType: "int",
    bitFieldTypeAligns: maxAlign > 2,
    stackAlign: maxAlign,
    strictAlign: maxAlign,
  };
}

/** Big-endian and aligned to two units. Computes in 8, 16 and 32 bits, but multiplies and divides only in 16. */
export const narrowCisc: Target = makeTarget("narrow-cisc", byteLayout("big", 2), {
  ...costing(`${everyAluHas} rotl`, ["i8", "i16"], 4),
  ...costing(`${everyAluHas} rotl`, ["i32"], 8),
  ...costing("mul", ["i16", "i32 i16"], 54),
  ...costing("div divu rem remu", ["i16"], 140),
  ...costing("divh divhu", ["i32"], 140),
  ...costing("offset", ["i32 i16"], 8),
});

const riscCosts: Costs = {
  ...costing(everyAluHas, ["i32"], 1),
  ...costing("mul mulh mulhu", ["i32"], 12),
  ...costing("div divu rem remu", ["i32"], 35),
  ...costing("load store fadd fsub fmul fdiv fneg feq fne flt fle", ["f32", "f64"], 2),
  ...costing("itof", ["f32 i32", "f64 i32"], 3),
  ...costing("ftoi", ["i32 f32", "i32 f64"], 3),
  ...costing("ftof", ["f32 f64", "f64 f32"], 2),
  ...costing("bitcast", ["f32 i32", "i32 f32"], 1),
};

/** Computes only in 32 bits, and has floating point. */
export const bigEndianRisc: Target = makeTarget("big-endian-risc", byteLayout("big", 8), riscCosts);
export const littleEndianRisc: Target = makeTarget("little-endian-risc", byteLayout("little", 8), riscCosts);

const word = { bits: 16, align: 1 };

/** Addresses 16-bit words. It has no multiplication, division, `long long` or floating point. */
export const wordAddressed: Target = makeTarget(
  "word-addressed",
  {
    unitBits: 16,
    byteOrder: "little",
    wordBits: 16,
    pointer: word,
    integers: { char: word, short: word, int: word, long: { bits: 32, align: 1 } },
    floats: {},
    charIsSigned: true,
    sizeType: "int",
    wideCharType: "int",
    bitFieldTypeAligns: true,
    stackAlign: 1,
    strictAlign: 1,
  },
  costing(everyAluHas, ["i16"], 1),
);

export const testTargets: readonly Target[] = [narrowCisc, bigEndianRisc, littleEndianRisc, wordAddressed];
