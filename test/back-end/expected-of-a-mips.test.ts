/** Shapes of code that matter on a load-store machine, each with a program that depends on it. */
import { expect, test } from "vitest";
import { instructionsFor, statusOf } from "./compile.ts";

const codeOf = async (source) => (await instructionsFor("mips", source)).join("; ");
const countOf = (code, pattern) => code.match(new RegExp(pattern, "g"))?.length ?? 0;
const run = (source) => statusOf("mips", { "test.c": source }, "-O2");

test("a test of a range is one comparison", async () => {
  const source = "int n; __attribute__((noipa)) void f(int c) { if (c >= 48 && c <= 57) n += c; }";
  expect(countOf(await codeOf(source), "slt")).toBe(1);
  const main = "int main(void) { for (int c = -300; c < 300; c++) f(c); f(-2147483647); return n - 525; }";
  expect(await run(source + main)).toBe(0);
});

test("cases that share their code are one mask", async () => {
  const source = `int n; __attribute__((noipa)) void f(int c) {
    switch (c) { case 9: case 10: case 12: case 13: case 32: n += c; }
  }`;
  expect(await codeOf(source)).toMatch(/srlv/);
  expect(await run(`${source} int main(void) { for (int c = -99; c < 99; c++) f(c); return n; }`)).toBe(76);
});

test("small variables that are used together share a base", async () => {
  const source = "int a, b, c; __attribute__((noipa)) void f(void) { a += 1; b += 2; c += 4; }";
  expect(countOf(await codeOf(source), "lui")).toBe(1);
  expect(await run(`${source} int main(void) { f(); return a * 100 + b * 10 + c; }`)).toBe(124);
});

test.each([
  [64, 1],
  [63, 2],
])("a loop of %i trips is unrolled into %i loop or loops", async (trips, loops) => {
  const source = `__attribute__((noipa)) void f(int *p) { for (int i = 0; i < ${trips}; i++) p[i] += 3; }`;
  expect(countOf(await codeOf(source), "bne")).toBe(loops);
  const main = "int v[66]; int main(void) { int s = 0; f(v + 1); for (int i = 0; i < 66; i++) s += v[i]; return s; }";
  expect(await run(source + main)).toBe(3 * trips);
});

test("several returns share a long epilogue", async () => {
  const source = `__attribute__((noipa)) int g(int n) { return n; }
    __attribute__((noipa)) int f(int a, int b, int c) {
      int x = g(a), y = g(b);
      switch (g(c)) { case 0: return x + y; case 1: return x - y; case 3: return x | c; }
      return x & b;
    }`;
  expect(countOf(await codeOf(source), "lw \\$ra")).toBe(1);
  expect(await run(`${source} int main(void) { return f(9, 5, 0) + f(9, 5, 1) + f(9, 5, 3) + f(9, 5, 2); }`)).toBe(30);
});
