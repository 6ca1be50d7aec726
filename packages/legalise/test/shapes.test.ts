import { bigEndianRisc, narrowCisc, runPass, wordAddressed } from "@passloom/ir/testing";
import { describe, expect, test } from "vitest";
import { expand, lowerSwitch, softenFloats, splitWide, widen } from "../src/index.ts";

const lowered = { expanded: true, callsLowered: true };
const run = (pass, body, settings) =>
  runPass(pass, `function @f() {\n${body.replaceAll("|", "\n")}\nreturn\n}`, settings);

/** The operations and callees that result, leaving out the return. */
function ops(pass, body, settings) {
  const found = run(pass, body, settings).matchAll(/^ {2}(?:%\d+ = )?(?:call[^@]*@)?(\w+)/gm);
  return Array.from(found, ([, op]) => op)
    .filter((op) => op !== "return")
    .join(" ");
}

describe("lower-switch", () => {
  const switchOn = (...cases) =>
    `%x = load i32 @x|switch %x, z, ${cases.map((at, i) => `${at}: ${"ab"[i % 2]}`)}|a: return|b: return|z:`;

  test("dense cases become a table or masks, and sparse ones a tree", () => {
    const apart =
      "%x = load i32 @x|switch %x, z, 10: a, 11: b, 12: c, 14: d, 15: a|a: return|b: return|c: return|d: return|z:";
    expect(ops(lowerSwitch, apart)).toBe("load add leu branch table");
    expect(ops(lowerSwitch, switchOn(10, 11, 12, 14, 15))).toMatch(/^load add leu branch shl and branch/);
    expect(ops(lowerSwitch, switchOn(1, 100, 1000, 10000)).match(/lt|eq/g)).toEqual(["lt", "eq", "eq", "eq", "eq"]);
    expect(ops(lowerSwitch, switchOn(0, 5, 10, 15, 20, 25), { goal: "size" })).not.toContain("table");
  });

  test("a switch may be its own default, and needs no last test if that is unreachable", () => {
    expect(ops(lowerSwitch, "%x = load i32 @x|jump z|z: switch %x, z, 1: a|a:")).toBe("load jump eq branch");
    expect(ops(lowerSwitch, "%x = load i32 @x|switch %x, z, 1: a|z: unreachable|a:")).toBe("load jump");
  });

  test("neighbours with one target become a range test", () => {
    expect(ops(lowerSwitch, "%x = load i32 @x|switch %x, z, 3: a, 4: a, 5: a|a: return|z:")).toBe(
      "load add leu branch",
    );
  });
});

describe("soften-floats", () => {
  const text = "function @f(f64 %x) -> f32 {\n%y = fadd f64 %x, 1.0\n%z = ftof f32 %y\n%n = fneg f32 %z\nreturn %n\n}";

  test("floats become integers that are still passed as floats", () => {
    expect(runPass(softenFloats, text, { target: narrowCisc })).toMatchInlineSnapshot(`
      "function @f(float(i64) %0) -> float(i32) {
      b0:
        %1 = call i64 @__adddf3(float(i64) %0, float(i64) 4607182418800017408) -> float(i64)
        %2 = call i32 @__truncdfsf2(float(i64) %1) -> float(i32)
        %3 = xor i32 %2, -2147483648
        return %3
      }
      "
    `);
  });

  test("it is idempotent, and leaves hardware floats alone", () => {
    expect(runPass([softenFloats, softenFloats], text, { target: narrowCisc })).toBe(
      runPass(softenFloats, text, { target: narrowCisc }),
    );
    expect(runPass(softenFloats, text)).toBe(runPass([], text));
  });
});

