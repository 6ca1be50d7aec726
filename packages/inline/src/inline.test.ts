import { runPass } from "@passloom/ir/testing";
import { expect, test } from "vitest";
import { inline, removeUnused, tailRecursion } from "./index.ts";

test("a small callee is inlined and then removed, but a weak one is called", () => {
  const text = `
    function internal @magnitude(i32 %x) -> i32 {
      %negative = lt i32 %x, 0
      branch %negative, flip, keep
    flip:
      %flipped = neg i32 %x
      return %flipped
    keep:
      return %x
    }
    function weak @hook() {
      return
    }
    function @f(i32 %a) -> i32 {
      call @hook()
      %b = call i32 @magnitude(i32 %a)
      return %b
    }`;
  expect(runPass([inline, removeUnused], text)).toMatchInlineSnapshot(`
    "function @hook() {
    b0:
      return
    }

    function @f(i32 %0) -> i32 {
    b0:
      call @hook()
      jump b1
    b1:
      %1 = lt i32 %0, 0
      branch %1, b2, b3
    b2:
      %2 = neg i32 %0
      jump b4
    b3:
      jump b4
    b4:
      %3 = phi i32 b2: %2, b3: %0
      return %3
    }
    "
  `);
});

test("an inlined callee changes only its own copy of an aggregate", () => {
  const text = `
    function internal @touch(aggregate size 8 align 4 %s) -> aggregate size 8 align 4 {
      store %s, i32 1
      return %s
    }
    function @f(i32 %from, i32 %to) {
      call @touch(aggregate size 8 align 4 %from) -> aggregate size 8 align 4 into %to
      return
    }`;
  expect(runPass([inline, removeUnused], text)).toMatchInlineSnapshot(`
    "function @f(i32 %0, i32 %1) {
      slot $0 size 8 align 4
    b0:
      copy $0, %0 size 8 align 4
      jump b1
    b1:
      store $0, i32 1
      copy %1, $0 size 8 align 4
      jump b2
    b2:
      return
    }
    "
  `);
});

test("a callee that allocates on the stack, or is called with other types, stays a call", () => {
  const text = `
    function @grow(i32 %n) {
      %space = alloca i32 %n
      return
    }
    function @plain(i32 %n) {
      return
    }
    function @f() {
      call @grow(i32 4)
      call @plain(i64 4)
      return
    }`;
  expect(runPass(inline, text)).toMatchInlineSnapshot(`
    "function @grow(i32 %0) {
    b0:
      %1 = alloca i32 %0
      return
    }

    function @plain(i32 %0) {
    b0:
      return
    }

    function @f() {
    b0:
      call @grow(i32 4)
      call @plain(i64 4)
      return
    }
    "
  `);
});

test("a tail call of the function itself becomes a loop", () => {
  const text = `
    function @gcd(i32 %a, i32 %b) -> i32 {
      branch %b, more, done
    more:
      %rest = remu i32 %a, %b
      %result = call i32 @gcd(i32 %b, i32 %rest)
      return %result
    done:
      return %a
    }`;
  expect(runPass(tailRecursion, text)).toMatchInlineSnapshot(`
    "function @gcd(i32 %0, i32 %1) -> i32 {
    b0:
      jump b3
    b1:
      %2 = remu i32 %3, %4
      jump b3
    b2:
      return %3
    b3:
      %3 = phi i32 b0: %0, b1: %4
      %4 = phi i32 b0: %1, b1: %2
      branch %4, b1, b2
    }
    "
  `);
});

test("a tail call that can see the caller's frame stays", () => {
  const text = `
    function @f(i32 %p) {
      slot $0 size 4 align 4
      call @f(i32 $0)
      return
    }`;
  expect(runPass(tailRecursion, text)).toMatchInlineSnapshot(`
    "function @f(i32 %0) {
      slot $0 size 4 align 4
    b0:
      call @f(i32 $0)
      return
    }
    "
  `);
});

test("a short recursive function is inlined into itself once", () => {
  const text = `
    function @f(i32 %n) {
      call @f(i32 %n)
      store %n, i8 1
      return
    }`;
  expect(runPass(inline, text)).toMatchInlineSnapshot(`
    "function @f(i32 %0) {
    b0:
      jump b1
    b1:
      jump b2
    b2:
      call @f(i32 %0)
      store %0, i8 1
      jump b3
    b3:
      store %0, i8 1
      return
    }
    "
  `);
});
