/** IEEE operators, on the host's floats. Rounding a single's result through a double is exact for these. */
import type { FloatFormatName } from "@passloom/ir";
import type { Application, Operator } from "@passloom/machine";
import { fromDouble, fromSingle, toDoubleLimb, toSingle } from "./helpers.ts";
import type { Script } from "./script.ts";
import { fromLimbs, narrow, signBit, signExtend, type Term, truncate, type Value, xor } from "./terms.ts";

const arithmetic: Partial<Record<Operator, string>> = { fadd: "+", fsub: "-", fmul: "*", fdiv: "/" };
const relations: Partial<Record<Operator, string>> = { feq: "===", fne: "!==", flt: "<", fle: "<=" };

/** Gives null for what the host cannot do. */
export function hostFloatOperation(script: Script, application: Application, [a, b]: readonly Value[]): Value | null {
  const { op, bits, from, to } = application;
  if (!isHosted(from) || !isHosted(to)) return null;
  const float = ({ bits, limbs }: Value): Term => script.call(bits === 32 ? fromSingle : fromDouble, ...limbs);
  if (op in arithmetic) return rounded(script, `(${float(a)} ${arithmetic[op]} ${float(b)})`, bits);
  if (op in relations) return narrow(1, `(${float(a)} ${relations[op]} ${float(b)} | 0)`);
  if (op === "fneg") return fromLimbs(bits, (index) => xor(a.limbs[index], index === a.limbs.length - 1 ? signBit : 0));
  if (op === "ftof") return rounded(script, float(a), bits);
  if (op === "itof" && a.bits <= 32) return rounded(script, signExtend(a.limbs[0], a.bits), bits);
  if (op === "ftoi" && bits <= 32) return narrow(bits, truncate(`(${float(a)} | 0)`, bits));
  return null;
}

function isHosted(format: FloatFormatName | undefined): boolean {
  return format === undefined || format === "ieee-single" || format === "ieee-double";
}

function rounded(script: Script, float: Term, bits: number): Value {
  if (bits === 32) return narrow(bits, script.call(toSingle, float));
  const shared = script.share(float);
  return fromLimbs(bits, (index) => script.call(toDoubleLimb, shared, index));
}
