/** Mutants of the IR's algebraic rules. The optimiser's own simplifier applies them, and `fold` works out both sides. */
import {
  type Constant,
  fold,
  IrFunction,
  intType,
  type KnownBits,
  Module,
  type Opcode,
  type Type,
  unsigned,
  type Value,
  wrap,
} from "@passloom/ir";
import { numberOf, parseRule, type Term } from "@passloom/ir/algebra";
import { narrowCisc, Random } from "@passloom/ir/testing";
import type { AlgebraicCounterexample } from "@passloom/prover";
import { typingsOf } from "../../../packages/prover/src/algebra/typings.ts";
import { indexRules, Simplifier } from "../../../packages/value-numbering/src/algebra/simplifier.ts";
import type { Mutant } from "./mutant.ts";

type Values = Pick<AlgebraicCounterexample, "types" | "letters">;

const { layout } = narrowCisc;
const target = { ...narrowCisc, cost: (_: Opcode, type: Type): number => type.bits };

/** Guards that only judge whether a rule pays are no part of its proof, so they are not dropped. */
export function algebraicMutants(text: string): Mutant[] {
  const [head, guardText = ""] = text.split(" if ");
  const guards = outermostTermsOf(guardText);
  return guards.flatMap((guard, index): Mutant[] => {
    if (/^\((near|once|has|unsigned)\b/.test(guard)) return [];
    const mutant = [head, guards.toSpliced(index, 1).join(" ")].filter(Boolean).join(" if ");
    const judge: Mutant["judge"] = (prover) => {
      const verdict = prover.algebraic(layout, mutant) ?? { kind: "vacuous" };
      if (verdict.kind !== "refuted") return { verdict: verdict.kind, objection: faultIn(mutant) };
      const isConfirmed = checkerOf(mutant)(verdict.counterexample) === "wrong";
      return { verdict: "refuted", objection: isConfirmed ? null : "the simplifier is right on the counterexample" };
    };
    return [{ name: `algebra ${text}, without ${guard}`, judge }];
  });
}

function faultIn(rule: string): string | null {
  const [random, check] = [new Random(1), checkerOf(rule)];
  const typings = typingsOf(parseRule(rule).pattern, [8, 16, 32, 64].map(intType));
  let trials = 0;
  for (let attempt = 0; attempt < 30_000 && trials < 300; attempt++) {
    const typing = random.pick(typings);
    const pick = (type: Type): bigint =>
      BigInt(random.below(3) === 0 ? random.below(type.bits + 2) : random.integer(type));
    const letters = new Map([...typing].map(([{ name }, type]) => [name, pick(type)]));
    const outcome = check({ types: [...typing.values()], letters });
    if (outcome === "wrong") return `it is wrong for ${[...letters].join("; ")}`;
    if (outcome === "right") trials++;
  }
  return trials > 0 ? null : "it never applied";
}

/** The simplifier is told all that is true of the values, so that each guard holds wherever it could. */
function checkerOf(rule: string): (values: Values) => "right" | "wrong" | "idle" {
  const fn = new IrFunction(new Module().globals.symbol("f"), { parameters: [], results: [] } as never, intType(32));
  const inputs = new Map<Value, Constant>();
  const bitsOf = (value: Value): bigint => BigInt(evaluate(value, inputs, 0n) ?? 0);
  const factsOf = (value: Value): object => {
    const bits = bitsOf(value);
    const signBits =
      value.type.bits - (bits === 0n || bits === -1n ? 0 : (bits < 0n ? ~bits : bits).toString(2).length);
    return { ones: Number(BigInt.asIntN(32, bits)), zeros: Number(BigInt.asIntN(32, ~bits)), signBits };
  };
  const known = { of: factsOf, isNonNegative: (value: Value) => bitsOf(value) >= 0n } as unknown as KnownBits;
  const simplifier = new Simplifier(
    fn,
    indexRules([rule]),
    { target, known, isNear: () => true, useCount: () => 1 },
    false,
  );
  const { pattern } = parseRule(rule);

  return ({ types, letters }) => {
    const [remaining, made] = [types.toReversed(), new Map<string, Value>()];
    const build = ({ kind, name, args, noOverflow }: Term): Value => {
      const type = remaining.pop() as Type;
      if (kind === "operation") return Object.assign(fn.create(name as Opcode, type, args.map(build)), { noOverflow });
      if (kind !== "value")
        return fn.constant(type, kind === "constant" ? (letters.get(name) as bigint) : numberOf(name, type));
      const input = made.get(name) ?? fn.create("param", type, []);
      made.set(name, input);
      inputs.set(input, wrap(type, letters.get(name) as bigint));
      return input;
    };
    const before = build(pattern);
    const after = evaluate(before, inputs, 0n) === null ? null : simplifier.simplify(before);
    if (!after) return "idle";
    const promised = (value: Constant | null): Constant | null =>
      value !== null && before.op === "anyext" ? wrap(before.args[0].type, value) : value;
    const agree = (filling: bigint): boolean =>
      promised(evaluate(after, inputs, filling)) === promised(evaluate(before, inputs, filling));
    return after.type === before.type && isWellTyped(after) && [0n, -1n].every(agree) ? "right" : "wrong";
  };
}

/** Null where the IR leaves the value undefined. `anyext` takes its new bits from `filling`. */
function evaluate(value: Value, inputs: ReadonlyMap<Value, Constant>, filling: bigint): Constant | null {
  const { op, type, args } = value;
  if (args.length === 0) return inputs.get(value) ?? value.constant;
  const [a, b = 0] = args.map((arg) => evaluate(arg, inputs, filling));
  const from = args[0].type;
  if (a === null || b === null || (op.startsWith("sh") && unsigned(type, b) >= type.bits)) return null;
  if (op === "anyext") return wrap(type, BigInt(unsigned(from, a)) | (filling << BigInt(from.bits)));
  const result = fold(op, type, from, a, wrap(from, b), layout);
  const exact = intType(256);
  return value.noOverflow && fold(op, exact, exact, BigInt(a), BigInt(b), layout) !== BigInt(result ?? 0)
    ? null
    : result;
}

function isWellTyped({ op, type, args }: Value): boolean {
  const isNarrowing = op !== "trunc" || args[0].type.bits > type.bits;
  return isNarrowing && args.every((arg) => arg.type === args[0].type && isWellTyped(arg));
}

function outermostTermsOf(text: string): string[] {
  const terms: string[] = [];
  let depth = 0;
  for (const character of text) {
    if (character === "(" && depth++ === 0) terms.push("");
    if (depth > 0) terms[terms.length - 1] += character;
    if (character === ")") depth--;
  }
  return terms;
}
