/**
 * Fourier-Motzkin elimination over the integers. Each monomial counts as a variable of its own. A projection may hold
 * more points than it should, but never fewer, so "there is no solution" can be trusted.
 */
import { gcd, type Polynomial, type Range } from "./polynomial.ts";

/** Says that each of its polynomials is at least zero. */
export type System = readonly Polynomial[];

/** Derived inequalities beyond these limits are dropped, which bounds the time and keeps the arithmetic exact. */
const mostDerived = 150;
const largestCoefficient = 2 ** 52;

/** What the system says of the variables that are kept. Null if it has no solution. */
export function project(system: System, isKept: (variable: string) => boolean): System | null {
  let current = simplify(system);
  while (current) {
    const variable = cheapestVariable(current, isKept);
    if (variable === null) break;
    current = simplify(eliminate(current, variable));
  }
  return current;
}

export function isSolvable(system: System): boolean {
  return project(system, () => false) !== null;
}

export function implies(system: System, claim: Polynomial): boolean {
  return !isSolvable([...system, claim.times(-1).minus(1)]);
}

/** The values that a variable may take. Null if there are none. */
export function rangeOf(system: System, variable: string): Range | null {
  const bounds = project(system, (other) => other === variable);
  if (!bounds) return null;
  const lower = bounds.find((bound) => bound.coefficient(variable) > 0);
  const upper = bounds.find((bound) => bound.coefficient(variable) < 0);
  const [low, high] = [lower ? 0 - lower.constant : -Infinity, upper ? upper.constant : Infinity];
  return low <= high ? [low, high] : null;
}

/** Sets each lower bound of the variable against each upper bound. */
function eliminate(system: System, variable: string): System {
  const uppers = system.filter((bound) => bound.coefficient(variable) < 0);
  const derived: Polynomial[] = [];
  for (const lower of system.filter((bound) => bound.coefficient(variable) > 0)) {
    for (const upper of derived.length < mostDerived ? uppers : []) {
      const [one, other] = [lower.times(-upper.coefficient(variable)), upper.times(lower.coefficient(variable))];
      if (isExact(one) && isExact(other)) derived.push(one.plus(other));
    }
  }
  return [...system.filter((bound) => !bound.terms.has(variable)), ...derived];
}

function isExact({ terms }: Polynomial): boolean {
  return [...terms.values()].every((coefficient) => Math.abs(coefficient) < largestCoefficient);
}

/** Divides each inequality by its coefficients' divisor, rounding inwards, and keeps the tightest of each shape. */
function simplify(system: System): System | null {
  const tightest = new Map<string, Polynomial>();
  for (const inequality of system) {
    let divisor = 0;
    for (const [monomial, coefficient] of inequality.terms) if (monomial !== "") divisor = gcd(coefficient, divisor);
    if (divisor === 0 && inequality.constant < 0) return null;
    if (divisor === 0) continue;
    const reduced =
      divisor === 1 ? inequality : inequality.withCoefficients((coefficient) => Math.floor(coefficient / divisor));
    const { shape } = reduced;
    if (reduced.constant < (tightest.get(shape)?.constant ?? Infinity)) tightest.set(shape, reduced);
  }
  return [...tightest.values()];
}

/** Prefers a variable with unit coefficients, whose elimination is exact, and then the one that adds least. */
function cheapestVariable(system: System, isKept: (variable: string) => boolean): string | null {
  const tallies = new Map<string, { lowers: number; uppers: number; weight: number }>();
  for (const { terms } of system) {
    for (const [variable, coefficient] of terms) {
      if (variable === "" || isKept(variable)) continue;
      const tally = tallies.get(variable) ?? { lowers: 0, uppers: 0, weight: 1 };
      tally[coefficient > 0 ? "lowers" : "uppers"]++;
      tally.weight = Math.max(tally.weight, Math.abs(coefficient));
      tallies.set(variable, tally);
    }
  }
  let [best, least]: [string | null, number] = [null, Infinity];
  for (const [variable, { lowers, uppers, weight }] of tallies) {
    const cost = lowers * uppers * (weight === 1 ? 1 : mostDerived * weight);
    if (cost < least) [best, least] = [variable, cost];
  }
  return best;
}
