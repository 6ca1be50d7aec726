import { reversePostorder } from "../analysis/graph.ts";
import type { Block } from "./block.ts";
import { Builder } from "./builder.ts";
import type { IrFunction } from "./function.ts";
import { voidType } from "./types.ts";
import type { Value } from "./value.ts";

/** Values have no use lists: a pass collects its replacements here, and applies them in one sweep. */
export class Replacements {
  private byId: (Value | undefined)[] = [];
  private isEmpty = true;

  constructor(private readonly fn: IrFunction) {}

  set(old: Value, replacement: Value): void {
    if (this.isEmpty) this.byId = new Array(this.fn.valueCount);
    this.byId[old.id] = replacement;
    this.isEmpty = false;
  }

  resolve(value: Value): Value {
    if (this.isEmpty) return value;
    const { byId } = this;
    let current = value;
    while (current.id < byId.length && byId[current.id]) current = byId[current.id] as Value;
    if (current !== value) this.byId[value.id] = current;
    return current;
  }

  resolveArguments({ args }: Value): void {
    if (this.isEmpty) return;
    for (const [index, arg] of args.entries()) {
      const resolved = this.resolve(arg);
      if (resolved !== arg) args[index] = resolved;
    }
  }

  /** Redirects every use and removes the replaced instructions. Returns whether there were any. */
  apply(): boolean {
    if (this.isEmpty) return false;
    this.fn.removeWhere((instruction) => {
      this.resolveArguments(instruction);
      return this.byId[instruction.id] !== undefined;
    });
    return true;
  }
}

/**
 * Rebuilds the function an instruction at a time, definitions before uses (phis aside).
 * `rewrite` may emit code, even new blocks, and returns the value that replaces the instruction,
 * `null` to drop it, or the instruction itself to keep it. Returns whether anything changed.
 */
export function rewriteInstructions(
  fn: IrFunction,
  rewrite: (instruction: Value, builder: Builder) => Value | null,
): boolean {
  const replacements = new Replacements(fn);
  const valueCount = fn.valueCount;
  let dropped = false;
  for (const block of reversePostorder(fn.blocks)) {
    const { instructions, successors, terminator } = block;
    const builder = new Builder(fn, block);
    block.instructions = [];
    block.successors = [];
    for (const instruction of instructions) {
      if (instruction === terminator) {
        block.successors = block === builder.block ? successors : relinkFrom(block, successors, builder.block);
      }
      replacements.resolveArguments(instruction);
      builder.position = instruction.position;
      const result = rewrite(instruction, builder);
      if (result === instruction) builder.block.append(instruction);
      else if (result) replacements.set(instruction, result);
      else dropped = true;
    }
    // The old list has mostly been through a collection already, and the new one has yet to.
    const rebuilt = block.instructions;
    if (rebuilt.length === instructions.length && rebuilt.every((it, index) => it === instructions[index]))
      block.instructions = instructions;
  }
  return replacements.apply() || dropped || fn.valueCount > valueCount;
}

/** Moves the old edges of `block` to `heir`, and returns the edges that `block` has gained since. */
function relinkFrom(block: Block, oldSuccessors: Block[], heir: Block): Block[] {
  const gained = block.successors;
  block.successors = oldSuccessors;
  block.passSuccessorsTo(heir);
  return gained;
}

/** Puts a new block on an edge. */
export function splitEdge(fn: IrFunction, from: Block, to: Block): Block {
  const middle = fn.addBlock();
  middle.append(fn.create("jump", voidType, [], { targets: [to], cases: [] }, from.terminator.position));
  from.interpose(middle, to);
  return middle;
}

export function removeUnreachableBlocks(fn: IrFunction): boolean {
  const order = reversePostorder(fn.blocks);
  if (order.length === fn.blocks.length) return false;
  const reached = new Uint8Array(fn.blockCount);
  for (const block of order) reached[block.id] = 1;
  for (const block of order) {
    const { predecessors } = block;
    if (predecessors.every(({ id }) => reached[id])) continue;
    for (const phi of block.phis()) phi.args = phi.args.filter((_, index) => reached[predecessors[index].id]);
    block.predecessors = predecessors.filter(({ id }) => reached[id]);
  }
  fn.blocks = fn.blocks.filter(({ id }) => reached[id]);
  return true;
}
