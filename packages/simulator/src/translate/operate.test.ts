import { intType } from "@passloom/ir";
import { Random } from "@passloom/ir/testing";
import { applyOperator } from "@passloom/machine";
import { expect, test } from "vitest";
import { operate } from "./operate.ts";
import { printLines, Script } from "./script.ts";
import { constant, limbCount } from "./terms.ts";

const widths = [1, 8, 9, 16, 17, 32, 33, 40, 64, 96];
const comparisons = ["eq", "ne", "lt", "le", "gt", "ge", "ltu", "leu", "gtu", "geu"];
const floats = { "ieee-single": 32, "ieee-double": 64, "vax-f": 32, "vax-d": 64 };

const apply = (op, bits, argumentWidths, formats = {}) => {
  return { kind: "apply", op, bits, args: argumentWidths.map((width) => ({ bits: width })), ...formats };
};
const pairs = (keep) => widths.flatMap((a) => widths.filter((b) => keep(a, b)).map((b) => [a, b]));

const shapes = [
  [
    ["add", "sub", "mul", "div", "divu", "rem", "remu", "and", "or", "xor"],
    (op) => widths.map((n) => apply(op, n, [n, n])),
  ],
  [["neg", "not", "popcount"], (op) => widths.map((n) => apply(op, n, [n]))],
  [comparisons, (op) => widths.map((n) => apply(op, 1, [n, n]))],
  [["shl", "shr", "shru", "rotl", "rotr"], (op) => pairs((_, b) => b % 8 === 0).map(([a, b]) => apply(op, a, [a, b]))],
  [["sext", "zext"], (op) => pairs((a, b) => a > b).map(([a, b]) => apply(op, a, [b]))],
  [["trunc"], (op) => pairs((a, b) => a < b).map(([a, b]) => apply(op, a, [b]))],
  [["concat"], (op) => pairs(() => true).map(([a, b]) => apply(op, a + b, [a, b]))],
  [["fadd", "fsub", "fmul", "fdiv"], (op) => eachFloat((from, n) => apply(op, n, [n, n], { from, to: from }))],
  [["fneg"], (op) => eachFloat((from, n) => apply(op, n, [n], { from, to: from }))],
  [["feq", "fne", "flt", "fle"], (op) => eachFloat((from, n) => apply(op, 1, [n, n], { from }))],
  [["itof"], (op) => eachFloat((to, n) => [8, 32, 64].map((bits) => apply(op, n, [bits], { to })))],
  [["ftoi"], (op) => eachFloat((from, n) => [8, 32, 64].map((bits) => apply(op, bits, [n], { from })))],
  [["ftof"], (op) => eachFloat((from, n) => eachFloat((to, bits) => apply(op, bits, [n], { from, to })))],
];

function eachFloat(make) {
  return Object.entries(floats).flatMap(([format, bits]) => make(format, bits));
}

/** `fixed` holds the arguments that the translator sees as constants. */
function compile(application, fixed) {
  const bindings = new Map();
  const script = new Script(bindings);
  const args = application.args.map(({ bits }, index) => {
    const limbs = Array.from({ length: limbCount(bits) }, (_, limb) => `args[${index}][${limb}]`);
    return index in fixed ? constant(bits, fixed[index]) : { bits, limbs };
  });
  const { limbs } = operate(script, application, args);
  const source = `return (args) => { ${printLines(script.lines)} return [${limbs.join(", ")}]; }`;
  return new Function(...bindings.values(), source)(...bindings.keys());
}

test.each(shapes.flatMap(([ops, make]) => ops.map((op) => [op, make(op)])))("%s is as the reference", (_, all) => {
  const random = new Random(1);
  const integer = (bits) => BigInt.asUintN(bits, BigInt(random.integer(intType(bits))));
  const any = ({ bits }) => integer(bits) ^ random.pick([0n, 0n, integer(bits), integer(Math.min(bits, 16))]);
  const wrong = [];
  for (const application of all) {
    const { args, bits } = application;
    const constants = args.flatMap((arg, index) => [1, 2, 3].map(() => ({ [index]: any(arg) })));
    for (const fixed of [{}, {}, {}, ...constants]) {
      const run = compile(application, fixed);
      for (let round = 0; round < 25; round++) {
        const values = args.map((arg, index) => fixed[index] ?? any(arg));
        const actual = run(values.map((value, index) => constant(args[index].bits, value).limbs));
        const expected = constant(bits, applyOperator(application, values)).limbs;
        if (actual.some((limb, at) => !Object.is(limb, expected[at])))
          wrong.push({ application, values, actual, expected });
      }
    }
  }
  expect(wrong.slice(0, 1)).toEqual([]);
});
