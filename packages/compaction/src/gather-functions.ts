/**
 * Each function has a section of its own, so that the linker can drop it, but then every call needs a whole address.
 * Where size is the goal, this puts a file's functions in one section, in which short calls reach them.
 */
import { defineUnitPass, irForm } from "@passloom/ir";

export const gatherFunctions = defineUnitPass({
  name: "gather-functions",
  summary: "For size, puts the functions in one section, where short calls reach them",
  requires: irForm,
  runUnit({ functions }, { goal, target, remarks }) {
    if (goal !== "size" || target.features.includes("microcoded")) return false;
    const loose = functions.filter(({ symbol }) => symbol.section === null && symbol.linkage !== "inline");
    for (const { symbol } of loose) symbol.section = ".text";
    if (loose.length > 1) remarks?.did(loose[0].position, `put ${loose.length} functions in one section`);
    return loose.length > 0;
  },
});
