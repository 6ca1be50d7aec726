import { parseMachineModule } from "@passloom/machine";
import { expect, test } from "vitest";
import { printAssembly } from "../src/index.ts";
import { elfOf, hexOf, m68k, mips } from "./support.ts";

const printed = (text, machine = m68k) => printAssembly(parseMachineModule({ path: "a.ir", text }, machine), machine);

test("a static function lies with its only caller, and branches are left to the assembler", () => {
  const text = printed("function @f {\nb0 -> b0:\n bsr.w g\n bra.w @b0\n}\nfunction internal @g {\nb0:\n rts\n}");
  expect(text.replace(/\s+/g, " ")).toBe(
    ' .section .text.f,"ax",@progbits .balign 2 .globl f .type f, @function f: .LB0_0: jbsr g jra .LB0_0 .size f, .-f' +
      " .balign 2 .type g, @function g: rts .size g, .-g ",
  );
});

test("data assembles to its contents, and text stays text", () => {
  const elf = elfOf(
    printed(
      `symbol align 4 @p
       data @s size 12 readonly = "\\"; .error\\n#"
       data @p size 41 = 255, 255, 255, 254, 0, 0, 0, 0, 1, 4: @s+2
       data @"$sp" size 100`,
      mips,
    ),
    mips,
  );
  expect(Buffer.from(hexOf(elf, ".rodata.s"), "hex").toString()).toBe('"; .error\n#\0');
  expect(hexOf(elf, ".data.p")).toBe("fffffffe0000000201".padEnd(82, "0"));
  expect(elf.symbols.find(({ name }) => name === "$sp")).toMatchObject({ size: 100, type: "object" });
});

test("inline assembly takes its operands", () => {
  const line =
    '@asm | text "move.l %1,%0 /* %c1 %%d0 */" operand "any register" 128 "%d3" operand "any immediate" 128 "5"';
  expect(printed(`function @f {\nb0:\n ${line}\n}`)).toContain("\tmove.l #5,%d3 /* 5 %d0 */\n");
});
