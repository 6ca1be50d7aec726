/** Turns the description's expressions into terms. */
import type { Argument, Expression, Operand, Parameter, Register } from "@passloom/machine";
import { extend, extract } from "./bits.ts";
import { simplify } from "./simplify.ts";
import { plus } from "./sums.ts";
import { constant, symbol, type Term, widest } from "./term.ts";

/** Gives the value of whatever is neither a constant nor an application, or of an application that it knows better. */
export type Leaves = (expression: Expression) => Term | null;

export function termOf(expression: Expression, leaves: Leaves): Term {
  if (expression.kind === "constant") return wideConstant(expression.value, expression.bits);
  const known = leaves(expression);
  if (known) return known;
  if (expression.kind !== "apply") throw new Error(`a value of kind '${expression.kind}' has no term`);
  if (expression.op === "select") {
    const condition = termOf(expression.args[0], leaves);
    if (condition.op === "constant") return termOf(expression.args[condition.value ? 1 : 2], leaves);
  }
  return simplify(
    expression,
    expression.args.map((arg) => termOf(arg, leaves)),
  );
}

function wideConstant(value: bigint, bits: number): Term {
  if (bits <= widest) return constant(Number(value), bits);
  const low = constant(Number(BigInt.asUintN(widest, value)), widest);
  return simplify({ kind: "apply", op: "concat", bits, args: [] }, [
    wideConstant(value >> BigInt(widest), bits - widest),
    low,
  ]);
}

/** The leaves of an operand's mode. */
export function parametersOf(
  { mode, args }: Operand,
  addressBits: number,
  read: (register: Register) => Term,
  others: Leaves,
): Leaves {
  return (expression) => {
    const { kind, bits } = expression;
    if (kind === "identity") return constant(args[expression.index] as Register, bits);
    if (kind === "parameter") {
      const arg = args[expression.index];
      return typeof arg === "number" ? read(arg) : constantOf(arg, bits, addressBits);
    }
    if (kind !== "apply") return others(expression);
    // A symbol fits its parameter, or the program would not link.
    const [inner] = expression.args;
    if (inner.kind !== "parameter" || extensionOf(mode.parameters[inner.index]) !== expression.op) return null;
    const arg = args[inner.index];
    return typeof arg !== "number" && arg.modifier === null && bits <= addressBits
      ? constantOf(arg, bits, addressBits)
      : null;
  };
}

function constantOf(arg: Exclude<Argument, Register>, bits: number, addressBits: number): Term {
  if (arg.modifier !== null) return symbol(arg, bits);
  if (arg.base === null) return constant(arg.offset, bits);
  const address = plus(symbol({ ...arg, offset: 0 }, addressBits), arg.offset);
  return bits <= addressBits ? extract(address, 0, bits) : extend("zext", address, bits);
}

/** The extension that gives back any number that fits the parameter. */
function extensionOf(parameter: Parameter): "sext" | "zext" | null {
  if (parameter.kind !== "constant" || parameter.from !== "zero") return null;
  return parameter.min >= 0 ? "zext" : parameter.max < 2 ** (parameter.bits - 1) ? "sext" : null;
}
