import { describe, expect, test } from "vitest";
import { cyclesOf, remarksOn } from "../../../test/back-end/measure.ts";

const plain = "[regalloc]";
const early = "[schedule-early, regalloc]";
const pipelined = "[{pass: pipeline-loops, options: {leastGain: 0}}, schedule-early, regalloc]";

/** Runs a loop for each count of trips up to `most`, and exits with a hash of all that it left in memory. */
const harness = (loop, call, most) => `
  int a[140], b[140], c[140]; double x[140], y[140];
  __attribute__((noinline)) ${loop}
  int main(void) {
    unsigned hash = 0;
    for (int i = 0; i < 140; i++) { a[i] = i * i - 50; b[i] = 9 + i; c[i] = 0; x[i] = i; y[i] = 1; }
    for (volatile int n = 0; n <= ${most}; n++) hash = hash * 31 + ${call};
    for (int i = 0; i < 140; i++) hash = hash * 31 + a[i] + b[i] + c[i] + (int)y[i];
    return hash % 251;
  }`;

const axpy =
  "int f(double *restrict y, double *restrict x, double k, int n) { for (int i = 0; i < n; i++) y[i] = k * x[i] + y[i]; return 0; }";
const dot = "int f(int *p, int *q, int n) { int s = 0; for (int i = 0; i < n; i++) s += p[i] * q[i]; return s; }";

async function gain(source, before, after) {
  const [slow, quick] = [await cyclesOf("mips", source, before), await cyclesOf("mips", source, after)];
  expect(quick.status).toBe(slow.status);
  return 1 - quick.cycles / slow.cycles;
}

describe("pipeline-loops", () => {
  test.each([
    ["a dot product", dot, "f(a, b, n)"],
    ["a scaled sum of vectors", axpy, "f(y, x, 0.5, n)"],
  ])("speeds up %s", async (_, loop, call) => {
    expect(await gain(harness(loop, call, 130), early, pipelined)).toBeGreaterThan(0.1);
  });

  test.each([
    [
      "values from two trips before",
      "int u = 1, v = 2; for (int i = 0; i < n; i++) { int w = a[i] * 7 / b[i]; c[i] = u; u = v; v = w; } return u * 3 + v;",
    ],
    ["a store that a later trip loads", "for (int i = 0; i < n; i++) a[i + 2] = a[i] * n + 1; return 0;"],
    ["a load that a later trip overwrites", "for (int i = 0; i < n; i++) a[i] = a[i + 1] * n; return 0;"],
    [
      "an exit that depends on the data",
      "int s = 0, *p = b, v; do { v = *p++; s += v * n; } while (v < 9 + n); return s + (p - b);",
    ],
    ["three stages", "for (int i = 0; i < n; i++) y[i] = ((x[i] + 1) / 3 + y[i]) * n; return 0;"],
  ])("keeps the results of short loops with %s", async (_, body) => {
    const source = harness(`int f(int n) { ${body} }`, "f(n)", 7);
    expect(await remarksOn("mips", source, pipelined)).toMatch(/:3:\d+: remark: pipeline-loops: overlapped/);
    await gain(source, plain, pipelined);
  });

  test("reads nothing beyond what the loop reads", async () => {
    const source = `struct node { struct node *next; int value; } last = { 0, 5 }, first = { &last, 7 };
      __attribute__((noinline)) int f(struct node *p, int k) { int s = 0; do s += p->value * k; while ((p = p->next)); return s; }
      int main(void) { return f(&first, 3) + f(&last, 2); }`;
    expect(await remarksOn("mips", source, pipelined)).toContain("overlapped");
    expect((await cyclesOf("mips", source, pipelined)).status).toBe(46);
  });

  test.each([
    [axpy.replaceAll("restrict", ""), "may touch memory that the one before writes"],
    [
      "void f(int *p, int k, int n) { for (int i = 0; i < n; i++) p[i + 1] = p[i] * k + 3; }",
      "that the one before writes",
    ],
    [
      "int f(int *p, int s, int n) { for (int i = 0; i < n; i++) s = s * s / p[i]; return s; }",
      "must wait for a result",
    ],
    [dot.replace("int *p", "volatile int *p"), "volatile"],
  ])("refuses %s", async (source, reason) => {
    expect(await remarksOn("mips", source, "[pipeline-loops, regalloc]")).toMatch(
      new RegExp(`pipeline-loops declined: .*${reason}`),
    );
  });
});

describe("schedule-early", () => {
  test("overlaps chains that the allocator would give the same registers", async () => {
    const loop = `int f(int n) { for (int i = 0; i < n; i += 2) { y[i] = x[i] * x[i] + 1; y[i + 1] = x[i + 1] / 3 + 2; } return 0; }`;
    expect(await gain(harness(loop, "f(n)", 130), plain, early)).toBeGreaterThan(0.1);
  });

  test("starts no more than the registers can hold", async () => {
    const terms = Array.from({ length: 20 }, (_, n) => `s = s / k * (x[${n}] * x[${n}] + k);`).join(" ");
    const source = `double f(double s, double k, double *x) { ${terms} return s; }`;
    const remarks = await remarksOn("mips", source, early);
    expect(remarks).toContain("schedule-early: cut the cycles");
    expect(remarks).not.toContain("spilled");
  });
});

test("only what needs the multiplier's result waits for it", async () => {
  const cyclesWith = async (code) =>
    (await cyclesOf("mips", `int main(void) { asm volatile("${code}" ::: "v1"); return 0; }`, plain)).cycles;
  const none = await cyclesWith("");
  expect(await cyclesWith("mult $4,$5; mflo $3")).toBe(none + 13);
  expect(await cyclesWith("mult $4,$5; li $3,1; li $3,2; mflo $3")).toBe(none + 13);
});
