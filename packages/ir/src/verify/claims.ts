/** Checks that code is what the pipeline's state says that it is. */
import type { Signature } from "../core/signature.ts";
import type { Target } from "../core/target.ts";
import type { Value } from "../core/value.ts";
import type { State } from "../passes/state.ts";
import { isLegal } from "./legal.ts";

export function claimFault(instruction: Value, state: State, target: Target): string | null {
  const { op } = instruction;
  if (state.ssa && (op === "get" || op === "set")) return "code in SSA form has no variables";
  if (!state.phis && op === "phi") return "the state allows no phis";
  if (state.expanded && (op === "copy" || op === "clear" || op === "switch")) return "it should have been expanded";
  if (!state.callsLowered && op === "push") return "calls are not lowered yet";
  if (state.legal && !isLegal(instruction, target)) return "it is not legal on this machine";
  return op === "call" ? signatureFault(instruction.signature, state) : null;
}

export function signatureFault({ parameters, results }: Signature, state: State): string | null {
  if (!state.callsLowered) return results.length > 1 ? "only lowered calls have several results" : null;
  const isLowered = parameters
    .concat(results)
    .every(({ kind, register }) => kind !== "aggregate" && register !== undefined);
  return isLowered ? null : "once calls are lowered, every passing is a scalar in a register";
}
