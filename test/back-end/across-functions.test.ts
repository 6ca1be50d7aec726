import { readFileSync } from "node:fs";
import { describe, expect, test } from "vitest";
import { instructionsFor, runPasses, statusOf } from "./compile.ts";

const program = readFileSync(new URL("across-functions.c", import.meta.url), "utf8");

test.each(["m68k", "mips", "vax"])("private calls and shared code run on %s", async (target) => {
  expect(await statusOf(target, { "a.c": program }, "-Os")).toBe(0);
});

describe("a function whose callers are all known", () => {
  const source = `static __attribute__((noinline)) int add(int a, int b) { return a + b; }
    int f(int *p) { return add(p[0], p[1]) + p[2]; }`;

  test("takes registers, and leaves its caller the others", async () => {
    const code = await instructionsFor("m68k", source);
    expect(code.slice(0, 2)).toEqual(["add.l %d1,%d0", "rts"]);
    expect(code.filter((line) => line.includes("-(%sp)"))).toEqual([]);
  });

  test("is a subroutine on the VAX", async () => {
    expect(await instructionsFor("vax", source)).toEqual(expect.arrayContaining(["rsb", "jbsb add"]));
  });
});

test("a function that stands alone keeps a section that the linker can drop", async () => {
  const text = "function @alone() {\nreturn\n}\nfunction @f() {\ncall @g()\nreturn\n}\nfunction @g() {\nreturn\n}\n";
  expect(await runPasses("m68k", "gather-functions", text)).toContain('symbol section ".text" @f, @g\n');
});

test("a pure call is made once, outside the loop, and not at all for nothing", async () => {
  const source = `__attribute__((noinline)) int get(int *p) { return *p; }
    int f(int *p, int n) { int s = 0; get(p + 1); do s ^= get(p) + n * get(p); while (--n); return s; }`;
  const code = await instructionsFor("mips", source);
  expect(code.filter((line) => line === "jal get")).toHaveLength(1);
});

test("a helper that is written in C keeps the registers that the library's does", async () => {
  const source = "int __mulsi3(int *a, int *b) { return *a + b[*a]; }";
  expect((await instructionsFor("m68k", source))[0]).toMatch(/%a0.*,-\(%sp\)/);
});

describe("machine code", () => {
  const header = "target m68k\nstate form=machine registers=physical framed laidOut expanded callsLowered legal\n";

  test("keeps its spared registers and its calls' arguments in the text form", async () => {
    const text = `${header}symbol internal spares(d1, a0) @f\nfunction @f convention private {\nb0:
      jsr g | clobbers d0 arguments 8 popped at "a.c":1:1 runs 5\n rts\n}\n`;
    const printed = await runPasses("m68k", "hoist-heads", text);
    expect(printed).toContain("spares(d1, a0)");
    expect(printed).toContain("clobbers d0 arguments 8 popped");
  });

  const fork = (test: string, tail: string) =>
    `${header}function @f {
    b0 -> b1, b2:\n ${test}\n beq.s b2
    b1:\n moveq #1,%d1\n ${tail}\n rts | uses d0, d1
    b2:\n moveq #1,%d1\n rts | uses d0, d1\n}\n`.replace("beq.s b2", "beq.s @b2");
  const count = async (text: string) => (await runPasses("m68k", "hoist-heads", text)).match(/moveq/g)?.length;

  test("a common head goes before the test, unless the test reads it or its flags are wanted", async () => {
    expect(await count(fork("tst.l %d0", "not.l %d0"))).toBe(1);
    expect(await count(fork("tst.l %d1", "not.l %d0"))).toBe(2);
    expect(await count(fork("tst.l %d0", "seq %d0"))).toBe(2);
  });
});

test("a call that never returns may lie in code that another has cut off", async () => {
  const source = `#include <stdlib.h>
    volatile int more = 1;
    __attribute__((noinline)) int first(void) { exit(1); }
    __attribute__((noinline)) void second(void) { exit(2); }
    __attribute__((noinline)) int f(int wanted, int other) {
      while (more--) if (wanted && first()) { second(); wanted = other; break; }
      return wanted + 7;
    }
    int main(void) { return f(0, 1); }`;
  expect(await statusOf("m68k", { "test.c": source }, "-Os")).toBe(7);
});
