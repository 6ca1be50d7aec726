/** The loops that can be coalesced: one block, whose trips can be counted before it starts. */
import {
  type Block,
  type Builder,
  type Comparison,
  type Counter,
  countersOf,
  type ExitTest,
  exitTestOf,
  hasSideEffect,
  type IrFunction,
  type IrLoop,
  isOutside,
  preheaderOf,
  unsigned,
  uses,
  type Value,
} from "@passloom/ir";
import { constantDistance, onFirstTrip } from "./linear.ts";

export interface CountedLoop {
  readonly fn: IrFunction;
  readonly loop: IrLoop;
  readonly phis: readonly Value[];
  /** For each phi, its value on the first trip, and the one that it hands to the next trip. */
  readonly starts: readonly Value[];
  readonly nexts: readonly Value[];
  /** What stands between the phis and the branch. */
  readonly body: readonly Value[];
  readonly counters: readonly Counter[];
  readonly test: ExitTest;
  /** How far the tested counter moves on a trip: a power of two. */
  readonly pace: number;
  /** What {@link emitSpan} gives before the first trip, if that is a constant. */
  readonly knownSpan: number | null;
  /** Whether the last trip must be the original's, which then gives the loop's results and decides where it ends. */
  readonly keepsLastTrip: boolean;
}

/** Bounds the pairs of references that hazard analysis compares. */
const longestBody = 64;

const rising: readonly Comparison[] = ["ne", "lt", "ltu", "le", "leu"];
const falling: readonly Comparison[] = ["ne", "gt", "gtu", "ge", "geu"];
const inclusive: readonly Comparison[] = ["le", "leu", "ge", "geu"];

/** What in an innermost loop rules it out, if anything. */
export function obstacleIn({ header, ownBlocks }: IrLoop): string | null {
  if (ownBlocks.length > 1) return "the loop's body branches";
  if (header.instructions.length > longestBody) return "the loop's body is too long";
  for (const instruction of header.instructions.slice(0, -1)) {
    const { op } = instruction;
    if (op === "load" || op === "store") {
      if (instruction.access.volatile) return "the loop makes a volatile access";
    } else if (hasSideEffect(instruction)) {
      return op === "call" ? "the loop makes a call" : "the loop has effects besides its stores";
    }
  }
  return null;
}

/** Takes a loop with a preheader and no obstacle. Gives the reason if it is not counted. */
export function countedLoop(fn: IrFunction, loop: IrLoop): CountedLoop | string {
  const { header } = loop;
  const counters = countersOf(loop);
  const test = exitTestOf(fn, loop, counters);
  const step = Number(test?.counter.step.constant);
  if (!test || !(step > 0 ? rising : falling).includes(test.op))
    return "the number of trips is not known when the loop starts";
  const pace = Math.abs(step);
  if (!Number.isInteger(Math.log2(pace))) return "the loop's step is not a power of two";

  const phis = header.phis();
  const incoming = (from: Block): Value[] => phis.map(({ args }) => args[header.predecessors.indexOf(from)]);
  const users = fn.analysis(uses);
  const hasResults = header.instructions.some((value) => users.of(value).some((user) => isOutside(loop, user)));
  return {
    ...{ fn, loop, phis, counters, test, pace },
    starts: incoming(preheaderOf(loop)),
    nexts: incoming(header),
    body: header.instructions.slice(phis.length, -1),
    knownSpan: knownSpan(fn, loop, test, step),
    keepsLastTrip: hasResults || inclusive.includes(test.op),
  };
}

/**
 * How far the tested counter has yet to move from `current`, which must be on the near side of the bound. Any shorter
 * run of whole trips is followed by another trip. Unless the bound is inclusive, the loop ends after just so far.
 */
export function emitSpan(code: Builder, { test, pace }: CountedLoop, current: Value): Value {
  const { counter, tested, bound } = test;
  const distance = counter.step.constant > 0 ? code.binary("sub", bound, current) : code.binary("sub", current, bound);
  return tested === counter.phi ? code.binary("add", distance, pace) : distance;
}

function knownSpan(fn: IrFunction, loop: IrLoop, { counter, tested, bound }: ExitTest, step: number): number | null {
  const distance = constantDistance(onFirstTrip(fn, loop, counter.start), onFirstTrip(fn, loop, bound), bound.type);
  if (distance === null) return null;
  return Number(unsigned(bound.type, Math.sign(step) * (distance + (tested === counter.phi ? step : 0))));
}
