import { runPass } from "@passloom/ir/testing";
import { expect, test } from "vitest";
import { licm, placeSteps, reduceStrength, rotateLoops, unroll } from "./index.ts";

test("rotate-loops copies the test to the entry", () => {
  const text = `
    function @f(i32 %p, i32 %n) {
    entry:
      jump test
    test:
      %i = phi i32 entry: 0, body: %next
      %more = lt i32 %i, %n
      branch %more, body, done
    body:
      store %p, %i
      %next = add i32 %i, 1 no-overflow
      jump test
    done:
      return
    }`;
  expect(runPass(rotateLoops, text)).toMatchInlineSnapshot(`
    "function @f(i32 %0, i32 %1) {
    b0:
      jump b4
    b1:
      %2 = phi i32 b2: %5
      %3 = lt i32 %2, %1
      branch %3, b2, b3
    b2:
      %4 = phi i32 b1: %2, b4: %6
      store %0, %4
      %5 = add i32 %4, 1 no-overflow
      jump b1
    b3:
      return
    b4:
      %6 = phi i32 b0: 0
      %7 = lt i32 %6, %1
      branch %7, b2, b3
    }
    "
  `);
});

test("licm moves a product, but not a division or a load that might not run", () => {
  const text = `
    function @f(i32 %p, i32 %n) {
    entry:
      jump test
    test:
      %i = phi i32 entry: 0, body: %next
      %more = lt i32 %i, %n
      branch %more, body, done
    body:
      %square = mul i32 %n, %n no-overflow
      %ratio = div i32 %square, %p
      %cell = load i32 %n class 2
      %sum = add i32 %ratio, %cell
      store %p, %sum class 1
      %next = add i32 %i, 1 no-overflow
      jump test
    done:
      return
    }`;
  expect(runPass(licm, text)).toMatchInlineSnapshot(`
    "function @f(i32 %0, i32 %1) {
    b0:
      %2 = mul i32 %1, %1
      jump b1
    b1:
      %3 = phi i32 b0: 0, b2: %8
      %4 = lt i32 %3, %1
      branch %4, b2, b3
    b2:
      %5 = div i32 %2, %0
      %6 = load i32 %1 class 2
      %7 = add i32 %5, %6
      store %0, %7 class 1
      %8 = add i32 %3, 1 no-overflow
      jump b1
    b3:
      return
    }
    "
  `);
});

test("licm keeps a memory cell in a register", () => {
  const text = `
    function @f(i32 %p, i32 %n) {
    entry:
      jump loop
    loop:
      %old = load i32 %p
      %new = add i32 %old, 3
      store %p, %new
      %more = lt i32 %new, %n
      branch %more, loop, done
    done:
      return
    }`;
  expect(runPass(licm, text)).toMatchInlineSnapshot(`
    "function @f(i32 %0, i32 %1) {
    b0:
      %2 = load i32 %0
      jump b1
    b1:
      %3 = phi i32 b0: %2, b1: %4
      %4 = add i32 %3, 3
      %5 = lt i32 %4, %1
      branch %5, b1, b3
    b2:
      return
    b3:
      store %0, %4
      jump b2
    }
    "
  `);
});

test("reduce-strength steps a pointer and tests it", () => {
  const text = `
    function @f(i32 %p) {
    entry:
      jump loop
    loop:
      %i = phi i32 entry: 0, loop: %next
      %units = shl i32 %i, 2
      %at = offset i32 %p, %units
      store %at, i32 7
      %next = add i32 %i, 1
      %more = lt i32 %next, 10
      branch %more, loop, done
    done:
      return
    }`;
  expect(runPass(reduceStrength, text)).toMatchInlineSnapshot(`
    "function @f(i32 %0) {
    b0:
      %1 = add i32 0, 0
      %2 = offset i32 %0, %1
      %3 = sub i32 10, 0
      %4 = add i32 %3, -1
      %5 = shru i32 %4, 0
      %6 = add i32 %5, 1
      %7 = mul i32 %6, 4
      %8 = offset i32 %2, %7
      jump b1
    b1:
      %9 = phi i32 b0: %2, b1: %15
      %10 = phi i32 b0: 0, b1: %13
      %11 = shl i32 %10, 2
      %12 = offset i32 %9, 0
      store %12, i32 7
      %13 = add i32 %10, 1
      %14 = lt i32 %13, 10
      %15 = offset i32 %9, 4
      %16 = ne i32 %15, %8
      branch %16, b1, b2
    b2:
      return
    }
    "
  `);
});

