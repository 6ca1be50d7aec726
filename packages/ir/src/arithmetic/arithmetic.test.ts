import fc from "fast-check";
import { describe, expect, test } from "vitest";
import { floatType, intType, wrap } from "../core/types.ts";
import { bigEndianRisc } from "../testing/targets.ts";
import { floatToNumber } from "./float.ts";
import * as arithmetic from "./index.ts";
import { narrowRules, wideRules } from "./integer.ts";

const { fold, floatFormats, parseFloatLiteral, printFloatLiteral, floatArithmetic, floatLimits } = arithmetic;
const { "ieee-single": single, "ieee-double": double, "vax-f": vaxF, "vax-d": vaxD } = floatFormats;
const { layout } = bigEndianRisc;
const [i32, i64, f32, f64] = [intType(32), intType(64), floatType(32), floatType(64)];
const seeded = { seed: 1, numRuns: 300 };

describe("integers", () => {
  test.each([8, 16, 24, 32])("%i-bit rules on numbers agree with those on big integers", (bits) => {
    const type = intType(bits);
    const edges = [0, 1, -1, 2, 7, bits - 1, bits, 2 ** (bits - 1), 2 ** (bits - 1) - 1, 0x12345678, -0x6543_21ab];
    const values = edges.map((value) => wrap(type, value));
    for (const op of Object.keys(narrowRules)) {
      const pairs = values.flatMap((a) => values.map((b) => [a, b]));
      const exact = pairs.map(([a, b]) => wideRules[op](BigInt(a), BigInt(b), bits));
      const expected = exact.map((value) => (value === null ? null : wrap(type, BigInt(value))));
      expect([op, pairs.map(([a, b]) => fold(op, type, type, a, b, layout))]).toEqual([op, expected]);
    }
  });

  test.each([
    ["div", i32, i32, -7, 2, -3],
    ["div", i32, i32, -(2 ** 31), -1, null],
    ["remu", i64, i64, 5n, 0n, null],
    ["mulhu", i32, i32, -1, -1, -2],
    ["ltu", i32, i64, 1n, -1n, 1],
    ["lt", i64, i32, 1, 2, 1n],
    ["zext", i64, i32, -1, 0, 0xffffffffn],
    ["trunc", intType(8), i64, 0x180n, 0, -128],
    ["utof", f32, i64, -1n, 0, 0x5f800000n],
    ["ftoi", i32, f64, 0xc004000000000000n, 0, -2],
    ["ftoi", i32, f64, 0x7ff0000000000000n, 0, 2 ** 31 - 1],
    ["bitcast", f32, i32, -1, 0, 0xffffffffn],
    ["fne", i32, f32, 0x7fc00000n, 0x7fc00000n, 1],
    ["fle", i32, f32, 0x7fc00000n, 0n, 0],
    ["feq", i32, f32, 0x80000000n, 0n, 1],
    ["load", i32, i32, 0, 0, null],
  ])("%s, case %#", (op, type, from, a, b, expected) => {
    expect(fold(op, type, from, a, b, layout)).toBe(expected);
  });
});

describe("floats", () => {
  test("decimal literals round as the host's do", () => {
    const literal = fc.tuple(fc.bigInt(0n, 10n ** 25n), fc.integer({ min: -350, max: 310 }));
    const property = fc.property(literal, ([digits, power]) => {
      const text = `${digits}e${power}`;
      expect(floatToNumber(double, parseFloatLiteral(double, text))).toBe(Number(text));
    });
    fc.assert(property, seeded);
  });

  test.each([
    [single, "1.00000005960464477539062500001", 0x3f800001n],
    [single, "1.000000059604644775390625", 0x3f800000n],
    [single, "0x1p-149", 1n],
    [single, "0x1p-150", 0n],
    [single, "0x1.fffffep-127", 0x00800000n],
    [single, "1e999999999999", 0x7f800000n],
    [double, "-0.0", 1n << 63n],
    [double, "0x.8p1", 0x3ff0000000000000n],
    [double, "1e", null],
    [vaxF, "1", 0x4080n],
    [vaxF, "0.1", 0xcccd3eccn],
    [vaxF, "-1e39", 0xffffffffn],
    [vaxF, "-1e-39", 0n],
    [vaxD, "0.1", 0xcccdcccccccc3eccn],
  ])("literal %#", (format, text, bits) => {
    expect(parseFloatLiteral(format, text)).toBe(bits);
  });

  test.each([single, double, vaxF, vaxD])("$name literals print and read back", (format) => {
    const property = fc.property(fc.bigInt(0n, 2n ** BigInt(format.bits) - 1n), (bits) => {
      const text = printFloatLiteral(format, bits);
      if (text !== null) expect(parseFloatLiteral(format, text)).toBe(bits);
    });
    fc.assert(property, { ...seeded, numRuns: 60 });
    expect(printFloatLiteral(format, parseFloatLiteral(format, "-2.5"))).toBe("-2.5");
  });

  test("the VAX rounds ties away from zero, and traps where IEEE has special values", () => {
    const f = (text) => parseFloatLiteral(vaxF, text);
    expect(floatArithmetic(vaxF, "fadd", f("1"), f("0x1p-24"))).toBe(f("0x1.000002p0"));
    expect(floatArithmetic(vaxF, "fdiv", f("1"), f("-3"))).toBe(f("-0x1.555556p-2"));
    expect(floatArithmetic(vaxF, "fsub", f("-3"), f("-3"))).toBe(0n);
    expect(floatArithmetic(vaxF, "fdiv", f("1"), 0n)).toBe(null);
    expect(floatArithmetic(vaxF, "fmul", f("1e30"), f("1e30"))).toBe(null);
    expect(arithmetic.negateFloat(vaxF, 0n)).toBe(0n);
    expect(arithmetic.compareFloats(vaxF, f("-1"), f("0.5"))).toBe(-1);
  });

  test("limits", () => {
    expect(floatLimits(double)).toMatchObject({ digits: 15, minExponent: -1021, maxDecimalExponent: 308 });
    expect(floatLimits(single)).toMatchObject({ max: 0x7f7fffffn, epsilon: 0x34000000n, decimalDigits: 9 });
    expect(floatLimits(vaxD)).toMatchObject({ digits: 16, minExponent: -127, maxExponent: 127, min: 0x80n });
  });
});
