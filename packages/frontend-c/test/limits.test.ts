import { expect, test } from "vitest";
import { messagesOf, run } from "./compile.ts";

const many = (count, each, separator = " ") => Array.from({ length: count }, (_, index) => each(index)).join(separator);
const inMain = (body) => `int main(void) { int n = 2999; ${body} }`;

test.each([
  ["3,000 else ifs", many(3000, (index) => `if (n == ${index}) return ${index + 1};`, " else "), 3000],
  ["5,000 consecutive cases", `switch (n) { ${many(5000, (index) => `case ${index}:`)} return 1; }`, 1],
  ["a sum of 5,000 terms", `return ${many(5000, () => "n", " + ")};`, 5000 * 2999],
  ["5,000 conditions", `return ${many(5000, () => "n", " && ")};`, 1],
  ["5,000 commas", `return ${many(5000, () => "n++", ", ")};`, 7998],
  ["450 parentheses", `return ${"(1 + ".repeat(450)}n${")".repeat(450)};`, 3449],
  ["450 blocks", `${"if (n) {".repeat(450)}return 5;${"}".repeat(450)}`, 5],
])("%s compile", (_, body, result) => {
  expect(run(inMain(body))).toBe(result);
});

test("types that double at each of 60 levels take no time", () => {
  const levels = many(60, (index) => {
    const pointers = ["T", "U"].map((name) => `typedef void (*${name}${index + 1})(${name}${index}, ${name}${index});`);
    return `${pointers.join(" ")} union u${index + 1} { union u${index} a, b; };`;
  });
  const types = `typedef int T0, U0; union u0 { int n; }; ${levels}`;
  expect(messagesOf(`${types} T60 x; U60 x; union u60 y; void f(union u60 p) { y = p; }`)).toEqual([]);
  expect(messagesOf(`${types} T60 x; float y = x;`)[0].length).toBeLessThan(400);
});

test.each([
  ["parentheses", inMain(`return ${"(".repeat(9000)}`), "the code nests more than 500 deep"],
  ["blocks", inMain("{".repeat(9000)), "the code nests more than 500 deep"],
  ["pointers", `int ${"*".repeat(9000)}p;`, "the code nests more than 500 deep"],
  ["structs", "struct {".repeat(9000), "the code nests more than 500 deep"],
  ["#if", `#if ${"!".repeat(9000)}1`, "#if nests more than 500 deep"],
  ["macro calls", `#define f(x) x\n${"f(".repeat(600)}1${")".repeat(600)}`, "macro calls nest more than 500 deep"],
  ["includes", '#include "self.h"', "#include nests more than 200 deep"],
  [
    "macros",
    `#define f(x) ${"x ".repeat(2000)}
f(f(f(1)))`,
    "expands to more than",
  ],
  ["an array", "char a[1 << 30][4];", "the array is too large"],
  ["errors", "@".repeat(9000), "stopping after 50 errors"],
])("runaway %s get a short error", (_, source, message) => {
  expect(messagesOf(source, { files: { "self.h": '#include "self.h"' } }).at(-1)).toContain(message);
});
