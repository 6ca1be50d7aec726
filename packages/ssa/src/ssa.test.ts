import { runPass } from "@passloom/ir/testing";
import { expect, test } from "vitest";
import { cleanCfg, dce, leaveSsa, sccp, sink, ssa } from "./index.ts";

test("ssa places a phi only where the variable is read afterwards", () => {
  const text = `
    function @f(i32 %c) -> i32 {
      variable v0 i32
      variable v1 i32
      set v0, 1
      set v1, 1
      branch %c, then, join
    then:
      set v0, 2
      set v1, 2
      jump join
    join:
      %x = get i32 v0
      return %x
    }`;
  expect(runPass(ssa, text)).toMatchInlineSnapshot(`
    "function @f(i32 %0) -> i32 {
    b0:
      branch %0, b1, b2
    b1:
      jump b2
    b2:
      %1 = phi i32 b0: 1, b1: 2
      return %1
    }
    "
  `);
});

test("ssa follows fields through copies and clearings", () => {
  const text = `
    function @f(i32 %out, i16 %x) {
      slot $0 size 8 align 4
      slot $1 size 8 align 4
      clear $0 size 8 align 4
      store $0+2, %x
      copy $1, $0 size 8 align 4
      copy %out, $1 size 8 align 4
      return
    }`;
  expect(runPass([ssa, dce], text)).toMatchInlineSnapshot(`
    "function @f(i32 %0, i16 %1) {
    b0:
      store %0, i16 0 align 4
      %2 = offset i32 %0, 2
      store %2, %1
      %3 = offset i32 %0, 4
      store %3, i32 0
      return
    }
    "
  `);
});

test("ssa leaves slots that escape, are volatile or are read in overlapping parts", () => {
  const text = `
    function @f(i32 %x) -> i16 {
      slot $0 size 4 align 4
      slot $1 size 4 align 4
      slot $2 size 4 align 4
      store %x, $0
      store $1, %x volatile
      store $2, %x
      %half = load i16 $2+2
      return %half
    }`;
  expect(runPass(ssa, text)).toMatchInlineSnapshot(`
    "function @f(i32 %0) -> i16 {
      slot $0 size 4 align 4
      slot $1 size 4 align 4
      slot $2 size 4 align 4
    b0:
      store %0, $0
      store $1, %0 volatile
      store $2, %0
      %1 = load i16 $2+2
      return %1
    }
    "
  `);
});

test("leave-ssa survives a swap and a lost copy, with the copies in the latch", () => {
  const text = `
    function @f(i32 %n) -> i32 {
    entry:
      jump loop
    loop:
      %a = phi i32 entry: 1, loop: %b
      %b = phi i32 entry: %n, loop: %a
      branch %b, loop, done
    done:
      return %a
    }`;
  expect(runPass(leaveSsa, text)).toMatchInlineSnapshot(`
    "function @f(i32 %0) -> i32 {
      variable v0 i32
      variable v1 i32
    b0:
      set v0, 1
      set v1, %0
      jump b1
    b1:
      %1 = get i32 v0
      %2 = get i32 v1
      set v0, %2
      set v1, %1
      branch %2, b1, b2
    b2:
      return %1
    }
    "
  `);
});

test("sccp finds a constant round a loop", () => {
  const text = `
    function @f(i32 %p) -> i32 {
    entry:
      jump loop
    loop:
      %x = phi i32 entry: 1, latch: %y
      %odd = ne i32 %x, 1
      branch %odd, change, latch
    change:
      jump latch
    latch:
      %y = phi i32 loop: %x, change: 2
      %more = load i32 %p volatile
      branch %more, loop, done
    done:
      return %y
    }`;
  expect(runPass([sccp, dce, cleanCfg], text)).toMatchInlineSnapshot(`
    "function @f(i32 %0) -> i32 {
    b0:
      jump b1
    b1:
      %1 = load i32 %0 volatile
      branch %1, b1, b2
    b2:
      return 1
    }
    "
  `);
});

test("dce drops a slot that is only written, and keeps a volatile load", () => {
  const text = `
    function @f(i32 %p, i32 %i) {
      slot $0 size 64 align 4
      %x = load i32 %p volatile
      %y = load i32 %p
      %at = offset i32 $0, %i
      store %at, %y
      return
    }`;
  expect(runPass(dce, text)).toMatchInlineSnapshot(`
    "function @f(i32 %0, i32) {
    b0:
      %1 = load i32 %0 volatile
      return
    }
    "
  `);
});

test("clean-cfg threads a jump through a phi of a constant and a comparison", () => {
  const text = `
    function @f(i32 %a, i32 %b) -> i32 {
    entry:
      branch %a, right, join
    right:
      %less = lt i32 %b, 5
      jump join
    join:
      %both = phi i32 entry: 0, right: %less
      branch %both, yes, no
    yes:
      return 1
    no:
      return 2
    }`;
  expect(runPass([cleanCfg, dce], text)).toMatchInlineSnapshot(`
    "function @f(i32 %0, i32 %1) -> i32 {
    b0:
      branch %0, b1, b3
    b1:
      %2 = lt i32 %1, 5
      branch %2, b2, b3
    b2:
      return 1
    b3:
      return 2
    }
    "
  `);
});

test("sink moves a product and a load onto their path, but no load past a store", () => {
  const text = `
    function @f(i32 %p, i32 %c) -> i32 {
      %early = load i32 %p
      store %p, %c
      %late = load i32 %c
      %product = mul i32 %early, %late
      branch %c, used, unused
    used:
      return %product
    unused:
      return 0
    }`;
  expect(runPass(sink, text)).toMatchInlineSnapshot(`
    "function @f(i32 %0, i32 %1) -> i32 {
    b0:
      %2 = load i32 %0
      store %0, %1
      branch %1, b1, b2
    b1:
      %3 = load i32 %1
      %4 = mul i32 %2, %3
      return %4
    b2:
      return 0
    }
    "
  `);
});

test("clean-cfg computes a choice of 0 or 1", () => {
  const text = `
    function @f(i32 %a) -> i8 {
    entry:
      branch %a, set, join
    set:
      jump join
    join:
      %flag = phi i8 entry: 1, set: 0
      return %flag
    }`;
  expect(runPass(cleanCfg, text)).toMatchInlineSnapshot(`
    "function @f(i32 %0) -> i8 {
    b0:
      %1 = eq i8 %0, 0
      return %1
    }
    "
  `);
});
