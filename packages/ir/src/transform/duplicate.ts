import { blockOfUse } from "../analysis/uses.ts";
import type { Block } from "../core/block.ts";
import { removeUnreachableBlocks } from "../core/edit.ts";
import type { IrFunction } from "../core/function.ts";
import { operations } from "../core/operations.ts";
import { voidType } from "../core/types.ts";
import type { Value, Variable } from "../core/value.ts";
import { promoteVariables } from "./promote-variables.ts";

/** An unplaced copy of an instruction, with the same arguments and, for a terminator, its own list of targets. */
export function cloneInstruction(fn: IrFunction, original: Value): Value {
  const { op, type, args, detail, position } = original;
  const ends = operations[op].behaviour === "terminator";
  const copy = fn.create(op, type, args.slice(), detail, position);
  if (ends && detail) copy.detail = { targets: original.targets.slice(), cases: original.cases };
  copy.constant = original.constant;
  copy.noOverflow = original.noOverflow;
  return copy;
}

/**
 * Tail duplication, for jump threading, rotation and unrolling. A pass makes any number of copies, never of a copy,
 * and then calls `finish`, which restores SSA form in one sweep.
 */
export class Duplicator {
  /** For each duplicated block, its copies, and what stands for each of its values there. */
  private readonly copies = new Map<Block, { block: Block; values: Map<Value, Value> }[]>();

  constructor(private readonly fn: IrFunction) {}

  /** Gives `from` its own copy of its successor `block`. With `onlyTarget`, the copy ends in a jump there. */
  duplicate(from: Block, block: Block, onlyTarget?: Block): Block {
    const { fn } = this;
    const copy = fn.addBlock();
    const values = new Map<Value, Value>();
    const translate = (value: Value): Value => values.get(value) ?? value;
    const edge = block.predecessors.indexOf(from);
    for (const original of block.instructions) {
      const clone = cloneInstruction(fn, original);
      // The copy keeps phis, of one argument, so that each is read at the end of `from`.
      clone.args = original.op === "phi" ? [original.args[edge]] : original.args.map(translate);
      values.set(original, copy.append(clone));
    }
    if (onlyTarget) {
      const { position } = copy.instructions.pop() as Value;
      copy.append(fn.create("jump", voidType, [], { targets: [onlyTarget], cases: [] }, position));
    }
    copy.relink();
    for (const next of copy.successors) {
      const index = next.predecessors.indexOf(block);
      for (const phi of next.phis()) phi.args.push(translate(phi.args[index]));
    }
    from.retarget(block, copy);
    if (!this.copies.get(block)?.push({ block: copy, values })) this.copies.set(block, [{ block: copy, values }]);
    return copy;
  }

  /** Passes each duplicated value that is used in other blocks through a variable. Returns whether there were copies. */
  finish(): boolean {
    const { fn } = this;
    if (this.copies.size === 0) return false;
    removeUnreachableBlocks(fn);
    const first = fn.variables.length;
    const variables = new Map<Value, Variable>();
    const gets = new Map<Block, Value[]>();
    for (const user of fn.instructions()) {
      user.args.forEach((value, index) => {
        const block = blockOfUse(user, index);
        if (!value.block || value.block === block || !this.copies.has(value.block)) return;
        if (!variables.has(value)) variables.set(value, fn.addVariable(value.type));
        const get = fn.create("get", value.type, [], variables.get(value));
        get.block = block;
        user.args[index] = get;
        if (!gets.get(block)?.push(get)) gets.set(block, [get]);
      });
    }
    for (const [block, reads] of gets) block.instructions = reads.concat(block.instructions);
    for (const [value, variable] of variables) {
      const home = value.block as Block;
      home.insertBeforeTerminator(fn.create("set", voidType, [value], variable));
      for (const { block, values } of this.copies.get(home) ?? []) {
        block.insertBeforeTerminator(fn.create("set", voidType, [values.get(value) as Value], variable));
      }
    }
    promoteVariables(fn, first);
    fn.forgetAnalyses();
    return true;
  }
}
