import { type Block, Duplicator, definePass, loops, stateWith } from "@passloom/ir";
import { type IrLoop, preheaderOf, shapeLoops } from "./loop-form.ts";

/** How many instructions a header may have, besides its phis, and still be copied. */
const longestHeader = { speed: 16, size: 2 };

/**
 * Turns `while (c) body` into `if (c) do body while (c)`. A trip then ends in one branch instead of a jump and a
 * branch, and the body is sure to run once the loop is entered, which lets `licm` move loads and divisions.
 */
export const rotateLoops = definePass({
  name: "rotate-loops",
  summary: "Moves each loop's test from its top to its bottom",
  requires: stateWith({ form: "ir", ssa: true, expanded: false, callsLowered: false }),
  ensures: { phis: true },
  run(fn, { goal }) {
    const isWanted = (loop: IrLoop): boolean => testsAtTop(loop) && isCopyable(loop.header, longestHeader[goal]);
    if (!fn.analysis(loops<Block>).all.some(isWanted)) return false;
    shapeLoops(fn);
    const duplicator = new Duplicator(fn);
    const plans = fn
      .analysis(loops<Block>)
      .all.filter(isWanted)
      .map((loop) => [preheaderOf(loop), loop.header]);
    for (const [preheader, header] of plans) duplicator.duplicate(preheader, header);
    duplicator.finish();
    return true;
  },
});

function testsAtTop(loop: IrLoop): boolean {
  const exits = (block: Block): boolean => block.successors.some((next) => !loop.contains(next));
  return loop.header.terminator.op === "branch" && exits(loop.header) && !loop.latches.every(exits);
}

function isCopyable(header: Block, limit: number): boolean {
  const body = header.instructions.slice(header.phis().length);
  return (
    body.length <= limit &&
    body.every(({ op, signature }) => op !== "asm" && !(op === "call" && signature.returnsTwice))
  );
}
