import {
  type Block,
  type Destinations,
  flowOrder,
  type IrFunction,
  removeUnreachableBlocks,
  uses,
  type Value,
} from "@passloom/ir";

/** Sends each edge past a block that only jumps on. Its phis, if it has any, dissolve into those of its target. */
export function bypassEmptyBlocks(fn: IrFunction): boolean {
  const order = fn.analysis(flowOrder<Block>);
  const headers = fn.analysis(cycleEntries);
  const empty = new Set(order.filter((block) => isEmpty(fn, block, headers)));
  if (empty.size === 0) return false;
  let changed = false;
  for (const block of order.toReversed()) {
    if (block.successors.some((next) => empty.has(next)) && bypassFrom(block, empty)) changed = true;
  }
  removeUnreachableBlocks(fn);
  return changed;
}

/** The targets of the edges that go backwards in reverse postorder. */
export function cycleEntries(fn: IrFunction): Set<Block> {
  const seen = new Uint8Array(fn.blockCount);
  const entries = new Set<Block>();
  for (const block of fn.analysis(flowOrder<Block>)) {
    seen[block.id] = 1;
    for (const next of block.successors) if (seen[next.id]) entries.add(next);
  }
  return entries;
}

/** Phis beside a loop's header stay, since they keep nested loops apart and give a loop one latch. */
function isEmpty(fn: IrFunction, block: Block, headers: Set<Block>): boolean {
  const { instructions, successors } = block;
  if (successors.length !== 1 || (instructions.length > 1 && instructions[instructions.length - 2].op !== "phi"))
    return false;
  if (block.terminator.op !== "jump" || headers.has(block)) return false;
  const [target] = successors;
  return instructions.length === 1 || (!headers.has(target) && block.phis().every((phi) => feedsOnly(fn, phi, target)));
}

function feedsOnly(fn: IrFunction, phi: Value, target: Block): boolean {
  const users = fn.analysis(uses).of(phi);
  return users.every((user) => user.op === "phi" && user.block === target);
}

function bypassFrom(block: Block, empty: Set<Block>): boolean {
  const successors = new Set(block.successors);
  const shortcuts = new Map<Block, Block>();
  const gained = new Map<Block, Value[]>();
  for (const middle of block.successors) {
    if (!empty.has(middle)) continue;
    const [target] = middle.successors;
    const values = incoming(middle, target).map((value) =>
      value.block === middle ? value.args[middle.predecessors.indexOf(block)] : value,
    );
    // Two edges between the same blocks share their phi arguments.
    const present = successors.has(target) ? incoming(block, target) : gained.get(target);
    if (present?.some((value, index) => value !== values[index])) continue;
    if (successors.has(target) && empty.has(target)) continue;
    if (!present) gained.set(target, values);
    shortcuts.set(middle, target);
  }
  const { targets } = block.terminator.detail as Destinations;
  for (let index = 0; index < targets.length; index++) targets[index] = shortcuts.get(targets[index]) ?? targets[index];
  block.relink();
  for (const [target, values] of gained)
    for (const [index, phi] of target.phis().entries()) phi.args.push(values[index]);
  return shortcuts.size > 0;
}

function incoming(from: Block, to: Block): Value[] {
  const phis = to.phis();
  const edge = phis.length > 0 ? to.predecessors.indexOf(from) : -1;
  return phis.map(({ args }) => args[edge]);
}
