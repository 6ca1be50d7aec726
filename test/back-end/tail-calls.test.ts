import { expect, test } from "vitest";
import { instructionsFor, statusOf } from "./compile.ts";

const calls = async (target, source) =>
  (await instructionsFor(target, source)).filter((it) => /^(jal|jsr|calls)/.test(it));

test("arguments that stay where they are cost nothing", async () => {
  expect(await instructionsFor("m68k", "int g(int, int); int f(int a, int b) { return g(a, b); }")).toEqual(["jmp g"]);
});

test.each([
  ["more arguments on the stack", "int g(int, int, int, int, int); int f(int a) { return g(a, a, a, a, a); }"],
  ["the address of a local", "int g(int *); int f(int a) { return g(&a); }"],
  ["a local whose address got out earlier", "int *p, g(void); int f(int a) { p = &a; return g(); }"],
  ["the address of a struct parameter", "struct s { int a[9]; }; int g(void *); int f(struct s s) { return g(&s); }"],
  ["a struct result", "struct s { int a[9]; } g(void); struct s f(void) { return g(); }"],
  ["a result to widen", "signed char g(void); long long f(void) { return g(); }"],
  ["alloca", "int g(void *); int f(int n) { return g(__builtin_alloca(n)); }"],
])("a call with %s returns", async (_, source) => {
  for (const target of ["m68k", "mips"]) expect(await calls(target, source)).toHaveLength(1);
});

test("a pointer is not returned as a number is on the 68000", async () => {
  const source = "long g(void); char *f(void) { return (char *)g(); }";
  expect([(await calls("m68k", source)).length, (await calls("mips", source)).length]).toEqual([1, 0]);
});

test.each(["m68k", "mips"])("functions that end by calling each other need no stack on %s", async (target) => {
  const source = `
    typedef int Step(int, int, int, int, short);
    Step ping, pong, *volatile next = ping;
    __attribute__((noinline)) int ping(int n, int a, int b, int c, short d) { return n ? pong(n - 1, b, a, c, d + 1) : a * 10 + b + c + d; }
    __attribute__((noinline)) int pong(int n, int a, int b, int c, short d) { return next(n, a, b, c, d - 1); }
    int main(void) { return ping(200001, 1, 2, 30, 4); }`;
  expect(await statusOf(target, { "main.c": source }, "-O2")).toBe(55);
});
