import { describe, expect, test } from "vitest";
import { statusOf } from "./compile.ts";

const keep = "__attribute__((noinline)) void keep(volatile void *p) { (void)p; }";

const programs = {
  "a frame beyond a displacement's reach": `${keep}
    __attribute__((noinline)) int far(int a, int b, int c, int d, int e) {
      volatile int low[20000], high[20000];
      low[19999] = a; high[19999] = e; keep(low); keep(high);
      high[19998] = low[19999];
      return high[19998] + high[19999] + b + c + d;
    }
    int main(void) { return far(1, 2, 3, 4, 5) - 15; }`,
  "variable-length arrays among calls with arguments on the stack": `
    __attribute__((noinline)) int sum(int *p, int a, int b, int c, int d, int e) { return p[a] + b + c + d + e; }
    int main(void) {
      int total = 0;
      for (volatile int n = 1; n < 50; n++) { int row[n]; row[n - 1] = n; total += sum(row, n - 1, 1, 2, 3, -6); }
      return total - 1225;
    }`,
  "a large struct by value, between other arguments": `struct big { char bytes[2001]; };
    __attribute__((noinline)) struct big pass(int a, struct big s, int b) { s.bytes[2000] += a - b; return s; }
    int main(void) { struct big s = {{7}}; s.bytes[2000] = 1; s = pass(5, pass(9, s, 2), 3); return s.bytes[0] + s.bytes[2000] - 17; }`,
  "a local that is more aligned than the stack": `${keep}
    int main(void) { char odd; _Alignas(64) char block[3]; char *volatile p = block; keep(&odd); return (unsigned long)p % 64; }`,
};

describe.each(["m68k", "mips", "vax"])("%s", (target) => {
  test.each(Object.keys(programs))("%s", async (name) => {
    for (const level of ["-O0", "-O2"]) expect(await statusOf(target, { "a.c": programs[name] }, level)).toBe(0);
  });
});

test.each([
  ["m68k", "d0", "d1", "d2", "add.l %%d1,%%d0\\n add.l %%d2,%%d0"],
  ["mips", "$2", "$4", "$s0", "addu $2,$2,$4\\n addu $2,$2,$s0"],
  ["vax", "r0", "r1", "r6", "addl2 %%r1,%%r0\\n addl2 %%r6,%%r0"],
])("operands go in the registers that their variables name on %s", async (target, first, second, third, code) => {
  const source = `volatile int one = 1;
    int main(void) {
      register int a asm("${first}") = one, b asm("${second}") = one + 9, c asm("${third}") = 100;
      asm("${code}" : "+r"(a) : "r"(b), "r"(c));
      return a + b;
    }`;
  for (const level of ["-O0", "-O2"]) expect(await statusOf(target, { "a.c": source }, level)).toBe(121);
});

test("a memory operand of inline assembly is not indexed by the wrong size", async () => {
  const source = `char bytes[12] = {0, 0, 7}; volatile int two = 2;
    int main(void) { int n; asm("movl %1,%0" : "=r"(n) : "m"(*(int *)(bytes + two))); return n; }`;
  expect(await statusOf("vax", { "a.c": source }, "-O2")).toBe(7);
});

test.each([
  [
    "m68k",
    'asm("add.l %2,%0\\n add.l %3,%0\\n add.l %4,%0\\n moveq #0,%%d2" : "=d"(sum) : "0"(a), "a"(b), "m"(c), "i"(4) : "d2")',
  ],
  [
    "mips",
    'asm("lw $s0,%3\\n addu %0,%1,%2\\n addu %0,%0,$s0\\n addiu %0,%0,%4" : "=r"(sum) : "r"(a), "r"(b), "m"(c), "i"(4) : "s0")',
  ],
  [
    "vax",
    'asm("addl3 %1,%2,%0\\n addl2 %3,%0\\n addl2 %4,%0\\n clrl %%r6" : "=r"(sum) : "r"(a), "g"(b), "m"(c), "i"(4) : "r6")',
  ],
])("inline assembly has its operands and clobbers on %s", async (target, statement) => {
  const source = `volatile int one = 1; int c = 30;
    __attribute__((noinline)) int f(int a, int b) { int sum; ${statement}; return sum + a; }
    int main(void) { int kept = one + 99; return f(one, one + 1) + kept; }`;
  for (const level of ["-O0", "-O2"]) expect(await statusOf(target, { "a.c": source }, level)).toBe(138);
});
