import type { Expression } from "../../model/index.ts";
import type { Phrase } from "../source/phrase.ts";
import { alike, formatOf, shift, sizedAlready } from "./operators.ts";
import type { Scope } from "./scope.ts";
import { apply, checkedWidth, constant, fit, literal, numberOf, settle, slice, unsized, type Value } from "./value.ts";

interface BuiltIn {
  readonly arity: readonly [least: number, most?: number];
  readonly build: (args: readonly Value[], at: Phrase, scope: Scope) => Value;
}

const identityBits = 16;

function builtIn(arity: number, build: BuiltIn["build"]): BuiltIn {
  return { arity: [arity], build };
}

function onSized(build: (value: Expression, at: Phrase, scope: Scope) => Value): BuiltIn {
  return builtIn(1, ([value], at, scope) => build(sizedAlready(value, at), at, scope));
}

/** Its result has the width that its second argument gives, or else the width that its use calls for. */
function conversion(convert: (value: Expression, bits: number, at: Phrase, scope: Scope) => Expression): BuiltIn {
  const build: BuiltIn["build"] = ([value, width], at, scope) => {
    const result = unsized((bits) => convert(settle(value, bits), bits, at, scope));
    return width ? result.sized(checkedWidth(wholeNumber(width, at), at)) : result;
  };
  return { arity: [1, 2], build };
}

function extension(op: "sext" | "zext"): BuiltIn {
  return conversion((value, bits, at) =>
    bits >= value.bits ? apply(op, bits, [value]) : at.fail(`'${op}' cannot make ${value.bits} bits into ${bits}`),
  );
}

export function wholeNumber(value: Value, at: Phrase): number {
  return Number(numberOf(value) ?? at.fail("expected a constant here"));
}

function identity(value: Expression, at: Phrase): Expression {
  if (value.kind === "register") return constant(value.register, identityBits);
  if (value.kind === "operand" || value.kind === "parameter")
    return { kind: "identity", bits: identityBits, index: value.index };
  return at.fail("'id' takes a register, or an operand or parameter that holds one");
}

export const builtIns: ReadonlyMap<string, BuiltIn> = new Map(
  Object.entries({
    sext: extension("sext"),
    zext: extension("zext"),
    trunc: conversion((value, bits, at) =>
      bits <= value.bits ? slice(value, 0, bits) : at.fail(`'trunc' cannot make ${value.bits} bits into ${bits}`),
    ),
    itof: conversion((value, bits, at, scope) => apply("itof", bits, [value], { to: formatOf(scope, bits, at) })),
    ftoi: conversion((value, bits, at, scope) =>
      apply("ftoi", bits, [value], { from: formatOf(scope, value.bits, at) }),
    ),
    ftof: conversion((value, bits, at, scope) =>
      apply("ftof", bits, [value], { from: formatOf(scope, value.bits, at), to: formatOf(scope, bits, at) }),
    ),
    fneg: onSized((value, at, scope) => {
      const from = formatOf(scope, value.bits, at);
      return apply("fneg", value.bits, [value], { from, to: from });
    }),
    rotl: builtIn(2, ([value, count], at, scope) => shift(scope, "rotl", value, count, at)),
    rotr: builtIn(2, ([value, count], at, scope) => shift(scope, "rotr", value, count, at)),
    popcount: onSized((value) => apply("popcount", value.bits, [value])),
    msb: onSized((value) => slice(value, value.bits - 1, 1)),
    width: onSized(({ bits }, at) => literal(BigInt(bits), at)),
    select: builtIn(3, ([condition, ...choices], at) =>
      alike(choices, at, (args, bits) => apply("select", bits, [fit(condition, 1, at), ...args])),
    ),
    undefined: builtIn(1, (args, at) => alike(args, at, ([likely], bits) => ({ kind: "undefined", bits, likely }))),
    address: onSized((value, at, { addressBits: bits }) =>
      value.kind === "operand"
        ? { kind: "address", bits, operand: value.index }
        : at.fail("only an operand has an address"),
    ),
    id: onSized(identity),
    register: builtIn(2, ([first, index], at, { wordBits }) =>
      first.kind === "register"
        ? { kind: "indexed", bits: first.bits, first: first.register, index: settle(index, wordBits) }
        : at.fail("'register' counts from a fixed register"),
    ),
  }),
);
