import { describe, expect, test } from "vitest";
import { lower, messagesOf } from "./compile.ts";

const textsOf = (source, flags = []) => messagesOf(source, { flags }).map((message) => message.replace(/^\S+ /, ""));

test("an error shows its line, and a hint", () => {
  expect(() => lower("struct p { int count; };\nint f(struct p *p) { return p->cuont; }")).toThrow(
    [
      "main.c:2:32: error: 'struct p' has no member 'cuont'",
      "    2 | int f(struct p *p) { return p->cuont; }",
      "      |                                ^",
      "  hint: did you mean 'count'?",
    ].join("\n"),
  );
});

test("each fault is reported once, and the parser goes on", () => {
  const lines = [
    "size_t size;",
    "int f(int a) {",
    "  if (a +) a = 1; else a = 2;",
    "  a = size",
    "  a = missing; missing++;",
    "  for (a = 0; a < ; a++) { a--; }",
    "  return *a;",
    "}",
    "int g(void) { break; }",
  ];
  expect(messagesOf(lines.join("\n"))).toEqual([
    "1:1: error: unknown type name 'size_t'",
    "3:10: error: expected an expression before ')'",
    "4:11: error: expected ';'",
    "5:7: error: 'missing' is not declared",
    "6:19: error: expected an expression before ';'",
    "7:10: error: 'int' is not a pointer",
    "9:15: error: 'break' is not inside a loop or a switch",
  ]);
});

test.each([
  ["int x; long x;", "'x' is declared as 'long', but was 'int'"],
  ["int f(char); int f();", "'f' is declared as 'int ()', but was 'int (char)'"],
  ["int x = 1; int x = 2;", "'x' is defined twice"],
  ["int y; int x = y;", "the initial value of a static object must be a constant"],
  ["void f(const int *p) { *p = 1; }", "cannot assign to an object of the read-only type 'const int'"],
  ["void f(int a) { (char)a = 1; }", "cannot assign to something that is not an lvalue"],
  ["void f(int, int); void g(void) { f(1); }", "'f' takes 2 argument(s), but is given 1"],
  ["struct s { int a : 33; };", "a bit-field of 'int' must have 1 to 32 bits"],
  ["int a[2] = { [2] = 1 };", "the index is outside 'int [2]'"],
  ["void f(int n) { switch (n) { case 1 ... 3: case 2:; } }", "the case 2 occurs twice"],
  ["void f(void) { goto out; }", "label 'out' is used but not defined"],
  ["void f(int n) { goto in; int v[n]; in:; }", "jump into the scope of the variable-length array 'v'"],
  ["int f(int n) { goto in; return n + ({ in: 1; }); }", "jump into a statement expression"],
  ['_Static_assert(sizeof(int) == 1, "small");', 'static assertion failed: "small"'],
  ["int x = 09;", "'09' is not a number"],
  ["_Complex double z;", "complex numbers are not supported"],
  ["_Atomic int n;", "atomic types are not supported"],
  ["typedef int v __attribute__((vector_size(16)));", "vector types are not supported"],
  ["void f(void) { int g(void) { return 1; } }", "nested functions are not supported"],
  ["#if 1", "unterminated #if"],
  ["#include <none.h>", "cannot find the header <none.h>"],
  ["#define f(a) #b", "'#' is not followed by a macro parameter"],
  ["#error stop here", "#error stop here"],
  ["/* open", "unterminated comment"],
  ["\x7fELF\0\0", "'main.c' is not a text file: it holds null bytes"],
])("%s is an error", (source, message) => {
  expect(textsOf(source)[0]).toBe(`error: ${message}`);
});

describe("warnings", () => {
  test.each([
    ["implicit-function-declaration", "int f(void) { return g(); }"],
    ["implicit-int", "f(void) { return 1; }"],
    ["address-of-packed-member", "struct __attribute__((packed)) { char c; int i; } s; int *p = &s.i;"],
    ["int-conversion", "char *p = 5;"],
    ["incompatible-pointer-types", "int i; long *p = &i;"],
    ["discarded-qualifiers", "const int i; int *p = &i;"],
    ["pointer-sign", "int i; unsigned *p = &i;"],
    ["overflow", "char c = 300;"],
    ["shift-count-overflow", "int f(int a) { return a << 32; }"],
    ["return-local-addr", "int *f(void) { int a[2]; return a; }"],
    ["return-type", "int f(int a) { if (a) return 1; }"],
    ["uninitialized", "int f(void) { int a; return a; }"],
    ["unused-variable", "void f(void) { int a; }"],
    ["unused-but-set-variable", "void f(void) { int a; a = 1; }"],
    ["unused-function", "static void f(void) {}"],
    ["unused-value", "void f(int a) { a == 1; }"],
    ["parentheses", "int f(int a) { return a & 1 == 1; }"],
    ["parentheses", "void f(int a) { while (a = 1); }"],
    ["switch", "enum e { a, b }; void f(enum e e) { switch (e) { case a:; } }"],
    ["format", 'int printf(const char *, ...); void f(long n) { printf("%d", n); }'],
    ["sign-compare", "int f(int a, unsigned b) { return a < b; }"],
  ])("-W%s", (name, source) => {
    expect(textsOf(source, ["-Wall", "-Wextra"])).toEqual([expect.stringMatching(`^warning: .* \\[-W${name}\\]$`)]);
    expect(textsOf(source, [`-Wno-${name}`, "-Wall", "-Wextra"])).toEqual([]);
  });

  test("sound code draws none", () => {
    const source = `
      int printf(const char *, ...); _Noreturn void stop(void);
      int f(int a, unsigned char c) {
        while ((a = a - 1)) printf("%*s %zu %%\\n", a, "", sizeof a);
        if (c < 10u) return ({ a + 1; });
        stop();
      }`;
    expect(textsOf(source, ["-Wall", "-Wextra"])).toEqual([]);
  });

  test("flags and pragmas set the severity", () => {
    const severities = (source, ...flags) => textsOf(source, flags).map((text) => text.split(":")[0]);
    expect(severities("static int a;")).toEqual([]);
    expect(severities("static int a;", "-Werror=unused-variable")).toEqual(["error"]);
    expect(severities("char c = 300;", "-Werror")).toEqual(["error"]);
    expect(severities("char c = 300;", "-Werror", "-Wno-error=overflow")).toEqual(["warning"]);
    expect(severities("char c = 300;", "-w", "-Werror")).toEqual([]);
    const pragma = (text) => `\n#pragma GCC diagnostic ${text}\n`;
    const source = `${pragma("push")}${pragma('ignored "-Woverflow"')}char a = 300;${pragma("pop")}char b = 300;`;
    expect(severities(source)).toEqual(["warning"]);
  });
});
