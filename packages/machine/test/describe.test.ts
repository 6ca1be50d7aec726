import { readFileSync } from "node:fs";
import { InputError } from "@passloom/ir";
import { describe, expect, it, vi } from "vitest";
import { compileDescription, packDescription, variantsOf } from "../src/describe/index.ts";
import { encode, evaluate, isAvailable, outcomeOf, parseCandidates, unpackDescription } from "../src/index.ts";

const pdp8 = { path: "pdp8.yaml", text: readFileSync(new URL("fixtures/pdp8.yaml", import.meta.url), "utf8") };
const machine = compileDescription([pdp8]);
const withFile = (text) => compileDescription([pdp8, { path: "x.yaml", text }]);
const instruction = (effect, encoding = "0o7000", syntax = "op") =>
  `instructions:\n  - syntax: ${syntax}\n    cycles: 1\n    encoding: ${encoding}\n    effect: ${effect}\n`;

function faultsIn(text) {
  try {
    withFile(text);
  } catch (error) {
    if (!(error instanceof InputError)) throw error;
    return error.diagnostics.map(({ position, message }) => `${position.line}:${position.column} ${message}`);
  }
  return [];
}

/** What the effect leaves in ac, which starts as 0o7712, when mq is 5. */
function accumulatorAfter(effect) {
  const { transfers } = outcomeOf(withFile(instruction(effect)).forms.at(-1).effect);
  const { value } = transfers.find(({ place }) => place.register === 0);
  return Number(evaluate(value, ({ register }) => [0o7712n, 5n, 1n][register]));
}

describe("a description", () => {
  it("has a form for each row of a family, with its operands' times", () => {
    expect(machine.forms.map(({ mnemonic }) => mnemonic)).toEqual(["and", "tad", "isz", "dca", "jmp", "muy"]);
    expect(machine.forms[1]).toMatchObject({ cycles: 2, units: 1, operands: [{ bits: 12, cycles: [0, 1] }] });
    expect(machine.forms[5]).toMatchObject({ cycles: 4, timing: [{ kind: "spend" }] });
  });

  it("encodes in units of 12 bits", () => {
    expect(encode(machine, parseCandidates(machine, "tad 9")[0], 0).units).toEqual([0o1011]);
  });

  it("lays a variant over its settings", () => {
    const variant = compileDescription([pdp8], ["eae"]);
    expect(variantsOf([pdp8])).toEqual(["eae"]);
    expect([machine.macros, variant.macros]).toEqual([{ PDP: "8" }, { EAE: "1" }]);
    expect(variant.layout.pointer).toEqual({ bits: 12, align: 2 });
    expect([machine, variant].map((it) => isAvailable(it, it.forms[5]))).toEqual([false, true]);
    expect(() => compileDescription([pdp8], ["eea"])).toThrow("pdp8 has no variant 'eea'");
  });

  it("unpacks any key as a key, with or without generated code", () => {
    const odd = JSON.parse('{"__proto__":{"a":1},"\\"}}),(x":[2,"\\u2028"]}');
    const text = packDescription(odd);
    expect(JSON.stringify(unpackDescription(text))).toBe(JSON.stringify(odd));
    vi.stubGlobal("Function", undefined);
    const unpacked = unpackDescription(text);
    vi.unstubAllGlobals();
    expect(JSON.stringify(unpacked)).toBe(JSON.stringify(odd));
  });

  it("survives packing, with its parts shared", () => {
    const unpacked = unpackDescription(packDescription(machine));
    expect(unpacked).toEqual(machine);
    expect(unpacked.forms[3].operands[0].modes[1]).toBe(unpacked.modes[1]);
  });

  it("reads a file with a byte-order mark and Windows line ends", () => {
    expect(compileDescription([{ ...pdp8, text: `\ufeff${pdp8.text.replaceAll("\n", "\r\n")}` }])).toEqual(machine);
  });

  it("takes a rule's operands from what it mentions", () => {
    const rule = "rules:\n  - operands: {n: 1..8}\n    effect: y := n\n    code: tad {n}; dca {y}\n";
    expect(withFile(rule).sequences).toMatchObject([{ code: ["tad {0}", "dca {1}"], operands: [{}, { name: "y" }] }]);
  });

  it("extends each of a set of modes with one that is over them", () => {
    const over =
      "modes:\n  past: {over: y, syntax: base+k, parameters: {k: 0..7}, address: base + k, fields: {f: n k}}\n";
    const { modes } = withFile(`${over}${instruction("ac := z", "11 z", "op z")}operands: {z: past}`);
    expect(modes.slice(2).map(({ syntax }) => syntax[0])).toEqual(["{0}+{1}", "@{0}+{1}"]);
  });
});

