import { Random } from "@passloom/ir/testing";
import { expect, test } from "vitest";
import { statusOf } from "../../../test/back-end/compile.ts";
import { cyclesOf, remarksOn } from "../../../test/back-end/measure.ts";

/** A loop over arrays that may be one, with values carried for one trip or several. */
function randomLoop(random, name) {
  const cell = () => `${random.pick(["a", "b", "p", "q"])}[i + ${random.pick([0, 0, 1, 2, 3])}]`;
  const scalar = () => random.pick(["u", "v", "w"]);
  const term = () => random.pick([cell, cell, cell, scalar, () => "i"])();
  const value = () => random.pick([`${term()} * ${term()}`, `${term()} / (${term()} | 1)`, `${term()} ^ ${term()}`]);
  const statement = () =>
    random.pick([
      `${cell()} = ${value()};`,
      `${scalar()} += ${value()};`,
      `u = v; v = w; w = ${value()};`,
      `d = d / 2 + f[i] * f[i + 1];`,
    ]);
  const body = Array.from({ length: random.pick([1, 2, 2, 3]) }, statement).join(" ");
  return `__attribute__((noinline)) unsigned ${name}(unsigned *p, unsigned *q, int n) {
    unsigned u = 3, v = 5, w = n; double d = 1;
    for (int i = 0; i < n; i++) { ${body} }
    return u + 3 * v + 5 * w + (int)d; }`;
}

test("random loops give the same results pipelined", async () => {
  const random = new Random(1);
  const names = Array.from({ length: 8 }, (_, n) => `loop${n}`);
  const source = `unsigned a[20], b[20]; double f[20];
    ${names.map((name) => randomLoop(random, name)).join("\n")}
    unsigned (*const loops[])(unsigned *, unsigned *, int) = { ${names} };
    int main(void) {
      unsigned hash = 0;
      for (int k = 0; k < ${names.length}; k++) for (int n = 0; n < 10; n++) for (int shift = 0; shift < 3; shift++) {
        for (int i = 0; i < 20; i++) a[i] = i * 77 + 3, b[i] = 1000 - i * i, f[i] = i;
        hash = hash * 31 + loops[k](a + shift, shift ? a + 1 : b, n);
        for (int i = 0; i < 20; i++) hash = hash * 31 + a[i] - b[i];
      }
      return hash % 251;
    }`;
  const steps = "[{pass: pipeline-loops, options: {leastGain: 0}}, schedule-early, regalloc]";
  expect((await remarksOn("mips", source, steps)).match(/overlapped/g).length).toBeGreaterThan(0);
  expect((await cyclesOf("mips", source, steps)).status).toBe(await statusOf("mips", { "a.c": source }, "-O0"));
});
