import { expect, test } from "vitest";
import { statusOf } from "./compile.ts";

// The VAX shifts right by a negative count, which must not wrap into its six-bit literals.
test.each(["m68k", "mips", "vax"])(
  "shifts and rotations by every constant agree with variable ones on %s",
  async (target) => {
    const checks = Array.from({ length: 31 }, (_, n) => `CHECK(${n + 1})`).join(" ");
    const source = `volatile int value = 0x89abcdef, count;
    #define ALL(x, n) ((x >> n) ^ ((unsigned)x >> n) * 3 ^ ((unsigned)x << n) * 5 ^ ((unsigned)x << n | (unsigned)x >> (32 - n)))
    __attribute__((noinline)) unsigned all(int x, int n) { return ALL(x, n); }
    #define CHECK(n) { int x = value; count = n; if (ALL(x, n) != all(x, count)) return n; }
    int main(void) { ${checks} return all(value, 4) != 0x${(((0x89abcdef >> 4) ^ Math.imul(0x089abcde, 3) ^ Math.imul(0x9abcdef0, 5) ^ 0x9abcdef8) >>> 0).toString(16)}; }`;
    expect(await statusOf(target, { "a.c": source }, "-O2")).toBe(0);
  },
);
