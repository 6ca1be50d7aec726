import {
  type Block,
  defineUnitPass,
  goalFor,
  type IrFunction,
  loops,
  type Remarks,
  removeUnreachableBlocks,
  rewriteInstructions,
  runsOf,
  stateWith,
  type Value,
  withinFunction,
} from "@passloom/ir";
import { agreesWith, CallGraph, needsOwnFrame } from "./call-graph.ts";
import { frameOf, type Heat, heatInProfile, type Measure, pays, sizeOf } from "./size-model.ts";
import { copyFunction, splice } from "./splice.ts";

export interface InlineOptions {
  readonly onlyAlways: boolean;
}

/** A caller may grow by this many instructions, or by its own size if that is more. */
const mostGrowth = 4000;
/** In address units. Every activation of a recursive function pays for its frame. */
const mostFrameGrowth = { recursive: 64, other: 2048 };
/** Each level copies all below it again, so a long chain of calls would take quadratic time. */
const deepest = 12;
/** How many instructions a function may gain from copies of itself. */
const mostUnfolding = 120;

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
  runUnit(module, { options, goal, remarks }) {
    if (options.onlyAlways && module.functions.every(({ inlining }) => inlining !== "always")) return false;
    const inliner = new Inliner(new CallGraph(module), options.onlyAlways, goal, remarks);
    return (
      inliner.graph.calleesFirst.filter((fn) => withinFunction(fn.symbol.name, () => inliner.inlineInto(fn))).length > 0
    );
  },
});

class Inliner {
  private readonly finished = new Set<IrFunction>();
  /** The finished functions that can be inlined. */
  private readonly candidates = new Map<IrFunction, Measure>();
  /** The most runs of any block in the profile. */
  private readonly hottest: number;

  constructor(
    readonly graph: CallGraph,
    private readonly onlyAlways: boolean,
    private readonly goal: "speed" | "size",
    private readonly remarks: Remarks | undefined,
  ) {
    const counted = graph.calleesFirst.filter(({ entry }) => runsOf(entry) !== undefined);
    this.hottest = counted
      .flatMap(({ blocks }) => blocks)
      .reduce((most, block) => Math.max(most, runsOf(block) ?? 0), 0);
  }

  inlineInto(fn: IrFunction): boolean {
    const { graph } = this;
    const calls = fn.instructions().filter((instruction) => graph.calleeOf(instruction));
    const isRecursive = calls.some((call) => !this.finished.has(graph.calleeOf(call) as IrFunction));
    const chosen = this.choose(fn, calls, mostFrameGrowth[isRecursive ? "recursive" : "other"]);
    expandCalls(fn, chosen);
    this.finished.add(fn);
    if (fn.inlining === "never" || needsOwnFrame(fn)) return chosen.size > 0;
    if (isRecursive) return this.unfold(fn) || chosen.size > 0;
    const depth = [...chosen.values()].reduce(
      (most, callee) => Math.max(most, this.candidates.get(callee)?.depth ?? 0),
      0,
    );
    this.candidates.set(fn, { size: sizeOf(fn), frame: frameOf(fn), depth: depth + 1 });
    return chosen.size > 0;
  }

  private choose(fn: IrFunction, calls: readonly Value[], mostFrame: number): Map<Value, IrFunction> {
    const { graph } = this;
    const chosen = new Map<Value, IrFunction>();
    let sizeRoom = Math.max(mostGrowth, sizeOf(fn));
    let frameRoom = mostFrame;
    for (const call of calls) {
      const callee = graph.calleeOf(call) as IrFunction;
      const measure = this.candidates.get(callee);
      const { name } = callee.symbol;
      if (this.onlyAlways && callee.inlining !== "always") continue;
      const room = { size: sizeRoom, frame: frameRoom, depth: deepest };
      const objection = measure
        ? this.objectionTo(call, callee, measure, room, this.heatOf(fn, call))
        : whyNoCandidate(callee);
      if (objection || !measure) {
        this.remarks?.declined(call.position, `'${name}' ${objection}`);
        continue;
      }
      this.remarks?.did(call.position, `inlined '${name}' into '${fn.symbol.name}'`);
      sizeRoom -= measure.size;
      frameRoom -= measure.frame;
      chosen.set(call, callee);
      graph.noteInlined(callee);
    }
    return chosen;
  }

  private heatOf(fn: IrFunction, { block, position }: Value): Heat {
    if (position?.runs !== undefined) return heatInProfile(position.runs, this.hottest);
    return fn.analysis(loops<Block>).depthOf(block as Block) > 0 ? "inLoop" : "plain";
  }

  private objectionTo(call: Value, callee: IrFunction, measure: Measure, room: Measure, heat: Heat): string | null {
    if (!agreesWith(call, callee)) return "takes other arguments than the call passes";
    if (callee.inlining === "always") return null;
    if (measure.size > room.size || measure.depth > room.depth) return "would make its caller too long";
    if (measure.frame > room.frame) return "would make its caller's frame too large";
    const isWorthIt = pays(call, callee, measure, this.graph.usesOf(callee), heat, this.goal);
    return isWorthIt ? null : `has about ${measure.size} instructions, too many for this call`;
  }

  /** Inlines a short function into itself once, which halves the depth of its recursion. */
  private unfold(fn: IrFunction): boolean {
    const { graph } = this;
    const calls = fn.instructions().filter((call) => graph.calleeOf(call) === fn && agreesWith(call, fn));
    const fits = sizeOf(fn) * calls.length <= mostUnfolding && frameOf(fn) * calls.length <= mostFrameGrowth.recursive;
    if (this.onlyAlways || goalFor(fn, this.goal) === "size" || calls.length === 0 || !fits) return false;
    this.remarks?.did(fn.position, `inlined '${fn.symbol.name}' into itself once`);
    const copy = copyFunction(fn);
    expandCalls(fn, new Map(calls.map((call) => [call, copy])));
    for (const _ of calls) graph.noteInlined(copy);
    return true;
  }
}

function whyNoCandidate(callee: IrFunction): string {
  if (callee.inlining === "never") return "is marked noinline";
  return needsOwnFrame(callee) ? "needs a frame of its own" : "is recursive";
}

function expandCalls(fn: IrFunction, chosen: Map<Value, IrFunction>): void {
  if (chosen.size === 0) return;
  rewriteInstructions(fn, (instruction, builder) => {
    const callee = chosen.get(instruction);
    return callee ? splice(builder, instruction, callee) : instruction;
  });
  removeUnreachableBlocks(fn);
  fn.forgetAnalyses();
}
