/** Derived induction variables: the values that are a linear function of one counter. */
import type { Builder } from "../core/builder.ts";
import { type Type, unsigned } from "../core/types.ts";
import type { Value } from "../core/value.ts";
import type { Counter, ExitTest } from "./counters.ts";
import { type IrLoop, isOutside } from "./loop-form.ts";

/** `base` + `scale` × `factor` × `counter` + the `terms` + `constant`, in wrapping arithmetic. */
export interface Affine {
  /** The invariant address that the value is an offset from. */
  readonly base: Value | null;
  /** Null for an invariant. */
  readonly counter: Counter | null;
  /** How a counter of a narrower type, which is known not to wrap, is widened. */
  readonly extension: "sext" | "zext";
  readonly scale: number;
  readonly factor: Value | null;
  /** Invariants and their coefficients. */
  readonly terms: ReadonlyMap<Value, number>;
  readonly constant: number;
  /** Whether the loop now multiplies to get it. */
  readonly multiplies: boolean;
}

const zero: Affine = {
  base: null,
  counter: null,
  extension: "sext",
  scale: 0,
  factor: null,
  terms: new Map(),
  constant: 0,
  multiplies: false,
};

const mostTerms = 6;

/** The affine instructions in the loop's own blocks, in order. `isCounted` says that the test is sure to be met in time. */
export function findAffine(
  loop: IrLoop,
  counters: readonly Counter[],
  test: ExitTest | null,
  isCounted = false,
): Map<Value, Affine> {
  const forms = new Map<Value, Affine>(counters.map((counter) => [counter.phi, { ...zero, counter, scale: 1 }]));
  const formOf = (value: Value): Affine | undefined => {
    return isOutside(loop, value) ? invariant(value) : forms.get(value);
  };
  for (const value of loop.ownBlocks.flatMap((block) => block.instructions)) {
    if (value.op === "phi" || value.type.kind !== "int" || value.type.bits > 32) continue;
    if (!value.args.some((arg) => forms.has(arg)) && value.op !== "offset") continue;
    const [left, right] = value.args.slice(0, 2).map(formOf);
    const isExtension = value.op === "sext" || value.op === "zext";
    const form = left && (isExtension ? widen(value, left, test, isCounted) : combine(loop, value, left, right));
    if (form && form.terms.size <= mostTerms) forms.set(value, form);
  }
  return forms;
}

/** Forms with the same key differ only by a constant. */
export function familyKey({ base, counter, extension, scale, factor, terms }: Affine, type: Type): string {
  const sum = [...terms].map(([{ id }, coefficient]) => `${id}*${coefficient}`).sort();
  return [type.name, base?.id, counter?.phi.id, extension, scale, factor?.id, sum].join(" ");
}

/** Emits the form's value on the first trip, and what each trip adds to it. */
export function emitProgression(builder: Builder, form: Affine, type: Type): { start: Value; step: Value } {
  const { fn } = builder;
  const counter = form.counter as Counter;
  const times = (value: Value, coefficient: number): Value => {
    if (value.op === "const") return fn.constant(type, Math.imul(Number(value.constant), coefficient));
    return coefficient === 1 ? value : builder.binary("mul", value, coefficient);
  };
  const scaled = (value: Value): Value =>
    times(form.factor ? builder.binary("mul", form.factor, value) : value, form.scale);
  let sum = scaled(builder.resize(counter.start, type, form.extension));
  for (const [term, coefficient] of form.terms) sum = builder.binary("add", sum, times(term, coefficient));
  sum = builder.binary("add", sum, form.constant);
  const step = counter.step.op === "const" ? fn.constant(type, counter.step.constant) : counter.step;
  return { start: form.base ? builder.binary("offset", form.base, sum) : sum, step: scaled(step) };
}

