import { Random } from "@passloom/ir/testing";
import { readElf } from "@passloom/machine";
import { describe, expect, test } from "vitest";
import { loadMachine } from "../../../tools/machines.ts";
import { assemble } from "../src/index.ts";
import { codeOf, elfOf, errorsOf, hexOf, m68k, mips } from "./support.ts";

const vax = loadMachine("vax");

describe("instructions", () => {
  test.each([
    ["move.l #1,%d0", "7001"],
    ["add.l #1000,%d0", "0680000003e8"],
    ["movel %a0@(4),%a1@-", "23280004"],
    ["move.l 0(%a0),4", "21d00004"],
    ["jmp %pc@(2,%d0:w)", "4efb0002"],
    ["movem.l %d2-%d7/%a2,-(%sp)", "48e73f20"],
    ["here: jsr here", "4ebafffe"],
    ["moveq #later,%d1; later = 3", "7203"],
    ["n = 1; moveq #n,%d0; n = 2; moveq #n,%d0; 1: jra 1b; 1: jra 1b", "7001700260fe60fe"],
    [".La: jra\t.Lb; jra\t.La; .Lb: jra\t.Lb", "600260fc60fe"],
    [".La: move.w\t%d0,.La; .Lb = 6; move.w\t%d0,.Lb", "33c00000000031c00006"],
  ])("68000: %s", (text, code) => expect(codeOf(text)).toBe(code));

  test.each([
    ["li $2,0x12345678", "3c02123434425678"],
    ["lw $2,0($4); addu $2,$2,$2", "8c8200000000000000421021"],
    ["mflo $2; mult $2,$3", "00001012000000000000000000430018"],
    ["jr $ra", "03e0000800000000"],
    [".set noreorder; lw $2,0($4); jr $2", "8c82000000400008"],
  ])("MIPS: %s", (text, code) => expect(codeOf(text, mips)).toBe(code));

  test.each([
    ["movl *4(%ap)[%r2],%r0", "d042bc0450"],
    ["movb *$1234,%r0; movb 1234,%r0", "909fd204000050909fd204000050"],
    ["movf $0f1.0,%r0", "500850"],
    ["movd $0d-2.5,%r0", "708f20c100000000000050"],
    ["movq $-1,%r0", "7d8fffffffffffffffff50"],
  ])("VAX: %s", (text, code) => expect(codeOf(text, vax)).toBe(code));
});

describe("relaxation", () => {
  const over = (branch, size, machine) => codeOf(`${branch}; .space ${size}; 1:`, machine).slice(0, -size * 2);

  test("takes the shortest branch that reaches", () => {
    expect([126, 128, 40000].map((size) => over("jeq 1f", size))).toEqual(["677e", "67000082", "66064ef900000000"]);
    expect([100, 200].map((size) => over("jeql 1f", size, vax))).toEqual(["1364", "120331c800"]);
  });

  test("keeps the delay slot of a far branch on both paths", () => {
    expect(over(".set noreorder; beq $2,$3,1f; li $4,1", 0x20000, mips)).toBe("14430002000000000800800424040001");
  });

  test("settles a chain in which each branch pushes the one before out of reach", () => {
    const count = 200;
    const links = Array.from({ length: count }, (_, at) => `jra .L${at}; ${at > 0 ? `.L${at - 1}:` : ""} .space 124`);
    const code = Buffer.from(codeOf(`${links.join("\n")}; .space 4; .L${count - 1}:`), "hex");
    for (let at = 0; at < count - 1; at++) expect(code.readUint32BE(at * 128)).toBe(0x60000082);
  });
});

