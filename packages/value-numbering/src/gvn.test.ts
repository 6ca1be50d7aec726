import { narrowCisc, runPass } from "@passloom/ir/testing";
import { expect, test } from "vitest";
import { dse, gvn, lvn } from "./index.ts";

test("gvn merges commuted sums, and keeps no-overflow only if both have it", () => {
  const text = `
    function @f(i32 %a, i32 %b) -> i32 {
      %x = add i32 %a, %b no-overflow
      jump next
    next:
      %y = add i32 %b, %a
      %z = mul i32 %x, %y
      return %z
    }`;
  expect(runPass(gvn, text)).toMatchInlineSnapshot(`
    "function @f(i32 %0, i32 %1) -> i32 {
    b0:
      %2 = add i32 %0, %1
      jump b1
    b1:
      %3 = mul i32 %2, %2
      return %3
    }
    "
  `);
});

test("gvn forwards stores through a join, past a store of another class", () => {
  const text = `
    function @f(i32 %p, i32 %q, i32 %c) -> i32 {
      store %p, i32 1 class 1
      branch %c, then, join
    then:
      store %p, %c class 1
      store %q, i16 0 class 2
      jump join
    join:
      %x = load i32 %p class 1
      return %x
    }`;
  expect(runPass(gvn, text)).toMatchInlineSnapshot(`
    "function @f(i32 %0, i32 %1, i32 %2) -> i32 {
    b0:
      store %0, i32 1 class 1
      branch %2, b1, b2
    b1:
      store %0, %2 class 1
      store %1, i16 0 class 2
      jump b2
    b2:
      %3 = phi i32 b0: 1, b1: %2
      return %3
    }
    "
  `);
});

test("gvn reloads after a possible alias, but not through a restrict pointer", () => {
  const text = `
    function @f(pointer %p, pointer %q, pointer restrict %r) -> i32 {
      store %r, i32 1
      store %p, i32 2
      store %q, i32 3
      %x = load i32 %p
      %y = load i32 %r
      %z = add i32 %x, %y
      return %z
    }`;
  expect(runPass(gvn, text)).toMatchInlineSnapshot(`
    "function @f(pointer %0, pointer %1, pointer restrict %2) -> i32 {
    b0:
      store %2, i32 1
      store %0, i32 2
      store %1, i32 3
      %3 = load i32 %0
      %4 = add i32 %3, 1
      return %4
    }
    "
  `);
});

test("gvn reads constant data, and decides an implied test", () => {
  const text = `
    data @table size 4 readonly = 1, 2, 3, 4
    function @f(i32 %x) -> i16 {
      %small = ltu i32 %x, 10
      branch %small, then, other
    then:
      %implied = lt i32 %x, 20
      %value = load i16 @table+2
      branch %implied, done, other
    done:
      return %value
    other:
      return 0
    }`;
  expect(runPass(gvn, text)).toMatchInlineSnapshot(`
    "function @f(i32 %0) -> i16 {
    b0:
      %1 = ltu i32 %0, 10
      branch %1, b1, b3
    b1:
      %2 = lt i32 %0, 20
      branch %2, b2, b3
    b2:
      return 772
    b3:
      return 0
    }
    "
  `);
});

test("gvn narrows arithmetic where the machine has it", () => {
  const text = `
    function @f(i16 %a, i16 %b) -> i16 {
      %x = sext i32 %a
      %y = sext i32 %b
      %sum = add i32 %x, %y
      %short = trunc i16 %sum
      return %short
    }`;
  expect(runPass(gvn, text, { target: narrowCisc })).toMatchInlineSnapshot(`
    "function @f(i16 %0, i16 %1) -> i16 {
    b0:
      %2 = sext i32 %0
      %3 = sext i32 %1
      %4 = add i32 %2, %3
      %5 = add i16 %0, %1
      return %5
    }
    "
  `);
});

test("gvn leaves a widening product whole once code is expanded", () => {
  const text = `
    function @f(i32 %a) -> i32 {
      %small = and i32 %a, 255
      %half = trunc i16 %small
      %wide = sext i32 %half
      %square = mul i32 %wide, %wide
      return %square
    }`;
  expect(runPass(gvn, text, { target: narrowCisc, state: { expanded: true } })).toMatchInlineSnapshot(`
    "function @f(i32 %0) -> i32 {
    b0:
      %1 = and i32 %0, 255
      %2 = trunc i16 %0
      %3 = and i16 %2, 255
      %4 = sext i32 %3
      %5 = mul i32 %4, %4
      return %5
    }
    "
  `);
});

test("lvn sees through a variable within its block only", () => {
  const text = `
    function @f(i32 %a) -> i32 {
      variable v0 i32
      set v0, %a
      %b = get i32 v0
      %none = sub i32 %a, %b
      jump next
    next:
      %c = get i32 v0
      %sum = add i32 %c, %none
      return %sum
    }`;
  expect(runPass(lvn, text)).toMatchInlineSnapshot(`
    "function @f(i32 %0) -> i32 {
      variable v0 i32
    b0:
      set v0, %0
      jump b1
    b1:
      %1 = get i32 v0
      return %1
    }
    "
  `);
});

test("dse removes an overwritten store, unless a call may read it", () => {
  const text = `
    function @f(i32 %p) {
      store %p, i32 1
      call @f(i32 %p)
      store %p, i16 2
      store %p, i32 3
      return
    }`;
  expect(runPass(dse, text)).toMatchInlineSnapshot(`
    "function @f(i32 %0) {
    b0:
      store %0, i32 1
      call @f(i32 %0)
      store %0, i32 3
      return
    }
    "
  `);
});

test.each([
  ["0x7fffffff", false],
  ["0xbfffffff", true],
])("a float masked by %s may be negative: %s", (mask, mayBe) => {
  const text = `function @f(i32 %x) -> i32 {
    entry:
      %masked = and i32 %x, ${mask}
      %float = bitcast f32 %masked
      %less = flt i32 %float, 0.0
      return %less
    }`;
  expect(runPass(gvn, text).includes("flt")).toBe(mayBe);
});
