import { readFileSync } from "node:fs";
import { writeArchive } from "@passloom/assembler";
import * as api from "@passloom/cli";
import * as ir from "@passloom/ir";
import { expect, test } from "vitest";
import { programsFor } from "../../tools/oracles/d0/random.ts";
import { disagreement, Referee } from "../../tools/oracles/d0/referee.ts";
import { hostWith, imageOf, run, wordsFor } from "./support.ts";

const beside = (name) => readFileSync(new URL(name, import.meta.url), "utf8");

// The host's gcc made library.out.
test("the C library works", async () => {
  const image = await imageOf({ "a.c": beside("library.c") }, "-O2");
  expect(run(image, "100\nA -12 word")).toEqual({ status: 3, output: beside("library.out") });
});

test("only what a program reaches is linked", async () => {
  const sizeOf = async (call) => (await imageOf({ "a.c": `#include <stdio.h>\nint main(void) { ${call}; }` })).used;
  expect(await sizeOf("")).toBeLessThan(40);
  expect(await sizeOf('puts("a")')).toBeLessThan(70);
  expect(await sizeOf('printf("%d", 1)')).toBeLessThan(600);
});

test("the run-time routines agree with the host's arithmetic", async () => {
  const edges = [0, 1, 7, 255, 256, 1000, 0x7fff, -0x7fff, -3, -1];
  const bits = (n) => n & 0xffff;
  const operations = {
    "a * b": (a, b) => a * b,
    "b ? a / b : 0": (a, b) => (b ? Math.trunc(a / b) : 0),
    "b ? a % b : 0": (a, b) => (b ? a % b : 0),
    "b ? a / (unsigned)b : 0": (a, b) => (b ? Math.trunc(bits(a) / bits(b)) : 0),
    "b ? a % (unsigned)b : 0": (a, b) => (b ? bits(a) % bits(b) : 0),
    "(unsigned)a << (b & 15)": (a, b) => a << (b & 15),
    "a >> (b & 15)": (a, b) => a >> (b & 15),
    "(unsigned)a >> (b & 15)": (a, b) => bits(a) >> (b & 15),
  };
  const source = `int printf(const char *, ...); int edges[] = {${edges}};
    int main(void) { for (int i = 0; i < ${edges.length}; i++) for (int j = 0; j < ${edges.length}; j++) {
      int a = edges[i], b = edges[j]; ${Object.keys(operations)
        .map((it) => `printf("%x ", ${it});`)
        .join(" ")} } }`;
  const expected = edges.flatMap((a) =>
    edges.flatMap((b) => Object.values(operations).map((it) => bits(it(a, b)).toString(16))),
  );
  expect(
    run(await imageOf({ "a.c": source }, "-O2", "-fwrapv"))
      .output.trim()
      .split(" "),
  ).toEqual(expected);
});

test("objects, archives, C and hand-written microcode link together", async () => {
  const written = `AUTOPAGE; INSERT[registers];
    ROUTINE["swap_halves"]; R0 ← LCY[R0,10]; LU ← Link, APC&APCTASK ← Link; RETURN;`;
  const files = { "swap.mc": written, "registers.mc": "RV[R0,10]; RV[Link,24];", "data.c": "int word = 0x2a00;" };
  const [swap, data] = await api.cc(["-t", "d0", "-c", "swap.mc", "data.c"], hostWith(files));
  const main = "int swap_halves(int); extern int word; int main(void) { return swap_halves(word); }";
  expect(run(await imageOf({ "main.c": main, [swap.path]: swap.bytes, [data.path]: data.bytes })).status).toBe(42);
  const archive = writeArchive([swap, data].map(({ path, bytes }) => ({ name: path, bytes })));
  expect(run(await imageOf({ "main.c": main, "both.a": archive })).status).toBe(42);
  await expect(imageOf({ "main.c": main, "cut.o": swap.bytes.subarray(0, 40) })).rejects.toThrow("'cut.o' is damaged");
});

test("inline assembly, aliases and weak definitions work", async () => {
  const first = `int turn(int x) { __asm__("%0 _ RCY[%0,%1]" : "+r"(x) : "i"(8)); return x; }
    int other(int) __attribute__((alias("turn"))); int n = 1; extern int m __attribute__((alias("n")));
    __attribute__((weak)) int two(void) { return 0; } int twice(int x) { return x * two(); }`;
  const second =
    "int other(int), twice(int); extern int m; int two(void) { return 2; } int main(void) { return twice(other(0x500) + m); }";
  expect(run(await imageOf({ "a.c": first, "b.c": second }, "-O2")).status).toBe(12);
});

test("floating point and long long are refused by name", async () => {
  await expect(wordsFor("int x;\n  double d;")).rejects.toThrow("a.c:2:3: error: this target has no 'double'");
  await expect(wordsFor("long long n;")).rejects.toThrow("a.c:1:1: error: this target has no 'long long'");
});

test("a program past the store lists its largest functions", async () => {
  const stores = (count) => Array.from({ length: count }, (_, n) => `v[${n}] = ${n + 300};`).join("");
  const source = `volatile int v[999]; void small(void) { ${stores(200)} } int main(void) { small(); ${stores(700)} }`;
  await expect(api.cc(["-t", "d0", "a.c"], hostWith({ "a.c": source }))).rejects.toThrow(
    /does not fit in the control store.*main.*small/s,
  );
});

const referee = new Referee(api, ir);

test.each([
  ["c", "-O0"],
  ["ir", "-O2"],
])("a random program in %s agrees with the interpreter at %s", async (kind, level) => {
  const program = programsFor(1)[kind];
  const expected = await referee.interpreted(program);
  expect(expected.fault ?? disagreement(expected, await referee.onD0(program, [level]))).toBeNull();
});
