import { compute, partsOf, type Term } from "./term.ts";

/** Values for the variables and for memory, and so for every term. A variable that is not given has its likely value. */
export class Valuation {
  private readonly values: Map<Term, bigint>;

  constructor(
    variables: Iterable<readonly [Term, bigint]> = [],
    private readonly unitAt: (address: bigint) => bigint = () => 0n,
  ) {
    this.values = new Map(variables);
  }

  of(term: Term): bigint {
    return this.values.get(term) ?? this.ofLast(partsOf([term], (part) => this.values.has(part)));
  }

  with(variable: Term, value: bigint): Valuation {
    const given = [...this.values].filter(([{ op }]) => op === "variable");
    return new Valuation([...given, [variable, value]], this.unitAt);
  }

  holds(term: Term): boolean {
    return this.of(term) !== 0n;
  }

  /** For a caller that evaluates one term many times, and so lists its parts once. */
  ofLast(parts: readonly Term[]): bigint {
    let value = 0n;
    for (const part of parts) {
      value = this.values.get(part) ?? this.work(part);
      this.values.set(part, value);
    }
    return value;
  }

  private work(term: Term): bigint {
    if (term.args.length === 0) return term.value;
    const args = term.args.map((arg) => this.values.get(arg) ?? 0n);
    return term.op === "read" ? BigInt.asUintN(term.bits, this.unitAt(args[0])) : compute(term, args);
  }
}
