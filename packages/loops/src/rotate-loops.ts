import {
  type Block,
  cloneInstruction,
  Duplicator,
  definePass,
  type IrFunction,
  type IrLoop,
  isOutside,
  loops,
  preheaderOf,
  shapeLoops,
  uses,
  type Value,
} from "@passloom/ir";
import { beforeLegalising, positionOf } from "./common.ts";

/** How many instructions a header may have, besides its phis, and still be copied. */
const longestHeader = { speed: 16, size: 2 };

/**
 * Turns `while (c) body` into `if (c) do body while (c)`. A trip then ends in one branch instead of a jump and a
 * branch, and the body is sure to run once the loop is entered, which lets `licm` move loads and divisions.
 */
export const rotateLoops = definePass({
  name: "rotate-loops",
  summary: "Moves each loop's test from its top to its bottom",
  requires: beforeLegalising,
  ensures: { phis: true },
  run(fn, { goal, remarks }) {
    const isWanted = (loop: IrLoop): boolean => testsAtTop(loop) && isCopyable(loop.header, longestHeader[goal]);
    for (const loop of remarks ? fn.analysis(loops<Block>).all.filter(testsAtTop) : []) {
      if (isWanted(loop)) remarks?.did(positionOf(loop), "moved the loop's test to its bottom");
      else remarks?.declined(positionOf(loop), "the loop's test is too long to copy, or has assembly or a setjmp");
    }
    if (!fn.analysis(loops<Block>).all.some(isWanted)) return false;
    shapeLoops(fn);
    for (const loop of fn.analysis(loops<Block>).all.filter(isWanted)) recomputeAddresses(fn, loop);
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
    body.filter(({ op }) => op !== "sext" && op !== "zext").length <= limit &&
    body.every(({ op, signature }) => op !== "asm" && !(op === "call" && signature.returnsTwice))
  );
}

/**
 * What the header computes reaches a rotated body through a phi. An address or extension would then take a register
 * of its own, and no longer show how it follows from a counter, so the body computes it again.
 */
function recomputeAddresses(fn: IrFunction, loop: IrLoop): void {
  const { header } = loop;
  const body = header.successors.find((next) => loop.contains(next)) as Block;
  const users = fn.analysis(uses);
  const copies = new Map<Value, Value>();
  const copyOf = (value: Value): Value => {
    const isLinear = isAddressing(value) || (/^(add|sub|shl|mul)$/.test(value.op) && value.args[1].op === "const");
    if (value.block !== header || !isLinear || users.of(value).some(({ op }) => op === "phi")) return value;
    if (!copies.has(value)) {
      const copy = cloneInstruction(fn, value);
      copy.args = copy.args.map(copyOf);
      copies.set(value, body.insert(body.phis().length + copies.size, copy));
    }
    return copies.get(value) as Value;
  };
  for (const value of header.instructions.filter(isAddressing)) {
    for (const user of users.of(value)) {
      if (user.block === header || isOutside(loop, user)) continue;
      user.args = user.args.map((arg) => (arg === value ? copyOf(value) : arg));
    }
  }
}

function isAddressing({ op }: Value): boolean {
  return op === "offset" || op === "sext" || op === "zext";
}
