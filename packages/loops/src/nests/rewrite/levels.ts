/** Finds the bounds of loops that visit the points of a polyhedron in a given order. */
import { implies, project, type System } from "../algebra/inequalities.ts";
import { isParameter } from "../analysis/reader.ts";
import { refuse } from "../refusal.ts";

/** A loop to be made. Its bounds name only parameters and the indices of the loops around it. */
export interface Level {
  readonly index: string;
  readonly step: number;
  readonly bounds: System;
}

/** Each loop's bounds come from projecting away the loops inside it. `outer` are loops that are already settled. */
export function scan(
  domain: System,
  order: readonly Omit<Level, "bounds">[],
  facts: System,
  outer: readonly Level[] = [],
): Level[] {
  const levels = [...outer];
  for (const { index, step } of order) levels.push({ index, step, bounds: boundsOf(domain, index, levels, facts) });
  // A projection may drop an inequality, and one on the parameters alone belongs to no loop.
  const enforced = [...facts, ...levels.flatMap(({ bounds }) => bounds)];
  return domain.every((bound) => implies(enforced, bound)) ? levels : refuse("the new bounds are too complex");
}

/** Without those that the others and the outer loops make needless. */
export function boundsOf(domain: System, index: string, outer: readonly Level[], facts: System): System {
  const isKept = (name: string): boolean =>
    name === index || isParameter(name) || outer.some((level) => level.index === name);
  const context = [...facts, ...outer.flatMap(({ bounds }) => bounds)];
  const projected = project(domain, isKept) ?? refuse("the nest never runs");
  let bounds = projected.filter((bound) => bound.terms.has(index));
  for (const bound of bounds.toReversed()) {
    const others = bounds.filter((other) => other !== bound);
    const hasRival = others.some((other) => other.coefficient(index) * bound.coefficient(index) > 0);
    if (hasRival && implies([...context, ...others], bound)) bounds = others;
  }
  const sides = new Set(bounds.map((bound) => Math.sign(bound.coefficient(index))));
  return sides.size === 2 ? bounds : refuse("the new bounds are too complex");
}
