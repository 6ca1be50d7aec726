import {
  Aliases,
  type Block,
  covers,
  definePass,
  dominators,
  type IrFunction,
  irForm,
  type Location,
  loops,
  readsMemory,
  reversePostorder,
  type Value,
} from "@passloom/ir";

/** Keeps the work for each instruction constant. */
const mostLocations = 32;

/**
 * Dead store elimination: removes a write that every path overwrites, or discards with the frame, before any read.
 * It walks backwards once, and assumes that anything may be read beyond a loop's back edge.
 */
export const dse = definePass({
  name: "dse",
  summary: "Removes stores that are overwritten, or go out of scope, before they are read",
  requires: irForm,
  preserves: [dominators, loops],
  run(fn, { target, globals, remarks }) {
    const aliases = new Aliases(fn, target.layout, globals);
    const deadAtStart = new Map<Block, Location[]>();
    const doomed = new Set<Value>();
    for (const block of reversePostorder(fn.blocks).reverse()) {
      const successors = block.successors.map((next) => deadAtStart.get(next) ?? []);
      let dead = block.terminator.op === "return" ? frameOf(fn, aliases) : common(successors);
      for (const instruction of block.instructions.toReversed()) {
        const { op, access } = instruction;
        if ((op === "store" || op === "copy" || op === "clear") && !access.volatile) {
          const written = aliases.destination(instruction);
          if (dead.some((location) => includes(location, written))) {
            remarks?.did(instruction.position, "removed a store that nothing reads");
            doomed.add(instruction);
            continue;
          }
          dead = [...dead.slice(1 - mostLocations), written];
        }
        if (readsMemory(instruction)) dead = dead.filter((location) => !aliases.mayRead(instruction, location));
      }
      deadAtStart.set(block, dead);
    }
    return doomed.size > 0 && fn.removeWhere((instruction) => doomed.has(instruction));
  },
});

/** A dead location of another alias class may have outlived a read of this one. */
function includes(dead: Location, written: Location): boolean {
  return covers(dead, written) && (dead.aliasClass === 0 || dead.aliasClass === written.aliasClass);
}

function common([first = [], ...others]: Location[][]): Location[] {
  return first.filter((location) => others.every((dead) => dead.some((other) => includes(other, location))));
}

/** An aggregate result may be read from the frame by the return itself. */
function frameOf(fn: IrFunction, aliases: Aliases): Location[] {
  if (fn.signature.results.some(({ kind }) => kind === "aggregate")) return [];
  const slots = fn.slots.slice(0, mostLocations).filter(({ area }) => area === "local");
  return slots.map((slot) => {
    const object = aliases.origins.slotObject(slot);
    return { anchor: object, offset: 0, size: slot.size, object, aliasClass: 0, readOnly: false };
  });
}
