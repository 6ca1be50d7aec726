import { readFileSync } from "node:fs";
import { comparisons } from "@passloom/ir";
import { createMachine, evaluate, Repertoire } from "@passloom/machine";
import { compileDescription } from "@passloom/machine/describe";
import { describe, expect, test } from "vitest";
import { loadMachine } from "../../../tools/machines.ts";
import { agrees } from "../src/derive/check.ts";
import { solve } from "../src/derive/control.ts";
import { reportDerivation } from "../src/derive/index.ts";
import { readAxioms, rewrite } from "../src/derive/notation.ts";
import { Search } from "../src/derive/search.ts";
import { showSequence } from "../src/derive/sequence.ts";
import { Storage } from "../src/derive/storage.ts";
import { apply, constant } from "../src/derive/trees.ts";

const fileAt = (path) => ({ path, text: readFileSync(new URL(path, import.meta.url), "utf8") });
const pdp8 = compileDescription(["../../machine/test/fixtures/pdp8.yaml", "fixtures/pdp8-operate.yaml"].map(fileAt));

function searcherOf(machine, trace) {
  const storage = new Storage(new Repertoire(machine));
  const search = new Search(storage, trace);
  const variables = ["dst", "a", "b"].map((name) => storage.variable(name, machine.layout.wordBits));
  const codeFor = (goal) => solve(search, goal).map((sequence) => showSequence(machine, sequence));
  return { search, codeFor, variables, ac: storage.accumulators[0] };
}

describe("Cattell's examples, on his PDP-8", () => {
  const trace = [];
  const { search, codeFor, variables, ac } = searcherOf(pdp8, (line) => trace.push(line.trim()));
  const [, a, b] = variables;

  test("a load is CLRA; TAD, which beats clearing with DCA", () => {
    expect(pdp8.sequences).toEqual([]);
    expect(codeFor({ place: ac, value: a }).slice(0, 2)).toEqual(["clra; tad a", "dca t1; tad a"]);
    expect(trace).toEqual(expect.arrayContaining(["try tad, by adding zero", "search ac := 0, to depth 0"]));
  });

  test("a conditional is SKPNE; SET1A, which beats jumping", () => {
    const goal = { condition: apply("eq", 1, ac, constant(12, 0)), body: { place: ac, value: constant(12, 1) } };
    expect(codeFor(goal)).toEqual(["skpne; set1a", "skpe; jmp past; set1a; past:"]);
  });

  test("ISZ increments alone with a NOP to skip", () => {
    expect(codeFor({ place: a, value: apply("add", 12, a, constant(12, 1)) })[0]).toBe("isz a; nop");
  });

  test("the accumulator is put away before it is reused", () => {
    expect(codeFor({ place: ac, value: apply("sub", 12, ac, a) })[0]).toBe("dca t1; clra; tad a; coma; inca; tad t1");
  });

  test("a test may not destroy what the statement leaves alone", () => {
    expect(codeFor({ condition: apply("eq", 1, a, b), body: { place: ac, value: constant(12, 1) } })).toEqual([]);
  });

  test("running a sequence refutes it for another goal, or with a step missing", () => {
    const goal = { place: ac, value: apply("or", 12, a, b) };
    const [sequence] = solve(search, goal);
    expect(agrees(pdp8, goal, sequence)).toBe(true);
    expect(agrees(pdp8, { place: ac, value: apply("xor", 12, a, b) }, sequence)).toBe(false);
    const steps = sequence.steps.slice(1);
    expect(agrees(pdp8, goal, { ...sequence, steps, units: sequence.units - 1 })).toBe(false);
  });

  test("Select fills the gaps that it can, and names the rest", () => {
    const { sequences, uncovered } = reportDerivation(createMachine(pdp8));
    const needs = sequences.map(({ operation }) => operation);
    expect(needs).toEqual(
      expect.arrayContaining(["move i12 from memory to ac", "sub i12", "xor i12", "branch eq i12"]),
    );
    expect(uncovered).toEqual(expect.arrayContaining(["mul i12", "shr i12", "branch ltu i12"]));
  });
});

describe("his examples for other machines", () => {
  test("an if is a branch on the opposite condition", () => {
    const { codeFor, variables } = searcherOf(loadMachine("pdp11"));
    const [dst, a, b] = variables;
    const goal = { condition: apply("eq", 1, a, constant(16, 0)), body: { place: dst, value: b } };
    expect(codeFor(goal)[0]).toBe("tst a; bne past; mov b,dst; past:");
  });

  test("the signs of a product cancel", () => {
    const { codeFor, variables } = searcherOf(loadMachine("vax"));
    const [place, a, b] = variables;
    const value = apply("mul", 32, apply("neg", 32, a), apply("neg", 32, b));
    expect(codeFor({ place, value })[0]).toBe("mull3 b,a,dst");
  });
});

test.each([
  ["pdp11", "mov {0},{1}; com {1}; bic {1},{2}"],
  ["pdp11", "tst {0}; sxt %r0; mov {0},%r1; div {1},%r0; mov %r0,{2}"],
  ["mips", "mult {0},{1}; mflo {2}"],
  ["vax", "divl3 {0},{1},{2}; mull2 {0},{2}; subl3 {2},{1},{3}"],
  ["m68k", "add.l {0},{0}"],
])("the tables of %s hold the derived rule %s", (name, code) => {
  const derived = loadMachine(name).sequences.filter(({ derivation }) => derivation);
  expect(derived.map((rule) => rule.code.join("; "))).toContain(code);
});

test("a derived rule takes memory only for an operand that it reads once", () => {
  const rule = loadMachine("pdp11").sequences.find(({ code }) => code.includes("div {1},%r0"));
  const takesMemory = rule.operands.map(({ name, modes }) => [name, modes.some(({ kind }) => kind === "memory")]);
  expect(Object.fromEntries(takesMemory)).toEqual({ a: false, b: true, dst: true });
});

test("every axiom holds for all values of four bits", () => {
  const [a, b, wide] = [4, 4, 8].map((bits, index) => ({ kind: "operand", bits, index }));
  const unary = (x) => ["not", "neg"].map((op) => apply(op, 4, x));
  const binary = "add sub mul div divu rem remu and or xor shl shr shru rotl".split(" ");
  const trees = [
    ...[a, ...unary(a), apply("mul", 4, unary(a)[1], unary(b)[1])],
    ...[b, constant(4, 1), constant(4, 3)].flatMap((right) => binary.map((op) => apply(op, 4, a, right))),
    ...Object.keys(comparisons).map((op) => apply(op, 1, a, b)),
    ...["sext", "zext"].flatMap((op) => [a, apply("trunc", 4, wide)].map((narrow) => apply(op, 8, narrow))),
  ];
  for (const axiom of readAxioms()) {
    const uses = trees.map((tree) => [tree, rewrite(axiom, tree)]).filter(([, rewritten]) => rewritten);
    expect(uses.length, axiom.name).toBeGreaterThan(0);
    const wrong = uses.filter(([tree, rewritten]) =>
      Array.from({ length: 256 }, (_, both) => [both & 15, both >> 4, both]).some((values) => {
        const isOpen = /^sh|^rot/.test(tree.op) ? values[1] > 3 : /^div|^rem/.test(tree.op) && values[1] === 0;
        const [before, after] = [tree, rewritten].map((it) => evaluate(it, ({ index }) => BigInt(values[index])));
        return !isOpen && before !== after;
      }),
    );
    expect(wrong, axiom.name).toEqual([]);
  }
});