describe("register transfers", () => {
  it.each([
    ["ac := mq + 2 * mq << 1", 30],
    ["ac := ac >> 3", 0o7771],
    ["ac := ac >>> 3", 0o771],
    ["ac := ac / mq", 0o7766],
    ["ac := ac /u mq", 808],
    ["ac := zext(ac < mq) + 2 * zext(ac <u mq)", 1],
    ["ac := zext(ac & 7 == 2)", 1],
    ["ac := sext(mq[2:0])", 0o7775],
    ["ac := ac[5:0] ++ mq[5:0]", 0o1205],
    ["ac := (zext(ac) * zext(mq))[23:12]", 4],
    ["ac := zext(ac[mq - 2])", 1],
    ["ac[8:6] := 0", 0o7012],
    ["ac := (1 << 20) / 1024 - 1", 1023],
    ["ac := rotl(link ++ ac, 1)[11:0]", 0o7625],
    ["let old = ac; ac := 0; ac := ac - old", 0o66],
    ["if not link then ac := 1 else ac := 2", 2],
    ["|\n      if mq == 4:\n        ac := 1\n      else if mq == 5:  # here\n        ac := 2\n      ac := ac + 1", 3],
  ])("%s", (effect, value) => {
    expect(accumulatorAfter(effect)).toBe(value);
  });

  it("folds constants and drops conversions that change nothing", () => {
    const [{ value }] = withFile(instruction("ac := zext(mq[11:0]) * (3 - 2) + 0")).forms.at(-1).effect;
    expect(value).toEqual({ kind: "register", bits: 12, register: 1 });
  });
});

describe("a fault is reported where it is", () => {
  it.each([
    ["modes: [\n", "2:1 Flow sequence in block collection must be sufficiently indented and end with a ]"],
    ["mods: {}", "1:1 unknown key 'mods'"],
    ["version: 2", "1:10 'version' must be 1"],
    ["cycles: many", "1:9 'cycles' must be a whole number"],
    ["operands: {y: deferred}", "1:12 'y' is given twice"],
    ["classes: {all: ac..pq}", "1:20 unknown register 'pq'"],
    [instruction("ac := ac + link"), "5:22 '+' needs values of one width, not of 12 and 1 bits"],
    [instruction("link := ac"), "5:18 expected 1 bit, but this value has 12"],
    [instruction("ac := 4096"), "5:19 4096 does not fit in 12 bits"],
    [instruction("ac := mq[12:1]"), "5:21 a value of 12 bits has no bit 12"],
    [instruction('"ac := (mq +"'), "5:24 expected a value after this"],
    [instruction("|\n      ac := 0\n      mq := acc"), "7:13 unknown name 'acc'"],
    [instruction("let x = ac; x := 0"), "5:25 this cannot be assigned"],
    [instruction("skip(link, link)"), "5:13 'skip' takes 1 argument, not 2"],
    [instruction("ac := $value"), "5:19 unknown variable '$value'"],
    [`${instruction("ac := $x")}    table: |\n      x\n      mq\n      mq + nil\n`, "9:12 unknown name 'nil'"],
    [instruction("ac := 0", "0o700"), "4:15 this word has 9 bits, which is not a whole number of 12-bit units"],
    [instruction("ac := y", "0o7000", "op y"), "4:15 this never encodes the parameter 'n' of 'y' (mode 'zeroPage')"],
    [instruction("ac := y", "001 y", "op y"), "4:15 'op' has the same encoding as 'tad'"],
    [
      `${instruction("ac := f(1)")}functions: {f(x): f(x)}`,
      "6:19 'f' calls itself, or its calls are nested too deeply",
    ],
    [`${instruction("ac := z", "110 z", "op z")}operands: {z: y | z}`, "6:19 'z' contains itself"],
    ["title: &a [*a]", "1:12 this is nested too deeply"],
  ])("%j", (text, fault) => {
    expect(faultsIn(text)).toEqual([fault]);
  });

  it("in a convention", () => {
    const text = pdp8.text.replace("allocatable: [ac]", "allocatable: [ac, r9]");
    expect(() => compileDescription([{ ...pdp8, text }])).toThrow("pdp8.yaml:67:23: error: unknown register 'r9'");
  });

  it("along with the others", () => {
    const text = instruction("ac := a") + instruction("ac := b", "0o7001").replace("instructions:\n", "");
    expect(faultsIn(text)).toEqual(["5:19 unknown name 'a'", "9:19 unknown name 'b'"]);
  });

  it("when aliases multiply", () => {
    const lines = [..."bcdefghi"].map((name, at) => `${name}: &${name} [${Array(9).fill(`*${"abcdefgh"[at]}`)}]`);
    expect(faultsIn(["a: &a [1]", ...lines].join("\n"))[0]).toContain("aliases expand to too many values");
  });
});
