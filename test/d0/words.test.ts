import { builtInTarget, cc, opt } from "@passloom/cli";
import { assembleMicrocode, Disassembler, linkMicrocode, MicrocodeProcessor } from "@passloom/microcode";
import { expect, test } from "vitest";
import * as registers from "../../packages/targets-d0/src/words/registers.ts";
import { hostWith, imageOf, run, wordsFor } from "./support.ts";

const cases = (count) => Array.from({ length: count }, (_, n) => `case ${n}: x = g * ${n + 3}; break;`).join(" ");
const switching = (count) => `int g = 1; int f(int x) { switch (x) { ${cases(count)} } return x; }`;

test("the passes' registers are the description's", async () => {
  const { machine } = await builtInTarget("d0");
  const named = Object.entries(registers).filter(([, value]) => typeof value === "number");
  expect(named.map(([, id]) => machine.registers[id].name)).toEqual(named.map(([name]) => name));
});

test.each(["-O0", "-O1", "-O2", "-Os"])(
  "multiplying by ten at %s is no longer than the manual's routine",
  async (level) => {
    const text = `RV[RNum]; RV[RTemp];
    TIMES10: T ← RNum; RTemp ← T; T ← RTemp ← LSH[RTemp, 3]; RETURN, RNum ← (LSH[RNum, 1]) + T;`;
    const manual = linkMicrocode([assembleMicrocode({ path: "sample.mc", text })]);
    const source = "int ten(int n) { return n * 10; }";
    expect((await wordsFor(source, level)).length).toBeLessThanOrEqual(Math.min(manual.used, 4));
    const main = "int ten(int); int main(void) { return ten(4); }";
    expect(run(await imageOf({ "ten.c": source, "main.c": main }, level)).status).toBe(40);
  },
);

test("a function that calls nothing is entered by CALL, and its last work carries the RETURN", async () => {
  const source =
    "static __attribute__((noinline)) int ten(int n) { return n * 10; } int f(int n) { return ten(n) + 1; }";
  const words = await wordsFor(source);
  expect(words).toContain('CALL[".ten"]');
  expect(words).toEqual(expect.arrayContaining(["T ← LSH[R0,1]", "R0 ← (LSH[R0,3]) + T, RETURN"]));
  expect(words.join()).not.toContain("SPtr");
});

test("a register's sign and low bit are tested in the word that reads it", async () => {
  const words = await wordsFor("volatile int v; void f(int x) { if (x < 0) v = 0; if (x & 1) v; }");
  expect(words.join("\n")).toMatch(/LU ← R\d, GOTO\[\S+ R(<|>=)0\].*R (ODD|EVEN)/s);
});

test("a comparison with a constant branches on the ALU's result", async () => {
  const words = await wordsFor("volatile int v; void f(unsigned x) { if (x < 100) v = 0; }");
  expect(words.join()).toMatch(/^LU ← \(R0\) - \(144C\),[^;]*CARRY/);
  expect(words.join()).not.toContain("USECOUTASCIN");
});

test("each test of a chain shares its word with the next comparison", async () => {
  const words = await wordsFor("int f(int c) { if (c == 3 || c == 50 || c == 90) return 7; return c; }");
  expect(words.filter((it) => /^LU ← .*XOR.*GOTO/.test(it))).toHaveLength(2);
});

test("a switch of up to 16 values uses DISPATCH, and a wider one a table in memory", async () => {
  expect((await wordsFor(switching(16))).join()).toContain("DISPATCH[R0,14,4]");
  expect((await wordsFor(switching(17))).join()).not.toContain("DISPATCH");
  for (const count of [6, 17]) {
    const main = "int f(int); int main(void) { int sum = 0; for (int n = -1; n < 19; n++) sum += f(n); return sum; }";
    const expected = Array.from({ length: 20 }, (_, n) => (n > 0 && n <= count ? n + 2 : n - 1)).reduce(
      (a, b) => a + b,
    );
    expect(run(await imageOf({ "f.c": switching(count), "main.c": main }, "-O2")).status).toBe(expected);
  }
});

test("longs, short copies and saved registers move by twos and fours", async () => {
  expect(await wordsFor("long f(long *p) { return *p; }")).toContain("PFETCH2[Mem,R0]");
  const copy = (await wordsFor("struct { int a, b, c, d; } p, q; void f(void) { p = q; }")).join();
  expect(copy).toMatch(/PFETCH4\[Mem,B0\].*PSTORE4\[Mem,B0\]/);
  expect(await wordsFor("int g(int); int f(int x) { return g(x) + x; }")).toContain("PSTORE4[SPtr,Link,0]");
});

