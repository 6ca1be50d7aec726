import { combine } from "@passloom/peephole";
import { describe, expect, test } from "vitest";
import { improve } from "./improve.ts";

const same = "the same";

function check(target, before, live, after) {
  expect(improve(target, combine, before, { live })).toBe(after === same ? before.replaceAll("!", "") : after);
}

describe("Hancock's 68000", () => {
  test.each([
    ["movea.l %a6,%a0; adda.l #46,%a0; move.w #4,(%a0)", "", "move.w #4,46(%a6)"],
    ["lea 16(%a6),%a0; move.w (%a0),%d0; moveq #0,%d1; cmp.w %d1,%d0", "N Z V C", "tst.w 16(%a6)"],
    ["lea 12(%a6),%a0; movea.l %a6,%a1; move.w (%a0),%d0; move.w %d0,(%a1)", "", "move.w 12(%a6),(%a6)"],
    ["movea.l %a6,%a0; adda.l #20,%a0; move.l %a0,-(%sp)", "", "pea 20(%a6)"],
    ["move.w #18,%d1; move.w %d1,%d0; ext.l %d0", "d0", "moveq #18,%d0"],
    ["move.w (%a0),%d0; addq.w #1,%d0; move.w %d0,(%a0)", "", "addq.w #1,(%a0)"],
    ["adda.l #5,%a2", "", "addq.w #5,%a2"],
  ])("%s", (before, live, after) => check("m68k", before, live, after));

  test("the side effect of a load that is otherwise dead is kept", () => {
    const code = "movea.l (%a2)+,%a0; movea.l (%a2)+,%a1; move.l %a1,(%a2)";
    check("m68k", code, "", same);
  });

  test("setting a register again is no use of it", () => {
    check("m68k", "moveq #27,%d0; move.l %d0,-(%sp); moveq #10,%d0", "d0", "pea 27.w; moveq #10,%d0");
  });

  test("a truth value that is only branched on is never made", () => {
    check("m68k", "cmpi.w #20,%d2; slt %d0; neg.b %d0; jeq @b0", "", "cmpi.w #20,%d2; jge @b0");
  });

  test("a multiplication by a power of two is a shift, with the count worked out", () => {
    expect(improve("m68k", combine, "muls.w #8,%d0; move.w %d0,(%a0)")).toMatch(
      /^[al]sl\.w #3,%d0; move\.w %d0,\(%a0\)$/,
    );
  });
});

test.each([
  ["m68k", "move.l (%a0),%d0; moveq #1,%d2; add.l %d0,%d1", "d1", "moveq #1,%d2; add.l (%a0),%d1"],
  ["m68k", "move.l (%a0),%d0; clr.l (%a1); add.l %d0,%d1", "d1", same],
  ["m68k", "move.l (%a0),%d0; add.l %d0,%d1", "d0 d1", same],
  ["m68k", "moveq #16,%d0; and.l %d1,%d0; jne @b0", "d1", "btst #4,%d1; jne @b0"],
  ["m68k", "addq.w #8,%sp; lea 12(%sp),%sp", "", "lea 20(%sp),%sp"],
  ["m68k", "addq.w #4,%sp; move.l %d0,-(%sp)", "", "move.l %d0,(%sp)"],
  ["vax", "movl 4(%ap),%r0; movl (%r0),%r1", "r1", "movl *4(%ap),%r1"],
  ["vax", "moval 0[%r1],%r1; addl2 %r2,%r1; incl (%r1)", "", "incl (%r2)[%r1]"],
  [
    "vax",
    "movl (%r1),%r0; addl2 (%r2),%r0; movl %r0,(%r3)",
    "",
    expect.stringMatching(/^addl3 \(%r[12]\),\(%r[12]\),\(%r3\)$/),
  ],
  ["mips", "lh $v0,0($a0); sra $v0,$v0,8", "v0", "lb $v0,0($a0)"],
  ["vax", "movzwl (%r1),%r0; ashl $-8,%r0,%r0", "r0", "movzbl 1(%r1),%r0"],
  ["mips", "addiu $v0,$a0,8; lw $v0,4($v0)", "v0", "lw $v0,12($a0)"],
  ["mips", "lbu $v0,0($a0); sll $v0,$v0,24; sra $v0,$v0,24", "v0", "lb $v0,0($a0)"],
])("combines on %s: %s", (target, before, live, after) => {
  expect(improve(target, combine, before, { live })).toEqual(after === same ? before : after);
});

