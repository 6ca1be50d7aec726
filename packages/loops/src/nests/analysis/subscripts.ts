/** Recovers subscripts from flattened addresses, such as `4 * (i * n + j)`. */
import { isSolvable, project, type System } from "../algebra/inequalities.ts";
import { factorsOf, gcd, Polynomial } from "../algebra/polynomial.ts";
import type { CountedLoop } from "./counted-loop.ts";
import { isParameter } from "./reader.ts";
import { domainOf, type Reference } from "./references.ts";

/** Shorter constant rows are more likely a sliding window than an array's. */
const shortestRow = 4;

/**
 * Linear systems, of which one holds whenever `low` ≤ `difference` ≤ `high`. Where the difference is `row` × `rows` +
 * `rest` for a parameter `row`, they are the cases of `rows`: -1, 0, 1 or more. All that this takes for granted is
 * that the parameter is not negative; the loops' bounds then rule out the cases that cross a row's end.
 */
export function overlapCases(difference: Polynomial, low: number, high: number): System[] {
  const parameter = commonestStride(difference);
  if (parameter === null) return linearCases(difference, low, high);
  const { quotient, rest } = difference.divide(parameter);
  const scale = [...quotient.terms.values()].reduce(gcd, 0);
  const rows = quotient.withCoefficients((coefficient) => coefficient / scale);
  const row = Polynomial.of(parameter).times(scale);
  const near = [-1, 0, 1].flatMap((count) => {
    const within = overlapCases(rest.plus(row.times(count)), low, high);
    return overlapCases(rows, count, count).flatMap((across) => within.map((along) => [...across, ...along]));
  });
  const farAhead = [rows.minus(2), Polynomial.of(high).minus(rest).minus(row.times(2))];
  const farBehind = [rows.times(-1).minus(2), rest.minus(row.times(2)).minus(low)];
  return [...near, farAhead, farBehind];
}

/** With constant rows, the same row and other rows are cases apart. Elimination alone would allow fractions of one. */
function linearCases(difference: Polynomial, low: number, high: number): System[] {
  const terms = [...difference.minus(difference.constant).terms];
  const sizes = terms.map(([, coefficient]) => Math.abs(coefficient));
  const divisor = sizes.reduce(gcd, 0);
  // The test for no index variable, and the GCD test.
  const nearest = divisor === 0 ? difference.constant : low + modulo(difference.constant - low, divisor);
  if (nearest < low || nearest > high) return [];
  const overlap = [difference.minus(low), Polynomial.of(high).minus(difference)];
  const row = Math.max(0, ...sizes);
  if (row < shortestRow * divisor || divisor === 0) return [overlap];
  const whole = Polynomial.sum(terms.filter(([, coefficient]) => coefficient % row === 0));
  const rows = whole.withCoefficients((coefficient) => coefficient / row).plus(Math.round(difference.constant / row));
  const sameRow = linearCases(difference.minus(rows.times(row)), low, high).map((along) => [
    ...along,
    rows,
    rows.times(-1),
  ]);
  return [...sameRow, [...overlap, rows.minus(1)], [...overlap, rows.times(-1).minus(1)]];
}

/**
 * Inequalities on the parameters that keep each subscript within its row, as `n <= 100` does for `a[i][j]` with `j < n`
 * and rows of 100. They are guesses, to be tested at run time, and are made only where rows could otherwise overlap.
 */
export function rowAssumptions({ address, loops }: Reference, facts: System): Polynomial[] {
  if (!address) return [];
  const strides = loops
    .map((loop) => ({ loop, stride: address.offset.divide(loop.index).quotient }))
    .filter(({ stride }) => stride.terms.size === 1 && magnitude(stride) > 0)
    .sort((one, other) => magnitude(one.stride) - magnitude(other.stride));
  return strides.slice(1).flatMap(({ stride: rowStride }, place) => {
    const { loop, stride } = strides[place];
    const [[monomial, size]] = stride.terms;
    const length = factorsOf(monomial)
      .reduce((left, factor) => left.divide(factor).quotient, rowStride)
      .withCoefficients((coefficient) => coefficient / size);
    const isWhole = length.terms.size === 1 && [...length.terms.values()].every(Number.isInteger);
    if (!isWhole || (length.isConstant && length.constant < shortestRow)) return [];
    const last = lastIndex(loops, loop);
    if (!last || !maySpan(loops, loop, length, facts)) return [];
    const shift = (place === 0 ? Math.floor : Math.round)(address.offset.coefficient(monomial) / size);
    const column = length.isConstant ? shift - length.constant * Math.round(shift / length.constant) : shift;
    const assumption = length.minus(last).minus(column + 1);
    return !assumption.isConstant && isSolvable([...facts, assumption]) ? [assumption] : [];
  });
}

/** Whether the loop may make more than `length` trips. */
function maySpan(
  loops: readonly CountedLoop[],
  { index, bounds }: CountedLoop,
  length: Polynomial,
  facts: System,
): boolean {
  const further = bounds.map((bound) => bound.substitute(index, length.plus(index)));
  return isSolvable([...facts, ...domainOf(loops), ...further]);
}

/** An upper bound of the index, in the parameters. */
function lastIndex(loops: readonly CountedLoop[], loop: CountedLoop): Polynomial | null {
  const domain = domainOf(loops.slice(0, loops.indexOf(loop) + 1));
  const bounds = project(domain, (name) => name === loop.index || isParameter(name));
  return bounds?.find((bound) => bound.coefficient(loop.index) === -1)?.plus(loop.index) ?? null;
}

function magnitude(stride: Polynomial): number {
  return stride.evaluate(() => 1000);
}

/** The parameter that multiplies the most indices. */
function commonestStride({ terms }: Polynomial): string | null {
  const products = [...terms.keys()].map(factorsOf).filter((factors) => !factors.every(isParameter));
  const count = (name: string): number => products.filter((factors) => factors.includes(name)).length;
  const candidates = products.flat().filter(isParameter);
  return candidates.sort((one, other) => count(other) - count(one))[0] ?? null;
}

function modulo(value: number, divisor: number): number {
  return ((value % divisor) + divisor) % divisor;
}
