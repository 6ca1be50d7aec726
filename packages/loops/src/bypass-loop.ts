import { type Block, type IrFunction, type IrLoop, splitEdge } from "@passloom/ir";

/** Sends control from the preheader straight to where the loop's latch, its only way out, would lead. */
export function bypassLoop(fn: IrFunction, { header, latches: [latch] }: IrLoop, preheader: Block): void {
  const exit = latch.successors.find((next) => next !== header) as Block;
  preheader.retarget(header, splitEdge(fn, latch, exit));
}
