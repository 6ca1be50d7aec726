/**
 * A function whose callers are all known need not follow the ABI. It gets the description's `private` convention, which
 * has arguments in registers, and the plainest call that the machine has.
 */
import { Calls, defineUnitPass, type IrFunction, type Signature, stateWith } from "@passloom/ir";
import { conventionNamed, type Machine, machineOf, privateConvention } from "@passloom/machine";
import { layOutCall } from "../placement/call-layout.ts";

export const privateCalls = defineUnitPass({
  name: "private-calls",
  summary: "Passes arguments in registers to the functions whose callers are all known",
  requires: stateWith({ form: "ir", expanded: false, callsLowered: false }),
  runUnit(module, context) {
    const machine = machineOf(context);
    const { remarks } = context;
    if (!conventionNamed(machine).private) return false;
    const calls = new Calls(module);
    const chosen = module.functions.filter((fn) => {
      if (calls.callsOf(fn).length === 0 || !gains(machine, fn.signature)) return false;
      const reason = calls.whyOpen(fn) ?? whyTied(fn);
      if (reason) remarks?.declined(fn.position, `'${fn.symbol.name}' is called as the ABI says, since ${reason}`);
      else remarks?.did(fn.position, `'${fn.symbol.name}' takes its arguments in registers`);
      return !reason;
    });
    for (const fn of chosen) {
      fn.signature = { ...fn.signature, convention: privateConvention };
      // Without a prototype a call may take a pointer for a number, and the two may now go different ways.
      const { parameters, results, convention } = fn.signature;
      for (const { call } of calls.callsOf(fn)) call.detail = { ...call.signature, parameters, results, convention };
    }
    return chosen.length > 0;
  },
});

/** Whether less would go through memory. What the source has chosen stands. */
function gains(machine: Machine, signature: Signature): boolean {
  if (signature.convention !== undefined || signature.parameters.some(({ register }) => register)) return false;
  const [usual, own] = [undefined, privateConvention].map((convention) => {
    const layout = layOutCall(machine, { ...signature, convention });
    const inMemory = [...layout.parameters.map(({ stack }) => stack), layout.resultAddress, layout.convention.linkage];
    return inMemory.filter(Boolean).length;
  });
  return own < usual;
}

function whyTied(fn: IrFunction): string | null {
  for (const { op, signature } of fn.instructions()) {
    if (op === "asm") return "its inline assembly may look for the usual frame";
    if (op === "alloca" || (op === "call" && signature.returnsTwice)) return "it uses alloca or setjmp";
  }
  return null;
}
