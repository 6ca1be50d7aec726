/** Picks repeats greedily, the one that saves most first. Each takes its occurrences away from the rest. */
import type { Repeat } from "./repeats.ts";
import type { Place } from "./text.ts";

/** In a short loop, a sequence must take this many times the cycles that its call and return add. */
const worthCalling = 4;

export interface Choice extends Repeat {
  readonly gain: number;
}

export function chooseRepeats(text: readonly Place[], repeats: readonly Repeat[], callCycles: number): Choice[] {
  const isTaken = new Uint8Array(text.length);
  function remainderOf(repeat: Repeat): Choice {
    const { kind, length, cycles, saving, cost } = repeat;
    const starts: number[] = [];
    for (const start of repeat.starts) {
      const { mayCall, isHot } = text[start];
      if (kind !== "tail" && (!mayCall || (isHot && cycles < worthCalling * callCycles))) continue;
      const isClear =
        start >= (starts.at(-1) ?? -length) + length && !isTaken.subarray(start, start + length).includes(1);
      if (isClear) starts.push(start);
    }
    return { ...repeat, starts, gain: starts.length > 1 ? Math.floor(saving * starts.length - cost) : 0 };
  }

  // A bucket queue. Gains only fall, so a repeat whose gain has held up is the best that is left.
  const byGain: Repeat[][] = [];
  const enqueue = (repeat: Repeat, gain: number): void => {
    if (gain > 0 && !byGain[gain]?.push(repeat)) byGain[gain] = [repeat];
  };
  for (const repeat of repeats) enqueue(repeat, remainderOf(repeat).gain);
  const chosen: Choice[] = [];
  for (let gain = byGain.length - 1; gain > 0; gain--) {
    for (const repeat of byGain[gain] ?? []) {
      const choice = remainderOf(repeat);
      if (choice.gain < gain) enqueue(repeat, choice.gain);
      else {
        for (const start of choice.starts) isTaken.fill(1, start, start + choice.length);
        chosen.push(choice);
      }
    }
  }
  return chosen;
}
