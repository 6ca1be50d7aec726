import { Random } from "@passloom/ir/testing";
import { evaluate } from "@passloom/machine";
import { expect, test } from "vitest";
import { scriptOf } from "../src/solver/smt.ts";
import { Solver } from "../src/solver/solver.ts";
import { loadZ3 } from "../src/solver/z3.ts";
import { all, is, not } from "../src/terms/logic.ts";
import { applyTo } from "../src/terms/operators.ts";
import { variable } from "../src/terms/term.ts";
import { Valuation } from "../src/terms/valuation.ts";

const widths = [1, 3, 8, 9, 16];
const alike = ["add", "sub", "mul", "div", "divu", "rem", "remu", "and", "or", "xor"];
const relations = ["eq", "ne", "lt", "le", "gt", "ge", "ltu", "leu", "gtu", "geu"];

function valueFrom(random, bits) {
  return BigInt.asUintN(bits, BigInt(random.pick([0, 1, 2, -1, bits, 2 ** (bits - 1), random.below(2 ** bits)])));
}

/** Parts recur, so that the shortcuts for equal and opposite terms are reached. */
function expressionFrom(random, bits, depth, earlier = []) {
  const part = (width) => expressionFrom(random, width, depth - 1, earlier);
  const apply = (op, ...args) => ({ kind: "apply", op, bits, args });
  const [other, same] = [random.pick(widths), earlier.filter((it) => it.bits === bits)];
  const leaves = [
    () => ({ kind: "constant", bits, value: valueFrom(random, bits) }),
    () => ({ kind: "local", bits, index: random.below(2) }),
    () => (same.length > 0 ? random.pick(same) : { kind: "local", bits, index: 0 }),
  ];
  const inner = [
    () => apply(random.pick(alike), part(bits), part(bits)),
    () => apply(random.pick(["neg", "not", "popcount"]), part(bits)),
    () => apply(random.pick(["shl", "shr", "shru", "rotl", "rotr"]), part(bits), expressionFrom(random, other, 0)),
    () => apply("select", expressionFrom(random, 1, random.below(depth), earlier), part(bits), part(bits)),
    () => (other === bits ? part(bits) : apply(other > bits ? "trunc" : random.pick(["sext", "zext"]), part(other))),
    () => (other < bits ? apply("concat", part(bits - other), part(other)) : part(bits)),
    () => (bits === 1 ? apply(random.pick(relations), part(other), part(other)) : part(bits)),
  ];
  earlier.push(random.pick(depth <= 0 ? leaves : [...inner, ...inner, ...leaves])());
  return earlier.at(-1);
}

function instanceFrom(random) {
  const expression = expressionFrom(random, random.pick([1, ...widths]), 4);
  const values = new Map();
  const unknown = ({ bits, index }) => {
    const term = variable(`x${index}`, bits);
    if (!values.has(term)) values.set(term, valueFrom(random, bits));
    return term;
  };
  const term = applyTo(expression, unknown);
  return { term, values, expected: evaluate(expression, (leaf) => values.get(unknown(leaf))) };
}

test("a simplified term has the value that the reference evaluator gives its expression", () => {
  const random = new Random(1);
  for (let run = 0; run < 2500; run++) {
    const { term, values, expected } = instanceFrom(random);
    if (new Valuation(values).of(term) !== expected) expect.fail(`run ${run}: ${scriptOf(is(term, expected)).text}`);
  }
});

test("and Z3 gives it that value too", async () => {
  const [random, solver] = [new Random(2), new Solver(await loadZ3(), 1)];
  for (let run = 0; run < 60; run++) {
    const { term, values, expected } = instanceFrom(random);
    const given = [...values].map(([unknown, value]) => is(unknown, value));
    expect(solver.solve(all([...given, not(is(term, expected))])), `run ${run}`).toBe("none");
  }
});
