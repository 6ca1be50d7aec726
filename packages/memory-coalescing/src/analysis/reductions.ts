/** Finds the accumulators that can be kept as a word of partial results, one in each lane. */
import { knownBits, type Value } from "@passloom/ir";
import { fitsLane, isAssociative, type LaneOperation } from "../packing/lanes.ts";
import type { CountedLoop } from "./counted-loop.ts";

/** On each trip, `phi` becomes `phi op term`, and the loop does nothing else with it. */
export interface Reduction {
  readonly phi: Value;
  readonly op: LaneOperation;
  readonly term: Value;
  /** How the term follows from its lane. */
  readonly extension: "sext" | "zext";
}

export function findReductions({ fn, loop, phis, nexts, counters }: CountedLoop, laneBits: number): Reduction[] {
  const operands = loop.header.instructions.flatMap(({ args }) => args);
  const hasOneUse = (value: Value): boolean => operands.indexOf(value) === operands.lastIndexOf(value);
  return phis.flatMap((phi, index): Reduction[] => {
    const next = nexts[index];
    const combined = next.op === "trunc" ? next.args[0] : next;
    const { op, args } = combined;
    if (!isAssociative(op) || phi.type.bits < laneBits || counters.some((counter) => counter.phi === phi)) return [];
    const side = args.findIndex((arg) => arg === phi || (isExtension(arg) && arg.args[0] === phi));
    if (side < 0 || ![phi, args[side], combined, next].every(hasOneUse)) return [];

    const term = args[1 - side];
    if (phi.type.bits === laneBits) return [{ phi, op, term, extension: "zext" }];
    // A lane has no room for the carries of a wider sum.
    if (op === "add") return [];
    if (term.op === "sext" && term.args[0].type.bits === laneBits) return [{ phi, op, term, extension: "sext" }];
    return fitsLane(term, laneBits, fn.analysis(knownBits)) ? [{ phi, op, term, extension: "zext" }] : [];
  });
}

function isExtension({ op }: Value): boolean {
  return op === "zext" || op === "sext";
}
