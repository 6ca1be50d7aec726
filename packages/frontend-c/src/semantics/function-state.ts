import type { Position } from "@passloom/ir";
import type { Reporter } from "../settings/reporter.ts";
import type { Case, Cleanup, Label, Statement } from "../syntax/tree.ts";
import type { FunctionType, IntegerType } from "../types/types.ts";
import type { Entity } from "./entity.ts";

export interface OpenSwitch {
  readonly type: IntegerType;
  readonly cases: Case[];
  readonly cleanups: Cleanup | null;
  otherwise: Label | null;
}

/** The labels and jumps of the function whose body is being read. */
export class FunctionState {
  breakLabel: Label | null = null;
  continueLabel: Label | null = null;
  switch: OpenSwitch | null = null;
  cleanups: Cleanup | null = null;
  callsSetjmp = false;
  /** Each label whose address is taken, with the number that stands for it. */
  readonly addresses = new Map<Label, number>();
  /** The function's own labels, then those that `__label__` declares in each open block. */
  readonly labelScopes: Map<string, Label>[] = [new Map()];
  private readonly namedLabels: Label[] = [];
  private readonly jumps: { label: Label; cleanups: Cleanup | null; position: Position }[] = [];

  constructor(
    readonly entity: Entity,
    readonly type: FunctionType,
  ) {}

  /** A label for this point, which the source does not name. */
  newLabel(position: Position): Label {
    return { name: "", position, isDefined: true, isUsed: false, cleanups: this.cleanups };
  }

  labelNamed(name: string, position: Position): Label {
    const scope = this.labelScopes.findLast((labels) => labels.has(name));
    return scope?.get(name) ?? this.declareLabel(name, position, this.labelScopes[0]);
  }

  declareLabel(name: string, position: Position, scope: Map<string, Label>): Label {
    const label = { name, position, isDefined: false, isUsed: false, cleanups: null };
    scope.set(name, label);
    this.namedLabels.push(label);
    return label;
  }

  jumpTo(label: Label, position: Position): Statement {
    const jump = { kind: "goto", position, label, cleanups: this.cleanups } as const;
    label.isUsed = true;
    if (label.name) this.jumps.push(jump);
    return jump;
  }

  checkLabels(report: Reporter): void {
    for (const { name, position, isDefined, isUsed } of this.namedLabels) {
      if (isUsed && !isDefined) report.error(`label '${name}' is used but not defined`, position);
      if (isDefined && !isUsed) report.warn("unused-label", `label '${name}' is defined but not used`, position);
    }
    for (const { label, cleanups, position } of this.jumps) checkJump(report, cleanups, label.cleanups, position);
  }
}

/** The cleanups that are in force at `from` and not at `to`, innermost first. */
export function cleanupsBetween(from: Cleanup | null, to: Cleanup | null): Cleanup[] {
  if (from === to) return [];
  const kept = new Set<Cleanup>();
  for (let cleanup = to; cleanup; cleanup = cleanup.outer) kept.add(cleanup);
  const left: Cleanup[] = [];
  for (let cleanup = from; cleanup && !kept.has(cleanup); cleanup = cleanup.outer) left.push(cleanup);
  return left;
}

/** The scope that a jump would enter and must not, if there is one. */
export function obstacleBetween(from: Cleanup | null, to: Cleanup | null): Cleanup | undefined {
  return cleanupsBetween(to, from).find(({ kind }) => kind !== "call");
}

export function checkJump(report: Reporter, from: Cleanup | null, to: Cleanup | null, position: Position): void {
  const obstacle = obstacleBetween(from, to);
  if (obstacle?.kind === "array")
    report.error(`jump into the scope of the variable-length array '${obstacle.entity.name}'`, position);
  else if (obstacle) report.error("jump into a statement expression", position);
}
