import { printRule } from "@passloom/machine/rewrite";
import { idioms } from "@passloom/peephole";
import { describe, expect, test } from "vitest";
import { loadMachine } from "../../tools/machines.ts";
import { improve } from "./improve.ts";

const same = "the same";

function check(target, before, live, after, goal = "speed") {
  expect(improve(target, idioms, before, { live, goal })).toBe(after === same ? before.replaceAll("!", "") : after);
}

describe("Kessler's idioms come out of the descriptions", () => {
  test.each([
    ["addl3 %r1,4(%r0),4(%r0)", "r0", "addl2 %r1,4(%r0)"],
    ["addl3 %r1,(%r0)+,(%r0)+", "r0", same],
    ["addl3 (%r0),-(%r1),(%r0)", "r0 r1", "addl2 -(%r1),(%r0)"],
    ["addl3 (%r0),-(%r0),(%r0)", "r0", same],
    ["movl 8(%sp),-(%sp)", "", "pushl 8(%sp)"],
    ["movl %r1,-(%r0)", "r0", same],
    ["addl3 $1,%r0,%r0", "r0 C", "incl %r0"],
    ["addl3 %r0,$1,%r0", "r0", "incl %r0"],
    ["addb3 $1,(%r0),(%r0); tstb (%r0)", "N Z", "incb (%r0)"],
    ["incl %r0; tstl %r0", "r0 V", same],
    ["decl %r0; cmpl %r0,$0; jgtr @b0", "", "jsobgtr %r0,@b0"],
    ["decl 4(%r0); jgtr @b0", "", "jsobgtr 4(%r0),@b0"],
    ["decl %r0; jgtr @b0", "C", same],
    ["incl %r0; cmpl %r0,%r1; jlss @b0", "", "jaoblss %r1,%r0,@b0"],
    ["incl %r0; cmpl %r0,(%r0); jlss @b0", "", same],
    ["subl2 $4,%sp; movl %r0,(%sp)", "", "pushl %r0"],
    ["subl2 $4,%sp; movl 8(%sp),(%sp)", "", same],
  ])("vax: %s, with [%s] live", (before, live, after) => check("vax", before, live, after));

  test("addl2 and a moved address trade places by the size of the constant", () => {
    check("vax", "moval 4(%r0),%r0", "r0", "addl2 $4,%r0", "size");
    expect(improve("vax", idioms, "addl2 $100,%r0", { live: "r0", goal: "size" })).toMatch(/^mova. 100\(%r0\),%r0$/);
  });

  test.each([
    ["addi.l #8,%d0", "d0 X V", "addq.l #8,%d0"],
    ["addi.l #9,%d0", "d0", same],
    ["subi.w #1,(%a0)+", "a0", "subq.w #1,(%a0)+"],
    ["move.w #0,%d3", "", "clr.w %d3"],
    ["adda.l #50,%a2", "", "lea 50(%a2),%a2"],
    ["move.l #100,-(%sp)", "", "pea 100.w"],
    ["subq.w #1,%d0; cmpi.w #-1,%d0; jne @b0", "", "dbf %d0,@b0"],
  ])("m68k: %s, with [%s] live", (before, live, after) => check("m68k", before, live, after));

  test("an idiom says what it needs", () => {
    const vax = loadMachine("vax");
    expect(vax.idioms.map((it) => printRule(vax, it))).toEqual(
      expect.arrayContaining([
        "addl3 {a},{b},{b} => addl2 {a},{b}  where b has no side effect",
        "incl {a}; tstl {a} => incl {a}  where a has no side effect  dead V, C",
      ]),
    );
  });

  test("clr reads memory first, so it does not replace a volatile store", () => {
    check("m68k", "move.w #0,(%a0)", "", "clr.w (%a0)", "size");
    check("m68k", "!move.w #0,(%a0)", "", same, "size");
  });
});

test.each([
  ["move.b (%a0),(%a1); addq.w #1,%a0; addq.w #1,%a1", "a0 a1", "move.b (%a0)+,(%a1)+"],
  ["subq.w #2,%a0; moveq #1,%d1; move.w %d0,(%a0)", "a0", "moveq #1,%d1; move.w %d0,-(%a0)"],
  ["move.l %d0,(%a0); move.l %d1,4(%a0); addq.w #8,%a0", "a0", "move.l %d0,(%a0)+; move.l %d1,(%a0)+"],
  ["move.l %d0,(%a0); move.l %d1,4(%a0)", "", "move.l %d0,(%a0)+; move.l %d1,(%a0)"],
  ["move.l %d0,(%a0); move.l %d1,4(%a0)", "a0", same],
  ["move.l (%a0),%d0; move.l %a0,%d1; addq.w #4,%a0", "a0", same],
  ["move.b (%sp),%d0; addq.w #1,%sp", "", same],
  ["addq.w #4,%sp; move.l 4(%sp),%d0; addq.w #4,%sp", "", "move.l 8(%sp),%d0; addq.w #8,%sp"],
  ["move.l (%sp),%d0; move.l (%a0),%d1; addq.w #4,%sp", "", same],
])("steps are folded: %s, with [%s] live", (before, live, after) => check("m68k", before, live, after));

test.each([
  [
    "m68k",
    "moveq #100,%d0 | add.l %d1,%d1; subq.l #1,%d0; tst.l %d0; jhi @b1",
    "d1",
    "moveq #99,%d0 | add.l %d1,%d1; dbf %d0,@b1",
  ],
  ["m68k", "moveq #100,%d0 | add.l %d0,%d1; subq.l #1,%d0; jne @b1", "d1", same],
  ["m68k", "moveq #100,%d0 | add.l %d1,%d1; subq.l #1,%d0; jne @b1", "d0", same],
  [
    "m68k",
    "move.l #65537,%d0 | add.l %d1,%d1; subq.l #1,%d0; jne @b1",
    "d1",
    "move.l #65537,%d0; subq.l #1,%d0 | add.l %d1,%d1; dbf %d0,@b1 | clr.w %d0; subq.l #1,%d0; jcc @b1",
  ],
  ["vax", "movl $9,%r0 | addl2 %r0,%r1; decl %r0; jneq @b1", "r1", "movl $9,%r0 | addl2 %r0,%r1; jsobgtr %r0,@b1"],
  ["vax", "movl %r2,%r0 | addl2 %r0,%r1; decl %r0; jneq @b1", "r1", same],
  [
    "vax",
    "tstl %r2; jleq @b3 | clrl %r0 | addl2 %r0,%r1; incl %r0; cmpl %r0,%r2; jneq @b2",
    "r1",
    "tstl %r2; jleq @b3 | clrl %r0 | addl2 %r0,%r1; jaoblss %r2,%r0,@b2",
  ],
  ["vax", "tstl %r2; jeql @b3 | clrl %r0 | addl2 %r0,%r1; incl %r0; cmpl %r0,%r2; jneq @b2", "r1", same],
  ["vax", "tstl %r2; jleq @b3 | clrl %r0 | addl2 %r0,%r2; incl %r0; cmpl %r0,%r2; jneq @b2", "r2", same],
])("counted loops: %s: %s", check);
