const levels = ["||", "&&", "|", "^", "&", "== !=", "< > <= >=", "<< >>", "+ -", "* / %"];

/** How tightly each of C's binary operators binds, from 1 up. All of them group from the left. */
export const precedence: ReadonlyMap<string, number> = new Map(
  levels.flatMap((level, index) => level.split(" ").map((operator): [string, number] => [operator, index + 1])),
);
