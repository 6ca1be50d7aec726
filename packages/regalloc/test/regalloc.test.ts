import { expect, test } from "vitest";
import { instructionsFor, statusOf } from "../../../test/back-end/compile.ts";

const each = (count, text) => Array.from({ length: count }, (_, n) => text(n)).join(" ");

/** Keeps `count` values of a type live through a loop with a call, and exits with 0 if their sum is right. */
function crowded(type, count) {
  return `volatile int one = 1; __attribute__((noinline)) int next(void) { return one; }
    int main(void) {
      ${each(count, (n) => `${type} v${n} = one + ${n % 50};`)}
      for (int i = 0; i < 3; i++) { int step = next(); ${each(count, (n) => `v${n} += step;`)} }
      return ${each(count, (n) => `(v${n} != ${(n % 50) + 4}) +`)} 0;
    }`;
}

test.each(["m68k", "mips", "vax"].flatMap((target) => ["int", "char", "double"].map((type) => [target, type])))(
  "more live values than registers on %s, of type %s",
  async (target, type) => {
    for (const level of ["-O1", "-O2"]) expect(await statusOf(target, { "a.c": crowded(type, 30) }, level)).toBe(0);
  },
);

test("so many live values that some are spilled before the graph is built", async () => {
  expect(await statusOf("m68k", { "a.c": crowded("int", 400) }, "-O1")).toBe(0);
});

test("copies coalesce", async () => {
  const code = await instructionsFor("mips", "int f(int n) { int s = 0; do s += n; while (--n); return s; }");
  expect(code.filter((line) => /^move (?!.*zero)/.test(line))).toEqual([]);
});

test("the 68000 spills to address registers, and then folds its spills into operands", async () => {
  const code = (await instructionsFor("m68k", crowded("int", 30))).join("\n");
  expect(code).toMatch(/adda?\.l %d\d,%a\d/);
  expect(code).toMatch(/add\.l %d\d,\d+\(%sp\)/);
});

test("constants are made again rather than stored", async () => {
  const source = `int g(int); void f(int n) { while (n) { ${each(20, (k) => `n = g(n ^ ${0x10001 * (k + 3)});`)} } }`;
  const stores = (await instructionsFor("mips", source)).filter((line) => line.startsWith("sw"));
  expect(stores.filter((line) => !/^sw \$(s\d|fp|ra),/.test(line))).toEqual([]);
});

test("linear scan follows hints, so that arguments and results need no moves", async () => {
  const code = await instructionsFor("mips", "int g(int, int); int f(int a, int b) { return g(a + 1, b) + 2; }", "-O1");
  expect(code.filter((line) => line.startsWith("move"))).toEqual([]);
});

test("linear scan puts one value in the hole of another", async () => {
  const arm = (k) => `if (n == ${k}) { int a = p[${k}], b = p[${k + 1}]; p[0] = a - b; return a ^ b; }`;
  const code = await instructionsFor("mips", `int f(int *p, int n) { ${each(30, arm)} return 0; }`, "-O1");
  expect(code.filter((line) => line.includes("$sp"))).toEqual([]);
});
