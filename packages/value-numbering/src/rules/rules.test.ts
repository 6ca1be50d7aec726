import { fold, IrFunction, intType, KnownBits, Module, operations, unsigned, wrap } from "@passloom/ir";
import { parseRule } from "@passloom/ir/algebra";
import { narrowCisc, Random } from "@passloom/ir/testing";
import { expect, test } from "vitest";
import { indexRules, Simplifier } from "../algebra/simplifier.ts";
import { algebraicRules } from "./index.ts";

const types = [8, 16, 32, 64].map(intType);
const { layout } = narrowCisc;
const target = { ...narrowCisc, cost: (_, type) => type.bits };
const random = new Random(1);

/** A value that matches `term`, or null if the chosen types clash. Its inputs have some bits known, so that guards can hold. */
function instantiate(fn, term, type, letters) {
  const make = (op, ...args) => fn.create(op, type, args);
  if (term.kind === "number") return fn.constant(type, Number(term.name));
  if (term.kind === "word") return fn.constant(type, (1n << BigInt(type.bits - 1)) - (term.name === "max" ? 1n : 0n));
  if (term.kind === "operation") {
    const { shape } = operations[term.name];
    const fits = (from) =>
      shape === "compare" || (term.name === "trunc" ? from.bits > type.bits : from.bits < type.bits);
    const from = shape === "compare" || shape === "convert" ? random.pick(types.filter(fits)) : type;
    if (!from) return null;
    const value = make(term.name, ...term.args.map((arg) => instantiate(fn, arg, from, letters)));
    value.noOverflow = term.noOverflow;
    return value.args.includes(null) ? null : value;
  }
  if (!letters.has(term.name)) {
    const constant = () => fn.constant(type, random.integer(type));
    const earlier = random.pick([...letters.values()].filter(({ op }) => op === "const"))?.constant ?? 0;
    const related = [type.bits - Number(earlier), unsigned(type, wrap(type, -1)), type.bits, ~earlier];
    const highMask = BigInt.asUintN(type.bits, -1n) >> BigInt(Number(earlier) & 63);
    const inputs = [make("param"), make("param"), make(random.pick(["and", "and", "or"]), make("param"), constant())];
    inputs.push(make(random.pick(["shl", "shr", "shru"]), make("param"), fn.constant(type, random.below(type.bits))));
    const constants = [constant(), constant(), fn.constant(type, random.pick([...related, highMask]))];
    letters.set(term.name, random.pick(term.kind === "constant" ? constants : inputs));
  }
  if (letters.get(term.name).type !== type) return null;
  return letters.get(term.name);
}

/** Null where the program would be wrong, or could give any result. */
function evaluate(value, inputs) {
  const { op, type, args } = value;
  if (op === "const") return value.constant;
  if (op === "param") return inputs.get(value) ?? inputs.set(value, random.integer(type)).get(value);
  const [a, b = 0] = args.map((arg) => evaluate(arg, inputs));
  if (a === null || b === null) return null;
  if (op === "anyext")
    return wrap(type, BigInt(unsigned(args[0].type, a)) | (0x5a5a5a5a5a5a5a5an & (-1n << BigInt(args[0].type.bits))));
  if (op.startsWith("sh") && unsigned(type, b) >= type.bits) return null;
  const result = fold(op, type, args[0].type, a, b, layout);
  const exact = intType(256);
  return value.noOverflow && fold(op, exact, exact, BigInt(a), BigInt(b), layout) !== BigInt(result) ? null : result;
}

test.each(algebraicRules.filter((text) => !/\((f|bitcast)/.test(text)))("%s", (text) => {
  const { pattern } = parseRule(text);
  const rules = indexRules([text]);
  const fn = new IrFunction(new Module().globals.symbol("f"), { parameters: [], results: [] }, types[2]);
  fn.addBlock();
  const around = { target, known: new KnownBits(fn), isNear: () => true, useCount: () => 1 };
  const simplifier = new Simplifier(fn, rules, around, false);
  let checked = 0;
  for (let attempt = 0; attempt < 20_000 && checked < 150; attempt++) {
    const before = instantiate(fn, pattern, random.pick(types), new Map());
    const after = before && simplifier.simplify(before);
    if (!after) continue;
    // The bits that `anyext` adds may be anything.
    const defined = (constant) => (before.op === "anyext" ? wrap(before.args[0].type, constant) : constant);
    for (let run = 0; run < 4; run++) {
      const inputs = new Map();
      const expected = evaluate(before, inputs);
      if (expected === null) continue;
      const actual = evaluate(after, inputs);
      if (after.type !== before.type || actual === null || defined(actual) !== defined(expected)) {
        expect.fail(`${before.type.name}: ${actual} for ${expected}, from ${[...inputs.values()]}`);
      }
      checked++;
    }
  }
  expect(checked).toBeGreaterThan(0);
});
