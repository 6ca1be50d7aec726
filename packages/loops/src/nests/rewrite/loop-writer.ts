/** Emits polynomials and counted loops. What changes from trip to trip is held in variables, to be promoted later. */
import { type Builder, type Value, type Variable, voidType } from "@passloom/ir";
import { factorsOf, type Polynomial } from "../algebra/polynomial.ts";
import type { Level } from "./levels.ts";

export class LoopWriter {
  private readonly values: Map<string, Value>;

  constructor(
    readonly code: Builder,
    parameters: ReadonlyMap<string, Value>,
  ) {
    this.values = new Map(parameters);
  }

  /** In the width of an address. */
  value(polynomial: Polynomial): Value {
    const { code } = this;
    const type = code.fn.pointerType;
    const terms = [...polynomial.terms].filter(([monomial]) => monomial !== "");
    let sum: Value | null = null;
    for (const [monomial, coefficient] of terms.sort(([, one], [, other]) => other - one)) {
      const factors = factorsOf(monomial).map((name) => code.resize(this.values.get(name) as Value, type, "sext"));
      const product = factors.reduce((left, right) => code.binary("mul", left, right));
      const term = Math.abs(coefficient) === 1 ? product : code.binary("mul", product, Math.abs(coefficient));
      if (sum) sum = code.binary(coefficient > 0 ? "add" : "sub", sum, term);
      else sum = coefficient > 0 ? term : code.emit("neg", type, [term]);
    }
    if (!sum) return code.fn.constant(type, polynomial.constant);
    return polynomial.constant === 0 ? sum : code.binary("add", sum, polynomial.constant);
  }

  /** Loops that test at the top, as the front end's do. */
  loops([level, ...inner]: readonly Level[], body: () => void): void {
    const { code } = this;
    const { fn } = code;
    const rises = level.step > 0;
    const counter = this.variable(this.extreme(level, rises ? "lower" : "upper", 0));
    const end = this.extreme(level, rises ? "upper" : "lower", rises ? 1 : 0);
    const [header, trip, exit] = [fn.addBlock(), fn.addBlock(), fn.addBlock()];
    code.jump(header);
    code.block = header;
    const index = this.get(counter);
    this.values.set(level.index, index);
    code.branch(code.binary(rises ? "lt" : "ge", index, end), trip, exit);
    code.block = trip;
    if (inner.length > 0) this.loops(inner, body);
    else body();
    const next = code.binary("add", index, level.step);
    next.noOverflow = true;
    this.set(counter, next);
    code.jump(header);
    code.block = exit;
  }

  variable(initial: Value): Variable {
    const variable = this.code.fn.addVariable(initial.type);
    this.set(variable, initial);
    return variable;
  }

  get(variable: Variable): Value {
    return this.code.emit("get", variable.type, [], variable);
  }

  set(variable: Variable, value: Value): void {
    this.code.emit("set", voidType, [value], variable);
  }

  /** The greatest of the lower bounds or the least of the upper, plus `excess`. */
  private extreme({ index, bounds }: Level, side: "lower" | "upper", excess: number): Value {
    const candidates = bounds
      .filter((bound) => bound.coefficient(index) > 0 === (side === "lower"))
      .map((bound) => {
        const { quotient, rest } = bound.divide(index);
        const divisor = Math.abs(quotient.constant);
        const dividend = side === "lower" ? rest.times(-1).plus(divisor - 1) : rest;
        return this.floor(dividend.plus(excess * divisor), divisor);
      });
    return candidates.reduce((one, other) => this.choose(side === "lower" ? "gt" : "lt", one, other));
  }

  private floor(dividend: Polynomial, divisor: number): Value {
    const { code } = this;
    if (dividend.isConstant) return this.value(dividend.withCoefficients((constant) => Math.floor(constant / divisor)));
    const value = this.value(dividend);
    if (divisor === 1) return value;
    if (Number.isInteger(Math.log2(divisor))) return code.binary("shr", value, Math.log2(divisor));
    const borrow = code.binary("shr", code.binary("rem", value, divisor), value.type.bits - 1);
    return code.binary("add", code.binary("div", value, divisor), borrow);
  }

  /** `other op one ? other : one`. */
  private choose(op: "lt" | "gt", one: Value, other: Value): Value {
    const { code } = this;
    const choice = this.variable(one);
    const [change, join] = [code.fn.addBlock(), code.fn.addBlock()];
    code.branch(code.binary(op, other, one), change, join);
    code.block = change;
    this.set(choice, other);
    code.jump(join);
    code.block = join;
    return this.get(choice);
  }
}