test.each([
  ["m68k", "subq.l #1,%d0; tst.l %d0; jhi @b0", "", "subq.l #1,%d0; jne @b0"],
  ["m68k", "subq.l #1,%d0; tst.l %d0; jgt @b0", "", same],
  ["m68k", "cmp.l %d1,%d0; jlt @b2 | cmp.l %d1,%d0; jeq @b0", "", "cmp.l %d1,%d0; jlt @b2 | jeq @b0"],
  [
    "m68k",
    "move.l (%a0),%d0 | tst.l %d0; jeq @b3 | move.l (%a1)+,%d0; jra @b1",
    "",
    "move.l (%a0),%d0 | jeq @b3 | move.l (%a1)+,%d0; jra @b1",
  ],
  ["m68k", "move.l (%a0),%d0 | tst.l %d0; jeq @b3 | move.l (%a1)+,%d0; clr.b (%a0); jra @b1", "", same],
  ["m68k", "moveq #0,%d0; move.b (%a0),%d0; andi.l #255,%d0", "d0", "moveq #0,%d0; move.b (%a0),%d0"],
  ["m68k", "move.w (%a0),%d0; ext.l %d0; mulu.w %d0,%d1", "d1", "mulu.w (%a0),%d1"],
  [
    "m68k",
    "move.l %d0,4(%sp); move.l %d1,8(%sp); move.l 4(%sp),%d2",
    "",
    "move.l %d0,4(%sp); move.l %d1,8(%sp); move.l %d0,%d2",
  ],
  ["m68k", "move.l %d0,4(%sp); move.l %d1,(%a0); move.l 4(%sp),%d2", "", same],
  ["mips", "mult $a0,$a1; mflo $v0; mult $a0,$a1; mfhi $v1", "v0 v1", "mult $a0,$a1; mflo $v0; mfhi $v1"],
  ["mips", "mult $a0,$a1; mflo $a0; mult $a0,$a1; mfhi $v1", "a0 v1", same],
  [
    "mips",
    "lui $v0,%hi(x); sw $a0,%lo(x)($v0); lui $v1,%hi(x); lh $a1,%lo(x)($v1)",
    "a1",
    "lui $v0,%hi(x); sw $a0,%lo(x)($v0); lh $a1,%lo(x)($v0)",
  ],
])("removes what is redundant on %s: %s", check);

test.each([
  ["!move.l (%a0),%d0", "", same],
  ["!move.l (%a0),%d0; !move.l (%a0),%d1", "d0 d1", same],
  ["!move.l (%a0),%d0; move.b %d0,(%a1)", "", same],
  ["!move.w (%a0),%d0; !move.w (%a1),%d1; add.w %d0,%d1", "d1", same],
  ["!move.w %d0,(%a0); !move.w %d0,(%a0)", "", same],
  ["moveq #0,%d0; !move.w %d0,(%a0)", "", "move.w #0,(%a0)"],
  ["!move.w (%a0),%d0; addq.w #1,%d0; !move.w %d0,(%a0)", "", "addq.w #1,(%a0)"],
])("volatile accesses keep their number, width and order: %s", (before, live, after) =>
  check("m68k", before, live, after),
);

test("remarks say what was done", () => {
  const remarks = [];
  improve("m68k", combine, "lea 4(%a0),%a1; clr.b (%a1)", { remarks });
  expect(remarks.map(({ message }) => message)).toEqual([
    "made 'clr.b 4(%a0)' of 'lea 4(%a0),%a1; clr.b (%a1)' (one cheaper instruction does the same)",
  ]);
});
