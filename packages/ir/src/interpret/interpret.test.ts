import { expect, test } from "vitest";
import { interpret } from "../index.ts";
import { bigEndianRisc, callable, littleEndianRisc, parseIr, wordAddressed } from "../testing/index.ts";

const ir = (text, target) => parseIr(text.replaceAll("|", "\n"), target);
const main = (body) => `function @main() -> i32 {|${body}|}|`;
const run = (text, options) => interpret([ir(text)], bigEndianRisc, options);

test("phis read their arguments together", () => {
  const loop = `e: jump l|l: %a = phi i32 e: 1, l: %b|%b = phi i32 e: 2, l: %a|%n = phi i32 e: 4, l: %m
    %m = sub i32 %n, 1|branch %m, l, x|x: %r = shl i32 %a, %b|return %r`;
  expect(run(main(loop)).status).toBe(4);
});

test.each([
  [bigEndianRisc, 0x1234],
  [littleEndianRisc, 0x5678],
  [wordAddressed, 0x5678],
])("memory follows the layout: %#", (target, first) => {
  const text = "function @f() -> i16 {|slot $s size 4 align 4|store $s, i32 0x12345678|%a = load i16 $s|return %a|}";
  expect(callable(ir(text, target), target)("f")).toBe(first);
});

test("deep recursion needs no host stack", () => {
  const sum = `function @sum(i32 %n) -> i32 {|branch %n, more, done|done: return 0
    more: %m = sub i32 %n, 1|%s = call i32 @sum(i32 %m)|%t = add i32 %s, 2|return %t|}`;
  expect(callable(ir(sum), bigEndianRisc)("sum", 100_000)).toBe(200_000);
});

test("aggregates are copied in and out, and unnamed arguments are found in order", () => {
  const pair = "aggregate size 8 align 4";
  const text = `data align 4 @p size 8 = 0, 0, 0, 1, 0, 0, 0, 2
    function @f(${pair} %a, ...) -> ${pair} {|slot $l size 4 align 4|%v = vastart i32|store $l, %v
      %x = vanext i32 $l as f64|%y = vanext i32 $l as i32|%n = load i32 %y|store %a, %n|return %a|}
    ${main(`slot $r size 8 align 4|call @f(${pair} @p, ..., f64 1.5, i32 40) -> ${pair} into $r
      %a = load i32 $r|%b = load i32 $r+4|%c = load i32 @p|%d = add i32 %a, %b|%e = add i32 %d, %c|return %e`)}`;
  expect(run(text).status).toBe(43);
});

test("longjmp returns to setjmp", () => {
  const text = `data align 4 @b size 64|function @f() {|call @longjmp(pointer @b, i32 7)|unreachable|}
    ${main("%r = call i32 @setjmp(pointer @b) returns-twice|branch %r, x, y|x: return %r|y: call @f()|return 1")}`;
  expect(run(text).status).toBe(7);
});

test("constructors run by priority, the library is linked on demand, and exit follows main", () => {
  const say = (name, code) => `function internal @${name}() {|%r = call i32 @putchar(i32 ${code})|return|}|`;
  const program = `${say("a", 97)}${say("b", 98)}
    data internal section ".init_array" align 4 @x size 4 = 0: @b
    data internal section ".init_array.00101" align 4 @y size 4 = 0: @a
    ${main("%p = alloca i32 9|%n = call i32 @__sys_read(i32 0, pointer %p, i32 9)|call @__sys_write(i32 1, pointer %p, i32 %n)|return 3")}`;
  const library = ir(
    `${say("a", 33)}function @exit(i32 %s) {|call @a()|%t = add i32 %s, 1|call @_exit(i32 %t)|return|}`,
  );
  let output = "";
  const write = (_, bytes) => (output += String.fromCharCode(...bytes));
  const { status } = run(program, {
    write,
    stdin: Uint8Array.of(99),
    resolve: (name) => (name === "exit" ? library : null),
  });
  expect([status, output]).toEqual([4, "abc!"]);
});

test("a strong definition replaces a weak one, and a missing weak symbol is null", () => {
  const first = `symbol weak @none|function weak @f() -> i32 {|return 1|}|${main("%r = call i32 @f()|%s = add i32 %r, @none|return %s")}`;
  expect(interpret([ir(first), ir("function @f() -> i32 {|return 2|}")], bigEndianRisc).status).toBe(2);
});

test.each([
  ['%a = load i32 0 at "a.c":3:4|return %a', "bad address 0x0 in main at a.c:3:4"],
  ["slot $s size 8 align 4|%a = load i32 $s+1|return %a", "misaligned address"],
  ["%a = rem i32 1, 0|return %a", "division by zero in main"],
  ["jump a|a: jump a", "the limit of 1000000 steps was reached"],
  ["call @nowhere()|return 0", "the function 'nowhere' is not defined"],
  ["slot $s size 999|%a = call i32 @main()|return %a", "stack overflow"],
  ["unreachable", "unreachable code was reached"],
])("faults on %s", (body, fault) => {
  expect(run(main(body), { maxSteps: 1e6 })).toMatchObject({ status: null, fault: expect.stringContaining(fault) });
});
