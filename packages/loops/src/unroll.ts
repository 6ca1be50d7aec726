import {
  type Block,
  Builder,
  cloneInstruction,
  countersOf,
  definePass,
  type ExitTest,
  emitAtEnd,
  exitTestOf,
  type IrFunction,
  type IrLoop,
  loops,
  preheaderOf,
  Replacements,
  runsOf,
  shapeLoops,
  type Value,
  voidType,
} from "@passloom/ir";
import { beforeLegalising, positionOf } from "./common.ts";

export interface UnrollOptions {
  readonly factor: number;
  readonly longest: number;
}

/**
 * Puts before a short loop of one block a copy that makes several trips for each test and step. The original makes
 * the trips that are left, at least one, so nothing after it changes. `reduce-strength` gives the tests that it needs,
 * and `gvn` should follow, to merge the steps.
 */
export const unroll = definePass<UnrollOptions>({
  name: "unroll",
  summary: "Runs several trips of a short counted loop for each test",
  options: {
    type: "object",
    additionalProperties: false,
    properties: {
      factor: { enum: [2, 4, 8, 16], default: 4, description: "Trips for each test" },
      longest: { type: "integer", minimum: 1, default: 14, description: "The most instructions in a body" },
    },
  },
  requires: beforeLegalising,
  ensures: { phis: true },
  run(fn, { options, goal, remarks }) {
    const planFor = (loop: IrLoop): ExitTest | null =>
      isShort(loop, options.longest) && !isBriefInProfile(loop, options.factor) && !finishesAnother(fn, loop)
        ? countedTest(fn, loop, options.factor)
        : null;
    if (goal === "size") return false;
    for (const loop of remarks ? fn.analysis(loops<Block>).all.filter(({ innerCount }) => innerCount === 0) : []) {
      if (planFor(loop)) remarks?.did(positionOf(loop), `unrolled ${options.factor} times`);
      else if (isBriefInProfile(loop, options.factor))
        remarks?.declined(positionOf(loop), "it made few trips in the profile");
      else if (finishesAnother(fn, loop))
        remarks?.declined(positionOf(loop), "it only makes the trips that another loop leaves");
      else remarks?.declined(positionOf(loop), describeObstacle(loop, options.longest));
    }
    if (!fn.analysis(loops<Block>).all.some(planFor)) return false;
    shapeLoops(fn);
    const replacements = new Replacements(fn);
    for (const loop of fn.analysis(loops<Block>).all) {
      const test = planFor(loop);
      if (test && isWholeMultiple(test, options.factor)) unrollInPlace(fn, loop, options.factor, replacements);
      else if (test) addUnrolledCopy(fn, loop, test, options.factor);
    }
    replacements.apply();
    return true;
  },
});

function isShort({ header, ownBlocks, innerCount }: IrLoop, longest: number): boolean {
  const body = header.instructions.slice(header.phis().length);
  const isPlain = ({ op }: Value): boolean => op !== "call" && op !== "asm" && op !== "copy" && op !== "clear";
  return (
    ownBlocks.length === 1 &&
    innerCount === 0 &&
    header.predecessors.length === 2 &&
    body.length <= longest &&
    body.every(isPlain)
  );
}

/** Whether, on average, it ended before the unrolled copy would have made two rounds. */
function isBriefInProfile(loop: IrLoop, factor: number): boolean {
  const trips = runsOf(loop.header);
  const entries = loop.header.predecessors.filter((block) => !loop.contains(block)).map(runsOf);
  // A guard that was copied from the loop's test has the loop's own count, which tells nothing.
  return (
    trips === 0 ||
    entries.some((runs) => trips !== undefined && runs !== undefined && runs < trips && trips < 2 * factor * runs)
  );
}

/** Whether its tested counter may start where a loop beside it stopped, as after `coalesce-memory`. */
function finishesAnother(fn: IrFunction, loop: IrLoop): boolean {
  const forest = fn.analysis(loops<Block>);
  const start =
    loop.header.predecessors.length === 2 ? exitTestOf(fn, loop, countersOf(loop))?.counter.start : undefined;
  const isFromSibling = ({ block }: Value): boolean => {
    const other = block && forest.loopOf(block);
    return Boolean(other && other !== loop && other.parent === loop.parent);
  };
  return start !== undefined && (start.op === "phi" ? start.args : [start]).some(isFromSibling);
}

function describeObstacle(loop: IrLoop, longest: number): string {
  if (loop.ownBlocks.length > 1) return "the loop has a branch in it";
  if (!isShort(loop, Infinity)) return "the loop has a call, assembly or a block copy, or several ways in";
  if (!isShort(loop, longest)) return `the loop has more than ${longest} instructions`;
  return "the loop's trips are few, or no counter steps by a power of two to an invariant bound";
}

