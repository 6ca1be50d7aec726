/** What passes from one instruction to the very next, so that the placer may put nothing between them. */
import { bsel, decodeOperation, f1, f2, functionsOf, pageLoadedBy } from "../format.ts";
import type { Step } from "../link/program.ts";
import { shiftOf } from "../shifter.ts";

/** The conditions below this one are about the instruction before. */
const firstRegisterCondition = 4;

/** Whether the step tests the last ALU result, takes its carry, or passes it on. */
export function needsResult({ instruction: { jump, condition }, operation }: Step): boolean {
  if (jump === "data") return false;
  if (jump === "branch" && condition < firstRegisterCondition) return true;
  return functionsOf(operation).some((name) => name === "USECOUTASCIN" || name === "FREEZERESULT");
}

/** Whether the step sets up the next one's DISP or RETURN. */
export function leavesState({ operation }: Step): boolean {
  if (shiftOf(operation)?.name === "DISPATCH") return true;
  return functionsOf(operation).some((name) => ["APC&APCTASK←", "USECTASK", "BBFA", "NEXTINST"].includes(name));
}

export function loadedPage({ instruction, operation }: Step): number | null {
  return instruction.jump === "data" ? null : pageLoadedBy(operation);
}

export function hasFreeF({ operation }: Step): boolean {
  const it = decodeOperation(operation);
  return !it.isMemory && it.bsel === bsel.t && it.f1 === f1.none && it.f2 === f2.none;
}
