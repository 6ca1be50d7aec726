import type { Processor } from "../processor/processor.ts";

/** A 64-bit hash of the registers and writable memory. It ignores the order of pages, and those that hold only zeros. */
export function fingerprintOf({ registers, memory }: Processor): string {
  let [low, high] = [0, 0];
  const add = (page: number, words: Int32Array): void => {
    let [one, other] = [0, 0];
    for (let index = 0; index < words.length; index++) {
      if (words[index] === 0) continue;
      const place = Math.imul(page, words.length) + index;
      one = mix(mix(one ^ place) ^ words[index]);
      other = mix(mix(other + words[index] + 1) + place);
    }
    [low, high] = [(low + one) | 0, (high + other) | 0];
  };
  add(-1, registers.limbs);
  memory.forEachWritablePage(add);
  return `${low} ${high}`;
}

/** Each bit of the result depends on every bit of the word. */
function mix(word: number): number {
  const first = Math.imul(word ^ (word >>> 16), 0x85ebca6b);
  const second = Math.imul(first ^ (first >>> 13), 0xc2b2ae35);
  return second ^ (second >>> 16);
}
