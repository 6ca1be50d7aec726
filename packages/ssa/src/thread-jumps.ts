import {
  type Block,
  BranchFacts,
  type DataLayout,
  Duplicator,
  dominators,
  evidentBits,
  type FunctionContext,
  flowOrder,
  foldLeaves,
  type IrFunction,
  isComparison,
  type Opcode,
  operations,
  type Type,
  takenTarget,
  type Value,
  wideningProducts,
} from "@passloom/ir";
import { cycleEntries } from "./bypass-empty-blocks.ts";

/** How many instructions a block may have, besides its phis and its terminator, and still be copied. */
const longest = { speed: 7, size: 1 };
/** Threading all of a long run of tests at once would leave a ladder, whose dominance frontiers are quadratic. */
const longestChain = 4;

/**
 * Where the way into a short block decides the way out, gives that edge a copy of the block without the test.
 * Loop headers are left alone: a way round one would give the loop a second entry.
 */
export function threadJumps(fn: IrFunction, { target, state, goal, remarks }: FunctionContext): boolean {
  if (!state.phis) return false;
  const order = fn.analysis(flowOrder<Block>);
  const headers = fn.analysis(cycleEntries);
  const frozen = state.expanded ? fn.analysis(wideningProducts) : new Set<Value>();
  const isCopyable = (value: Value): boolean =>
    (operations[value.op].behaviour !== "effect" || value.op === "store") && !frozen.has(value);
  const isShort = (block: Block): boolean => {
    const { instructions } = block;
    const beyond = instructions.length - 2 - longest[goal];
    return (beyond < 0 || instructions[beyond].op === "phi") && instructions.every(isCopyable);
  };
  const isFork = (block: Block): boolean => block.successors.length > 1 && block.predecessors.length > 1;
  const forks = new Set(order.filter((block) => isFork(block) && !headers.has(block) && isShort(block)));
  if (forks.size === 0) return false;

  const tree = fn.analysis(dominators<Block>);
  const facts = new BranchFacts(fn, tree, evidentBits);
  const plans: { from: Block; block: Block; taken?: Block }[] = [];
  for (const from of tree.preorder) {
    facts.enter(from);
    for (const block of from.successors) {
      if (!forks.has(block)) continue;
      const selector = facts.alongEdge(block, () => selectorFrom(fn, target.layout, facts, from, block));
      const taken = takenTarget(block.terminator, selector);
      if (taken) plans.push({ from, block, taken });
      else if (block.instructions.at(-2)?.op === "phi" && isFreshComparison(selector, from))
        plans.push({ from, block });
    }
  }
  if (plans.length === 0) return false;
  const heights = chainHeights(fn, order, new Set(plans.map(({ block }) => block)));
  const duplicator = new Duplicator(fn);
  for (const { from, block, taken } of plans.filter((plan) => heights[plan.block.id] <= longestChain)) {
    if (taken) remarks?.did(block.terminator.position, "sent a path that decides this test straight past it");
    duplicator.duplicate(from, block, taken);
  }
  return duplicator.finish();
}

/** By block id, the length of the longest run of `chosen` blocks that starts there. */
function chainHeights(fn: IrFunction, order: readonly Block[], chosen: ReadonlySet<Block>): Int32Array {
  const heights = new Int32Array(fn.blockCount);
  for (const block of order.toReversed()) {
    if (chosen.has(block))
      heights[block.id] = 1 + block.successors.reduce((most, { id }) => Math.max(most, heights[id]), 0);
  }
  return heights;
}

/** What the block's terminator tests when control comes from `from`. */
function selectorFrom(fn: IrFunction, layout: DataLayout, facts: BranchFacts, from: Block, block: Block): Value {
  const edge = block.predecessors.indexOf(from);
  const lookUp = (value: Value): Value => {
    if (value.block !== block) return value;
    const { op, type, args } = value;
    if (op === "phi") return args[edge];
    if (operations[op].shape === "special") return value;
    const known = args.map(lookUp);
    return foldLeaves(fn, layout, op, type, known) ?? decided(fn, facts, op, type, known) ?? value;
  };
  const selector = lookUp(block.terminator.args[0]);
  if (block.terminator.op !== "branch") return facts.constantOf(selector) ?? selector;
  return decided(fn, facts, "ne", selector.type, [selector, fn.constant(selector.type, 0)]) ?? selector;
}

function decided(fn: IrFunction, facts: BranchFacts, op: Opcode, type: Type, args: readonly Value[]): Value | null {
  const verdict = isComparison(op) ? facts.decide(op, args[0], args[1]) : null;
  return verdict === null ? null : fn.constant(type, verdict ? 1 : 0);
}

/** Branching on it where it is computed saves turning it into a number. */
function isFreshComparison(value: Value, from: Block): boolean {
  return value.block === from && operations[value.op].shape === "compare" && from.successors.length === 1;
}
