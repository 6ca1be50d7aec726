/** A band is a perfect nest: loops with nothing between them but what can move into the innermost. */
import { type Block, preheaderOf, type Value, writesMemory } from "@passloom/ir";
import { implies } from "../algebra/inequalities.ts";
import { refuse } from "../refusal.ts";
import { type CountedLoop, finalOf, nextOf, original, startOf } from "./counted-loop.ts";
import { type Dependence, findDependences } from "./dependences.ts";
import type { Nest } from "./nest.ts";
import { describeCarried, reductionOf } from "./reductions.ts";
import { domainOf } from "./references.ts";

export interface Band {
  readonly nest: Nest;
  /** From the nest's root inwards. */
  readonly loops: readonly CountedLoop[];
  /** The blocks that lead from the root's header to the innermost's. */
  readonly approach: readonly Block[];
  /** For each reduction, its phi in each loop. */
  readonly reductions: readonly (readonly Value[])[];
  /** The instructions of the reductions. */
  readonly partialResults: readonly Value[];
  readonly dependences: readonly Dependence[];
}

/** The deepest band at the root, which must have `least` loops. */
export function readBand(nest: Nest, least: 1 | 2): Band {
  const [root] = nest.roots;
  const partialResults = root.carried.flatMap((phi) => [
    ...(reductionOf(nest.fn, root.loop, phi) ?? refuse(describeCarried(root.loop, phi))),
  ]);
  const reductions = root.carried.map((phi) => [phi]);
  let band: Band = {
    nest,
    loops: [root],
    approach: [],
    reductions,
    partialResults,
    dependences: findDependences(nest),
  };
  for (;;) {
    const deeper = deepen(band);
    if (typeof deeper === "string") return band.loops.length < least ? refuse(deeper) : band;
    band = deeper;
  }
}

/** The band with one more loop, or why there is none. */
function deepen(band: Band): Band | string {
  const { nest, loops, dependences } = band;
  const outer = loops[loops.length - 1];
  if (outer.loop.children.length !== 1) return "the nest is not perfect: it holds several loops in a row";
  const inner = nest.loops.find(({ loop }) => loop === outer.loop.children[0]);
  if (!inner) return "the inner loop does not count by a constant step between affine bounds";
  const writes = outer.loop.ownBlocks.some((block) => block.instructions.some(writesMemory));
  if (writes || dependences.some(({ vector }) => vector.length <= loops.length)) {
    return "the nest is not perfect: a statement stands between its loops";
  }
  const path = pathBetween(band, inner);
  if (!path) return "the nest is not perfect: the inner loop runs under a condition";
  const reductions = band.reductions.flatMap((phis) => {
    const heir = inner.carried.find((phi) => continues(nest, outer, phis[phis.length - 1], inner, phi));
    return heir ? [[...phis, heir]] : [];
  });
  if (reductions.length < Math.max(outer.carried.length, inner.carried.length)) {
    return "the nest is not perfect: a variable is set between its loops";
  }
  return { ...band, loops: [...loops, inner], approach: [...band.approach, ...path], reductions };
}

/** The straight path from one header to the next. A guard on it may skip only an inner loop that has no trips. */
function pathBetween({ nest, loops }: Band, inner: CountedLoop): Block[] | null {
  const outer = loops[loops.length - 1];
  const { guard } = inner;
  const isIdle = (block: Block): boolean =>
    block.successors.length === 1 ||
    (block === outer.loop.header && outer.testsAtTop) ||
    (block === guard?.block && implies([...nest.facts, ...domainOf([...loops, inner])], guard.holds));
  const path = [preheaderOf(inner.loop)];
  while (path[0] !== outer.loop.header) {
    if (path[0].predecessors.length > 1) return null;
    path.unshift(path[0].predecessors[0]);
  }
  return path.every(isIdle) ? path : null;
}

/** Whether the inner loop takes the reduction over from the outer, and hands it straight back. */
function continues(nest: Nest, outer: CountedLoop, outerPhi: Value, inner: CountedLoop, phi: Value): boolean {
  if (startOf(inner.loop, phi) !== outerPhi || !reductionOf(nest.fn, inner.loop, phi)) return false;
  const [next, final] = [nextOf(outer.loop, outerPhi), finalOf(inner, phi)];
  if (next === final) return true;
  const expected = (from: Block): Value => (from === inner.guard?.block ? outerPhi : final);
  const { op, args, block } = next;
  return op === "phi" && (block as Block).predecessors.every((from, edge) => original(args[edge]) === expected(from));
}
