import {
  type Block,
  defineUnitPass,
  type IrFunction,
  loops,
  removeUnreachableBlocks,
  rewriteInstructions,
  stateWith,
  type Value,
} from "@passloom/ir";
import { agreesWith, CallGraph, needsOwnFrame } from "./call-graph.ts";
import { frameOf, type Measure, pays, sizeOf } from "./size-model.ts";
import { splice } from "./splice.ts";

export interface InlineOptions {
  readonly onlyAlways: boolean;
}

/** A caller may grow by this many instructions, or by its own size if that is more. */
const mostGrowth = 4000;
/** In address units. Every activation of a recursive function pays for its frame. */
const mostFrameGrowth = { recursive: 64, other: 2048 };

/** Replaces calls by copies of their callees, from the leaves of the call graph up. `remove-unused` drops the originals. */
export const inline = defineUnitPass<InlineOptions>({
  name: "inline",
  summary: "Replaces calls by the bodies of small, hinted and once-called functions",
  options: {
    type: "object",
    additionalProperties: false,
    properties: {
      onlyAlways: { type: "boolean", default: false, description: "Inline only functions marked always_inline" },
    },
  },
  requires: stateWith({ form: "ir", expanded: false, callsLowered: false }),
  ensures: { phis: true },
  runUnit(module, { options, goal }) {
    if (options.onlyAlways && module.functions.every(({ inlining }) => inlining !== "always")) return false;
    const graph = new CallGraph(module);
    const candidates = new Map<IrFunction, Measure>();
    const finished = new Set<IrFunction>();
    let changed = false;
    for (const fn of graph.calleesFirst) {
      const calls = fn.instructions().filter((instruction) => graph.calleeOf(instruction));
      const isRecursive = calls.some((call) => !finished.has(graph.calleeOf(call) as IrFunction));
      let room = Math.max(mostGrowth, sizeOf(fn));
      let frameRoom = mostFrameGrowth[isRecursive ? "recursive" : "other"];
      const chosen = new Map<Value, IrFunction>();
      for (const call of calls) {
        const callee = graph.calleeOf(call) as IrFunction;
        const measure = candidates.get(callee);
        if (!measure || !agreesWith(call, callee)) continue;
        const inLoop = fn.analysis(loops<Block>).depthOf(call.block as Block) > 0;
        const fits = !options.onlyAlways && measure.size <= room && measure.frame <= frameRoom;
        if (callee.inlining !== "always" && !(fits && pays(call, callee, measure, graph.usesOf(callee), inLoop, goal)))
          continue;
        room -= measure.size;
        frameRoom -= measure.frame;
        chosen.set(call, callee);
        graph.noteInlined(callee);
      }
      if (chosen.size > 0) expandCalls(fn, chosen);
      changed ||= chosen.size > 0;
      finished.add(fn);
      if (fn.inlining === "never" || isRecursive || needsOwnFrame(fn)) continue;
      candidates.set(fn, { size: sizeOf(fn), frame: frameOf(fn) });
    }
    return changed;
  },
});

function expandCalls(fn: IrFunction, chosen: Map<Value, IrFunction>): void {
  rewriteInstructions(fn, (instruction, builder) => {
    const callee = chosen.get(instruction);
    return callee ? splice(builder, instruction, callee) : instruction;
  });
  removeUnreachableBlocks(fn);
  fn.forgetAnalyses();
}
