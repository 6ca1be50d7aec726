import { type Block, type FunctionContext, type IrFunction, type IrLoop, loops } from "@passloom/ir";
import { implies } from "./algebra/inequalities.ts";
import type { CountedLoop } from "./analysis/counted-loop.ts";
import { describeDependence, findDependences } from "./analysis/dependences.ts";
import { type Nest, readNest } from "./analysis/nest.ts";
import type { Reference } from "./analysis/references.ts";
import { arrangementOf } from "./cost/arrangement.ts";
import { estimateCycles, pays } from "./cost/cycles.ts";
import { defineNestPass, type NestOptions, refuseForCost } from "./nest-pass.ts";
import { attempt, Refusal, refuse } from "./refusal.ts";
import { regroup } from "./rewrite/rebuild.ts";

/**
 * Makes one loop of neighbours that have the same number of trips. They then share their test and their addresses,
 * and the later ones find their data still in the cache, or in a register.
 */
export const fuseLoops = defineNestPass<NestOptions>({
  name: "fuse-loops",
  summary: "Joins neighbouring loops that make the same number of trips",
  revisits: true,
  concerns: (loop, fn) => loopAfter(fn, loop) !== null,
  transform(fn, loop, context) {
    let nest = extend(fn, context, [loop]);
    for (;;) {
      const { roots } = nest.region;
      const longer = attempt(() => extend(fn, context, roots));
      if (longer instanceof Refusal) break;
      nest = longer;
    }
    return `fused ${nest.roots.length} loops${regroup(nest, [nest.roots.map((root) => ({ root }))])}`;
  },
});

/** The run of loops with the next one added, if that may and should join them. */
function extend(fn: IrFunction, context: FunctionContext<NestOptions>, run: readonly IrLoop[]): Nest {
  const next = loopAfter(fn, run[run.length - 1]) ?? refuse("no loop follows");
  const nest = readNest(fn, context, [...run, next]);
  const { region, roots, facts } = nest;
  const covers = (one: CountedLoop, other: CountedLoop): boolean =>
    other.bounds.every((bound) => implies([...facts, ...one.bounds], bound));
  const [first, last] = [roots[0], roots[roots.length - 1]];
  if (!covers(first, last) || !covers(last, first)) refuse("the next loop makes a different number of trips");
  for (const value of region.instructions.filter((instruction) => !region.isInvariant(instruction))) {
    const home = roots.find(({ loop }) => loop.contains(value.block as Block));
    if (!home && value.op !== "jump") refuse("a statement stands between the loop and the next");
    if (value.args.some((arg) => !region.isInvariant(arg) && !home?.loop.contains(arg.block as Block))) {
      refuse("the next loop uses a value that this one computes");
    }
  }
  const rank = (reference: Reference): number => roots.indexOf(reference.loops[0]);
  const obstacle = findDependences(nest).find(({ source, sink }) => rank(source) > rank(sink));
  if (obstacle) refuse(`in one loop, the order would change: ${describeDependence(obstacle)}`);
  const cycles = (references: readonly Reference[]): number => {
    const { sweeps, streams } = arrangementOf({ nest, loops: [first], dependences: [] }, references);
    return estimateCycles(nest, sweeps, streams);
  };
  const apart = roots.map((root) => cycles(nest.references.filter((reference) => reference.loops[0] === root)));
  const total = apart.reduce((sum, part) => sum + part);
  if (!context.options.force && !pays(total, cycles(nest.references)))
    refuseForCost(context, "one loop would be no faster");
  return nest;
}

/** A loop that always runs just after this one, and only then. */
function loopAfter(fn: IrFunction, loop: IrLoop): IrLoop | null {
  const [exit, another] = loop.exits();
  if (!exit || another) return null;
  let [from, block] = [exit.from, exit.to];
  while (block.predecessors.length === 1 && block.terminator.op === "jump")
    [from, block] = [block, block.successors[0]];
  const next = fn.analysis(loops<Block>).loopOf(block);
  if (next?.header !== block || next.parent !== loop.parent) return null;
  return block.predecessors.every((other) => other === from || next.contains(other)) ? next : null;
}
