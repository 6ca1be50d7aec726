/** Tells which accesses of a loop may meet, and how many trips apart, by following the constants added to addresses. */

import { type Immediate, isSlot, type Machine, type Register, summaryOf } from "@passloom/machine";
import { constantIn, stepIn } from "../steps.ts";
import type { LoopBody, Operation, Source } from "./loop-body.ts";

/** In trip `i` it is `root + base + offset + step * i`. */
export interface Address {
  /** An operation that steps itself, or a register that the loop leaves alone. */
  readonly root: Operation | Register;
  readonly base: Immediate["base"];
  readonly offset: number;
  readonly step: number;
  readonly size: number;
}

/** Null for an operation whose address is not of that form. */
export function addressOf(
  machine: Machine,
  { operations }: LoopBody,
  { footprint, inputs }: Operation,
): Address | null {
  const { form, operands } = footprint.instruction;
  const [place, ...others] = operands.filter(({ mode }) => mode.kind === "memory");
  const shape = place && machine.repertoire().shapes[place.mode.id];
  if (!shape || others.length > 0 || summaryOf(form).loads || summaryOf(form).stores) return null;
  if (shape.registers.length !== 1 || shape.registers[0].op !== "parameter") return null;
  const displacement = place.args[shape.displacementIndex] as Immediate | undefined;
  if (displacement?.modifier) return null;
  const register = place.args[shape.baseIndex] as Register;
  const known = { base: displacement?.base ?? null, size: place.mode.bits / machine.layout.unitBits };
  let source: Source = inputs.get(register) ?? register;
  let offset = constantIn(place);
  for (let steps = 0; steps < operations.length; steps++) {
    if (typeof source === "number") {
      const isSteady = !operations.some((other) => other.footprint.writes.includes(source as Register));
      return isSteady ? { ...known, root: source, offset, step: 0 } : null;
    }
    const root: Operation = operations[source.operation];
    const sum = sumIn(machine, root);
    if (!sum) return null;
    // What other values from earlier trips are in the first trip, nothing here tells.
    const isCounter = typeof sum.of !== "number" && sum.of.operation === source.operation && sum.of.distance === 1;
    if (source.distance > (isCounter ? 1 : 0)) return null;
    if (isCounter) return { ...known, root, offset: offset - source.distance * sum.amount, step: sum.amount };
    offset += sum.amount;
    source = sum.of;
  }
  return null;
}

/** Whether `later`, so many trips after `earlier`, may touch what that did. */
export function mayMeet(earlier: Address | null, later: Address | null, trips: number): boolean {
  if (!earlier || !later || earlier.root !== later.root) return true;
  if (earlier.base !== later.base) return ![earlier, later].every(({ base }) => isSlot(base) && base.area === "local");
  const gap = later.offset + trips * later.step - earlier.offset;
  return gap < earlier.size && -gap < later.size;
}

/** If the operation adds a constant to a register, those two. */
function sumIn(machine: Machine, { footprint, inputs }: Operation): { of: Source; amount: number } | null {
  const step = stepIn(machine, footprint.instruction);
  return step && { of: inputs.get(step.register) ?? step.register, amount: step.amount };
}
