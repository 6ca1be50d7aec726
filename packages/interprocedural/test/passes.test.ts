import { runPass } from "@passloom/ir/testing";
import { describe, expect, test } from "vitest";
import { inferEffects, mergeFunctions, propagateArguments, removeDeadArguments, sortFunctions } from "../src/index.ts";

const scale = (heading = "internal", more = "") => `
function ${heading} @scale(i32 %x, i32 %by) -> i32 {
  %y = mul i32 %x, %by
  return %y
}
function @main(i32 %n) -> i32 {
  %a = call i32 @scale(i32 %n, i32 3)
  %b = call i32 @scale(i32 %a, i32 3)
  ${more}
  return %b
}`;

describe("arguments", () => {
  test("a constant that every call passes goes into the function, and out of its signature", () => {
    const text = runPass([propagateArguments, removeDeadArguments], scale());
    expect(text).toMatch(/@scale\(i32 %0\) -> i32 \{\s+b0:\s+%1 = mul i32 %0, 3/);
    expect(text).toContain("call i32 @scale(i32 %0)");
  });

  test.each([
    ["is external", scale("")],
    ["is weak", scale("weak")],
    ["is used", scale("internal used")],
    ["has its address taken", scale("internal", "store @place, @scale")],
    ["is called with other types", scale("internal", "call @scale(i32 1)")],
    ["is named in assembly", scale("internal", 'asm "jsr scale"')],
    ["has an alias", `symbol alias(@scale) @other\n${scale()}`],
    ["gets another constant", scale("internal", "%c = call i32 @scale(i32 1, i32 4)")],
  ])("a function that %s keeps its parameters", (_, text) => {
    expect(runPass([propagateArguments, removeDeadArguments], text)).toContain("mul i32 %0, %1");
  });

  test("what a function only hands back to itself is dead, as is a result that only it returns", () => {
    const text = `function internal @walk(i32 %idle, i32 %n) -> i32 {
      branch %n, more, done
    more:
      %m = sub i32 %n, 1
      %r = call i32 @walk(i32 %idle, i32 %m)
      return %r
    done:
      return 7
    }
    function @main(i32 %n) {
      %r = call i32 @walk(i32 %n, i32 %n)
      return
    }`;
    expect(runPass(removeDeadArguments, text)).toContain("function @walk(i32 %0) {");
  });
});

describe("effects", () => {
  function marksOf(body: string, heading = "") {
    const main = "function @main() -> i32 {\n%r = call i32 @f(pointer @data)\nreturn %r\n}";
    const text = runPass(inferEffects, `function ${heading} @f(pointer %p) -> i32 {\n${body}\n}\n${main}`);
    return /call i32 @f\(.*\)(.*)/.exec(text)?.[1];
  }

  test.each([
    ["return %p", " const"],
    ["slot $0 size 4 align 4\nstore $0, %p\n%x = load i32 $0\nreturn %x", " const"],
    ["%x = load i32 %p\nreturn %x", " pure"],
    ["jump again\nagain:\nbranch %p, again, done\ndone:\nreturn 0", " const may-loop"],
    ["%x = load i32 %p volatile\nreturn %x", ""],
    ["store %p, i32 0\nreturn 0", ""],
    ["call @elsewhere()\nreturn 0", ""],
  ])("%j is marked '%s'", (body, marks) => expect(marksOf(body)).toBe(marks));

  test("nothing is inferred of a weak function", () => expect(marksOf("return %p", "weak")).toBe(""));

  test("a call that never returns ends its block", () => {
    const text = `function @die() {\ncall @abort()\nunreachable\n}\nfunction @main() -> i32 {\ncall @die()\nreturn 1\n}`;
    expect(runPass(inferEffects, text)).toMatch(/call @die\(\)\s+unreachable/);
  });
});

describe("functions", () => {
  const twin = (name: string) =>
    `function internal @${name}(i32 %x) -> i32 {\n%y = call i32 @${name}(i32 %x)\nreturn %y\n}\n`;
  const twins = (more: string) =>
    `${twin("one")}${twin("two")}function @main() {\n%a = call i32 @one(i32 1)\n%b = call i32 @two(i32 2)\n${more}\nreturn\n}`;

  test("twins become one", () => expect(runPass(mergeFunctions, twins(""))).not.toContain("@two"));

  test("the twin whose address is taken stays, and both do if both are", () => {
    expect(runPass(mergeFunctions, twins("store @p, @two"))).not.toContain("@one");
    expect(runPass(mergeFunctions, twins("store @p, @two\nstore @q, @one")).match(/function/g)).toHaveLength(3);
  });

  test("callees come first", () => {
    const text = "function @a() {\ncall @c()\nreturn\n}\nfunction @b() {\nreturn\n}\nfunction @c() {\nreturn\n}";
    expect(runPass(sortFunctions, text).match(/(?<=function @)\w/g)).toEqual(["c", "a", "b"]);
  });
});
