import { readFileSync } from "node:fs";
import { createMachine } from "@passloom/machine";
import { compileDescription, readRewrites } from "@passloom/machine/describe";
import { createProver } from "@passloom/prover";
import { algebraicRules } from "@passloom/value-numbering";
import { describe, expect, test } from "vitest";
import { objectionTo } from "../../packages/cli/src/proving/counterexample.ts";
import { loadMachine } from "../../tools/machines.ts";
import { algebraicMutants } from "../../tools/oracles/mutants/algebra.ts";
import { faultIn, rewriteMutants } from "../../tools/oracles/mutants/rewrites.ts";
import { sampleOf } from "../../tools/oracles/suite.ts";

const prover = await createProver();
const m68k = loadMachine("m68k");
const fileAt = (path) => ({ path, text: readFileSync(new URL(path, import.meta.url), "utf8") });
const ruleOf = (machine, rule) =>
  readRewrites({ path: "rules.yaml", text: JSON.stringify({ rewrites: [{ name: "rule", ...rule }] }) }, machine)[0];

/** A refutation must be one that the simulator confirms. It is summed up by its remedy, or else by how it ends. */
function summaryOf(machine, verdict) {
  if (verdict.kind !== "refuted") return verdict.kind;
  const { remedy, differences } = verdict.counterexample;
  expect(objectionTo(machine, verdict.counterexample)).toBe(null);
  return remedy ? `unless ${remedy}` : (differences[0].after.kind ?? differences[0].kind);
}

describe("Dold's stack machine", () => {
  const machine = createMachine(compileDescription([fileAt("stack-machine/machine.yaml")], []));
  const rules = readRewrites(fileAt("dold.yaml"), machine);
  const named = (name) => rules.find((rule) => rule.name === name);

  test.each(rules)("$name is proved", (rule) => expect(prover.rewrite(machine, rule).kind).toBe("proved"));

  test("stv_lov_stv is refuted where its two locations are one", () => {
    const verdict = prover.rewrite(machine, { ...named("stv_lov_stv"), guards: [] });
    expect(summaryOf(machine, verdict)).toBe("memory");
    const [store, load] = verdict.counterexample.before;
    expect(load.operands[0].args).toEqual(store.operands[0].args);
  });

  test("lav_blm4 is refuted where the top of the stack is n + 2", () => {
    const rule = named("lav_blm4");
    const verdict = prover.rewrite(machine, { ...rule, before: rule.before.slice(1), after: rule.after.slice(1) });
    expect(summaryOf(machine, verdict)).toBe("memory");
    const { before, registers } = verdict.counterexample;
    expect(Number(registers.get(0) & 0xffffn)).toBe((before[0].operands[0].args[0].offset + 2) & 0xffff);
  });
});

describe("Peek's rewrite on the 68000", () => {
  const peek = {
    registers: { x: "data", y: "data" },
    before: "sub.l {x},{y}; move.l {y},{x}; subq.l #1,{x}",
    after: "not.l {x}; add.l {y},{x}",
  };
  test.each([
    [{ apart: "x y", dead: "y X V C" }, "proved"],
    [{ apart: "x y", dead: "X V C" }, "unless y"],
    // If the two are one register, that is dead, but the flags still tell.
    [{ dead: "y X V C" }, "unless n,z"],
  ])("with %o: %s", (conditions, expected) => {
    expect(summaryOf(m68k, prover.rewrite(m68k, ruleOf(m68k, { ...peek, ...conditions })))).toBe(expected);
  });
});

