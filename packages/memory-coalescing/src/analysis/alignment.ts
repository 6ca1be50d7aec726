/** Decides what is known of the wide accesses' alignment, what must be checked, and whether peeling can bring it about. */
import { type DataLayout, type IrFunction, knownBits, type Value } from "@passloom/ir";
import type { Bundle } from "./bundles.ts";

export interface Alignment {
  /** What the address of a word must be a multiple of. */
  readonly boundary: number;
  /** A bundle of each partition that may be off the boundary. */
  readonly doubtful: readonly Bundle[];
  /** The most narrow trips that bring those to the boundary, if they start equally far from it. 0 for no peeling. */
  readonly peels: number;
  /** A bundle that can never be aligned along with the others. */
  readonly misfit: Bundle | null;
}

export function analyseAlignment(
  fn: IrFunction,
  bundles: readonly Bundle[],
  factor: number,
  layout: DataLayout,
): Alignment {
  const boundary = Math.min(layout.wordBits / layout.unitBits, layout.strictAlign);
  const residue = (bundle: Bundle): number | null => residueOf(fn, bundle, boundary, layout);
  const leaderOf = ({ partition }: Bundle): Bundle => bundles.find((it) => it.partition === partition) as Bundle;
  const leaders = [...new Set(bundles.map(leaderOf))];
  const doubtful = leaders.filter((bundle) => residue(bundle) !== 0);
  const peels = doubtful.length === leaders.length ? tripsToBoundary(doubtful, boundary) : 0;

  const drifts = (bundle: Bundle): boolean =>
    (factor * bundle.partition.stride) % boundary !== 0 || (bundle.offset - leaderOf(bundle).offset) % boundary !== 0;
  const known = doubtful.filter((bundle) => residue(bundle) !== null);
  const isStranded = (bundle: Bundle): boolean => peels === 0 || residue(bundle) !== residue(known[0]);
  return { boundary, doubtful, peels, misfit: bundles.find(drifts) ?? known.find(isStranded) ?? null };
}

function tripsToBoundary(bundles: readonly Bundle[], boundary: number): number {
  if (bundles.length === 0) return 0;
  const [{ partition, members }] = bundles;
  const pace = Math.abs(partition.stride);
  const moveTogether = bundles.every((bundle) => bundle.partition.stride === partition.stride);
  const arrives = boundary % pace === 0 && members[0].instruction.access.align >= pace;
  return moveTogether && arrives ? boundary / pace - 1 : 0;
}

/** How far past the boundary the bundle starts, if that is known. */
function residueOf(fn: IrFunction, bundle: Bundle, boundary: number, layout: DataLayout): number | null {
  if (bundle.members[0].instruction.access.align >= boundary) return 0;
  const { terms, constant } = bundle.partition.start;
  const isWhole = [...terms].every(([term, times]) => (times * alignmentOf(fn, term, layout)) % boundary === 0);
  return isWhole ? (constant + bundle.offset) & (boundary - 1) : null;
}

/** A power of two that divides the value. */
function alignmentOf(fn: IrFunction, term: Value, { stackAlign }: DataLayout): number {
  if (term.op === "global" || term.op === "slot") {
    if (Number(term.constant) !== 0) return 1;
    if (term.op === "global") return term.symbol.align;
    return term.slot.area === "local" ? Math.min(term.slot.align, stackAlign) : 1;
  }
  const lowZeros = fn.analysis(knownBits).of(term).zeros & 0xff;
  return ~lowZeros & (lowZeros + 1);
}
