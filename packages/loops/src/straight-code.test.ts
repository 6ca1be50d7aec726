import { applyPasses, bigEndianRisc, callable, parseIr, runPass } from "@passloom/ir/testing";
import { expect, test } from "vitest";
import { removeLoops, unrollFully } from "./index.ts";

/** A rotated loop on `%i`, which also steps `%s` by 7 and swaps `%a` with `%b`. */
function loopOf({ start = "0", step = 1, op = "lt", bound = "%n", body = "", result = "%t" }): string {
  return `
    data @cell size 4
    function @f(i32 %n) -> i32 {
    entry:
      %enters = ${op} i32 i32 ${start}, ${bound}
      branch %enters, loop, done
    loop:
      %i = phi i32 entry: ${start}, loop: %next
      %s = phi i32 entry: %n, loop: %t
      %a = phi i32 entry: 1, loop: %b
      %b = phi i32 entry: %n, loop: %a
      %t = add i32 %s, 7
      %mixed = xor i32 %t, %i
      ${body}
      %next = add i32 %i, ${step} no-overflow
      %more = ${op} i32 %next, ${bound}
      branch %more, loop, done
    done:
      %r = phi i32 entry: -1, loop: ${result}
      return %r
    }`;
}

/** Checks that the pass keeps the function's results, and says whether a loop is left. */
function keepsLoop(pass, text: string, goal: "speed" | "size" = "speed"): boolean {
  const module = parseIr(text);
  const results = () => [-3, 0, 1, 2, 9, 100].map((n) => callable(module, bigEndianRisc)("f", n));
  const expected = results();
  applyPasses(pass, module, { goal });
  expect(results()).toEqual(expected);
  return module.functions[0].instructions().filter(({ op }) => op === "branch").length > 1;
}

test.each([{}, { result: "0" }, { result: "%mixed", step: 4, op: "le" }, { start: "50", step: -2, op: "gt" }])(
  "remove-loops computes final values by formula: %o",
  (shape) => expect(keepsLoop(removeLoops, loopOf(shape))).toBe(false),
);

test.each([{ result: "%a" }, { body: "store @cell, %t" }, { body: "%v = load i32 @cell volatile" }])(
  "remove-loops keeps a loop that does more: %o",
  (shape) => expect(keepsLoop(removeLoops, loopOf(shape))).toBe(true),
);

test("remove-loops keeps a loop that may never end", () => {
  expect(runPass(removeLoops, loopOf({ step: 2, op: "ne" })).match(/branch/g)).toHaveLength(2);
});

test("unroll-fully unrolls a few constant trips, where the code stays short", () => {
  for (const bound of ["1", "4", "5"]) expect(keepsLoop(unrollFully, loopOf({ bound, result: "%a" }))).toBe(false);
  expect(keepsLoop(unrollFully, loopOf({ bound: "9" }))).toBe(true);
  expect(keepsLoop(unrollFully, loopOf({}))).toBe(true);
  expect(keepsLoop(unrollFully, loopOf({ bound: "5" }), "size")).toBe(true);
});
