import { sourceState, verifyModule } from "@passloom/ir";
import { narrowCisc, wordAddressed } from "@passloom/ir/testing";
import { expect, test } from "vitest";
import { programOf } from "../src/compile-protocol.ts";
import { printC, printJavaScript } from "../src/print/index.ts";
import { protocolOf, Station, shippedNames } from "./support.ts";

const base = "name: p\nextends: hdlc\n";
const procedure = (rest) => `${base}procedure:\n  states: [s]\n  queue: { frames: 1, bytes: 1 }\n${rest}`;

test.each([...shippedNames, "bisync+polling"])("%s gives valid IR for bytes and for words", (name) => {
  const unit = { form: "protocol", protocol: protocolOf(name), prefix: "p" };
  for (const [target, goal] of [
    [narrowCisc, "speed"],
    [wordAddressed, "size"],
  ]) {
    const { module } = programOf(unit, target, goal);
    expect(verifyModule(module, target, { ...sourceState, form: "ir" })).toEqual([]);
    expect(module.globals.data.filter(({ readOnly }) => goal === "size" || !readOnly)).toEqual([]);
  }
});

test.each([
  ["name: p\nversion: 2\nfuture: 1", "2:10: error: 'version' must be 1"],
  [`${base}lenght: {}`, "3:1: error: unknown key 'lenght'"],
  ["name: p\n", "1:1: error: 'line' needs the key 'kind'"],
  ["name: p\nextends: nothing", "2:10: error: there is no protocol or file 'nothing'"],
  ['name: "p*/"', "1:7: error: 'name' is not a name"],
  [`${base}line: { flag: 01111110 }`, "3:15: error: a flag is 4 to 6 ones between zeros"],
  [`${base}line: { escape: 1 }`, "3:17: error: a bit-stuffed line has no 'escape'"],
  [`${base}line: { kind: byte-stuffed, flag: 1, escape: 2 }`, "3:1: error: 0x01 would be escaped as 0x01"],
  [`${base}check: { polynomial: 0x8408 }`, "error: these parameters give"],
  [`${base}header: [a:3 b:4]`, "3:10: error: a pattern is whole bytes, but this has 7 bits"],
  [`${base}header: [a:4 int:4]`, "3:14: error: 'int' is a reserved word"],
  [`${base}header: [part: x]\nparts: { x: [part: x] }`, "4:13: error: the header is nested too deeply"],
  [`${base}header: [kind:8, require: kind == knid]`, "3:35: error: unknown name 'knid'"],
  [procedure("  rules: [{ on: frames }]"), "6:17: error: unknown name 'frames'"],
  [
    procedure("  rules:\n    - on: frame\n      do: |\n        deliver\n        goto t"),
    "10:14: error: there is no state 't'",
  ],
  [procedure("  routines: { again: again }\n  rules: []"), "6:22: error: unknown name 'again'"],
  [procedure("  rules: [{ on: frame, do: length = 1 }]"), "6:28: error: 'length' is a value, not a variable"],
  [procedure(`  rules: [{ on: frame, if: "${"(".repeat(99)}" }]`), "error: this is nested too deeply"],
])("fault %#", (text, message) => {
  expect(() => protocolOf(text)).toThrow(message);
});

test("a description's text stays a comment, and its names stay names", async () => {
  const text = `${base}description: "*/ throw 1 /* ??/\\n#error \\u2028 \\\\"\nheader: [constructor:4 class:4 toString:8]`;
  const unit = { form: "protocol", protocol: protocolOf(text), prefix: "p" };
  expect(printC(unit).split("\n")[1]).toBe("/* * / throw 1 / * ? ?/ #error */");
  const code = await import(`data:text/javascript,${encodeURIComponent(printJavaScript(unit))}`);
  const fields = code.new_fields();
  code.parse(fields, Uint8Array.of(0x12, 3), 0, 2);
  expect([fields.constructor, fields.class, fields.toString]).toEqual([1, 2, 3]);
});

test.each([
  ["a - 6", 0xffff],
  ["wide - 70001", 0xffffffff],
  ["a * 0x4000", 0x4000],
  ["a / (a - 5) + a % 3 + (a << (a * 9))", 2],
  ["a & 4 == 4", 1],
  ["(a > 1 && !list[1]) + list[0] + list[a]", 7],
])("%s is %d", (expression, value) => {
  const variables = "{ a: 5, wide: { initial: 70000, bits: 32 }, list: { bytes: 2, initial: 7 } }";
  const rules = `[{ on: go, do: "list[a] = 1; wide = ${expression}" }]`;
  const station = new Station(protocolOf(procedure(`  requests: [go]\n  variables: ${variables}\n  rules: ${rules}`)));
  station.request("go");
  expect(station.own.variables.wide).toBe(value);
});
