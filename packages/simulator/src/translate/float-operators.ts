/** Float operators, on the host's floats. Rounding a single's result through a double is exact for these. */
import type { FloatFormatName } from "@passloom/ir";
import type { Application, Operator } from "@passloom/machine";
import * as dec from "./dec-doubles.ts";
import { compareDecDoubles, fromDecSingle, scratch, toDecSingle, wideNumber } from "./helpers.ts";
import type { Script } from "./script.ts";
import { fromLimbs, narrow, signBit, signExtend, type Term, truncate, type Value, xor } from "./terms.ts";

interface Conversions {
  read(script: Script, limbs: readonly Term[]): Term;
  limbOf(script: Script, value: Term, index: number): Term;
}

/**
 * Converts through a scratch buffer, in line: a large function is past an engine's budget for inlining, and a call
 * would box the float. Hosts differ in the bits of their NaNs, so `nan` has those that the reference gives.
 */
function ieee(accessor: "Float32" | "Float64", nan: readonly number[]): Conversions {
  return {
    read(script, limbs) {
      const view = script.refer(scratch);
      const stores = limbs.map((limb, index) => `${view}.setInt32(${4 * index}, ${script.share(limb)}, true)`);
      return `(${stores.join(", ")}, ${view}.get${accessor}(0, true))`;
    },
    limbOf(script, value, index) {
      const view = script.refer(scratch);
      const bits = `(${view}.set${accessor}(0, ${value}, true), ${view}.getInt32(${4 * index}, true))`;
      return `(${value} === ${value} ? ${bits} : ${nan[index]})`;
    },
  };
}

/** The formats whose numbers a host's double holds exactly. */
const hosted: Partial<Record<FloatFormatName, Conversions>> = {
  "ieee-single": ieee("Float32", [0x7fc00000]),
  "ieee-double": ieee("Float64", [0, 0x7ff80000]),
  "vax-f": {
    read: (script, limbs) => script.call(fromDecSingle, ...limbs),
    limbOf: (script, value) => script.call(toDecSingle, value),
  },
};

const arithmetic: Partial<Record<Operator, string>> = { fadd: "+", fsub: "-", fmul: "*", fdiv: "/" };
const relations: Partial<Record<Operator, string>> = { feq: "===", fne: "!==", flt: "<", fle: "<=" };

/** Gives null for what the host cannot do. */
export function hostFloatOperation(script: Script, application: Application, [a, b]: readonly Value[]): Value | null {
  const { op, bits, from = application.to, to = from } = application;
  if (from === "vax-d" || to === "vax-d") return decDoubleOperation(script, application, a, b);
  const [source, target] = [from && hosted[from], to && hosted[to]];
  if (!source || !target) return null;
  const float = ({ limbs }: Value): Term => source.read(script, limbs);
  const rounded = (term: Term): Value => {
    const shared = script.share(term);
    return fromLimbs(bits, (index) => target.limbOf(script, shared, index));
  };
  if (op in arithmetic) return rounded(`(${float(a)} ${arithmetic[op]} ${float(b)})`);
  if (op in relations) return narrow(1, `(${float(a)} ${relations[op]} ${float(b)} | 0)`);
  if (op === "fneg") return from === "vax-f" ? rounded(`(-${float(a)})`) : withSignFlipped(a);
  if (op === "ftof") return rounded(float(a));
  if (op === "itof" && a.bits <= 32) return rounded(signExtend(a.limbs[0], a.bits));
  if (op === "itof" && a.bits === 64 && to === "ieee-double") return rounded(script.call(wideNumber, ...a.limbs));
  if (op === "ftoi" && bits <= 32) return narrow(bits, truncate(`(${float(a)} | 0)`, bits));
  return null;
}

const decArithmetic: Partial<Record<Operator, (...limbs: number[]) => number>> = {
  fadd: dec.sum,
  fsub: dec.difference,
  fmul: dec.product,
  fdiv: dec.quotient,
  fneg: dec.negation,
};

function decDoubleOperation(script: Script, { op, from, to }: Application, a: Value, b?: Value): Value | null {
  const limbs = [...a.limbs, ...(b?.limbs ?? [])];
  const double = (operation: (...limbs: number[]) => number, ...args: Term[]): Value => {
    const first = script.hold(script.call(operation, ...args));
    return { bits: 64, limbs: [first, script.hold(script.call(dec.secondLimb, first))] };
  };
  const operation = decArithmetic[op];
  if (operation) return double(operation, ...limbs);
  if (op in relations) return narrow(1, `(${script.call(compareDecDoubles, ...limbs)} ${relations[op]} 0 | 0)`);
  if (op === "itof" && a.bits <= 32) return double(dec.fromInteger, signExtend(limbs[0], a.bits));
  if (op === "ftof" && from === "vax-f") return double(dec.fromSingle, limbs[0]);
  if (op === "ftof" && to === "vax-f")
    return narrow(32, script.call(toDecSingle, script.call(dec.truncated, ...limbs)));
  return null;
}

function withSignFlipped({ bits, limbs }: Value): Value {
  return fromLimbs(bits, (index) => xor(limbs[index], index === limbs.length - 1 ? signBit : 0));
}