test("reduce-strength keeps an ordered test when the bound may be below the start", () => {
  const text = `
    function @f(i32 %p, i32 %n) {
    entry:
      jump loop
    loop:
      %i = phi i32 entry: 0, loop: %next
      store %p, %i volatile
      %next = add i32 %i, 1
      %more = lt i32 %next, %n
      branch %more, loop, done
    done:
      return
    }`;
  expect(runPass(reduceStrength, text)).toMatchInlineSnapshot(`
    "function @f(i32 %0, i32 %1) {
    b0:
      jump b1
    b1:
      %2 = phi i32 b0: 0, b1: %3
      store %0, %2 volatile
      %3 = add i32 %2, 1
      %4 = lt i32 %3, %1
      branch %4, b1, b2
    b2:
      return
    }
    "
  `);
});

test("place-steps ends the old values' lives at their steps", () => {
  const text = `
    function @f(i32 %start, i32 %count) {
    entry:
      jump loop
    loop:
      %p = phi i32 entry: %start, loop: %q
      %n = phi i32 entry: %count, loop: %m
      %q = offset i32 %p, 1
      %m = add i32 %n, -1
      store %p, i8 0
      branch %n, loop, done
    done:
      return
    }`;
  expect(runPass(placeSteps, text)).toMatchInlineSnapshot(`
    "function @f(i32 %0, i32 %1) {
    b0:
      jump b1
    b1:
      %2 = phi i32 b0: %0, b1: %5
      %3 = phi i32 b0: %1, b1: %4
      %4 = add i32 %3, -1
      store %2, i8 0
      %5 = offset i32 %2, 1
      %6 = ne i32 %4, -1
      branch %6, b1, b2
    b2:
      return
    }
    "
  `);
});

test("unroll leaves the last trips to the original loop", () => {
  const text = `
    function @f(i32 %start, i32 %end) {
    entry:
      jump loop
    loop:
      %p = phi i32 entry: %start, loop: %q
      store %p, i16 0
      %q = offset i32 %p, 2
      %more = ne i32 %q, %end
      branch %more, loop, done
    done:
      return
    }`;
  expect(runPass(unroll, text, { options: { factor: 2 } })).toMatchInlineSnapshot(`
    "function @f(i32 %0, i32 %1) {
    b0:
      %2 = sub i32 %1, %0
      %3 = add i32 %2, -2
      %4 = and i32 %3, -4
      %5 = offset i32 %0, %4
      branch %4, b3, b1
    b1:
      %6 = phi i32 b0: %0, b1: %7, b3: %12
      store %6, i16 0
      %7 = offset i32 %6, 2
      %8 = ne i32 %7, %1
      branch %8, b1, b2
    b2:
      return
    b3:
      %9 = phi i32 b0: %0, b3: %12
      store %9, i16 0
      %10 = offset i32 %9, 2
      %11 = ne i32 %10, %1
      store %10, i16 0
      %12 = offset i32 %10, 2
      %13 = ne i32 %12, %1
      %14 = ne i32 %12, %5
      branch %14, b3, b1
    }
    "
  `);
});

test("licm keeps the stores of a cell that another load may read", () => {
  const text = `
    function @f(i32 %p, i32 %q) {
    entry:
      jump loop
    loop:
      %old = load i32 %p
      %new = add i32 %old, 1
      store %p, %new
      %seen = load i32 %q
      branch %seen, loop, done
    done:
      return
    }`;
  expect(runPass(licm, text)).toMatchInlineSnapshot(`
    "function @f(i32 %0, i32 %1) {
    b0:
      %2 = load i32 %0
      jump b1
    b1:
      %3 = phi i32 b0: %2, b1: %4
      %4 = add i32 %3, 1
      store %0, %4
      %5 = load i32 %1
      branch %5, b1, b2
    b2:
      return
    }
    "
  `);
});
