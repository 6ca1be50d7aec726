import {
  type Block,
  type Builder,
  type Counter,
  cloneInstruction,
  countersOf,
  definePass,
  emitAtEnd,
  exitTestOf,
  hasSideEffect,
  type IrFunction,
  type IrLoop,
  isOutside,
  loops,
  preheaderOf,
  Replacements,
  removeUnreachableBlocks,
  reversePostorder,
  shapeLoops,
  tripCount,
  uses,
  type Value,
} from "@passloom/ir";
import { bypassLoop } from "./bypass-loop.ts";
import { beforeLegalising, positionOf } from "./common.ts";

interface Removal {
  readonly loop: IrLoop;
  readonly preheader: Block;
  readonly trips: (builder: Builder) => Value;
  readonly counters: readonly Counter[];
  /** What later code needs from the last trip, each after its arguments. */
  readonly results: readonly Value[];
}

/**
 * Removes a rotated loop that has no effect and is sure to end. What later code uses of its last trip must follow from
 * its counters, whose final values are then computed by formula: `start` + `step` × the trips before the last.
 */
export const removeLoops = definePass({
  name: "remove-loops",
  summary: "Removes loops that compute nothing but their counters' final values",
  requires: beforeLegalising,
  run(fn, { remarks }) {
    const idle = (): IrLoop[] => idleLoops(fn.analysis(loops<Block>).all);
    if (idle().length === 0) return false;
    const shaped = shapeLoops(fn, "single");
    const removals: Removal[] = [];
    for (const loop of idle()) {
      if (removals.at(-1)?.loop.contains(loop.header)) continue;
      const removal = planRemoval(fn, loop);
      if (typeof removal === "string") remarks?.declined(positionOf(loop), removal);
      else removals.push(removal);
    }
    const replacements = new Replacements(fn);
    for (const removal of removals) {
      const { loop, preheader, results } = removal;
      remarks?.did(positionOf(loop), results.length > 0 ? "replaced the loop by a formula" : "removed the idle loop");
      emitAtEnd(fn, preheader, (code) => emitResults(code, removal, replacements));
      bypassLoop(fn, loop, preheader);
    }
    removeUnreachableBlocks(fn);
    replacements.apply();
    return shaped || removals.length > 0;
  },
});

/** The loops with no effect, each before those inside it. */
function idleLoops(all: readonly IrLoop[]): IrLoop[] {
  const isQuiet = ({ instructions, terminator }: Block): boolean =>
    instructions.every((value) => value === terminator || !hasSideEffect(value));
  const idle = new Set<IrLoop>();
  for (const loop of all.toReversed()) {
    if (loop.children.every((inner) => idle.has(inner)) && loop.ownBlocks.every(isQuiet)) idle.add(loop);
  }
  return [...idle].reverse();
}

/** Or why the loop must stay. */
function planRemoval(fn: IrFunction, loop: IrLoop): Removal | string {
  const trips = tripsOf(fn, loop);
  if (!trips || !alwaysEnds(fn, loop)) return "the loop has no effect, but its number of trips is not known";
  const counters = countersOf(loop);
  const body = loop.blocks.flatMap((block) => block.instructions);
  const isUsedLater = (value: Value): boolean =>
    fn
      .analysis(uses)
      .of(value)
      .some((user) => isOutside(loop, user));
  const needed = new Set(body.filter(isUsedLater));
  for (const value of needed) {
    if (counters.some(({ phi }) => phi === value)) continue;
    if (value.op === "phi") return "later code uses a result that is no formula of the loop's counters";
    for (const arg of value.args) if (!isOutside(loop, arg)) needed.add(arg);
  }
  return { loop, preheader: preheaderOf(loop), trips, counters, results: body.filter((value) => needed.has(value)) };
}

function tripsOf(fn: IrFunction, loop: IrLoop): Removal["trips"] | null {
  const test = loop.exits().length === 1 ? exitTestOf(fn, loop, countersOf(loop)) : null;
  return test && tripCount(fn, preheaderOf(loop), test);
}

/** Whether each cycle in the loop is a counted loop. */
function alwaysEnds(fn: IrFunction, loop: IrLoop): boolean {
  const forest = fn.analysis(loops<Block>);
  const places = fn.analysis(placesInOrder);
  const isTame = (from: Block, to: Block): boolean =>
    places[to.id] > places[from.id] || forest.tree.dominates(to, from);
  const inner = forest.all.slice(loop.index + 1, loop.index + 1 + loop.innerCount);
  return (
    inner.every((other) => tripsOf(fn, other)) &&
    loop.blocks.every((from) => from.successors.every((to) => !loop.contains(to) || isTame(from, to)))
  );
}

function placesInOrder(fn: IrFunction): Int32Array {
  const places = new Int32Array(fn.blockCount);
  for (const [place, { id }] of reversePostorder(fn.blocks).entries()) places[id] = place;
  return places;
}

function emitResults(code: Builder, { trips, counters, results }: Removal, replacements: Replacements): void {
  if (results.length === 0) return;
  const beforeLast = code.binary("add", trips(code), -1);
  const finalValue = ({ phi, next, start, step }: Counter): Value =>
    code.binary(next.op, start, code.binary("mul", code.resize(beforeLast, phi.type, "zext"), step));
  for (const value of results) {
    const counter = counters.find(({ phi }) => phi === value);
    replacements.set(value, counter ? finalValue(counter) : code.block.append(cloneInstruction(code.fn, value)));
  }
}
