import {
  type Block,
  type DataLayout,
  Duplicator,
  type FunctionContext,
  foldLeaves,
  type IrFunction,
  operations,
  reversePostorder,
  takenTarget,
  type Value,
  wideningProducts,
} from "@passloom/ir";
import { cycleEntries } from "./bypass-empty-blocks.ts";

/** How many instructions a block may have, besides its phis and its terminator, and still be copied. */
const longest = { speed: 5, size: 1 };

/**
 * Where the way into a short block decides the way out, gives that edge a copy of the block without the test.
 * Loop headers are left alone: a way round one would give the loop a second entry.
 */
export function threadJumps(fn: IrFunction, { target, state, goal }: FunctionContext): boolean {
  if (!state.phis) return false;
  const order = reversePostorder(fn.blocks);
  const headers = cycleEntries(order);
  const frozen = state.expanded ? fn.analysis(wideningProducts) : new Set<Value>();
  const isCopyable = (value: Value): boolean =>
    (operations[value.op].behaviour !== "effect" || value.op === "store") && !frozen.has(value);
  const duplicator = new Duplicator(fn);
  for (const block of order) {
    if (block.successors.length < 2 || block.predecessors.length < 2 || headers.has(block)) continue;
    const body = block.instructions.slice(block.phis().length, -1);
    if (body.length > longest[goal] || !body.every(isCopyable)) continue;
    for (const from of block.predecessors.slice()) {
      const selector = selectorFrom(fn, target.layout, from, block);
      const taken = takenTarget(block.terminator, selector);
      if (taken) duplicator.duplicate(from, block, taken);
      else if (body.length === 0 && block.terminator.op === "branch" && isFreshComparison(selector, from)) {
        duplicator.duplicate(from, block);
      }
    }
  }
  return duplicator.finish();
}

/** What the block's terminator tests when control comes from `from`. */
function selectorFrom(fn: IrFunction, layout: DataLayout, from: Block, block: Block): Value {
  const edge = block.predecessors.indexOf(from);
  const known = new Map<Value, Value>();
  const lookUp = (value: Value): Value => known.get(value) ?? value;
  for (const value of block.instructions) {
    const { op, type, args } = value;
    if (op === "phi") known.set(value, args[edge]);
    else known.set(value, foldLeaves(fn, layout, op, type, args.map(lookUp)) ?? value);
  }
  const selector = lookUp(block.terminator.args[0]);
  const { op, args, targets } = from.terminator;
  if (op !== "branch" || block.terminator.op !== "branch" || targets[0] === targets[1]) return selector;
  const repeatsTest =
    selector === args[0] ||
    isSameComparison(selector, args[0], (arg) => (selector.block === block ? lookUp(arg) : arg));
  return repeatsTest ? fn.constant(selector.type, targets[0] === block ? 1 : 0) : selector;
}

function isSameComparison(later: Value, earlier: Value, translate: (arg: Value) => Value): boolean {
  if (later.op !== earlier.op || operations[later.op].shape !== "compare") return false;
  return later.args.every((arg, index) => translate(arg) === earlier.args[index]);
}

/** Branching on it where it is computed saves turning it into a number. */
function isFreshComparison(value: Value, from: Block): boolean {
  return value.block === from && operations[value.op].shape === "compare" && from.successors.length === 1;
}
