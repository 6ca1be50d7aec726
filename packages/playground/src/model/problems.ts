/** Makes one list of what the compiler said for each target. */
import type { Problem } from "./messages.ts";
import type { TargetName } from "./workspace.ts";

export interface MergedProblem extends Problem {
  /** The targets that have it, or null if all do. */
  readonly only: readonly TargetName[] | null;
}

/** It has no floats and little room, so that a program which it refuses may well be right. */
const modestTarget: TargetName = "d0";

export function mergeProblems(byTarget: ReadonlyMap<TargetName, readonly Problem[]>): MergedProblem[] {
  const merged = new Map<string, { problem: Problem; targets: Set<TargetName> }>();
  const counted = [...byTarget].filter(
    ([target, problems]) => target !== modestTarget || byTarget.size === 1 || !problems.some(isError),
  );
  for (const [target, problems] of counted) {
    for (const problem of problems) {
      const key = JSON.stringify([problem.severity, problem.message, problem.place]);
      const entry = merged.get(key) ?? { problem, targets: new Set() };
      entry.targets.add(target);
      merged.set(key, entry);
    }
  }
  return [...merged.values()].map(({ problem, targets }) => ({
    ...problem,
    only: targets.size === counted.length ? null : [...targets],
  }));
}

export function isError({ severity }: Problem): boolean {
  return severity === "error";
}
