import type { Block } from "../core/block.ts";
import type { IrFunction } from "../core/function.ts";
import type { Value } from "../core/value.ts";
import { reversePostorder } from "./graph.ts";

/** Who uses each value. A value made since the analysis has no users. */
export function uses(fn: IrFunction): Uses {
  return new Uses(fn);
}

export class Uses {
  /** The users of value `id` are `users` from `starts[id]` up to `starts[id + 1]`. */
  private readonly starts: Int32Array;
  private readonly users: Value[];

  constructor(fn: IrFunction) {
    const instructions = fn.instructions();
    const starts = new Int32Array(fn.valueCount + 1);
    for (const { args } of instructions) for (const { id } of args) starts[id]++;
    for (let id = 1; id < starts.length; id++) starts[id] += starts[id - 1];
    this.users = new Array(starts[fn.valueCount]);
    for (const user of instructions.reverse()) for (const { id } of user.args) this.users[--starts[id]] = user;
    this.starts = starts;
  }

  count({ id }: Value): number {
    return id + 1 < this.starts.length ? this.starts[id + 1] - this.starts[id] : 0;
  }

  /** In program order, once for each argument that is the value. */
  of({ id }: Value): Value[] {
    return id + 1 < this.starts.length ? this.users.slice(this.starts[id], this.starts[id + 1]) : [];
  }
}

/** Every instruction after its arguments, except for a phi's. */
export function definitionsFirst(fn: IrFunction): Value[] {
  const all: Value[] = [];
  for (const block of reversePostorder(fn.blocks)) for (const instruction of block.instructions) all.push(instruction);
  return all;
}

/** Where an argument is needed: a phi reads it at the end of the matching predecessor. */
export function blockOfUse(user: Value, index: number): Block {
  const block = user.block as Block;
  return user.op === "phi" ? block.predecessors[index] : block;
}
