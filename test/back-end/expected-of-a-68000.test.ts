/** What programmers of the 68000 look for first in a compiler's code. */
import { describe, expect, test } from "vitest";
import { instructionsFor, statusOf } from "./compile.ts";

const levels = ["-O0", "-O1", "-O2", "-Os"];
const codeOf = async (source, ...flags) => (await instructionsFor("m68k", source, ...flags)).join("; ");

describe.each(levels)("at %s", (level) => {
  test.each([
    "void f(long *d) { for (int i = 0; i < 100; i++) d[i] = 7; }",
    "void f(long *d, const long *s, unsigned short n) { while (n--) *d++ = *s++; }",
    "int f(long *p, short n) { int s = 0; for (short i = 0; i < n; i++) s += p[i]; return s; }",
  ])("a counted loop steps its pointers and ends in dbf: %s", async (source) => {
    expect(await codeOf(source, level)).toMatch(/\(%a\d\)\+[^;]*; dbf/);
  });

  test.each([
    ["long f(short a, short b) { return (long)a * b; }", "muls.w"],
    ["unsigned long f(unsigned short a, unsigned short b) { return (unsigned long)a * b; }", "mulu.w"],
    ["short f(short a, short b) { return a / b; }", "divs.w"],
    ["short f(long a, short b) { return a / b; }", "divs.w"],
    ["unsigned short f(unsigned long a, unsigned short b) { return a % b; }", "divu.w"],
  ])("narrow operands need no routine: %s", async (source, mnemonic) => {
    const code = await codeOf(source, level);
    expect(code.match(/(mul|div)[su]\.w/)[0]).toBe(mnemonic);
    expect(code).not.toMatch(/jsr|bsr|jmp/);
  });
});

