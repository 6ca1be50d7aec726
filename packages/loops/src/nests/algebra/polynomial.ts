/** Polynomials with integer coefficients, for bounds and subscripts. */

export type Range = readonly [low: number, high: number];

/** A monomial is its variables' names, sorted and joined by `*`. The constant term's is empty. */
export function factorsOf(monomial: string): string[] {
  return monomial === "" ? [] : monomial.split("*");
}

export class Polynomial {
  private constructor(readonly terms: ReadonlyMap<string, number>) {}

  static sum(terms: Iterable<readonly [string, number]>): Polynomial {
    const sums = new Map<string, number>();
    for (const [monomial, coefficient] of terms) {
      const total = (sums.get(monomial) ?? 0) + coefficient;
      if (total === 0) sums.delete(monomial);
      else sums.set(monomial, total);
    }
    return new Polynomial(sums);
  }

  /** A constant, or the variable with this name. */
  static of(term: Polynomial | number | string): Polynomial {
    if (typeof term === "object") return term;
    return Polynomial.sum([typeof term === "number" ? ["", term] : [term, 1]]);
  }

  get constant(): number {
    return this.coefficient("");
  }

  get isConstant(): boolean {
    return this.terms.size === (this.terms.has("") ? 1 : 0);
  }

  get variables(): string[] {
    return [...new Set([...this.terms.keys()].flatMap(factorsOf))];
  }

  /** The same for two polynomials that differ only by a constant. */
  get shape(): string {
    const varying = [...this.terms].filter(([monomial]) => monomial !== "");
    return varying.map(String).sort().join(" ");
  }

  coefficient(monomial: string): number {
    return this.terms.get(monomial) ?? 0;
  }

  plus(other: Polynomial | number | string): Polynomial {
    return Polynomial.sum([...this.terms, ...Polynomial.of(other).terms]);
  }

  minus(other: Polynomial | number | string): Polynomial {
    return this.plus(Polynomial.of(other).times(-1));
  }

  times(other: Polynomial | number): Polynomial {
    if (typeof other === "number") return this.withCoefficients((coefficient) => coefficient * other);
    const products = [...this.terms].flatMap(([left, a]) =>
      [...other.terms].map(
        ([right, b]) => [[...factorsOf(left), ...factorsOf(right)].sort().join("*"), a * b] as const,
      ),
    );
    return Polynomial.sum(products);
  }

  withCoefficients(change: (coefficient: number) => number): Polynomial {
    return Polynomial.sum([...this.terms].map(([monomial, coefficient]) => [monomial, change(coefficient)]));
  }

  /** As `quotient` × `variable` + `rest`. */
  divide(variable: string): { quotient: Polynomial; rest: Polynomial } {
    const quotient: [string, number][] = [];
    const rest: [string, number][] = [];
    for (const [monomial, coefficient] of this.terms) {
      const factors = factorsOf(monomial);
      const place = factors.indexOf(variable);
      if (place < 0) rest.push([monomial, coefficient]);
      else quotient.push([factors.toSpliced(place, 1).join("*"), coefficient]);
    }
    return { quotient: Polynomial.sum(quotient), rest: Polynomial.sum(rest) };
  }

  /** The variable must be of the first degree. */
  substitute(variable: string, replacement: Polynomial): Polynomial {
    const { quotient, rest } = this.divide(variable);
    return rest.plus(quotient.times(replacement));
  }

  evaluate(valueFor: (variable: string) => number): number {
    return this.range((variable) => [valueFor(variable), valueFor(variable)])[0];
  }

  /** By interval arithmetic. */
  range(rangeFor: (variable: string) => Range): Range {
    let [low, high] = [0, 0];
    for (const [monomial, coefficient] of this.terms) {
      const term = factorsOf(monomial).map(rangeFor).reduce(multiplyRanges, [coefficient, coefficient]);
      low += term[0];
      high += term[1];
    }
    return [low, high];
  }
}

function multiplyRanges([a, b]: Range, [c, d]: Range): Range {
  return [Math.min(a * c, a * d, b * c, b * d), Math.max(a * c, a * d, b * c, b * d)];
}

export function gcd(one: number, other: number): number {
  return other === 0 ? Math.abs(one) : gcd(other, one % other);
}