test.each([
  ["m68k", "add.l %d0,%d0", "lsl.l #1,%d0", "V", "proved"],
  ["m68k", "add.l %d0,%d0", "lsl.l #1,%d0", "", "unless v"],
  ["m68k", "move.w %d0,(%a0); move.w %d1,(%a1)", "move.w %d1,(%a1); move.w %d0,(%a0)", "N Z", "memory"],
  ["m68k", "move.l %d0,(%a0); move.b 3(%a0),%d1", "move.l %d0,(%a0); move.b %d0,%d1", "", "proved"],
  ["m68k", "clr.b (%a0)+; clr.b (%a0)+", "clr.w (%a0)+", "", "misaligned"],
  ["m68k", "nop", "tst.b (%a0)", "N Z V C", "stray"],
  ["m68k", "movem.l %d0-%d1,-(%sp)", "move.l %d1,-(%sp); move.l %d0,-(%sp)", "N Z V C", "proved"],
  ["m68k", "cmp.l #1,%d0; blt x", "tst.l %d0; ble x", "N Z V C", "proved"],
  ["m68k", "cmp.l #1,%d0; blt x", "tst.l %d0; blt x", "N Z V C", "continues"],
  ["m68k", "tst.b %d0; beq 1f; st %d0; 1:", "tst.b %d0; sne %d0", "", "proved"],
  ["m68k", "divu %d1,%d0", "divu %d1,%d0", "", "proved"],
  ["m68k", "divu %d1,%d0", "", "d0 N Z V C", "continues"],
  ["m68k", "jsr f; moveq #1,%d0", "jsr f; moveq #2,%d0", "", "unknown"],
  ["m68k", "1: dbra %d0,1b", "nop", "", "unknown"],
  ["m68k", "move.w 1,%d0", "nop", "", "vacuous"],
  ["mips", "addu $t0,$t1,$t2", "add $t0,$t1,$t2", "", "trap"],
  ["mips", "addiu $zero,$zero,1; move $t0,$zero", "li $t0,0", "", "proved"],
  ["mips", "la $t0,x", "lui $t0,%hi(x); addiu $t0,$t0,%lo(x)", "", "proved"],
  ["mips", "la $t0,x", "lui $t0,%hi(x); ori $t0,$t0,%lo(x)", "", "unless t0"],
  ["mips", "beqz $t0,x; addiu $t1,$t1,1", "addiu $t1,$t1,1; beqz $t0,x; nop", "", "proved"],
  ["mips", "beqz $t0,x; li $t0,1", "li $t0,1; beqz $t0,x; nop", "", "continues"],
  ["vax", "movl %r0,(%r1); movb (%r1),%r2", "movl %r0,(%r1); movb %r0,%r2", "", "proved"],
  ["vax", "movq %r0,%r1", "movl %r0,%r1; movl %r1,%r2", "N Z", "unless r2"],
  ["vax", "addf3 %r0,%r1,%r2", "addf3 %r1,%r0,%r2", "", "proved"],
  ["vax", "addf3 %r0,%r1,%r2", "subf3 %r0,%r1,%r2", "", "register"],
])("%s: %s to '%s' with dead [%s]: %s", (target, from, to, names, expected) => {
  const machine = loadMachine(target);
  const dead = [...machine.registers.keys()].filter((it) => names.split(" ").includes(machine.registers[it].name));
  const sides = { from: { path: "from", text: from }, to: { path: "to", text: to }, dead };
  expect(summaryOf(machine, prover.replacement(machine, sides))).toBe(expected);
});

test("a rule is proved for all its modes, and so is refuted by a side effect", () => {
  const vax = loadMachine("vax");
  const verdictFor = (x) =>
    prover.rewrite(vax, ruleOf(vax, { operands: { x }, before: "addl3 $1,{x},{x}", after: "incl {x}" }));
  expect(verdictFor("register | deferred | autoincrement except stepping").kind).toBe("proved");
  const { counterexample } = verdictFor("register | deferred | autoincrement");
  expect(counterexample.after[0].operands[0].mode.name).toBe("autoincrement");
  expect(objectionTo(vax, counterexample)).toBe(null);
});

test("a rule whose guards cannot hold is reported", () => {
  const rule = { constants: "n", where: "n > 8", before: "addq.l #{n},%d0", after: "nop" };
  expect(prover.rewrite(m68k, ruleOf(m68k, rule)).kind).toBe("vacuous");
  expect(prover.algebraic(m68k.layout, "(add x c) => x if (lt c 0) (gt c 0)").kind).toBe("vacuous");
});

test("a selection rule is proved against its effect, and refuted if its code is changed", () => {
  const rule = m68k.sequences.find(({ code }) => code.length === 3 && code[0].startsWith("lsl.w"));
  expect(prover.selection(m68k, rule).kind).toBe("proved");
  const verdict = prover.selection(m68k, { ...rule, code: rule.code.slice(0, -1) });
  expect(objectionTo(m68k, verdict.counterexample)).toBe(null);
});

test("what Z3 has no time for is tested, and is not called proved", async () => {
  const hasty = await createProver({ effort: 1e-6 });
  const layout = { ...m68k.layout, integers: {}, pointer: { bits: 8 } };
  const verdict = hasty.algebraic(layout, "(div x y) => (divu x y) if (natural x) (natural y)");
  expect(verdict.kind).toBe("unknown");
  expect(verdict.trials).toBeGreaterThan(1000);
  expect(hasty.algebraic(layout, "(div x y) => (divu x y) if (natural x)").kind).toBe("refuted");
});

describe("mutants", () => {
  const mutants = [
    ...sampleOf(
      m68k.rewrites.flatMap((rule) => rewriteMutants(m68k, rule)),
      2,
      "sample",
    ),
    ...sampleOf(algebraicRules.filter((rule) => !/div|rem|mul/.test(rule)).flatMap(algebraicMutants), 4, "sample"),
  ];
  test.each(mutants)("$name", ({ judge }) => expect(judge(prover).objection).toBe(null));

  test("the trials that check a proved mutant do catch a wrong rule", () => {
    const rule = { registers: { d: "data" }, before: "add.l {d},{d}", after: "lsl.l #1,{d}" };
    expect(faultIn(m68k, ruleOf(m68k, rule))).toMatch(/^V differs/);
  });
});
