import { expect, test } from "vitest";
import { loadMachine } from "../../../../tools/machines.ts";
import {
  createDecoder,
  encode,
  lengthOf,
  parseCandidates,
  parseMachineModule,
  printInstruction,
  printMachineModule,
} from "../index.ts";

const [m68k, mips, vax] = ["m68k", "mips", "vax"].map((name) => loadMachine(name));

test("a line has every reading, with the very mnemonic first and then the shortest", () => {
  const readings = parseCandidates(m68k, "add.l #x+1,@3").map((it) => `${it.form.mnemonic} ${lengthOf(it)}`);
  expect(readings.slice(0, 2)).toEqual(["add.l 6", "addq.l 2"]);
  expect(parseCandidates(m68k, "extb.l %d0")).toEqual([]);
});

test.each([
  [m68k, "movem.l %d2-%d7/%a2,-(%sp)", "48e73f20"],
  [m68k, "move.w -2(%a0,%d1.l),(%a1)+", "32f018fe"],
  [m68k, "bne.s 4000", "669e"],
  [mips, "lw $v0,-4($sp)", "8fa2fffc"],
  [mips, "jal 8192", "0c000800"],
  [vax, "addf3 $0f0.5,(%r1)[%r2],%r0", "4100426150"],
])("%#: parses, encodes, decodes and prints", (machine, text, hex) => {
  const { units } = encode(machine, parseCandidates(machine, text)[0], 4096);
  expect(Buffer.from(units).toString("hex")).toBe(hex);
  expect(printInstruction(machine, createDecoder(machine)((at) => units[at - 4096] ?? 0, 4096).instruction)).toBe(text);
});

test("a symbol is left to a fixup", () => {
  const { fixups } = encode(mips, parseCandidates(mips, "lw $2,%lo(x+4)($3)")[0], 0);
  expect(fixups.map(({ value }) => value)).toEqual([{ base: "x", offset: 4, modifier: "lo" }]);
});

const text = `version 1
target m68k

symbol @f

function @f convention linux moves-stack blocks 9 {
  slot @s0 size 4 align 2 spill
  virtual @0 data 32
  virtual @1 address 32
  table @.Ltable = b5, b0
b0 -> b5:
  @mark | defines d0
  @copy @0,%d0 | at "f.c":3:5
  @address @1,@s0+2
  move.l @0,@s0(%sp) | volatile
  add.l #100,@0
  jsr "a|b" | uses @0, a0 clobbers d0, d1
  @asm | text "nop %0" operand "any register" 128 "@1"
  bra.w @b5
b5 from b5, b0 -> b5:
  bra.s @b5
}
`;

test("the text form loses nothing", () => {
  const module = parseMachineModule({ path: "f.ir", text }, m68k);
  expect(printMachineModule(module, m68k, { positions: true })).toBe(text);
});

test("the text form reads a macro that the compiler takes for an instruction", () => {
  const pair = "function @f convention o32 {\n  virtual @0 double 64\nb0:\n  l.d @0,%lo(x)($v0)\n}\n";
  expect(printMachineModule(parseMachineModule({ path: "f.ir", text: pair }, mips), mips)).toContain(pair);
});

test.each([
  ["add.l #100,@0", "add.l #100,@7", /:16:3: error: this is not an instruction|:16:3: .* not declared/],
  ["bra.s @b5", "bra.s @b6", /:21:\d+: error: there is no block b6/],
  ["@0 data", "@0 dta", /:8:14: error: m68k has no register class 'dta'/],
])("a fault in the text form has its place: %s", (right, wrong, message) => {
  expect(() => parseMachineModule({ path: "f.ir", text: text.replace(right, wrong) }, m68k)).toThrow(message);
});