test("words that may not be aligned, or are volatile, move one by one", async () => {
  const source = `struct s { int a, b; }; void f(struct s *p, struct s *q) { *p = *q; }
    long g(volatile long *p) { return *p; }`;
  expect((await wordsFor(source)).join()).not.toMatch(/P(FETCH|STORE)[24]/);
});

const hazardous = `int g(int, ...); int *p;
  int main(void) { int x = 5; p = &x; return g(3, 4, *p); }
  int g(int a, ...) { return a + *p; }`;

test("words that stop the simulator run once their hazards are repaired", async () => {
  const host = hostWith({ "a.c": hazardous });
  let printed = "";
  await cc(["-t", "d0", "-O2", "-S", "--print-after", "share-tails", "a.c"], {
    ...host,
    log: (text) => (printed += text),
  });
  expect(run(await imageOf({ "a.ir": printed })).status).toBe(8);
  const unrepaired = printed.replace(/^state .*/m, (line) => `${line.replace(/ \S*hazardFree\S*/, "")} hazardFree`);
  const pipeline = "steps: [{ pass: pack-words, when: tasking }]";
  const image = await imageOf({ "a.ir": unrepaired, "p.yaml": pipeline }, "--pipeline", "p.yaml");
  expect(run(image).status).toMatch(/hazard|written|loaded/);
});

test("a pipeline that leaves hazards cannot be assembled", async () => {
  await expect(wordsFor(hazardous, "--skip", "repair-hazards")).rejects.toThrow("stops before the code is ready");
});

test("microcode prints as machine code and reads back unchanged", async () => {
  const source = `${switching(8)} ${switching(20).replace("int g = 1; int f", "int h")}
    long k(int (*p)(int), long *q) { return p(1) + *q / g; }`;
  let printed = "";
  const logged = hostWith({ "a.c": source }, (text) => (printed += text));
  const [direct] = await cc(["-t", "d0", "-O2", "-S", "--print-after", "reuse-t", "a.c"], logged);
  const text = printed.slice(printed.lastIndexOf("; after reuse-t"));
  const [again] = await opt(["a.ir"], hostWith({ "a.ir": text }));
  expect(text).toContain(new TextDecoder().decode(again.bytes));
  expect(direct.path).toBe("a.mc");
});

test("under -mtask other tasks get a turn every ten words", async () => {
  const source = `int a[40]; int fib(int n) { return n < 2 ? n : fib(n - 1) + fib(n - 2); }
    int main(void) { int sum = 0; for (int i = 0; i < 40; i++) if (i != 3 && i != 9 && i != 30) sum += a[i] + (-i >> (i & 3));
    return sum + fib(7); }`;
  const [object] = await cc(["-t", "d0", "-O2", "-mtask", "-c", "a.c"], hostWith({ "a.c": source }));
  const longestRun = (image) => {
    const [processor, disassembler] = [new MicrocodeProcessor(image), new Disassembler(image)];
    let [length, longest, last] = [0, 0, ""];
    while (processor.devices.status === null) {
      const { address } = processor.sequencer;
      const text = disassembler.statementAt(address);
      processor.step();
      length++;
      if (text.includes("RETURN") && !last.includes("APC")) [length, longest] = [0, Math.max(longest, length)];
      last = text;
    }
    return { longest, status: processor.devices.status };
  };
  const [tasking, plain] = [await imageOf({ "a.o": object.bytes }), await imageOf({ "a.c": source }, "-O2")].map(
    longestRun,
  );
  expect(tasking.status).toBe(plain.status);
  expect(tasking.longest).toBeLessThanOrEqual(10);
  expect(plain.longest).toBeGreaterThan(10);
});

test("the passes say what they did", async () => {
  let remarks = "";
  const host = hostWith({ "a.c": `${switching(8)} ${hazardous.replaceAll("g(", "h(")}` }, (text) => (remarks += text));
  await cc(["-t", "d0", "-O2", "-S", "--remarks", "a.c"], host);
  for (const remark of ["dispatch: dispatches 8 ways", "pack-words: packed", "repair-hazards: added a NOP"]) {
    expect(remarks).toContain(remark);
  }
});

test("a pass for microcode refuses other machines", async () => {
  const passes = "ssa,align-copies";
  await expect(opt(["-t", "vax", "-p", passes, "a.c"], hostWith({ "a.c": "void f(void) {}" }))).rejects.toThrow(
    "needs the feature 'microcoded'",
  );
});
