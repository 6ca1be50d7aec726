import { comparisons } from "@passloom/ir";

const all = Object.entries(comparisons);
const signed = ["lt", "le", "gt", "ge"];

/** Against a constant, an ordering is `lt` or `ge`, unless the constant can be zero, which every machine tests best. */
export const comparisonRules: readonly string[] = [
  ...all.map(([op]) => `(${op} x x) => (${op} 0 0)`),

  "(lt x 1) => (le x 0)",
  "(ge x 1) => (gt x 0)",
  "(le x c) => (lt x (add c 1)) if (ne c 0) (ne c max)",
  "(gt x c) => (ge x (add c 1)) if (ne c 0) (ne c max)",
  "(ltu x 0) => 0",
  "(geu x 0) => 1",
  "(ltu x 1) => (eq x 0)",
  "(geu x 1) => (ne x 0)",
  "(ltu x min) => (ge x 0)",
  "(geu x min) => (lt x 0)",
  "(leu x c) => (ltu x (add c 1)) if (ne c -1)",
  "(gtu x c) => (geu x (add c 1)) if (ne c -1)",

  ...all.flatMap(([op, { negated }]) => [
    `(ne (${op} x y) 0) => (${op} x y)`,
    `(eq (${op} x y) 1) => (${op} x y)`,
    `(eq (${op} x y) 0) => (${negated} x y)`,
    `(ne (${op} x y) 1) => (${negated} x y)`,
    `(xor a:(${op} x y) 1) => (${negated} x y) if (once a)`,
  ]),
  "(eq (feq x y) 0) => (fne x y)",
  "(eq (fne x y) 0) => (feq x y)",
  "(ne x 0) => x if (alike x r) (zeros x -2)",

  ...["eq", "ne"].flatMap((op) => [
    `(${op} a:(sub x y) 0) => (${op} x y) if (once a)`,
    `(${op} a:(xor x y) 0) => (${op} x y) if (once a)`,
    `(${op} a:(add x c) d) => (${op} x (sub d c)) if (once a)`,
    `(${op} a:(xor x c) d) => (${op} x (xor d c)) if (once a)`,
    `(${op} a:(neg x) c) => (${op} x (neg c)) if (once a)`,
    `(${op} a:(not x) c) => (${op} x (not c)) if (once a)`,
    `(${op} (add x y) x) => (${op} y 0)`,
    `(${op} a:(and b:(shru x c) d) 0) => (${op} (and x (shl d c)) 0) if (once a) (once b) (ltu c 8) (ltu d 256) (gt (bits x) 8)`,
    `(${op} a:(rem x c) 0) => (${op} (and x (add c -1)) 0) if (once a) (pow2 c) (gt c 0)`,
  ]),
  "(eq a:(and x c) c) => (ne a 0) if (pow2 c)",
  "(ne a:(and x c) c) => (eq a 0) if (pow2 c)",
  "(eq a:(and x min) 0) => (ge x 0) if (once a)",
  "(ne a:(and x min) 0) => (lt x 0) if (once a)",

  ...signed.flatMap((op) => [
    `(${op} (add! x c) x) => (${op} c 0)`,
    `(${op} x (add! x c)) => (${op} 0 c)`,
    `(${op} a:(add! x c) d) => (${op} x (sub d c)) if (once a) (ne c min) (sums d (neg c))`,
  ]),
];