describe("expand", () => {
  const extended = (extension, op) =>
    `%a = load i16 @a|%b = load i16 @b|%x = ${extension} i32 %a|%y = ${extension} i32 %b|%r = ${op} i32 %x, %y|store @r, %r`;
  const onWords = (line) => `%x = load i32 @a|%y = load i32 @b|%r = ${line}|store @r, %r`;

  test.each([
    [narrowCisc, "speed", extended("sext", "mul"), "load load sext sext mul store"],
    [narrowCisc, "speed", extended("zext", "div"), "load load zext zext divu zext store"],
    [narrowCisc, "size", onWords("mul i32 %x, %y"), "load load __mulsi3 store"],
    [narrowCisc, "speed", onWords("mul i32 %x, 45"), "load load shl add shl add store"],
    [narrowCisc, "speed", onWords("remu i32 %x, %y"), "load load __umodsi3 store"],
    [bigEndianRisc, "speed", onWords("divu i32 %x, 10"), "load load mulhu shru store"],
    [bigEndianRisc, "size", onWords("div i32 %x, 10"), "load load div store"],
    [wordAddressed, "speed", onWords("shl i32 %x, 3"), "load load shl store"],
    [wordAddressed, "size", onWords("shl i32 %x, %y"), "load load trunc __ashlsi3 store"],
    [narrowCisc, "speed", "copy @a, @b size 7 align 2", "load store load store load store"],
    [narrowCisc, "size", "clear @a size 64 align 2", "memset"],
  ])("case %#", (target, goal, body, expected) => {
    expect(ops(expand, body, { target, goal })).toBe(expected);
  });

  test("a quotient and its remainder share one library call", () => {
    const body = "%x = load i32 @a|%y = load i32 @b|%r = rem i32 %x, %y|%q = div i32 %x, %y|store @r, %r|store @q, %q";
    expect(ops(expand, body, { target: narrowCisc, goal: "speed" }).match(/__\w+/g)).toEqual(["__divsi3"]);
  });

  test("a long product of words is made in line from a narrow multiplier", () => {
    const body = "%a = load i32 @a|%x = sext i64 %a|%r = mul i64 %x, %x|store @r, %r";
    expect(ops(expand, body, { target: narrowCisc }).match(/mul\w*/g)).toEqual(["mul", "mul", "mul", "mul"]);
  });

  test("a routine never calls itself", () => {
    const settings = { target: narrowCisc, goal: "size" };
    expect(runPass(expand, "function @memcpy() {\ncopy @a, @b size 99\nreturn\n}", settings)).not.toContain("call");
    expect(
      runPass(expand, "function @__mulsi3(i32 %a) -> i32 {\n%r = mul i32 %a, %a\nreturn %r\n}", settings),
    ).not.toContain("call");
  });
});

describe("split-wide", () => {
  const split = (body) => ops(splitWide, body, { state: lowered });

  test("a value that is assembled and taken apart again leaves plain halves", () => {
    const joined =
      "%l = load i32 @l|%h = load i32 @h|%a = zext i64 %l|%b = zext i64 %h|%c = shl i64 %b, 32|%x = or i64 %a, %c";
    expect(split(`${joined}|%s = shru i64 %x, 32|%t = trunc i32 %s|store @r, %t`)).toBe("load store");
  });

  test.each([
    ["lt i32 %x, 0", "load lt branch"],
    ["ne i32 %x, 0", "load load or ne branch"],
    ["lt i32 %x, 5", "load load ne branch ltu branch lt branch"],
  ])("a branch on %s", (comparison, expected) => {
    expect(split(`%x = load i64 @x|%c = ${comparison}|branch %c, a, b|a: return|b:`)).toBe(expected);
  });

  test("a wide operand of inline assembly is refused", () => {
    expect(() => split('asm "" inputs("r" i64 1) at "a.c":2:3')).toThrow("a.c:2:3: error: 'asm' cannot take");
  });
});

describe("widen", () => {
  const state = { ...lowered, wordSized: true };

  test("a value is extended once, where it is loaded, and stays so through logic and phis", () => {
    const loop = `e: %a = load i8 @a|jump l|l: %s = phi i8 e: %a, l: %t|%b = load i8 @b|%t = xor i8 %s, %b
      %c = ltu i32 %t, 200|branch %c, l, x|x: %u = add i8 %t, -1|store @r, %u`;
    expect(run(widen, loop, { state })).toMatchInlineSnapshot(`
      "function @f() {
      b0:
        %0 = load i8 @a
        %1 = zext i32 %0
        jump b1
      b1:
        %2 = phi i32 b0: %1, b1: %5
        %3 = load i8 @b
        %4 = zext i32 %3
        %5 = xor i32 %2, %4
        %6 = ltu i32 %5, 200
        branch %6, b1, b2
      b2:
        %7 = add i32 %5, -1
        %8 = trunc i8 %7
        store @r, %8
        return
      }
      "
    `);
  });

  test("a machine with narrow arithmetic widens only what it lacks", () => {
    const body = "%a = load i8 @a|%b = add i8 %a, 1|%c = mul i8 %b, %a|store @r, %c";
    expect(ops(widen, body, { state, target: narrowCisc })).toBe("load add anyext anyext mul trunc store");
  });
});
