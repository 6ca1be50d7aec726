/** Gives the words of a planned page their addresses: first those that AT has fixed, then tables, pairs and the rest. */
import { fail } from "@passloom/ir";
import { octal, pageSize } from "../format.ts";
import type { PagePlan } from "./page.ts";
import { fixedAddress, type Group, type Word } from "./word.ts";

/** Says whether they fit. */
export function pack({ words, groups }: PagePlan, page: number): boolean {
  if (words.length > pageSize) return false;
  const taken = new Array<Word | undefined>(pageSize).fill(undefined);
  const put = (members: readonly Word[], start: number): void => {
    for (const [index, word] of members.entries()) {
      const address = page * pageSize + start + index;
      const other = taken[start + index]?.step.position.line;
      if (other !== undefined) fail(`this and line ${other} must both be at ${octal(address)}`, word.step.position);
      taken[start + index] = word;
      word.address = address;
    }
  };

  const singles = words.filter(({ isGrouped }) => !isGrouped).map((word) => ({ words: [word], alignment: 1 }));
  const floating: Group[] = [];
  for (const group of [...groups, ...singles]) {
    const start = fixedStart(group);
    if (start === null) floating.push(group);
    else put(group.words, start % pageSize);
  }

  let [start, lastAlignment] = [0, 0];
  for (const { words: members, alignment } of floating.sort((a, b) => b.alignment - a.alignment)) {
    // Address 0 is left to AT, so that no pointer to code is null.
    if (alignment !== lastAlignment || alignment > 2) start = page === 0 ? alignment : 0;
    while (start < pageSize && members.some((_, index) => taken[start + index])) start += alignment;
    if (start >= pageSize) return false;
    put(members, start);
    lastAlignment = alignment;
  }
  return true;
}

function fixedStart({ words, alignment }: Group): number | null {
  let start: number | null = null;
  for (const [index, word] of words.entries()) {
    const at = fixedAddress(word);
    if (at === null) continue;
    const { position } = word.step;
    if (at % alignment !== index)
      fail(
        `AT puts this at ${octal(at)}, but a branch or CALL needs it at an ${index === 0 ? "even" : "odd"} address`,
        position,
      );
    if (start !== null && start !== at - index)
      fail(`AT puts this at ${octal(at)}, but a branch or CALL needs it at ${octal(start + index)}`, position);
    start = at - index;
  }
  return start;
}
