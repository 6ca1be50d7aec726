/** The shape that the loop passes work on, and the questions that they all ask of a loop. */

import { type Loop, loops } from "../analysis/loops.ts";
import type { Block } from "../core/block.ts";
import { Builder } from "../core/builder.ts";
import type { IrFunction } from "../core/function.ts";
import type { Target } from "../core/target.ts";
import type { Value } from "../core/value.ts";

export type IrLoop = Loop<Block>;

/** Gives each loop a preheader, its only way in, and if asked a single latch. Returns whether it added a block. */
export function shapeLoops(fn: IrFunction, latches: "any" | "single" = "any"): boolean {
  const { blockCount } = fn;
  const plans = fn.analysis(loops<Block>).all.map((loop) => ({
    loop,
    entries: loop.header.predecessors.filter((from) => !loop.contains(from)),
  }));
  for (const { loop, entries } of plans) {
    if (entries.length > 1 || entries[0].successors.length > 1) funnel(fn, entries, loop.header);
    if (latches === "single" && loop.latches.length > 1) funnel(fn, loop.latches, loop.header);
  }
  if (fn.blockCount > blockCount) fn.forgetAnalyses();
  return fn.blockCount > blockCount;
}

export function preheaderOf(loop: IrLoop): Block {
  return loop.header.predecessors.find((from) => !loop.contains(from)) as Block;
}

export function isOutside(loop: IrLoop, { block }: Value): boolean {
  return block === null || !loop.contains(block);
}

/** Whether the instruction is a load or store that needs the value only as its address. */
export function isAccessAt({ op, args }: Value, address: Value): boolean {
  return (op === "load" || op === "store") && args[0] === address && args[1] !== address;
}

/** Whether the instruction adds a constant to an address. */
export function isDisplaced({ op, args }: Value): boolean {
  return op === "offset" && args[1].op === "const";
}

/** Values are taken to need this many registers between their definitions and their uses in one trip. */
const temporaries = 3;
/** About as many as conventions keep across a call. */
const savedRegisters = 9;

/** A guess at how many more values could stay in registers throughout the loop. */
export function spareRegisters(loop: IrLoop, body: readonly Value[], { registerCount = 12 }: Target): number {
  const held = new Set(loop.header.phis());
  for (const { op, args } of body) {
    if (op !== "phi") for (const arg of args) if (arg.block && isOutside(loop, arg)) held.add(arg);
  }
  const calls = body.some(({ op }) => op === "call");
  return Math.min(registerCount - temporaries, calls ? savedRegisters : Infinity) - held.size;
}

/** Builds code that goes before the block's terminator. */
export function emitAtEnd<Result>(fn: IrFunction, block: Block, emit: (builder: Builder) => Result): Result {
  const terminator = block.instructions.pop() as Value;
  const builder = new Builder(fn, block);
  builder.position = terminator.position;
  const result = emit(builder);
  block.append(terminator);
  return result;
}

/** Routes the edges from `sources` to `target` through one new block. */
export function funnel(fn: IrFunction, sources: readonly Block[], target: Block): void {
  const builder = new Builder(fn, fn.addBlock());
  const edges = sources.map((from) => target.predecessors.indexOf(from));
  const merged = target.phis().map(({ type, args }) => {
    const incoming = edges.map((edge) => args[edge]);
    return incoming.every((value) => value === incoming[0]) ? incoming[0] : builder.emit("phi", type, incoming);
  });
  for (const from of sources) from.retarget(target, builder.block);
  builder.jump(target);
  for (const [index, phi] of target.phis().entries()) phi.args.push(merged[index]);
}
