/** Gives written expressions their meaning and their widths, and expands the description's functions. */
import type { Expression } from "../../model/index.ts";
import type { Phrase } from "../source/phrase.ts";
import { builtIns, wholeNumber } from "./built-ins.ts";
import { binaryOperation, unaryOperation } from "./operators.ts";
import { type Binding, checkArity, type Scope } from "./scope.ts";
import type { Term } from "./tree.ts";
import { apply, checkedWidth, constant, fit, literal, numberOf, settle, slice, unsized, type Value } from "./value.ts";

export function meaningOf(term: Term, scope: Scope): Value {
  const { at } = term;
  scope.step(at);
  switch (term.kind) {
    case "number":
      return literal(term.value, at);
    case "name":
      return term.args ? call(at, term.args, scope) : named(at, scope).value;
    case "unary":
      return unaryOperation(at, meaningOf(term.operand, scope));
    case "binary":
      return binaryOperation(scope, at, meaningOf(term.left, scope), meaningOf(term.right, scope));
    case "slice":
      return memoryAt(term, scope) ?? sliceOf(term, scope);
  }
}

export function expressionOf(term: Term, bits: number, scope: Scope): Expression {
  return fit(meaningOf(term, scope), bits, term.at);
}

export function named(name: Phrase, scope: Scope): Binding {
  const { registers, registerNames, functions, settings } = scope.vocabulary;
  const bound = scope.find(name.text);
  if (bound) return bound;
  const register = registerNames.get(name.text);
  if (register !== undefined) {
    return { value: { kind: "register", bits: registers[register].bits, register }, isAssignable: true };
  }
  if (name.text === "pc" || name.text === "next") {
    return { value: { kind: name.text, bits: scope.addressBits }, isAssignable: name.text === "pc" };
  }
  if (name.text === "bigEndian") {
    return { value: constant(Number(settings.layout.byteOrder === "big"), 1), isAssignable: false };
  }
  if (functions.has(name.text)) return { value: call(name, [], scope), isAssignable: false };
  return name.unknown("name", [...scope.names(), ...registerNames.keys(), ...functions.keys()]);
}

function call(name: Phrase, terms: readonly Term[], scope: Scope): Value {
  const { functions } = scope.vocabulary;
  const args = terms.map((term) => meaningOf(term, scope));
  const defined = functions.get(name.text);
  if (defined) {
    const bindings = args.map((value) => ({ value, isAssignable: false }));
    return meaningOf(defined.body, scope.enter(defined, bindings, name));
  }
  const builtIn = builtIns.get(name.text) ?? name.unknown("function", [...functions.keys(), ...builtIns.keys()]);
  checkArity(name, args.length, ...builtIn.arity);
  return builtIn.build(args, name, scope);
}

export type Slice = Term & { kind: "slice" };

/** `mem16[address]`, or `mem[address]` for the width that its use calls for. */
export function memoryAt({ whole, high, low }: Slice, scope: Scope): Value | null {
  const width = whole.kind === "name" && !low ? /^mem(\d*)$/.exec(whole.at.text)?.[1] : undefined;
  if (width === undefined) return null;
  const address = expressionOf(high, scope.addressBits, scope);
  const { unitBits } = scope.vocabulary.settings.layout;
  const memory = unsized((bits) =>
    bits % unitBits === 0
      ? { kind: "memory", bits, address }
      : whole.at.fail(`memory comes in units of ${unitBits} bits`),
  );
  return width === "" ? memory : memory.sized(checkedWidth(Number(width), whole.at));
}

function sliceOf(term: Slice, scope: Scope): Expression {
  const whole = meaningOf(term.whole, scope);
  const index = meaningOf(term.high, scope);
  if (!term.low && index.kind !== "unsized" && numberOf(index) === null) {
    const shifted = settle(whole, scope.wordBits);
    return slice(apply("shru", shifted.bits, [shifted, index]), 0, 1);
  }
  const { low, bits } = boundsOf(term, whole, scope);
  return slice(settle(whole, low + bits), low, bits);
}

export function boundsOf(term: Slice, whole: Value, scope: Scope): { low: number; bits: number } {
  const [high, low] = [term.high, term.low ?? term.high].map((it) => wholeNumber(meaningOf(it, scope), it.at));
  if (low < 0 || low > high) term.at.fail("a slice goes from its high bit down to its low bit");
  if (whole.kind !== "unsized" && high >= whole.bits) term.at.fail(`a value of ${whole.bits} bits has no bit ${high}`);
  return { low, bits: checkedWidth(high + 1, term.at) - low };
}
