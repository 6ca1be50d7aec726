/** A word of a page that is being planned. */
import type { Step } from "../link/program.ts";

export interface Word {
  /** The instruction that it is, or that it was added for. */
  readonly step: Step;
  readonly isAdded: boolean;
  /** The word that this one repeats, so that the same work can be done at two addresses. */
  readonly original: Word | null;
  /** What JA names: a word of this page, or else the way into a step on another. */
  next: Word | null;
  far: Step | null;
  /** The step whose page this word loads for the branch of the word after it. */
  loadsPageOf: Step | null;
  isGrouped: boolean;
  address: number;
}

/** Words that lie side by side, from a multiple of `alignment`. */
export interface Group {
  readonly words: Word[];
  readonly alignment: number;
}

export function newWord(step: Step, isAdded: boolean, original: Word | null = null): Word {
  return { step, isAdded, original, next: null, far: null, loadsPageOf: null, isGrouped: false, address: -1 };
}

export function fixedAddress({ step, isAdded, original }: Word): number | null {
  return isAdded || original ? null : step.instruction.at;
}
