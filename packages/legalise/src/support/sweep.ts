import { hasSideEffect, type IrFunction } from "@passloom/ir";

/** Removes what a rewrite has left without a use, such as the half of a sum that nothing reads. */
export function sweep(fn: IrFunction): void {
  const needed = new Uint8Array(fn.valueCount);
  const work = fn.instructions().filter(hasSideEffect);
  for (const { id } of work) needed[id] = 1;
  for (let user = work.pop(); user; user = work.pop()) {
    for (const arg of user.args) {
      if (!needed[arg.id]) work.push(arg);
      needed[arg.id] = 1;
    }
  }
  fn.removeWhere(({ id }) => !needed[id]);
}
