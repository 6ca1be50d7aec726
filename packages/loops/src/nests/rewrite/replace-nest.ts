/** Puts new loops in place of a nest. If they rest on assumptions, the old nest stays for when a test of those fails. */
import {
  type Block,
  Builder,
  type IrFunction,
  type IrLoop,
  promoteVariables,
  removeUnreachableBlocks,
  splitEdge,
  uses,
  type Value,
  type Variable,
} from "@passloom/ir";
import { positionOf } from "../../common.ts";
import { Polynomial } from "../algebra/polynomial.ts";
import { pathTo } from "../analysis/context-facts.ts";
import { finalOf } from "../analysis/counted-loop.ts";
import { limitFor, type Nest } from "../analysis/nest.ts";
import { type Entry, signedRange } from "../analysis/sizes.ts";
import { refuse } from "../refusal.ts";
import type { Level } from "./levels.ts";
import { LoopWriter } from "./loop-writer.ts";

/** Emits the new loops, which have these `levels`, and gives the variable that stands for each root's carried phi. */
type Emit = (writer: LoopWriter) => ReadonlyMap<Value, Variable>;

/** Returns words for the remark, on the test if there is one. */
export function replaceNest(nest: Nest, levels: readonly Level[], emit: Emit): string {
  const { fn, region, roots } = nest;
  const limit = limitFor(fn, [...nest.sizes, ...levels.flatMap((level) => sizesOf(fn, level))], nest.known);
  const finals = new Map(roots.flatMap((root) => root.carried.map((phi) => [finalOf(root, phi), phi])));
  const usersAfter = (value: Value): Value[] =>
    fn
      .analysis(uses)
      .of(value)
      .filter(({ block }) => !region.contains(block));
  const liveOut = region.instructions.filter((value) => !region.isInvariant(value) && usersAfter(value).length > 0);
  if (!liveOut.every((value) => finals.has(value)))
    refuse("a counter, or a value from the last trip, is used after the loop");
  const laterUsers = liveOut.map(usersAfter);

  const firstVariable = fn.variables.length;
  const fallback = splitEdge(fn, region.preheader, roots[0].loop.header);
  const join = splitEdge(fn, region.exit.from, region.exit.to);
  const code = new Builder(fn, region.preheader);
  code.block.instructions.pop();
  hoistInvariants(nest);
  const writer = new LoopWriter(code, nest.parameters);
  const isTested = emitTests(nest, writer, limit, fallback);
  code.position = positionOf(roots[0].loop);
  const variables = emit(writer);
  const results = liveOut.map((value) => writer.get(variables.get(finals.get(value) as Value) as Variable));
  code.jump(join);
  for (const [place, old] of liveOut.entries()) {
    const phi = join.insert(0, fn.create("phi", old.type, [old, results[place]]));
    for (const user of laterUsers[place]) user.args = user.args.map((arg) => (arg === old ? phi : arg));
  }
  removeUnreachableBlocks(fn);
  promoteVariables(fn, firstVariable);
  return isTested ? ", behind a test of the sizes" : "";
}

/** Whether the loop is in a nest that was kept for when a test fails. Those tests have no place in the source. */
export function isFallback(fn: IrFunction, loop: IrLoop): boolean {
  const failsTo = ({ terminator }: Block, block: Block): boolean =>
    terminator.op === "branch" && !terminator.position && terminator.targets[1] === block;
  const isEntrance = (block: Block): boolean => block.predecessors.some((from) => failsTo(from, block));
  return positionOf(loop) !== null && pathTo(fn, loop.header).some(isEntrance);
}

/** Each bound must be computed without wrapping, and the index must be able to step past its last value. */
function sizesOf(fn: IrFunction, { index, step, bounds }: Level): Entry[] {
  const [low, high] = signedRange(fn.pointerType);
  const dividends = bounds.map((bound): Entry => {
    const { quotient, rest } = bound.divide(index);
    const margin = Math.abs(quotient.constant) + 1;
    return { value: rest, within: [low + margin, high - margin] };
  });
  return [...dividends, { index, bounds }, { value: Polynomial.of(index).plus(step), within: [low, high] }];
}

function hoistInvariants({ region }: Nest): void {
  const { blocks, invariants, preheader } = region;
  for (const block of blocks) block.instructions = block.instructions.filter((value) => !invariants.has(value));
  for (const value of invariants) preheader.append(value).noOverflow = false;
}

function emitTests({ known, assumptions }: Nest, writer: LoopWriter, limit: number, fallback: Block): boolean {
  const { code } = writer;
  const demand = (test: Value): void => {
    const next = code.fn.addBlock();
    code.branch(test, next, fallback);
    code.block = next;
  };
  const doubtful = [...known].filter(([, [low, high]]) => low < 0 || high >= limit);
  if (doubtful.length > 0) {
    const sizes = doubtful.map(([name]) => writer.value(Polynomial.of(name)));
    const bits = sizes.reduce((one, other) => code.binary("or", one, other));
    // Half the limit leaves room for the next transformation, which then needs no test of its own.
    demand(code.binary("ltu", bits, limit / 2));
  }
  for (const assumption of assumptions) demand(code.binary("ge", writer.value(assumption), 0));
  return doubtful.length + assumptions.length > 0;
}
