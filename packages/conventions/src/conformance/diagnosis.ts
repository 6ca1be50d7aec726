/** Bailey's table 4-5: which of four separately compiled halves is wrong, from which of their pairings fail. */

export type Side = "reference" | "tested";

/** Each is a caller and a callee. */
export const pairings: readonly (readonly [caller: Side, callee: Side])[] = [
  ["reference", "reference"],
  ["reference", "tested"],
  ["tested", "reference"],
  ["tested", "tested"],
];

export interface Diagnosis {
  /** Bailey's letter. He does not tell apart the four outcomes with one failure, so H stands for all. */
  readonly outcome: string;
  readonly text: string;
}

/** A mark for each of the pairings, in order, with F for a failure. */
const outcomes: Readonly<Record<string, readonly [string, string]>> = {
  "....": ["P", "no fault"],
  "..FF": ["J", "a fault in the caller of {tested}"],
  ".F.F": ["F", "a fault in the callee of {tested}"],
  ".FFF": ["B", "faults in both the caller and the callee of {tested}"],
  "FF..": ["G", "a fault in the caller of {reference}"],
  "F.F.": ["K", "a fault in the callee of {reference}"],
  "FFF.": ["C", "faults in both the caller and the callee of {reference}"],
  ".FF.": ["D", "{tested} agrees with itself, but has another convention than {reference}"],
  "F..F": ["M", "two conventions: the caller of each compiler agrees with the callee of the other"],
  "FF.F": ["E", "faults in the caller of {reference} and in the callee of {tested}"],
  "F.FF": ["I", "faults in the callee of {reference} and in the caller of {tested}"],
  FFFF: ["A", "faults in at least three of the four halves"],
};

export function diagnose(marks: string, names: Readonly<Record<Side, string>>): Diagnosis {
  const [caller, callee] = pairings[marks.indexOf("F")] ?? [];
  const lone = `only the caller of {${caller}} fails with the callee of {${callee}}: some half suits two conventions`;
  const [outcome, text] = outcomes[marks] ?? ["H", lone];
  return { outcome, text: text.replace(/\{(\w+)\}/g, (_, side: Side) => names[side]) };
}
