import type { CountedLoop } from "../analysis/counted-loop.ts";
import type { Dependence } from "../analysis/dependences.ts";
import type { Nest } from "../analysis/nest.ts";
import type { Arrangement } from "./cycles.ts";
import { Guesses } from "./sweeps.ts";

/** These loops as they stand, around all of the nest's references or some of them. */
export function arrangementOf(
  { nest, loops, dependences }: { nest: Nest; loops: readonly CountedLoop[]; dependences: readonly Dependence[] },
  references = nest.references,
): Arrangement {
  const guesses = new Guesses(nest);
  const sweeps = loops.map((loop) => guesses.sweepOf(loop));
  return { nest, sweeps, streams: guesses.streamsOf(references, loops.length), dependences };
}
