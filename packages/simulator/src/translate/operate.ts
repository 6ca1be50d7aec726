/** Translates one application of an operator, by the quickest means that gives the reference's result. */
import { type Application, applyOperator, type Operator } from "@passloom/machine";
import { concatenate, field, signExtended, slice } from "./bit-fields.ts";
import { hostFloatOperation } from "./float-operators.ts";
import { narrowOperators } from "./narrow-operators.ts";
import type { Script } from "./script.ts";
import { shortcutFor } from "./shortcuts.ts";
import { and, constant, fromLimbs, isConstant, joinLimbs, limbCount, narrow, sub, type Value } from "./terms.ts";
import { wideOperators } from "./wide-operators.ts";

const mirrored: Partial<Record<Operator, Operator>> = { gt: "lt", ge: "le", gtu: "ltu", geu: "leu" };

/** A `select` is for the caller, who knows how to leave a side unevaluated. */
export function operate(script: Script, application: Application, args: readonly Value[]): Value {
  const { op, bits } = application;
  const [a, b] = args;
  if (op === "trunc") return slice(script, a, 0, bits);
  if (op === "zext") return { bits, limbs: Array.from({ length: limbCount(bits) }, (_, index) => a.limbs[index] ?? 0) };
  if (op === "sext") return field(signExtended(script, a), 0, bits);
  if (op === "concat") return concatenate(script, a, b);
  if (args.every(isConstant)) return reference(application, args);
  const mirror = mirrored[op];
  const quick = mirror ? integerOperation(script, mirror, bits, b, a) : integerOperation(script, op, bits, a, b ?? a);
  return quick ?? hostFloatOperation(script, application, args) ?? callReference(script, application, args);
}

function integerOperation(script: Script, op: Operator, bits: number, a: Value, b: Value): Value | null {
  if (a.bits > 64 || b.bits > 64) return null;
  if (op === "rotl" || op === "rotr") return b.bits <= 32 ? rotation(script, op, a, b) : null;
  if (a.bits > 32) return wideOperators[op]?.(script.holdValue(a), script.holdValue(b), script) ?? null;
  const rule = narrowOperators[op];
  return rule && b.bits <= 32 && bits <= 32 ? narrow(bits, rule(a.limbs[0], b.limbs[0], a.bits, script)) : null;
}

function rotation(script: Script, op: "rotl" | "rotr", value: Value, { limbs: [count] }: Value): Value | null {
  const { bits } = value;
  const isPowerOfTwo = (bits & (bits - 1)) === 0;
  const reduced = typeof count === "number" ? (count >>> 0) % bits : `((${count} >>> 0) % ${bits} | 0)`;
  const distance = script.share(isPowerOfTwo ? and(count, bits - 1) : reduced);
  const [left, right] = op === "rotl" ? [distance, sub(bits, distance)] : [sub(bits, distance), distance];
  const held = script.holdValue(value);
  const high = integerOperation(script, "shl", bits, held, narrow(32, left));
  const low = integerOperation(script, "shru", bits, held, narrow(32, right));
  return high && low && integerOperation(script, "or", bits, high, low);
}

function reference(application: Application, args: readonly Value[]): Value {
  const patterns = args.map(({ limbs }) => joinLimbs(limbs));
  return constant(application.bits, applyOperator(application, patterns));
}

/** The slow way, for what is too wide or too rare to have a rule. It takes a shortcut where there is one. */
function callReference(script: Script, application: Application, args: readonly Value[]): Value {
  let result = constant(application.bits, 0);
  const shortcut = shortcutFor(application);
  const compute = (...limbs: number[]): number => {
    const quick = shortcut?.(...limbs) ?? Number.NaN;
    const takeLimbs = ({ bits }: Value): Value => ({ bits, limbs: limbs.splice(0, limbCount(bits)) });
    result = Number.isSafeInteger(quick)
      ? { bits: 64, limbs: [quick | 0, Math.floor(quick / 2 ** 32) | 0] }
      : reference(application, args.map(takeLimbs));
    return 0;
  };
  const limbOfResult = (index: number): number => Number(result.limbs[index]);
  // Each limb names the call, which keeps the call alive for as long as any limb is.
  const done = script.hold(script.call(compute, ...args.flatMap(({ limbs }) => limbs)));
  return fromLimbs(application.bits, (index) => script.hold(script.call(limbOfResult, index, done)));
}
