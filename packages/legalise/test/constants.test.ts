import { fold, intType, wrap } from "@passloom/ir";
import { applyPasses, bigEndianRisc, callable, costing, makeTarget, parseIr } from "@passloom/ir/testing";
import { expect, test } from "vitest";
import { expand } from "../src/index.ts";
import { randomSource } from "./programs.ts";

const types = ["i8", "i16", "i32", "i64"];
const layout = { ...bigEndianRisc.layout, wordBits: 64 };
const alu = costing("add sub and or xor shl shr shru", types, 1);
/** Its own multiplication and division are so slow that every expansion pays. */
const slow = makeTarget("slow", layout, {
  ...alu,
  ...costing("mulh mulhu", types, 1),
  ...costing("mul div divu rem remu", types, 999),
});

/** The cases in which the expansion of `x op constant` differs from the operation itself. */
function mistakes(op, type, constants, operandsFor) {
  const text = constants.map(
    (c, i) => `function @f${i}(${type.name} %x) -> ${type.name} {\n%r = ${op} ${type.name} %x, ${c}\nreturn %r\n}`,
  );
  const module = parseIr(text.join("\n"), slow);
  applyPasses(expand, module, { target: slow });
  expect(module.functions.flatMap((fn) => fn.instructions()).filter((instruction) => instruction.op === op)).toEqual(
    [],
  );
  const call = callable(module, slow);
  return constants.flatMap((constant, index) =>
    operandsFor(BigInt(constant))
      .map((x) => wrap(type, x))
      .filter((x) => (fold(op, type, type, x, constant, layout) ?? call(`f${index}`, x)) !== call(`f${index}`, x))
      .map((x) => `${x} ${op} ${constant}`),
  );
}

const ops = ["mul", "div", "divu", "rem", "remu"];

test.each(ops)("%s by a constant is right for every pair of bytes", (op) => {
  const bytes = Array.from({ length: 256 }, (_, index) => index - 128);
  expect(mistakes(op, intType(8), bytes.filter(Boolean), () => bytes)).toEqual([]);
});

test.each(ops.flatMap((op) => [16, 32, 64].map((bits) => [op, bits])))(
  "%s by a %i-bit constant is right at the extremes",
  (op, bits) => {
    const { integer } = randomSource(bits);
    const type = intType(bits);
    const constants = [3, 7, 10, 14, 641, ...Array.from({ length: 60 }, () => integer(bits))]
      .filter(Boolean)
      .map((c) => wrap(type, c));
    const ends = [0n, 1n << BigInt(bits - 1), -1n << BigInt(bits - 1), 1n << BigInt(bits)];
    const operandsFor = (constant) =>
      [...ends, ...ends.map((end) => end - (end % constant)), integer(bits)].flatMap((x) => [x - 1n, x, x + 1n]);
    expect(mistakes(op, type, constants, operandsFor)).toEqual([]);
  },
);