/** Looks into an invariant for a constant part, so that `p[n - 1]` and `p[n + 1]` fall into one family. */
function invariant(value: Value, depth = 0): Affine {
  const { op, args } = value;
  const [left, right] = args;
  const inner = (arg: Value): Affine => invariant(arg, depth + 1);
  if (op === "const") return { ...zero, constant: Number(value.constant) };
  const whole = { ...zero, terms: new Map([[value, 1]]) };
  if (depth > 2 || value.type.bits > 32) return whole;
  if (op === "neg" || op === "not")
    return add(multiply(inner(left), -1) as Affine, { ...zero, constant: op === "not" ? -1 : 0 }) as Affine;
  if (op === "add" && right.op === "const") return add(inner(left), inner(right)) as Affine;
  return op === "sub" && left.op === "const"
    ? (add(inner(left), multiply(inner(right), -1) as Affine) as Affine)
    : whole;
}

function combine(loop: IrLoop, { op, type, args }: Value, left: Affine, right: Affine | undefined): Affine | null {
  if (op === "neg") return multiply(left, -1);
  if (!right || right.base) return null;
  if (op === "offset") {
    // A counter that is itself an address must stay what the result is derived from.
    const isBase = !left.base && !left.counter;
    return add(isBase && args[0].op !== "const" && isOutside(loop, args[0]) ? { ...zero, base: args[0] } : left, right);
  }
  if (left.base) return null;
  if (op === "add") return add(left, right);
  if (op === "sub") return add(left, multiply(right, -1) as Affine);
  const isConstant = args[1].op === "const";
  if (op === "shl" && isConstant && unsigned(type, right.constant) < type.bits)
    return multiply(left, 1 << right.constant);
  if (op !== "mul") return null;
  const [varying, factor] = left.counter ? [left, args[1]] : [right, args[0]];
  const isBare = varying.terms.size === 0 && !varying.factor && isOutside(loop, factor);
  const byFactor = isBare ? { ...varying, factor, terms: new Map([[factor, varying.constant]]), constant: 0 } : null;
  const product = isConstant ? multiply(left, right.constant) : byFactor;
  return product && { ...product, multiplies: true };
}

function add(left: Affine, right: Affine): Affine | null {
  const { counter, extension, factor } = left.counter ? left : right;
  if (right.counter && (right.counter !== counter || right.factor !== factor || right.extension !== extension))
    return null;
  const terms = new Map(left.terms);
  for (const [term, coefficient] of right.terms) terms.set(term, ((terms.get(term) ?? 0) + coefficient) | 0);
  const [scale, constant] = [(left.scale + right.scale) | 0, (left.constant + right.constant) | 0];
  return {
    base: left.base,
    counter,
    extension,
    scale,
    factor,
    terms,
    constant,
    multiplies: left.multiplies || right.multiplies,
  };
}

function multiply(form: Affine, by: number): Affine | null {
  if (form.base) return null;
  const terms = new Map([...form.terms].map(([term, coefficient]) => [term, Math.imul(coefficient, by)]));
  return { ...form, scale: Math.imul(form.scale, by), terms, constant: Math.imul(form.constant, by) };
}

/** A narrow counter may be widened if overflow is ruled out, or if it climbs by ones to a strict bound. */
function widen({ op, args: [narrow] }: Value, form: Affine, test: ExitTest | null, isCounted: boolean): Affine | null {
  const { counter } = form;
  if (counter?.phi !== narrow || counter.step.op !== "const") return null;
  const startsLow = counter.start.op === "const" && counter.start.constant >= 0 && counter.start.constant < 127;
  const stops = test?.tested === counter.next && test.op === (op === "sext" ? "lt" : "ltu");
  const arrives =
    isCounted && test?.tested === counter.next && test.op !== "ne" && test.op.endsWith("u") === (op === "zext");
  const isSafe =
    arrives || (op === "sext" && counter.next.noOverflow) || (stops && startsLow && counter.step.constant === 1);
  return isSafe ? { ...form, extension: op as "sext" | "zext" } : null;
}
