import { Random } from "@passloom/ir/testing";
import { describe, expect, test } from "vitest";
import { loadMachine } from "../../../tools/machines.ts";
import { checkConvention } from "../src/analysis/check.ts";
import { graphOf } from "../src/analysis/graph.ts";
import { showDot, showLocation, showTable } from "../src/analysis/show.ts";
import { selections } from "../src/analysis/vectors.ts";
import { uniquePairs } from "../src/conformance/programs.ts";
import { automatonOf, Walk } from "../src/placement/automaton.ts";
import { layOutCall } from "../src/placement/call-layout.ts";
import { Placer } from "../src/placement/placement.ts";
import { bailey, char, describeWith, double, float, int, short, struct } from "./bailey.ts";

function graphFor(name, alphabet, stackAlign = 8) {
  const machine = { ...bailey, layout: { ...bailey.layout, stackAlign } };
  return graphOf(automatonOf(machine, machine.conventions[name], "arguments", false), alphabet);
}

const sizeOf = ({ vertices }) => [vertices.length, vertices.flatMap(({ edges }) => edges).length];
const vectorCounts = (graph) => Object.values(selections).map((select) => select(graph).length);

function placesOf(machine, convention, ...criteria) {
  const parameters = criteria.map(({ passing }) => passing);
  const layout = layOutCall(machine, { parameters, results: [], convention });
  return layout.parameters.map((location, index) => showLocation(machine, parameters[index], location));
}

describe("Bailey's conventions", () => {
  const toy = graphFor("toy", [char, int, double]);

  test("the toy has 12 states and 36 transitions", () => {
    expect(sizeOf(toy)).toEqual([12, 36]);
    expect(vectorCounts(toy)).toEqual([36, 126, 1536, 111]);
  });

  test("the toy places warp and phred", () => {
    expect(placesOf(bailey, "toy", char, int, int, double)).toEqual(["a0", "a1", "a2", "stack[0..7]"]);
    expect(placesOf(bailey, "toy", double, double, char, int)).toEqual(["a0 a1", "a2 a3", "stack[0]", "stack[4..7]"]);
  });

  test("a register that is skipped stays unused", () => {
    expect(placesOf(bailey, "toy", int, int, int, double, char).at(-1)).toBe("stack[8]");
  });

  // His table 4-3 gives the VAX no distinguishing bits and the 68020 two. He does not list the alphabets.
  test("the VAX gives 12 pair tests", () => {
    const graph = graphFor("vax", [int, double, struct(5)], 1);
    expect(sizeOf(graph)).toEqual([1, 3]);
    expect(vectorCounts(graph)).toEqual([3, 12, 3, 12]);
    expect(placesOf(bailey, "vax", char, struct(9))).toEqual(["stack[0]", "a copy, at the address in stack[1..4]"]);
  });

  test("the 68020 gives 324", () => {
    const graph = graphFor("m68020", [char, short, int, float, double, struct(3)], 4);
    expect(sizeOf(graph)).toEqual([4, 24]);
    expect(vectorCounts(graph)).toEqual([24, 324, 96, 150]);
  });

  test.each(["pairs", "short-pairs"])("%s covers every pair of transitions", (name) => {
    const covered = new Set();
    for (const word of selections[name](toy)) {
      let at = toy.vertices[0];
      for (const [index, criterion] of word.entries()) {
        if (word[index + 1]) covered.add([at.number, criterion.type, word[index + 1].type].join());
        at = at.edges.find((edge) => edge.criterion === criterion).to;
      }
    }
    expect(covered.size).toBe(108);
  });

  test("it is drawn", () => {
    expect(showTable(toy)).toContain("q0: free a0 a1 a2 a3 stack from 0 mod 8\n  char    a0     -> q1\n");
    expect(showDot(toy)).toContain('q0 -> q1 [label="char / a0\\lint / a0\\l"];');
  });
});

