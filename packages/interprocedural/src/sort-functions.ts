/** Puts each function after those that it calls, so that `regalloc` knows what they destroy when it comes to the calls. */
import { Calls, defineUnitPass, irForm } from "@passloom/ir";

export const sortFunctions = defineUnitPass({
  name: "sort-functions",
  summary: "Puts callees before their callers",
  requires: irForm,
  runUnit(module) {
    const { functions } = module;
    // The order within a section that the source names is the user's business.
    const isFree = ({ symbol }: (typeof functions)[number]): boolean => symbol.section === null;
    const sorted = new Calls(module).calleesFirst.filter(isFree);
    module.functions = [...functions.filter((fn) => !isFree(fn)), ...sorted];
    return module.functions.some((fn, index) => fn !== functions[index]);
  },
});
