import { expect, test } from "vitest";
import { instructionsFor, runPasses } from "../../../test/back-end/compile.ts";

/** Blocks are separated by `|` and instructions by `;`. */
async function scheduled(blocks, passes = "schedule,pad-delays") {
  const body = blocks.replaceAll(/ \| |; /g, "\n").replaceAll("jr $ra", "jr $ra | uses v0");
  const text = `state form=machine registers=physical framed\nsymbol @f\nfunction @f convention o32 {\n${body}\n}`;
  const printed = await runPasses("mips", passes, text);
  const lines = printed.slice(printed.indexOf("{") + 1, printed.lastIndexOf("}")).split("\n");
  return lines
    .flatMap(
      (line) =>
        line
          .replace(/ (\||->|at) .*/, "")
          .replace(/\s+/g, " ")
          .trim() || [],
    )
    .join("; ");
}

test.each([
  [
    "hides a load's delay behind other work",
    "b0:; lw $v0,0($a0); addu $v0,$v0,$v0; addiu $a1,$a1,1; sw $a1,0($v0); jr $ra",
    "b0:; lw $v0,0($a0); addiu $a1,$a1,1; addu $v0,$v0,$v0; jr $ra; sw $a1,0($v0)",
  ],
  [
    "pads a load that has nothing to hide behind",
    "b0:; lw $v0,0($a0); lw $v0,0($v0); jr $ra",
    "b0:; lw $v0,0($a0); nop; lw $v0,0($v0); jr $ra; nop",
  ],
  [
    "keeps a load behind a store that may be to the same place",
    "b0:; sw $a2,0($a1); lw $v0,0($a0); sw $v0,0($a1); jr $ra",
    "b0:; sw $a2,0($a1); lw $v0,0($a0); jr $ra; sw $v0,0($a1)",
  ],
  [
    "waits two instructions before a multiplication overwrites what mflo reads",
    "b0:; mflo $v0; mult $v0,$v0; mflo $v0; jr $ra",
    "b0:; mflo $v0; nop; nop; mult $v0,$v0; mflo $v0; jr $ra; nop",
  ],
  [
    "sees a hazard across a fall-through",
    "b0 -> b1:; lw $v0,0($a0) | b1:; lw $v0,0($v0); jr $ra",
    "b0; lw $v0,0($a0); b1:; nop; lw $v0,0($v0); jr $ra; nop",
  ],
  [
    "fills a slot from the path on which the result is wanted, if the other does not mind",
    "b0 -> b1, b2:; beqz $a0,@b2 | b1:; li $v1,1; addu $v0,$v0,$v1; jr $ra | b2:; jr $ra",
    "b0; beqz $a0,@b2; li $v1,1; b1:; jr $ra; addu $v0,$v0,$v1; b2:; jr $ra; nop",
  ],
  [
    "takes nothing that the other path would miss",
    "b0 -> b1, b2:; beqz $a0,@b2 | b1:; li $v0,1; lw $v0,0($v0); jr $ra | b2:; jr $ra",
    "b0; beqz $a0,@b2; nop; b1:; li $v0,1; lw $v0,0($v0); jr $ra; nop; b2:; jr $ra; nop",
  ],
])("%s", async (_, before, after) => expect(await scheduled(before)).toBe(after));

test("code that is not scheduled is still made safe", async () => {
  expect(await scheduled("b0:; lw $v0,0($a0); addiu $v0,$v0,1; jr $ra", "pad-delays")).toBe(
    "b0:; lw $v0,0($a0); nop; addiu $v0,$v0,1; jr $ra; nop",
  );
});

test("a loop is laid out with one branch and no jump", async () => {
  const code = await instructionsFor(
    "m68k",
    "int f(int *p, int *e) { int s = 0; do s += *p++; while (p != e); return s; }",
  );
  expect(code.filter((line) => line.startsWith("j")).map((line) => line.split(" ")[0])).toEqual(["jne"]);
});
