/**
 * Each function has a section of its own, so that the linker can drop it, but then every call needs a whole address.
 * This puts the functions that call one another in one section, in which short calls reach them. Where size is the
 * goal, the rest join them too, since any two may come to share a routine.
 */
import { Calls, defineUnitPass, type IrFunction, irForm, type Module } from "@passloom/ir";

export const gatherFunctions = defineUnitPass({
  name: "gather-functions",
  summary: "Puts functions in one section, where short calls reach them",
  requires: irForm,
  runUnit(module, { goal, target, remarks }) {
    if (target.features.includes("microcoded")) return false;
    const wanted = goal === "size" ? module.functions : callersAndCallees(module);
    const loose = wanted.filter(({ symbol }) => symbol.section === null && symbol.linkage !== "inline");
    for (const { symbol } of loose) symbol.section = ".text";
    if (loose.length > 1) remarks?.did(loose[0].position, `put ${loose.length} functions in one section`);
    return loose.length > 0;
  },
});

function callersAndCallees(module: Module): IrFunction[] {
  const calls = new Calls(module);
  const pairs = module.functions.flatMap((fn) =>
    calls.callsOf(fn).flatMap(({ caller }) => (caller === fn ? [] : [caller, fn])),
  );
  return [...new Set(pairs)];
}
