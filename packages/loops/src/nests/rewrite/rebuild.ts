/** The two ways to make a nest anew: a band's trips in another order, or the roots' statements in other loops. */
import type { Value, Variable } from "@passloom/ir";
import type { Polynomial } from "../algebra/polynomial.ts";
import type { Band } from "../analysis/band.ts";
import { type CountedLoop, nextOf, startOf } from "../analysis/counted-loop.ts";
import type { Nest } from "../analysis/nest.ts";
import type { Level } from "./levels.ts";
import { replaceNest } from "./replace-nest.ts";
import { type Selection, TripCopier } from "./trip-copier.ts";

export function levelOf({ index, direction, bounds }: CountedLoop): Level {
  return { index, step: direction, bounds };
}

/** Runs the band's body in the loops that `levels` describe. `rename` gives the old indices in terms of the new. */
export function rebuildBand(band: Band, levels: readonly Level[], rename?: (old: Polynomial) => Polynomial): string {
  const { nest, loops, approach, reductions } = band;
  const innermost = loops[loops.length - 1];
  return replaceNest(nest, levels, (writer) => {
    // In another order, a partial sum may overflow where none did before.
    for (const value of band.partialResults) value.noOverflow = false;
    const totals = reductions.map(([phi]) => writer.variable(startOf(loops[0].loop, phi)));
    writer.loops(levels, () => {
      const copier = new TripCopier(nest.region, writer, rename);
      for (const [place, phis] of reductions.entries()) {
        const total = writer.get(totals[place]);
        for (const phi of phis) copier.copies.set(phi, total);
      }
      for (const block of approach) {
        const entered = loops.find(({ loop }) => loop.header === block);
        if (entered) copier.bindCounters(entered);
        copier.copyStraight(block);
      }
      copier.bindCounters(innermost);
      copier.copyTrip(innermost);
      for (const [place, phis] of reductions.entries()) {
        writer.set(totals[place], copier.translate(nextOf(innermost.loop, phis[phis.length - 1])));
      }
    });
    return new Map(reductions.map(([phi], place) => [phi, totals[place]]));
  });
}

/** A root's trip, or part of it. */
export interface Piece {
  readonly root: CountedLoop;
  readonly selection?: Selection;
}

/** Makes a loop with the first root's bounds for each list of pieces. */
export function regroup(nest: Nest, groups: readonly (readonly Piece[])[]): string {
  const levels = [levelOf(nest.roots[0])];
  return replaceNest(nest, levels, (writer) => {
    const variables = new Map<Value, Variable>();
    for (const { loop, carried } of nest.roots) {
      for (const phi of carried) variables.set(phi, writer.variable(startOf(loop, phi)));
    }
    const copyPiece = ({ root, selection }: Piece): void => {
      const copier = new TripCopier(nest.region, writer);
      const carried = [...variables].filter(
        ([phi]) => root.carried.includes(phi) && (selection?.instructions.has(phi) ?? true),
      );
      for (const [phi, variable] of carried) copier.copies.set(phi, writer.get(variable));
      copier.bindCounters(root);
      copier.copyTrip(root, selection);
      for (const [phi, variable] of carried) writer.set(variable, copier.translate(nextOf(root.loop, phi)));
    };
    for (const pieces of groups) writer.loops(levels, () => pieces.forEach(copyPiece));
    return variables;
  });
}