describe.each(["m68k", "mips", "vax"])("%s", (name) => {
  const machine = loadMachine(name);

  test.each(Object.keys(machine.conventions))("%s is complete and consistent", (convention) => {
    expect(checkConvention(machine, convention)).toEqual([]);
  });

  test("the automaton agrees with the interpreter on random signatures", () => {
    const random = new Random(1);
    const randomStruct = (align) => struct(align * (1 + random.below(40)), align);
    for (const convention of Object.values({ ...machine.conventions, ...(name === "mips" && bailey.conventions) })) {
      for (let round = 0; round < 100; round++) {
        const isVariadic = round % 4 === 0;
        const placer = new Placer(machine, convention, convention.arguments, isVariadic);
        const walk = new Walk(automatonOf(machine, convention, "arguments", isVariadic));
        for (let progress = placer.start, count = 0; count < 12; count++) {
          const { passing } = random.pick([char, short, int, float, double, randomStruct(2 ** random.below(4))]);
          const { location, next } = placer.step(progress, passing);
          expect([walk.place(passing), walk.offset]).toEqual([location, next.offset]);
          progress = next;
        }
      }
    }
  });
});

describe("a faulty convention is shown by a signature", () => {
  const stack = "{to: [{in: stack, align: natural}]}";
  const fixed = "{variadic: false, to: [{in: w}, {in: stack, align: natural}]}";
  const faults = [
    [
      "arguments: {lists: {w: [a0, a1]}, rules: [{to: [{in: w}]}]}",
      "incomplete: in 'void f(struct { char m[9]; })', argument 1 has no place",
    ],
    [
      `arguments: {lists: {f: [d12]}, rules: [{kinds: [float], size: [8, 8], to: [{in: f}]}, ${stack}]}`,
      "incomplete: in 'void f(double, double)', argument 2 has no place",
    ],
    [
      "results: {lists: {w: [v0, v1]}, rules: [{kinds: [signed, unsigned, pointer], to: [{in: w}]}]}",
      "incomplete: in 'float f(void)', the result has no place",
    ],
    [
      `arguments: {lists: {w: [a0, a0]}, rules: [${fixed}, ${stack}]}`,
      "inconsistent: in 'void f(long long)', argument 1 goes in a0, which is given twice",
    ],
    [
      `arguments: {lists: {w: [a0, sp]}, rules: [${fixed}, ${stack}]}`,
      "inconsistent: in 'void f(long long)', argument 1 goes in sp, which is reserved",
    ],
    [
      "results: {lists: {w: [s0]}, rules: [{to: [{in: w}, {in: memory}]}]}",
      "inconsistent: in 'signed char f(void)', the result goes in s0, which the callee must preserve",
    ],
    [
      "resultAddress: {register: a3}",
      "inconsistent: in 'void f(struct { char m[13]; })', argument 1 goes in a3, which also holds the address for a result in memory",
    ],
    [
      "arguments: {lists: {w: [a0, a1]}, rules: [{to: [{in: w}, {in: stack, align: natural}]}]}",
      "inconsistent: in 'void f(signed char, ..., signed char)', argument 2 goes in a1, which has no home on the stack where va_arg could find it",
    ],
    [
      "slot: 1, arguments: {rules: [{to: [{in: stack}]}]}",
      "inconsistent: in 'void f(signed char, short)', argument 2 is not aligned to 2, which the machine needs",
    ],
  ];
  const machine = describeWith(
    `conventions:\n${faults.map(([keys], index) => `  c${index}: {like: o32, ${keys}}\n`).join("")}`,
  );

  test.each(faults.map(([, fault], index) => [fault, `c${index}`]))("%s", (fault, name) => {
    expect(checkConvention(machine, name).map(({ message }) => message)).toEqual([
      `the convention '${name}' is ${fault}`,
    ]);
  });
});

test("no pair of adjacent test bytes comes twice", () => {
  const bytes = uniquePairs(7, 62_750);
  expect(new Set(bytes.slice(1).map((byte, index) => byte * 256 + bytes[index])).size).toBe(62_749);
});
