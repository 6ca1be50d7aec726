import fc from "fast-check";
import { expect, test } from "vitest";
import { InputError, inferState, parseModule, printFunction, printModule, readHeader, verifyModule } from "../index.ts";
import { bigEndianRisc as target, wordAddressed } from "../testing/index.ts";

const everything = String.raw`version 1
target big-endian-risc
state form=ir phis registers=virtual mine="a b" count=3

symbol internal align 4 section ".x" used @table, @"odd name\n"
symbol @main, @printf, @pair
symbol weak alias(@main) @other
data @table size 12 = 1, 2, 0, 255, 4: @main, 8: @table-4
data @"odd name\n" size 9 readonly = "hi \"\xff\"\0"
asm ".globl x"

function @main(i32 %0, pointer restrict %1, u8, ...) -> i32 inlining never at "a.c":1:1 {
  slot $0 size 8 align 4
  slot $1 size 4 align 4 incoming offset 8
  variable v0 f64 "x"
b0:
  %2 = add i32 %0, -1 no-overflow at 2:3
  set v0, -1.5e+300 at "b.h":7:1
  %3 = get f64 v0
  %4 = flt i8 bits 0x7ff8000000000000, %3
  %5 = eq i32 i64 1, 2
  store $0+4, i16 5 align 1 volatile class 3
  copy $0, %1 size 8 align 4
  %6 = vanext i32 $1 as float(i64)
  %7 = call i32 @printf(pointer @"odd name\n"+1, ..., f64 0.1, i32 undefined)
  call @pair() -> aggregate size 8 align 4 scalar i64 convention fast returns-twice into $0
  %8 = asm "move %1,%0" outputs("=r" i32) inputs("r" i32 4) clobbers("cc", "memory")
  %9 = result i32 %8 number 0
  switch %2, b1, -3: b2, 4: b1
b1:
  %10 = phi i32 b1: %11, b0: 0
  %11 = load i32 %10
  branch %11, b1, b2
b2:
  return 0
}
`;

const file = (text) => ({ path: "test.ir", text });
const reprint = (text) =>
  printModule(parseModule(file(text), target), target, { state: readHeader(file(text)).state, positions: true });

test("every construct prints as it was read", () => {
  expect(reprint(everything)).toBe(everything);
  expect(verifyModule(parseModule(file(everything), target), target, readHeader(file(everything)).state)).toEqual([]);
});

test("line endings, a byte-order mark and a final Ctrl-Z make no difference", () => {
  for (const ending of ["\r\n", "\r", " ; é\n"]) {
    expect(reprint(`\ufeff${everything.replaceAll("\n", ending)}\x1a`)).toBe(everything);
  }
});

test("names are free, and the header and first label may be left out", () => {
  const module = parseModule(file("function internal @f(i32 %x) {\n jump done\n done: return\n}"), target);
  expect(printFunction(module.functions[0], target)).toBe("function @f(i32 %0) {\nb0:\n  jump b1\nb1:\n  return\n}\n");
  expect(module.functions[0].symbol.linkage).toBe("internal");
  expect(inferState(module)).toMatchObject({ form: "ir", ssa: true });
  expect(inferState(parseModule(file(everything), target)).ssa).toBe(false);
});

test("data holds the target's units", () => {
  const [datum] = parseModule(file('data @d size 3 = "\\u1234", -1'), wordAddressed).globals.data;
  expect([...datum.contents]).toEqual([0x1234, 0xffff]);
});

test.each([
  ["version 2", "1:9: error: this is version 2"],
  ["function @f() {\n %a = frob i32 1\n}", "2:7: error: unknown operation 'frob'"],
  ["function @f() {\n %a = neg i32 %b\n return\n}", "2:15: error: this function has no value 'b'"],
  ["function @f() {\n %a = neg i8 256\n return\n}", "2:14: error: this number does not fit in i8"],
  ["function @f() {\n store @p, 1\n return\n}", "2:12: error: this operand needs a type"],
  ["function @f() {\n %a = neg i8 1\n}", "3:1: error: the block above has no terminator"],
  ["function @f() {\na: jump b\nb: %x = phi i32 b: 1\n return\n}", "3:9: error: a phi must name each predecessor"],
  ['data @d size 1 = "ab', "1:21: error: this string is not closed"],
  ["data @d size 1\ndata @d size 1", "2:1: error: 'd' is defined twice"],
])("reports %j", (text, message) => {
  expect(() => parseModule(file(text), target)).toThrow(`test.ir:${message}`);
});

test("damaged text gives an input error, or code that the verifier and printer can take", () => {
  const words = everything.split(/(?=[ \n])/);
  const place = fc.nat(words.length - 1);
  const property = fc.property(place, place, fc.nat(2), (at, from, removed) => {
    const text = words.toSpliced(at, removed, ...(from % 3 ? [words[from]] : [])).join("");
    try {
      const module = parseModule(file(text), target);
      verifyModule(module, target, inferState(module));
      printModule(module, target);
    } catch (error) {
      if (!(error instanceof InputError)) throw error;
    }
  });
  fc.assert(property, { seed: 1, numRuns: 2000 });
});
