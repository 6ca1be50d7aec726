/** Chooses what to coalesce in a loop, and from how many trips on that pays, by costing both loops. */
import type { Aliases, Target } from "@passloom/ir";
import { analyseAlignment } from "./analysis/alignment.ts";
import { type Bundle, findBundles, unrollFactor } from "./analysis/bundles.ts";
import type { CountedLoop } from "./analysis/counted-loop.ts";
import { analyseHazards } from "./analysis/hazards.ts";
import { partitionReferences, unrollReferences } from "./analysis/partitions.ts";
import { findReductions } from "./analysis/reductions.ts";
import { basicCost, cyclesOf } from "./costs.ts";
import { type Checks, operationsIn } from "./rewrite/checks.ts";
import { type Choice, draftWideBody, type UnrolledLoop, type WideBody } from "./rewrite/wide-body.ts";

/** A choice that is safe once its checks have passed. */
interface Version extends Choice, Checks {
  readonly body: WideBody;
  readonly cycles: number;
  /** Why it has fewer bundles than were asked for. */
  readonly loss: string | null;
}

export interface Plan extends Version {
  readonly unrolled: UnrolledLoop;
  /** Of the same trips with narrow accesses. */
  readonly narrowCycles: number;
  /** A shorter run takes the original loop. */
  readonly fewestTrips: number;
}

/** The estimates miss copies between registers and operands in memory, so a small gain is not trusted. */
const greatestShare = 0.85;

/** Gives the reason if there is no plan. */
export function planLoop(counted: CountedLoop, target: Target, aliases: Aliases): Plan | string {
  const { layout } = target;
  const firstTrip = partitionReferences(counted, layout);
  const factor = unrollFactor(firstTrip, layout);
  const unrolled = { ...counted, layout, factor, references: unrollReferences(firstTrip, factor) };
  const bundles = findBundles(unrolled.references, layout);
  if (bundles.length === 0) return "the narrow accesses do not run through adjacent addresses";

  const versionOf = (choice: Choice): Version => safeVersion(unrolled, choice, target, aliases);
  const whole = versionOf({ bundles, reductions: factor > 1 ? findReductions(counted, layout.wordBits / factor) : [] });
  if (whole.loss && whole.bundles.length === 0) return whole.loss;
  const best = cheapest(whole, versionOf);
  // The narrow loop is costed unrolled as well, so that the gain is the wide accesses' own.
  const narrowCycles = versionOf({ bundles: [], reductions: [] }).cycles;
  if (best.bundles.length === 0 || best.cycles >= greatestShare * narrowCycles)
    return whole.loss ?? `words do not pay: the cycles would go from about ${narrowCycles} to ${whole.cycles}`;

  const fewestTrips = breakEven(unrolled, best, narrowCycles, target);
  const longestSpan = counted.knownSpan ?? 2 ** counted.test.bound.type.bits - 1;
  if (longestSpan < fewestTrips * counted.pace) return `the loop is too short: words pay from ${fewestTrips} trips`;
  return { ...best, unrolled, narrowCycles, fewestTrips };
}

/** Leaves narrow each bundle that cannot be aligned, or that would pass a reference that it must not. */
function safeVersion(unrolled: UnrolledLoop, choice: Choice, target: Target, aliases: Aliases): Version {
  const { fn, factor, references, layout } = unrolled;
  let { bundles } = choice;
  let loss: string | null = null;
  for (;;) {
    const alignment = analyseAlignment(fn, bundles, factor, layout);
    const { overlaps, unsafe } = analyseHazards(references, bundles, alignment.boundary, aliases);
    const culprit = alignment.misfit ?? unsafe;
    if (!culprit) {
      const body = draftWideBody(unrolled, { ...choice, bundles }, alignment.boundary);
      return { ...choice, bundles, alignment, overlaps, body, cycles: cyclesOf(body.instructions, target), loss };
    }
    loss ??= alignment.misfit
      ? "the accesses are never all aligned to a word"
      : "a trip may use or overwrite what an earlier one has just stored";
    bundles = bundles.filter((bundle) => bundle !== culprit);
  }
}

/** Tries each reduction, and each partition's loads or stores, narrow again, and keeps those that cost no more so. */
function cheapest(whole: Version, versionOf: (choice: Choice) => Version): Version {
  let best = whole;
  const consider = (choice: Choice): void => {
    const version = versionOf(choice);
    if (version.cycles <= best.cycles) best = version;
  };
  for (const reduction of whole.reductions)
    consider({ bundles: best.bundles, reductions: best.reductions.filter((other) => other !== reduction) });
  for (const { partition, isStore } of whole.bundles) {
    const isOther = (bundle: Bundle): boolean => bundle.partition !== partition || bundle.isStore !== isStore;
    if (!best.bundles.every(isOther)) consider({ bundles: best.bundles.filter(isOther), reductions: best.reductions });
  }
  return best;
}

/** The trips that repay the checks and the setting up, and that are sure to hold a wide trip. */
function breakEven(unrolled: UnrolledLoop, version: Version, narrowCycles: number, target: Target): number {
  const { factor, keepsLastTrip } = unrolled;
  const { alignment, body, reductions } = version;
  // Each trip spared is a test and a branch. Only one of the two counts, as the narrow loop may yet be unrolled.
  const gainPerTrip = (narrowCycles - version.cycles + (factor - 1) * basicCost(target)) / factor;
  const folding = reductions.length * 2 * factor;
  const overhead = (operationsIn(unrolled, version) + folding) * basicCost(target) + cyclesOf(body.invariants, target);
  const needed = alignment.peels + factor + (keepsLastTrip ? 1 : 0);
  // About half as many are peeled or left over, and gain nothing.
  return Math.max(needed, Math.ceil(overhead / gainPerTrip + needed / 2));
}
