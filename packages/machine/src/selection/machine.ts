import type { PassContext, Target } from "@passloom/ir";
import type { Description } from "../model/index.ts";

/** A description, with what follows from it for the compiler. This is the `target` that passes are given. */
export interface Machine extends Description, Target {}

export function createMachine(description: Description): Machine {
  return { ...description, cost: () => 1 };
}

export function machineOf(context: PassContext): Machine {
  return context.target as Machine;
}
