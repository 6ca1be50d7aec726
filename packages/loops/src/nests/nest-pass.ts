/** What the passes that reorder loops share: their contract, their options, and the walk from outer loops to inner. */
import {
  type Block,
  definePass,
  type FunctionContext,
  type FunctionPass,
  type IrFunction,
  type IrLoop,
  type JsonSchema,
  loops,
} from "@passloom/ir";
import { beforeLegalising, positionOf } from "../common.ts";
import { shapeNests } from "./analysis/region.ts";
import { attempt, Refusal, refuse } from "./refusal.ts";
import { isFallback } from "./rewrite/replace-nest.ts";

export interface NestOptions {
  readonly force: boolean;
  readonly depth: number;
}

interface NestPass<Options> {
  readonly name: string;
  readonly summary: string;
  readonly options?: Readonly<Record<string, JsonSchema>>;
  /** Whether the loops that it makes are worth a visit in their turn. */
  readonly revisits?: boolean;
  /** Whether the loop is of the pass's kind, and so deserves a remark. */
  concerns(loop: IrLoop, fn: IrFunction): boolean;
  /** Says what it did, or refuses. */
  transform(fn: IrFunction, loop: IrLoop, context: FunctionContext<Options>): string;
}

export function defineNestPass<Options extends NestOptions>(pass: NestPass<Options>): FunctionPass<Options> {
  const properties = {
    force: { type: "boolean", default: false, description: "Transform wherever it is legal, whatever the cost" },
    depth: { type: "integer", minimum: 0, default: 0, description: "Only loops this deep, from 1; 0 for all" },
    ...pass.options,
  };
  return definePass<Options>({
    name: pass.name,
    summary: pass.summary,
    options: { type: "object", additionalProperties: false, properties },
    requires: beforeLegalising,
    ensures: { phis: true },
    run(fn, context) {
      const { options, goal, remarks } = context;
      const isConcerned = (loop: IrLoop): boolean =>
        (options.depth === 0 || loop.depth === options.depth) && pass.concerns(loop, fn);
      if ((goal === "size" && !options.force) || !fn.analysis(loops<Block>).all.some(isConcerned)) return false;
      let changed = shapeNests(fn);
      const visited = new Set<Block>();
      const { blockCount } = fn;
      const isDue = (loop: IrLoop): boolean =>
        !visited.has(loop.header) && (pass.revisits || loop.header.id < blockCount);
      for (let pending = fn.analysis(loops<Block>).all.toReversed(); pending.length > 0; ) {
        const loop = pending.pop() as IrLoop;
        visited.add(loop.header);
        if (!isConcerned(loop) || isFallback(fn, loop)) continue;
        const [position, blocks] = [positionOf(loop), loop.blocks];
        const outcome = attempt(() => pass.transform(fn, loop, context));
        if (outcome instanceof Refusal) {
          remarks?.declined(position, outcome.reason);
          continue;
        }
        remarks?.did(position, outcome);
        changed = true;
        for (const block of blocks) visited.add(block);
        shapeNests(fn);
        pending = fn
          .analysis(loops<Block>)
          .all.filter(isDue)
          .reverse();
      }
      return changed;
    },
  });
}

export function refuseForCost({ target }: FunctionContext, reason: string): never {
  return refuse(target.dataCache ? reason : `${reason} on a machine with no data cache`);
}

export function hasInnerLoop(loop: IrLoop): boolean {
  return loop.innerCount > 0;
}
