import { InputError } from "@passloom/ir";
import { Random } from "@passloom/ir/testing";
import { describe, expect, test } from "vitest";
import { loadMachine } from "../../../tools/machines.ts";
import { simulate } from "../src/index.ts";
import { build } from "./programs.ts";

const [m68k, mips] = [loadMachine("m68k"), loadMachine("mips")];
const run = (machine, body, options) => simulate(machine, build(machine, body), options);
/** Addresses depend on the linker's layout. */
const said = ({ fault }) => fault && `${fault.kind}: ${fault.message.replace(/0x[0-9a-f]{5,}/g, "X")}`;

test.each([
  [
    "nop; move.w 1(%sp),%d0",
    1,
    "misaligned: misaligned read at X (not a multiple of 2), at X (_start+0x2): move.w 1(%sp),%d0",
  ],
  [
    "sub.l %a0,%a0; move.l %d0,8(%a0)",
    1,
    "unmapped: write to 0x8 (a null pointer), at X (_start+0x2): move.l %d0,8(%a0)",
  ],
  ["tst.b 0x700000", 0, "unmapped: read from X (outside the program's memory), at X (_start): tst.b 7340032"],
  ["sub.l %a0,%a0; jsr (%a0)", 2, "unmapped: jump to 0x0 (a null pointer), at X (_start+0x2): jsr (%a0)"],
  ["lea quit,%a0; clr.b (%a0)", 1, "read-only: write to read-only memory at X, at X (_start+0x4): clr.b (%a0)"],
  ["nop; f: divu.w %d1,%d0", 1, "trap: trap: zero divide, at X (f): divu.w %d1,%d0"],
  ["trap #3", 0, "trap: trap: trap 3, at X (_start): trap #3"],
  ["nop; .word 0xffff, 0", 1, "undefined: undefined instruction, at X (_start+0x2): ff ff 00 00"],
  [
    "nop; .word 0x49c0",
    1,
    "unavailable: instruction above the CPU level (it needs m68020), at X (_start+0x2): extb.l %d0",
  ],
])("%s", (body, instructions, message) => {
  const result = run(m68k, body);
  expect([said(result), result.instructions, result.status]).toEqual([message, instructions, null]);
});

test("a stack that overflows faults in hot code, with exact counts", () => {
  const { fault, instructions, cycles } = run(m68k, "nop; bsr.s _start");
  expect(fault.message).toMatch(/^write to 0x\w+ \(outside the program's memory\), at \w+ \(_start\+0x2\): bsr/);
  expect(cycles).toBe(((instructions - 1) / 2) * 22 + 4);
});

test("a program linked above the address lines may be misaligned, with a warning", () => {
  const program = build(m68k, "move.l #0x01020304,-(%sp); move.w 1(%sp),%d1", 0x80000000);
  expect(simulate(m68k, program)).toMatchObject({ status: 3, fault: null, warning: { kind: "misaligned" } });
  expect(simulate(m68k, program, { checkAlignment: true }).fault.kind).toBe("misaligned");
});

test.each([0, 1, 7, 5000, 100_001])("maxSteps stops after exactly %i instructions", (maxSteps) => {
  const result = run(mips, "addiu $t0,$t0,1; b _start; nop", { maxSteps });
  expect(result).toMatchObject({ instructions: maxSteps, cycles: maxSteps, fault: { kind: "max-steps" } });
});

test("a read faults even where its value does not matter", () => {
  expect(run(loadMachine("vax"), "spanc $1,(%sp),*$0,$0").fault.kind).toBe("unmapped");
});

test("a symbol's name is only ever text", () => {
  const program = build(m68k, "nop; abcdefgh: illegal");
  const name = new TextEncoder().encode("`);\u001b[é");
  program.set(name, Buffer.from(program).indexOf("abcdefgh"));
  expect(simulate(m68k, program).fault.message).toContain("(`);?[é");
});

test("what is not this machine's executable is refused", () => {
  expect(() => simulate(m68k, new Uint8Array(80))).toThrow("the program is not an ELF file");
  expect(() => simulate(m68k, build(mips, "nop"))).toThrow("the program is not for m68k");
  expect(() => simulate(loadMachine("mips", ["el"]), build(mips, "nop"))).toThrow("the program is not for mipsel");
});

test.each(["m68k", "mips", "vax"])("a damaged %s executable is refused, faults or ends", (name) => {
  const machine = loadMachine(name);
  const [program, random] = [build(machine, "nop"), new Random(1)];
  for (let round = 0; round < 30; round++) {
    const damaged = program.slice();
    for (let count = 0; count < 2; count++) damaged[16 + random.below(120)] = random.below(256);
    try {
      const { status, fault } = simulate(machine, damaged, { maxSteps: 20 });
      expect(status === null).toBe(fault !== null);
    } catch (error) {
      expect(error).toBeInstanceOf(InputError);
    }
  }
});

describe("hazards", () => {
  const early = (at, text) =>
    `hazard: load-delay hazard: $t0 is read before the lw at X has delivered it, at X (${at}): ${text}`;
  const spoilt = (at) =>
    `hazard: hazard: $lo is written while the mflo at X still reads it, at X (${at}): mult $t1,$t1`;

  test.each([
    ["lw $t0,0($sp); move $a0,$t0", early("_start+0x4", "move $a0,$t0")],
    ["lw $t0,0($sp); lwl $t0,0($t0)", early("_start+0x4", "lwl $t0,0($t0)")],
    ["b f; lw $t0,0($sp); nop; f: sw $t0,0($sp)", early("f", "sw $t0,0($sp)")],
    ["la $t1,f; jr $t1; lw $t0,0($sp); nop; f: move $a0,$t0", early("f", "move $a0,$t0")],
    ["bnez $zero,quit; lw $t0,0($sp); f: move $a0,$t0", early("f", "move $a0,$t0")],
    ["li $t1,2000; 1: addiu $t1,$t1,-1; bnez $t1,1b; lw $t0,0($sp); f: move $a0,$t0", early("f", "move $a0,$t0")],
    ["mflo $t0; nop; f: mult $t1,$t1", spoilt("f")],
    ["b 1f; mflo $t0; nop; 1: nop; f: mult $t1,$t1", spoilt("f")],
    ["b quit; b quit; nop", "hazard: hazard: a jump in a delay slot, at X (_start+0x4): b X (quit)"],
    ["b quit; lw $t0,0($sp); move $a0,$t0", null],
    ["lwl $t0,1($sp); lwr $t0,4($sp); nop", null],
    ["lw $zero,0($sp); addu $a0,$zero,$t1", null],
    ["lw $t0,0($sp); li $t0,1", null],
    ["mflo $t0; nop; nop; mult $t1,$t1", null],
  ])("%s", (body, message) => {
    expect(said(run(mips, body))).toBe(message);
  });

  test.each([
    ["li $t0,7; lw $t0,0($sp); move $a0,$t0", 7],
    ["li $t0,7; lw $t0,0($sp); addu $a0,$t0,$t0; addu $a0,$a0,$t0", 15],
    ["lw $a0,0($sp); li $a0,9; nop", 9],
  ])("unchecked, %s gives what the hardware gives", (body, status) => {
    expect(run(mips, body, { checkHazards: false }).status).toBe(status);
  });
});
