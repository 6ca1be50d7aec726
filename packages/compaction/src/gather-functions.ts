/**
 * Each function has a section of its own, so that the linker can drop it, but then every call needs a whole address.
 * This puts the functions that call one another in one section, in which short calls reach them. Where size is the
 * goal, those that the linker would hardly drop join them, since any two may come to share a routine.
 */
import { Calls, defineUnitPass, type IrFunction, irForm, type Module } from "@passloom/ir";

export interface GatherFunctionsOptions {
  readonly all: boolean;
}

export const gatherFunctions = defineUnitPass<GatherFunctionsOptions>({
  name: "gather-functions",
  summary: "Puts functions in one section, where short calls reach them",
  options: {
    properties: {
      all: { type: "boolean", default: false, description: "Also gathers the functions that stand alone" },
    },
  },
  requires: irForm,
  runUnit(module, { goal, options, target, remarks }) {
    if (target.features.includes("microcoded")) return false;
    const connected = callersAndCallees(module);
    const loose = module.functions.filter((fn) => {
      const { name, section, linkage } = fn.symbol;
      const isWanted =
        options.all || connected.has(fn) || (goal === "size" && (linkage === "internal" || name === "main"));
      return isWanted && section === null && linkage !== "inline";
    });
    for (const { symbol } of loose) symbol.section = ".text";
    if (loose.length > 1) remarks?.did(loose[0].position, `put ${loose.length} functions in one section`);
    return loose.length > 0;
  },
});

function callersAndCallees(module: Module): Set<IrFunction> {
  const calls = new Calls(module);
  return new Set(
    module.functions.flatMap((fn) => calls.callsOf(fn).flatMap(({ caller }) => (caller === fn ? [] : [caller, fn]))),
  );
}