/** The loop must step by a power of two until it meets its bound, and not be known to end soon. */
function countedTest(fn: IrFunction, loop: IrLoop, factor: number): ExitTest | null {
  const test = exitTestOf(fn, loop, countersOf(loop));
  if (test?.op !== "ne") return null;
  const { bound, counter } = test;
  const stride = Math.abs(Number(counter.step.constant));
  const isBrief = Math.abs(fixedSpanOf(test) ?? Infinity) <= 2 * factor * stride;
  return Number.isInteger(Math.log2(stride)) && stride * factor < 2 ** (bound.type.bits - 1) && !isBrief ? test : null;
}

/** How far the bound is from the counter's start, if that is a constant. */
function fixedSpanOf({ counter: { start }, bound }: ExitTest): number | null {
  const [base, distance] = bound.args;
  if ((bound.op === "offset" || bound.op === "add") && base === start && distance.op === "const")
    return Number(distance.constant);
  const isFixed =
    !bound.block && !start.block && bound.op === start.op && bound.op !== "undefined" && bound.detail === start.detail;
  return isFixed ? Number(bound.constant) - Number(start.constant) : null;
}

function isWholeMultiple(test: ExitTest, factor: number): boolean {
  const [span, { step, phi }] = [fixedSpanOf(test), test.counter];
  const trips = span === null ? 0 : span / Number(step.constant) + (test.tested === phi ? 1 : 0);
  return trips > 0 && trips % factor === 0;
}

/** The original body makes the last trip of each round, so what follows the loop still finds its results. */
function unrollInPlace(fn: IrFunction, { header }: IrLoop, factor: number, replacements: Replacements): void {
  const phis = header.phis();
  const newPhis = phis.map((phi) => cloneInstruction(fn, phi));
  const copies: Value[] = [];
  const carried = copyTrips(fn, header, newPhis, factor - 1, (copy) => copies.push(copy));
  for (const [index, phi] of phis.entries()) replacements.set(phi, carried[index]);
  for (const added of [...newPhis, ...copies]) added.block = header;
  header.instructions.splice(phis.length, 0, ...newPhis, ...copies);
}

/** Gives the values of the header's phis after so many trips from `starts`. */
function copyTrips(fn: IrFunction, header: Block, starts: Value[], count: number, add: (copy: Value) => void): Value[] {
  const phis = header.phis();
  const back = header.predecessors.indexOf(header);
  let carried = starts;
  for (let trip = 0; trip < count; trip++) {
    const values = new Map(phis.map((phi, index) => [phi, carried[index]]));
    for (const original of header.instructions.slice(phis.length, -1)) {
      const clone = cloneInstruction(fn, original);
      clone.args = clone.args.map((arg) => values.get(arg) ?? arg);
      values.set(original, clone);
      add(clone);
    }
    carried = phis.map(({ args }) => values.get(args[back]) ?? args[back]);
  }
  return carried;
}

function addUnrolledCopy(fn: IrFunction, loop: IrLoop, { counter, tested, bound }: ExitTest, factor: number): void {
  const { header } = loop;
  const preheader = preheaderOf(loop);
  const phis = header.phis();
  const entry = header.predecessors.indexOf(preheader);
  const step = Number(counter.step.constant);
  const stride = Math.abs(step);
  const { span, limit } = emitAtEnd(fn, preheader, (code) => {
    const distance = step > 0 ? code.binary("sub", bound, counter.start) : code.binary("sub", counter.start, bound);
    const allButLast = code.binary("add", distance, tested === counter.next ? -stride : 0);
    const span = code.binary("and", allButLast, -factor * stride);
    return {
      span,
      limit: code.binary(counter.next.op, counter.start, step > 0 ? span : code.emit("neg", span.type, [span])),
    };
  });
  const code = new Builder(fn, fn.addBlock());
  const copy = code.block;
  preheader.replaceTerminator(fn.create("branch", voidType, [span], { targets: [copy, header], cases: [] }));

  const newPhis = phis.map(({ type, args }) => code.emit("phi", type, [args[entry]]));
  const carried = copyTrips(fn, header, newPhis, factor, (clone) => copy.append(clone));
  code.branch(code.compare("ne", fn.pointerType, carried[phis.indexOf(counter.phi)], limit), copy, header);
  for (const [index, value] of carried.entries()) {
    newPhis[index].args.push(value);
    phis[index].args.push(value);
  }
}