describe("directives", () => {
  test.each([
    [".byte 1+2*3, 1<<2+1, 3>2, 'a, 010", "0705ff6108"],
    ['.asciz "a;\\n\\101|"', "613b0a417c00"],
    ['.ascii "\xc3\xa9\xe9€"; \xc3\xa0 = 1; .byte \xc3\xa0', "c3a9e9e282ac01"],
    [".quad 0x123456789abcdef0; .float -1.5", "123456789abcdef0bfc00000"],
    [".byte 1; .balign 4,9; .fill 2,2,5; .org 9", "010909090005000500"],
    ["n = 1; .byte n; n = n+1; .byte n, 2f-1f; 1: .byte 0; 2:", "01020100"],
    [".rept 2; .irp x,4,5; .byte \\x; .endr; .endr", "04050405"],
    [".macro down n=2; .byte \\n; .if \\n; down \\n-1; .endif; .endm; down", "020100"],
    [".if 0; .byte 1; .elseif 1; .byte 2; .else; .byte 3; .endif", "02"],
    ["\ufeff.byte 1 /* a\r\nb */ ; .byte 2 | c\r.byte 3\x1a", "010203"],
  ])("%s", (text, code) => expect(codeOf(text)).toBe(code));

  test("files come through the callback", () => {
    const include = (path) => ({ path, bytes: new TextEncoder().encode(path === "b.s" ? ".byte 7" : "xyz") });
    const bytes = assemble({ path: "a.s", text: '.include "b.s"; .incbin "c",1' }, m68k, { include });
    expect(hexOf(readElf(bytes, "a.o"))).toBe("07797a");
  });

  test("symbols have their binding, type, size and value", () => {
    const { symbols } = elfOf(
      ".globl f; .type f,@function; f: nop; .L1: .size f,.-f; .weak g; .set g,f+2; .comm c,8,4",
    );
    expect(symbols.filter(({ name }) => name).map((it) => Object.values(it).join(" "))).toEqual([
      "f 0 2 global function 1",
      "g 2 2 weak function 1",
      "c 4 8 global object 65522",
    ]);
  });
});

describe("errors", () => {
  test("are all reported, each at its place", () => {
    const text = "  mvoe.l %d0,%d1\nnop; addq.l #9,%d0\nextb.l %d0\nx: x:\nlea %d0,%a0\n.bite 1\n.byte 256\n.if 1";
    expect(errorsOf(() => codeOf(text))).toEqual([
      "1:3 unknown instruction 'mvoe.l'",
      "2:6 9 is out of range: it must be from 1 to 8",
      "3:1 'extb.l' needs m68020, which this m68k lacks",
      "4:1 'x' is defined twice",
      "5:1 'lea' cannot take these operands",
      "6:1 unknown directive '.bite'",
      "7:1 256 does not fit in 8 bits",
      "8:1 this has no .endif",
    ]);
  });

  test.each([
    ['# 40 "b.S"\njra 1f', "40:1 the label '1f' is not defined"],
    ["bra.s 1f; .space 128; 1:", "1:1 the target, at a distance of 128, is out of range"],
    [".macro m; m; .endm; m", "expand without end"],
    ["a = b; b = a; .long a", "in terms of itself"],
    ["1: .space 2f-1b+1; 2:", "depends on itself"],
    [".space 1<<40", "too large"],
    [".byte 1; nop", "must lie at a multiple of 2"],
    [".byte 1; .align 2; jra 1f; 1: .byte 1; nop", "must lie at a multiple of 2"],
    [`.ascii "${"a".repeat(80)}`, "this string is not closed"],
    [".long 1/0", "division by zero"],
    [`.long ${"(".repeat(50000)}`, "expected an expression"],
  ])("%#", (text, message) => expect(errorsOf(() => codeOf(text))[0]).toContain(message));

  test("mangled source never crashes", () => {
    const random = new Random(1);
    const words =
      `.macro .endm .rept .endr .irp .if .else .endif .set .comm .space .org .fill .align .section .long .ascii .size
      .globl .uleb128 .float move.l jra dbf movem.l lw li beq a a: 1: 1b 1f . , , , ; \n ( ) - + = # % %d0 (%a0) %pc $2 %hi( " \\a 3 -1 0f1.5 @1`.split(
        / +/,
      );
    for (let turn = 0; turn < 1500; turn++) {
      const text = Array.from({ length: 1 + random.below(7) }, () => random.pick(words)).join(" ");
      errorsOf(() => elfOf(text, turn % 2 ? m68k : mips));
    }
  });
});
