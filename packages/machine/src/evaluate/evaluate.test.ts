import { expect, test } from "vitest";
import { evaluate } from "./index.ts";

const constant = (bits, value) => ({ kind: "constant", bits, value: BigInt.asUintN(bits, BigInt(value)) });
const apply = (op, bits, ...args) => ({ kind: "apply", op, bits, args });
const [bit, byte, word] = [1, 8, 32].map((bits) => (value) => constant(bits, value));
const noLeaf = () => expect.unreachable();

test.each([
  [apply("sub", 8, byte(1), byte(2)), 0xff],
  [apply("div", 8, byte(-7), byte(2)), 0xfd],
  [apply("div", 8, byte(-128), byte(-1)), 0x80],
  [apply("div", 8, byte(-7), byte(0)), 1],
  [apply("rem", 8, byte(-7), byte(2)), 0xff],
  [apply("remu", 8, byte(7), byte(0)), 7],
  [apply("shl", 8, byte(1), word(-1)), 0],
  [apply("shr", 8, byte(0x80), word(256)), 0xff],
  [apply("rotl", 8, byte(0x81), word(9)), 0x03],
  [apply("rotr", 8, byte(0x81), word(1)), 0xc0],
  [apply("popcount", 8, byte(0xb1)), 4],
  [apply("lt", 1, byte(-1), byte(0)), 1],
  [apply("ltu", 1, byte(-1), byte(0)), 0],
  [apply("sext", 16, byte(0x80)), 0xff80],
  [apply("concat", 9, bit(1), byte(2)), 0x102],
  [apply("select", 8, bit(0), { kind: "local", bits: 8, index: 0 }, byte(5)), 5],
  [{ ...apply("itof", 32, byte(-2)), to: "ieee-single" }, 0xc0000000],
  [{ ...apply("ftoi", 8, word(0xc0200000)), from: "ieee-single" }, 0xfe],
  [{ ...apply("fne", 1, word(0x7fc00000), word(0x7fc00000)), from: "ieee-single" }, 1],
  [{ ...apply("fdiv", 32, word(0x4080), word(0)), from: "vax-f", to: "vax-f" }, 0x8000],
])("$op, case %#", (expression, expected) => {
  expect(evaluate(expression, noLeaf)).toBe(BigInt(expected));
});

test("a leaf's value is wrapped to its width", () => {
  expect(evaluate(apply("zext", 16, { kind: "parameter", bits: 8, index: 0 }), () => -2n)).toBe(0xfen);
});
