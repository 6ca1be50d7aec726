import { expect, test } from "vitest";
import { cyclesOf, remarksOn } from "../../../test/back-end/measure.ts";

const each = (count, text) => Array.from({ length: count }, (_, n) => text(n)).join(" ");
const backEnd = (split) => `[{pass: regalloc, options: {split: ${split}}}]`;

async function gain(target, source) {
  const [whole, split] = [
    await cyclesOf(target, source, backEnd(false)),
    await cyclesOf(target, source, backEnd(true)),
  ];
  expect(split.status).toBe(whole.status);
  return 1 - split.cycles / whole.cycles;
}

/** Two loops, each with enough values of its own to fill the registers, and an early way out of the first. */
function twoLoops(count) {
  const loop = (v, exit) =>
    `for (int i = 0; i < n; i++) { int x = one; ${each(count, (k) => `${v}${k} += x; x ^= ${v}${k};`)} ${exit} }`;
  return `volatile int one = 1, trips = 100;
    int main(void) {
      int n = trips, ${each(count, (k) => `a${k} = one, b${k} = one,`)} sum = 0;
      ${loop("a", "if (i == 90 + one) break;")} ${loop("b", "")}
      ${each(count, (k) => `sum = sum * 3 + a${k} - b${k};`)}
      return sum & 127;
    }`;
}

test.each([
  ["m68k", 11],
  ["mips", 18],
  ["vax", 7],
])("values wait in memory while another loop has the registers on %s", async (target, count) => {
  expect(await gain(target, twoLoops(count))).toBeGreaterThan(0.05);
});

const rareCall = `volatile int one = 1; __attribute__((noinline)) void rare(void) { one = 2; }
  int main(void) {
    int ${each(14, (k) => `a${k} = one,`)} x = 0;
    for (int i = 0; i < 200; i++) {
      ${each(14, (k) => `a${k} += x; x ^= a${k} + i;`)}
      if (i > 3 && one == 1 && i % 8 == 0 && (x & 1)) rare();
    }
    return x & 127;
  }`;

test("values stay in registers around a call that is seldom made", async () => {
  expect(await gain("mips", rareCall)).toBeGreaterThan(0.1);
  expect(await remarksOn("mips", rareCall, backEnd(true))).toMatch(/:6:\d+: remark: regalloc: kept \d+ of the live/);
  expect(await remarksOn("mips", rareCall, backEnd(false))).toMatch(/regalloc: spilled a value to the stack/);
});
