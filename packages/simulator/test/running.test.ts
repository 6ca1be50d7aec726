import { Random } from "@passloom/ir/testing";
import { readElf } from "@passloom/machine";
import { describe, expect, test } from "vitest";
import { loadMachine } from "../../../tools/machines.ts";
import { simulate } from "../src/index.ts";
import { load } from "../src/system/load.ts";
import { build } from "./programs.ts";

const [m68k, vax] = ["m68k", "vax"].map((name) => loadMachine(name));
const run = (machine, body, options) => simulate(machine, build(machine, body), options);

test("instructions and cycles are counted through a hot loop", () => {
  const result = run(m68k, "move.w #9999,%d2; 1: addq.l #1,%d1; dbra %d2,1b");
  const cycles = 8 + 10_000 * (8 + 10) + 4 + 4 + 34;
  expect(result).toMatchObject({ status: 10_000 & 255, instructions: 20_003, cycles, fault: null, warning: null });
});

test("the 68000 ignores the top byte of an address", () => {
  expect(run(m68k, "pea 42; move.l %sp,%a0; add.l #0x5a000000,%a0; move.l (%a0),%d1").status).toBe(42);
});

test("an access may lie across two pages", () => {
  const body = `move.l %sp,%d0; and.w #0xf000,%d0; move.l %d0,%a0; move.w #2000,%d2
    1: addq.l #1,-2(%a0); add.l #0x10000,-2(%a0); dbra %d2,1b; move.w -2(%a0),%d1; add.w (%a0),%d1`;
  expect(run(m68k, body).status).toBe(4002 & 255);
});

test.each([[[]], [["el"]]])("MIPS multiplies and loads bytes, in variant %j", (variants) => {
  const body = "li $t0,0xfedcba98; multu $t0,$t0; mfhi $t0; sw $t0,0($sp); lbu $a0,0($sp); nop";
  expect(run(loadMachine("mips", variants), body).status).toBe(variants.length > 0 ? 0x96 : 0xfd);
});

test("the VAX calls a procedure, which saves its registers", () => {
  const body =
    "movl $5,%r6; pushl $7; calls $1,f; addl2 %r6,%r0; brb quit; f: .word 0x40; mull3 4(%ap),$3,%r6; movl %r6,%r0; ret";
  expect(run(vax, body)).toMatchObject({ status: 26, instructions: 12 });
});

describe("code that the program writes", () => {
  test("runs as it is at the time", () => {
    const body = `pea 0x70004e75; moveq #99,%d2
      1: move.b %d2,1(%sp); jsr (%sp); add.l %d0,%d1; dbra %d2,1b`;
    expect(run(m68k, body).status).toBe(4950 & 255);
  });

  test("may change its own next instruction", () => {
    expect(run(m68k, "jmp f; .data; f: move.b #5,g+1; g: moveq #1,%d1; jmp quit").status).toBe(5);
  });

  test("may change a loop that is already hot", () => {
    const body = `jmp f; .data; f: move.w #2999,%d2; lea spare,%a0
      1: cmp.w #10,%d2; bne 2f; lea g+1,%a0
      2: move.b #3,(%a0); g: moveq #0,%d0; add.l %d0,%d1; dbra %d2,1b; jmp quit; spare: .word 0`;
    expect(run(m68k, body).status).toBe(33);
  });
});

describe("running and stepping agree", () => {
  const arithmetic = ["add", "sub", "addx", "subx", "cmp", "eor", "and", "move", "asl", "lsr", "roxl", "ror"];
  const conditions = ["hi", "cc", "ne", "vs", "mi", "ge", "le"];

  test.each([1, 2, 3, 4, 5, 6])("on a random loop, with seed %i", (seed) => {
    const random = new Random(seed);
    const register = () => `%d${random.below(6)}`;
    const lines = Array.from({ length: 40 }, (_, index) => {
      const size = random.pick(["b", "w", "l"]);
      const operation = `${random.pick(arithmetic)}.${size} ${register()},${register()}`;
      const others = [
        `b${random.pick(conditions)} at${Math.min(40, index + 2 + random.below(3))}`,
        `s${random.pick(conditions)} ${register()}`,
        `add.${size} ${register()},${2 * random.below(4)}(%sp)`,
        `add.l (%sp),${register()}`,
        "bsr mix",
      ];
      return `at${index}: ${random.pick([operation, operation, operation, others[0], ...others])}`;
    });
    const body = `lea -16(%sp),%sp; move.w #1500,%d7; ${lines.join("\n")}
      at40: add.l #0x9e3779b9,(%sp); dbra %d7,at0; trap #1; mix: addx.l %d7,%d0; rts`;
    const elf = readElf(build(m68k, body), "test");
    const [running, stepping] = [0, 1].map(() => load(m68k, elf, [], {}).processor);
    expect(() => running.run()).toThrow("trap");
    while (stepping.instructions < running.instructions) stepping.step();
    const stateOf = ({ pc, cycles, registers }) => [pc, cycles, ...registers.limbs];
    expect(stateOf(running)).toEqual(stateOf(stepping));
  });
});
