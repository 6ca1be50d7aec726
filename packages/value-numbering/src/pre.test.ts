import { applyPasses, bigEndianRisc, callable, parseIr, runPass } from "@passloom/ir/testing";
import { expect, test } from "vitest";
import { pre } from "./pre.ts";

/** Two arms that meet. `%m` is `%a` from the left and `%b` from the right. */
function diamond({ left = "", right = "", join }) {
  return `function @f(i32 %c, i32 %a, i32 %b, pointer %p) -> i32 {
    entry: branch %c, left, right
    left:
      ${left}
      jump join
    right:
      ${right}
      jump join
    join:
      %m = phi i32 left: %a, right: %b
      ${join}
      return %r
    }`;
}

/** The operations in the function's last block. */
function atJoin(text, settings) {
  const last = runPass(pre, text, settings)
    .split(/^\w+:$/m)
    .at(-1);
  return [...last.matchAll(/^\s+(?:%\w+ = )?(\w+)/gm)].map(([, op]) => op).join(" ");
}

test("a product that one arm has moves into the other", () => {
  const text = diamond({ left: "%x = mul i32 %a, %b\nstore %p, %x", join: "%r = mul i32 %b, %a" });
  expect(atJoin(text)).toBe("phi phi return");
  expect(runPass(pre, text).match(/mul/g)).toHaveLength(2);
  expect(atJoin(text, { goal: "size" })).toBe("phi mul return");
});

test("expressions are translated through phis, and build on one another", () => {
  const left = "%x = add i32 %a, 5\n%y = mul i32 %x, %c\nstore %p, %y";
  expect(atJoin(diamond({ left, join: "%s = add i32 %m, 5\n%r = mul i32 %s, %c" }))).toBe("phi phi phi return");
});

test("a load is repeated only in the arm that makes a call", () => {
  const text = diamond({ left: "store %p, %a", right: "call @g()", join: "%r = load i32 %p" });
  expect(atJoin(text)).toBe("phi phi return");
  expect(runPass(pre, text)).toMatch(/call @g\(\)\s+%\w+ = load/);
});

test.each([
  ["a load behind a write", "store %p, %a", "store %b, i32 0\n%r = load i32 %p", "phi store load return"],
  ["a load whose cell the arm overwrites", "store %p, %a\nstore %b, i32 0", "%r = load i32 %p", "phi load return"],
  ["a volatile load", "store %p, %a", "%r = load i32 %p volatile", "phi load return"],
  ["a division behind a call", "%x = div i32 %a, %b", "call @g()\n%r = div i32 %a, %b", "phi call div return"],
])("%s stays", (_, left, join, expected) => expect(atJoin(diamond({ left, join }))).toBe(expected));

test("nothing is computed on a path that did not compute it", () => {
  const join = "branch %b, divide, done\ndivide:\n%q = div i32 %a, %b\nreturn %q\ndone:\n%r = neg i32 %a";
  const text = diamond({ left: "%x = div i32 %a, %b", join });
  expect(runPass(pre, text)).toBe(runPass([], text));
});

test("an element that one trip loads is carried to the next", () => {
  const text = `data @row size 16 = 0, 0, 0, 1, 0, 0, 0, 2, 0, 0, 0, 3, 0, 0, 0, 4
    function @f(i32 %n) -> i32 {
    entry: jump loop
    loop:
      %p = phi i32 entry: @row, loop: %q
      %sum = phi i32 entry: 0, loop: %more
      %left = phi i32 entry: %n, loop: %fewer
      %this = load i32 %p
      %q = offset i32 %p, 4
      %next = load i32 %q
      %product = mul i32 %this, %next
      %more = add i32 %sum, %product
      %fewer = sub i32 %left, 1
      branch %fewer, loop, done
    done: return %more
    }`;
  const module = parseIr(text);
  applyPasses(pre, module);
  expect(module.functions[0].blocks[1].instructions.filter(({ op }) => op === "load")).toHaveLength(1);
  expect(callable(module, bigEndianRisc)("f", 3)).toBe(1 * 2 + 2 * 3 + 3 * 4);
});
