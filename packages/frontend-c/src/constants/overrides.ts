/** Works out which values of an initialiser later designators have overridden. */
import type { DataLayout } from "@passloom/ir";
import type { InitialPart } from "../syntax/tree.ts";
import type { RecordDefinition } from "../types/types.ts";
import { unitsOf } from "./image.ts";

/** Cancels the earlier parts inside it. One that names a union's `member` does so only if the union held another. */
interface Erasure extends Omit<InitialPart, "value"> {
  readonly value: null;
  readonly member: number | null;
}

export type Step = InitialPart | Erasure;

/** In the order of the source. */
export function survivingParts(all: readonly Step[], layout: DataLayout): InitialPart[] {
  const steps = withoutIdleErasures(all);
  if (steps.every((step) => step.value !== null)) return steps;

  // A sweep by address, in which each erasure comes before what lies inside it.
  const spans = steps.map((step, order) => ({ order, ...unitsOf(step, layout) }));
  spans.sort((a, b) => a.from - b.from || b.to - a.to || b.order - a.order);
  const isErased = new Uint8Array(steps.length);
  const open: typeof spans = [];
  for (const span of spans) {
    while (open.length > 0 && open[open.length - 1].to <= span.from) open.pop();
    if (open.some(({ to, order }) => span.to <= to && span.order < order)) isErased[span.order] = 1;
    else if (steps[span.order].value === null) open.push(span);
  }
  return steps.filter((step, order): step is InitialPart => step.value !== null && !isErased[order]);
}

function withoutIdleErasures(steps: readonly Step[]): Step[] {
  const heldMembers = new Map<RecordDefinition, Map<number, number>>();
  return steps.filter((step) => {
    if (step.value !== null || step.member === null || step.type.kind !== "record") return true;
    const byOffset = heldMembers.get(step.type.record) ?? new Map<number, number>();
    const earlier = byOffset.get(step.offset) ?? step.member;
    heldMembers.set(step.type.record, byOffset.set(step.offset, step.member));
    return earlier !== step.member;
  });
}
