import { expect, test } from "vitest";
import { instructionsFor } from "../../../test/back-end/compile.ts";

test.each([
  ["a displacement", "int f(int *p) { return p[3]; }", "move.l 12(%a0),%d0"],
  ["an index", "char *p; int i; char f(int j) { return p[j] + p[i += j]; }", /^(move|add).b 0?\(%a.,%..\.l\),%d.$/],
  ["a read, modify and write", "void f(int *p, int x) { p[1] |= x; }", /^or.l %d.,4\(%a0\)$/],
  ["a quick constant", "short n; void f(void) { n -= 3; }", "subq.w #3,n"],
  ["memory to memory", "int a, b; void f(void) { a = b; }", "move.l b,a"],
  ["a widening multiply", "int f(short a, short b) { return a * b; }", /^muls.w /],
  ["a push of an address", "void g(int *, int); void f(int *p) { g(p + 1, 0); }", "pea 4(%a0)"],
  ["a comparison in memory", "int g(void); int f(char *p) { return *p ? g() : 7; }", "tst.b (%a0)"],
  ["a truth value", "int f(int a, int b) { return a < b; }", /^s(lt|gt) /],
])("the 68000 has %s", async (_, source, wanted) => {
  const line = typeof wanted === "string" ? wanted : expect.stringMatching(wanted);
  expect(await instructionsFor("m68k", source)).toContainEqual(line);
});

test.each([
  ["the low half of an address in the load", "int n; int f(void) { return n; }", "lw $v0,%lo(n)($v0)"],
  ["the zero register", "void f(int *p) { *p = 0; }", "sw $zero,0($a0)"],
  ["a load that extends", "int f(unsigned char *p) { return *p; }", "lbu $v0,0($a0)"],
  ["equality from less-than", "int f(int a) { return a == 0; }", "sltiu $v0,$a0,1"],
  ["a branch on the sign", "void g(void); void f(int a) { if (a < 1) g(); }", /^b(le|gt)z /],
])("MIPS has %s", async (_, source, wanted) => {
  const line = typeof wanted === "string" ? wanted : expect.stringMatching(wanted);
  expect(await instructionsFor("mips", source)).toContainEqual(line);
});

test("the VAX works on three operands in memory, and scales an index", async () => {
  expect(await instructionsFor("vax", "int a, b, c[9]; void f(int i) { c[i] = a - b; }")).toContain("subl3 b,a,c[%r0]");
});

test.each([
  ["m68k", /jmp .Lf.cases0\(%pc/],
  ["mips", /%lo\(.Lf.table0\)/],
  ["vax", /^movl 4\(%ap\),%r0\ncasel %r0,\$0,\$11\n(?!jbr .*\njbr)/],
])("a dense switch jumps through a table on %s", async (target, dispatch) => {
  const cases = Array.from({ length: 12 }, (_, n) => `case ${n}: return g(${n * n});`).join("");
  const code = await instructionsFor(target, `int g(int); int f(int n) { switch (n) { ${cases} } return 0; }`);
  expect(code.join("\n")).toMatch(dispatch);
});

test("a load does not move past a store into its user", async () => {
  const code = await instructionsFor("m68k", "int f(int *p, int *q, int x) { int a = *p; *q = 1; return x + a; }");
  const [load, store] = [/^move.l \(%a.\),/, /,\(%a.\)$/].map((form) => code.findIndex((line) => form.test(line)));
  expect(load).toBeGreaterThan(-1);
  expect(load).toBeLessThan(store);
});

test("each volatile access happens once, and a store does not read as `clr` would", async () => {
  const code = await instructionsFor(
    "m68k",
    "volatile short port; int f(void) { port; port = 0; return port + port; }",
  );
  expect(code.filter((line) => /[ ,](port|\(%a\d\))/.test(line))).toHaveLength(4);
  expect(code.join()).not.toContain("clr");
});

test("a constant is made before the loop that needs it", async () => {
  const code = await instructionsFor("mips", "void f(int *p, int *e) { do *p++ ^= 0x12345678; while (p != e); }");
  expect(code.findIndex((line) => line.startsWith("lui"))).toBeLessThan(
    code.findIndex((line) => line.startsWith("lw")),
  );
});