test("a loop that is widened ends in dbf as the narrow one does", async () => {
  const source = "void f(short *d, const short *s) { for (int i = 0; i < 100; i++) *d++ = *s++; }";
  expect(await codeOf(source)).toMatch(/moveq #49,.*move.l \(%a.\)\+,\(%a.\)\+; dbf/);
});

test("a count of 32 bits ends in dbf too", async () => {
  const source = "void f(long *d, const long *s, int n) { for (int i = 0; i < n; i++) d[i] = s[i]; }";
  expect(await codeOf(source)).toMatch(/move.l \(%a.\)\+,\(%a.\)\+; dbf (%d.),\S+; clr.w \1; subq.l #1,\1; jcc/);
});

test.each([
  ["short t[256]; short f(unsigned char *p) { return t[*p] + 1; }", /add.w (%d.),\1;.*,\1.w\)/, /ext|and/],
  ["void f(char *p, int a) { *p = (a + p[1]) >> 3; }", /lsr.w #3/, /ext.l|and/],
  ["void g(void); void f(int *p) { if (--*p) g(); }", /subq.l #1,\(%a.\); j/, /tst/],
  ["short f(short a, short b) { return (long)a * b >> 14; }", /muls.w.*swap %d0; rol.l #2/, /asr/],
  [
    "unsigned f(unsigned x) { return x << 24 | (x & 0xff00) << 8 | (x >> 8 & 0xff00) | x >> 24; }",
    /rol.w #8,%d0; swap %d0; rol.w #8,%d0/,
    /and/,
  ],
  [
    "unsigned f(unsigned char *p) { return p[0] + (p[1] << 8) + (p[2] << 16) + (p[3] << 24); }",
    /lsl.w #8.*swap/,
    /\.l #/,
  ],
  ["void g(void); void f(char *p) { if (p[1] & 4) g(); }", /btst #2,1\(%a.\)/, /and/],
  ["void f(void) { *(volatile short *)0xffff8240 = 0x777; }", /-32192.w/, /lea/],
])("%s", async (source, wanted, unwanted) => {
  const code = await codeOf(source);
  expect(code).toMatch(wanted);
  expect(code).not.toMatch(unwanted);
});

test("loops make the right number of trips on either side of 65,536", async () => {
  const source = `volatile char port; volatile unsigned long counts[] = {1, 65535, 65536, 65537, 131073};
    __attribute__((noinline)) long trips(unsigned long n) { long sum = 0; while (n--) sum += port + 1; return sum; }
    __attribute__((noinline)) long turn(unsigned short n) { long sum = 0; do sum += port + 1; while (--n); return sum; }
    int main(void) {
      for (int i = 0; i < 5; i++) if (trips(counts[i]) != counts[i]) return 1 + i;
      return turn(counts[2]) != 65536;
    }`;
  expect(await statusOf("m68k", { "test.c": source }, "-O2")).toBe(0);
});

test("quotients that overflow the instruction are right", async () => {
  const source = `#define KEPT __attribute__((noinline))
    volatile long left, right;
    long values[] = {0, 1, -1, 7, 32767, 32768, -32768, -32769, 65535, 327680, -327680, 655360, 0x7fffffff, -0x7fffffff};
    KEPT long signed16(long a, short b) { return a / b * 3 + a % b; }
    KEPT long unsigned16(unsigned long a, unsigned short b) { return a / b * 3 + a % b; }
    KEPT long mixed(long a, unsigned short b) { return a / b * 3 + a % b; }
    KEPT long halves(short a, short b) { return a / b * 3 + a % b; }
    KEPT long byRoutine(long a, long b) { left = a, right = b; return left / right * 3 + left % right; }
    int main(void) {
      for (int i = 0; i < 14 * 14; i++) {
        long a = values[i / 14];
        unsigned long whole = a;
        short b = values[i % 14];
        if (b == 0) continue;
        right = (unsigned short)b;
        if (unsigned16(a, b) != whole / right * 3 + whole % right) return 1;
        if (signed16(a, b) != byRoutine(a, b)) return 2;
        if (mixed(a, b) != byRoutine(a, (unsigned short)b)) return 3;
        if (halves(a, b) != byRoutine((short)a, b)) return 4;
      }
      return 0;
    }`;
  expect(await statusOf("m68k", { "test.c": source }, "-O2", "-fwrapv")).toBe(0);
});

test.each(["m68k", "vax"])("a table's distances reach across a function of over 32 KB on %s", async (target) => {
  const cases = Array.from(
    { length: 8 },
    (_, n) => `case ${n}: port = ${n}; ${n === 3 ? 'asm(".space 40000");' : ""} return ${n + 10};`,
  );
  const source = `volatile int port, which = 6;
    __attribute__((noinline)) int f(int n) { switch (n) { ${cases.join("")} } return 1; }
    int main(void) { return f(which) + f(which - 6) + f(which + 9); }`;
  expect(await statusOf(target, { "test.c": source }, "-O2")).toBe(16 + 10 + 1);
});

test.each(["m68k", "vax"])("for size, long branches to one place go by way of each other on %s", async (target) => {
  const steps = Array.from({ length: 40 }, (_, n) => `if (port == ${n * 3 + 1}) goto out; total += ${n} * port;`);
  const source = `volatile int port; int total;
    __attribute__((noipa)) void f(void) { ${steps.join("")} total = -1; out: port = 0; }`;
  const targetsOf = async (...flags) => {
    const code = await instructionsFor(target, source, "-Os", "--skip", "outline", ...flags);
    return new Set(code.flatMap((line) => /^j\w+ (\.L.*)/.exec(line)?.[1] ?? [])).size;
  };
  expect(await targetsOf()).toBeGreaterThan(await targetsOf("--skip", "chain-branches"));
  const main = `int main(void) {
    for (int n = 0; n < 40; n++) {
      total = 0, port = n * 3 + 1, f();
      if (total != (n * 3 + 1) * (n * (n - 1) / 2)) return n + 1;
    }
    port = 0, f();
    return total + 1;
  }`;
  expect(await statusOf(target, { "test.c": source + main }, "-Os")).toBe(0);
});

test("a block that has been emptied leaves no jump over nothing", async () => {
  const source =
    "void w(const char *, long); void f(const char *s) { const char *e = s; while (*e) e++; w(s, e - s); }";
  expect(await codeOf(source, "-Os")).not.toMatch(/jra/);
});

test("a value may be shifted up and joined with its own low part", async () => {
  const source = `__attribute__((noipa)) unsigned f(unsigned x) { return x << 16 | (unsigned short)x; }
    __attribute__((noipa)) unsigned g(unsigned x, int n) { while (n--) x = x << 8 | (unsigned char)x; return x; }
    int main(void) { return f(0x12345678) != 0x56785678 || g(0x12345678, 2) != 0x56787878; }`;
  expect(await statusOf("m68k", { "test.c": source }, "-O2")).toBe(0);
});

test.each(levels)("at %s, nothing is shifted in memory, which QEMU gets wrong", async (level) => {
  const code = await codeOf("void f(unsigned short *u, short *s) { *u >>= 1; s[1] >>= 1; }", level);
  expect(code.match(/[la]sr\.w #1,%d/g)).toHaveLength(2);
});
