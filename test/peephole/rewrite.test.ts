import { cc, memoryHost } from "@passloom/cli";
import { formatDiagnostic } from "@passloom/ir";
import { readRewrites } from "@passloom/machine/describe";
import { rewrite } from "@passloom/peephole";
import { expect, test } from "vitest";
import { loadMachine } from "../../tools/machines.ts";
import { improve } from "./improve.ts";

const same = "the same";

test.each([
  ["m68k", "move.l #200,%d0", "d0", "moveq #55,%d0; not.b %d0"],
  ["m68k", "move.l #200,%d0", "d0 N", same],
  ["m68k", "move.l #1000,%d0", "d0", same],
  ["m68k", "ori.l #1048576,%d0", "d0", "bset #20,%d0"],
  ["m68k", "move.l 4(%a0),%d0; andi.l #255,%d0", "d0", "moveq #0,%d0; move.b 7(%a0),%d0"],
  ["m68k", "!move.l 4(%a0),%d0; andi.l #255,%d0", "d0", "move.l 4(%a0),%d0; andi.l #255,%d0"],
  ["m68k", "move.l (%a0),%d0; cmp.l %d1,%d0; jlt @b0", "", "cmp.l (%a0),%d1; jgt @b0"],
  ["m68k", "move.l (%a0),%d0; cmp.l %d1,%d0; jlt @b0", "d0", same],
  ["m68k", "clr.w 4(%a0); clr.w 6(%a0)", "", "clr.l 4(%a0)"],
  ["m68k", "clr.w 4(%a0); clr.w 8(%a0)", "", same],
  ["vax", "clrl -(%sp); clrl -(%sp)", "", "clrq -(%sp)"],
  ["vax", "movl 4(%ap),%r0; movl 8(%ap),%r1", "r0 r1", "movq 4(%ap),%r0"],
  ["vax", "movl 4(%r0),%r0; movl 8(%r0),%r1", "r0 r1", same],
  ["vax", "ashl $-4,%r1,%r0; bicl2 $-8,%r0", "r0", "extzv $4,$3,%r1,%r0"],
  ["mips", "mult $a0,$a1; mflo $v0; multu $a1,$a0; mfhi $v1", "v0 v1", "multu $a0,$a1; mflo $v0; mfhi $v1"],
])("%s: %s, with [%s] live", (target, before, live, after) => {
  expect(improve(target, rewrite, before, { live })).toBe(after === same ? before : after);
});

const rules = `
target: m68k
rewrites:
  - name: double
    registers: {d: data}
    before: "lsl.l #1,{d}"
    after: add.l {d},{d}
    dead: v
  - name: double slowly
    registers: {d: data}
    before: add.w {d},{d}
    after: "lsl.w #1,{d}"
    dead: v
  - name: narrow
    registers: {d: data}
    before: neg.l {d}
    after: neg.w {d}
    dead: d[31:16] X N Z V C
`;

test("a user's rules apply where their dead sets hold and they lower the cost", async () => {
  const options = await rewrite.prepare({ rules: "my.yaml" }, (path) => ({ path, text: rules }));
  const improved = (code, live) => improve("m68k", rewrite, code, { options, live });
  expect(improved("lsl.l #1,%d0", "d0 C")).toBe("add.l %d0,%d0");
  expect(improved("lsl.l #1,%d0", "d0 V")).toBe("lsl.l #1,%d0");
  expect(improved("add.w %d0,%d0", "d0")).toBe("add.w %d0,%d0");
  expect(improved("neg.l %d0; move.w %d0,(%a0)", "")).toBe("neg.w %d0; move.w %d0,(%a0)");
  expect(improved("neg.l %d0; move.l %d0,(%a0)", "")).toBe("neg.l %d0; move.l %d0,(%a0)");
  expect(improve("vax", rewrite, "incl %r0", { options })).toBe("incl %r0");
});

test("a pipeline names a file of rules from its own folder", async () => {
  const steps =
    "[parse-c, ssa, include: legalise, include: selection, regalloc, include: layout, $, include: scheduling]";
  const files = {
    "a.c": "int f(int x) { return -x; }",
    "own/p.yaml": `steps: ${steps.replace("$", "{pass: rewrite, options: {rules: my.yaml}}")}`,
  };
  const my = "rewrites: [{name: visible, registers: {d: data}, before: 'neg.l {d}', after: 'swap {d}'}]";
  const compile = (more) =>
    cc(["-t", "m68k", "--pipeline", "own/p.yaml", "-S", "a.c"], memoryHost({ ...files, ...more }));
  const [{ bytes }] = await compile({ "own/my.yaml": my });
  expect(new TextDecoder().decode(bytes)).toMatch(/swap\s+%d0/);
  await expect(compile({})).rejects.toThrow("cannot find 'my.yaml'");
});

test.each([
  ["before: nop\n    after: bogus", "4:12: error: unknown instruction 'bogus'"],
  ["before: clr.l {d}\n    after: nop", "3:20: error: unknown variable 'd'"],
  ["before: lea %d0,%d1\n    after: nop", "3:13: error: no 'lea' of this machine takes these operands"],
  ["before: nop\n    after: clr.l {d}\n    registers: {d: data}", "5:17: error: 'before' does not mention 'd'"],
  ["before: clr.l {d}\n    after: nop\n    registers: {d: date}", "5:20: error: unknown register class 'date'"],
  [
    "before: clr.l {d}\n    after: nop\n    registers: {d: data}\n    where: d == 0",
    "6:12: error: this is not known until",
  ],
  ["before: nop\n    after: nop\n    dead: q", "5:11: error: unknown register 'q'"],
  ["before: rts; nop\n    after: nop", "3:13: error: only the last instruction may jump"],
  ["before: nop\n    afterwards: nop", "error: 'after' is missing"],
  ["before: nop\n    after: nop\nversion: 2", "5:10: error: 'version' must be 1"],
])("a faulty rule is reported where it is: %j", (body, message) => {
  const file = { path: "my.yaml", text: `rewrites:\n  - name: faulty\n    ${body}\n` };
  const read = () => {
    try {
      return readRewrites(file, loadMachine("m68k"));
    } catch (error) {
      return error.diagnostics.map((it) => formatDiagnostic(it)).join("\n");
    }
  };
  expect(read()).toContain(message);
});
