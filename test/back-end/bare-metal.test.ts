import { cc, memoryHost } from "@passloom/cli";
import { describe, expect, test } from "vitest";
import { instructionsFor, statusOf } from "./compile.ts";

const range = (prefix, from, to) => Array.from({ length: to - from + 1 }, (_, index) => `${prefix}${from + index}`);

/** How to fill and check each register, and to enter a handler by a plain call, once its return is an ordinary one. */
const machines = {
  m68k: {
    registers: [...range("%d", 0, 7), ...range("%a", 0, 6)],
    set: (register, n) => `move.l #${n},${register}`,
    check: (register, n) => `cmp.l #${n},${register}; jne wrong`,
    around: (set, check) => `${set}; jsr handler; ${check}; clr.l -(%sp); jsr exit; wrong: pea 1; jsr exit`,
    leave: [/\brte\b/, "rts"],
  },
  mips: {
    registers: [...range("$", 1, 25), "$30"],
    set: (register, n) => `li ${register},${n}`,
    check: (register, n) => `li $k1,${n}; bne ${register},$k1,wrong`,
    around: (set, check) =>
      `.set reorder; li $k1,77; mthi $k1; mtlo $k1; mtc1 $k1,$f2; ${set}; jal handler; ${check}; li $k1,77;
       mfhi $2; bne $2,$k1,wrong; mflo $2; bne $2,$k1,wrong; mfc1 $2,$f2; bne $2,$k1,wrong;
       li $4,0; jal exit; wrong: li $4,1; jal exit`,
    leave: [/mfc0.*?rfe/s, "nop; jr $ra; nop"],
  },
  vax: {
    registers: range("%r", 0, 11),
    set: (register, n) => `movl $${n},${register}`,
    check: (register, n) => `cmpl $${n},${register}; jneq wrong`,
    around: (set, check) =>
      `.word 0; ${set}; jsb handler; ${check}; pushl $0; calls $1,exit; wrong: pushl $1; calls $1,exit`,
    leave: [/\brei\b/, "rsb"],
  },
};

const handler = `volatile int ticks = 3; volatile double level = 1.5;
  int scale(int x) { return x * ticks / 7 + level; }
  int (*volatile hook)(int) = scale;
  __attribute__((interrupt)) void handler(void) { int first = ticks; ticks = hook(first) + hook(first * first); }`;

describe.each(Object.entries(machines))("%s", (target, { registers, set, check, around, leave }) => {
  test("an interrupt function preserves every register", async () => {
    const [{ bytes }] = await cc(["-t", target, "-O2", "--verify-each", "-S", "a.c"], memoryHost({ "a.c": handler }));
    const code = new TextDecoder().decode(bytes);
    expect(code).toMatch(leave[0]);
    const [sets, checks] = [set, check].map((line) => registers.map((it, index) => line(it, 100 + index)).join("; "));
    const main = `.text; .globl main; main: ${around(sets, checks)}\n`;
    expect(await statusOf(target, { "a.s": code.replace(leave[0], () => leave[1]) + main })).toBe(0);
  });

  test("variables and parameters lie in the registers that they name", async () => {
    const [global, first, second] = { m68k: ["a5", "d2", "a0"], mips: ["$16", "s1", "a0"], vax: ["r11", "r6", "r1"] }[
      target
    ];
    const source = `register int *next __asm("${global}");
      #define PARAMETERS int n __asm("${first}"), int plain, short *step __asm("${second}")
      int walk(PARAMETERS) { if (!n) return plain; *next++ = n; return walk(n - *step, plain + 1, step) + n; }
      int (*volatile through)(PARAMETERS) = walk;
      int pass(int n, short *step) { return through(n, 0, step); }
      int main(void) {
        int seen[4], *before = next;
        short two = 2;
        next = seen;
        int sum = pass(6, &two), count = next - seen;
        next = before;
        return sum * 10 + count + (seen[2] != 2);
      }`;
    expect(await statusOf(target, { "a.c": source }, "-O2")).toBe(153);
  });
});

test("an interrupt function without calls saves only what it changes", async () => {
  const source = "volatile int n; __attribute__((interrupt)) void tick(void) { n = n ^ n >> 1; }";
  const code = await instructionsFor("m68k", source);
  expect(code.filter((line) => line.includes("sp")).join()).not.toMatch(/%a\d|%d[2-7]/);
  expect(code.at(-1)).toBe("rte");
});

test("a parameter arrives in its register", async () => {
  const source = 'int get(int *table __asm("a1"), int bias __asm("d0")) { return *table + bias; }';
  expect(await instructionsFor("m68k", source)).toEqual(["add.l (%a1),%d0", "rts"]);
});

test.each([
  ["__attribute__((interrupt)) int f(void) { return 1; }", "without parameters or a result"],
  ["__attribute__((interrupt)) void f(void); void g(void) { f(); }", "cannot be called"],
  ['register int x __asm("d0");', "cannot be a global variable in d0"],
  ['void f(long long x __asm("d0"));', "does not go in the register d0"],
  ['void f(int x __asm("d0"), int y __asm("%d0"));', "two parameters are in d0"],
  ['void f(int x __asm("d0")); void f(int x) {}', "but was"],
  ['void g(char *, int __asm("a6")); void f(int n) { char a[n]; g(a, n); }', "needs a6 as its frame pointer"],
])("refuses %s", async (source, message) => {
  await expect(instructionsFor("m68k", source)).rejects.toThrow(message);
});
