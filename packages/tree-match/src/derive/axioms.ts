/** What holds on every two's complement machine, in Cattell's three classes. */
import { comparisons } from "@passloom/ir";

/**
 * Each is a name, a tree, and a tree with the same value wherever the IR defines the first. `a`, `b` and `n` are any
 * trees, `sext2` doubles a width, and the constants are those of notation.ts. Operators commute without an axiom.
 */
export const transformations: readonly (readonly [name: string, from: string, to: string])[] = [
  ["double complement", "a", "not(not(a))"],
  ["double negation", "a", "neg(neg(a))"],
  ["adding zero", "a", "add(0, a)"],
  ["or with zero", "a", "or(0, a)"],

  ["De Morgan", "and(a, b)", "not(or(not(a), not(b)))"],
  ["De Morgan", "or(a, b)", "not(and(not(a), not(b)))"],
  ["and by differences", "and(a, b)", "xor(or(a, b), xor(a, b))"],
  ["or by differences", "or(a, b)", "xor(xor(a, b), and(a, b))"],
  ["either but not both", "xor(a, b)", "and(or(a, b), not(and(a, b)))"],
  ["complement by xor", "not(a)", "xor(a, -1)"],
  ["complement by subtraction", "not(a)", "sub(-1, a)"],
  ["complement by nor", "not(a)", "not(or(a, a))"],
  ["complement by nand", "not(a)", "not(and(a, a))"],

  ["negation by subtraction", "neg(a)", "sub(0, a)"],
  ["two's complement", "neg(a)", "add(not(a), 1)"],
  ["adding the negative", "sub(a, b)", "add(a, neg(b))"],
  ["subtracting the negative", "add(a, b)", "sub(a, neg(b))"],
  ["signs cancel", "mul(neg(a), neg(b))", "mul(a, b)"],
  ["low half of the product", "mul(a, b)", "trunc(mul(sext2(a), sext2(b)))"],
  ["long dividend", "div(a, b)", "trunc(div(sext2(a), sext2(b)))"],
  ["long dividend", "rem(a, b)", "trunc(rem(sext2(a), sext2(b)))"],
  ["long dividend", "divu(a, b)", "trunc(divu(zext2(a), zext2(b)))"],
  ["long dividend", "remu(a, b)", "trunc(remu(zext2(a), zext2(b)))"],
  ["what the quotient leaves", "rem(a, b)", "sub(a, mul(div(a, b), b))"],
  ["what the quotient leaves", "remu(a, b)", "sub(a, mul(divu(a, b), b))"],

  ["doubling", "shl(a, 1)", "add(a, a)"],
  ["the sign as a mask", "shr(a, top)", "select(lt(a, 0), -1, 0)"],
  ["clearing the copied signs", "shru(a, n)", "and(shr(a, n), not(shl(shr(sign, n), 1)))"],
  ["restoring the sign", "shr(a, n)", "sub(xor(shru(a, n), shru(sign, n)), shru(sign, n))"],
  ["rotating the other way", "rotl(a, n)", "rotr(a, sub(width, n))"],

  ["a word of signs", "sext2(a)", "concat(shr(a, top), a)"],
  ["a word of zeros", "zext2(a)", "concat(0, a)"],
  ["masking", "zext(trunc(a))", "and(a, mask)"],
  ["masking", "zext(a)", "and(sext(a), mask)"],
  ["up and down", "sext(trunc(a))", "shr(shl(a, spare), spare)"],

  ["zero difference", "eq(a, b)", "eq(sub(a, b), 0)"],
  ["zero difference", "ne(a, b)", "ne(sub(a, b), 0)"],
  ...Object.entries(comparisons).flatMap(([op, { negated }]) => [
    ["the opposite relation", `${op}(a, b)`, `not(${negated}(a, b))`] as const,
    ["testing the truth value", `${op}(a, b)`, `ne(zext(${op}(a, b)), 0)`] as const,
    ["testing the opposite", `${op}(a, b)`, `eq(zext(${negated}(a, b)), 0)`] as const,
  ]),
  ...["lt", "le", "gt", "ge"].flatMap((op) => [
    ["flipping the signs", `${op}u(a, b)`, `${op}(xor(a, sign), xor(b, sign))`] as const,
    ["flipping the signs", `${op}(a, b)`, `${op}u(xor(a, sign), xor(b, sign))`] as const,
  ]),
];

/** The ways to take `if c then S` apart. Each runs S after code that gets past S unless c holds. */
export const controlDecompositions = [
  { name: "definition of if", past: "jump" },
  { name: "skip decomposition", past: "skip" },
] as const;

/** Storage may hold a part of a tree, or the whole of it on its way to its place. */
export const storageDecompositions = { part: "fetch decomposition", whole: "store decomposition" } as const;

/** What lets an instruction serve for one of its effects, by the kind of storage that another changes. Null forbids. */
export const compensations = {
  temporary: "",
  general: "allocating what is overwritten",
  skip: "giving the skip nothing to skip",
  reserved: null,
} as const;
