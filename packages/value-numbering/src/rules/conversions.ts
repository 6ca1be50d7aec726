import { comparisons } from "@passloom/ir";

const extensions = ["sext", "zext", "anyext"];
/** The bits that x has before it is extended. */
const lowBits = "(zext.r (trunc.x -1))";

/** Extensions and truncations that cancel, merge, or change nothing that is looked at. */
export const conversionRules: readonly string[] = [
  "(trunc (trunc x)) => (trunc x)",
  ...extensions.flatMap((op) => [`(trunc (${op} x)) => (${op} x)`, `(anyext (${op} x)) => (${op} x)`]),
  "(sext (sext x)) => (sext x)",
  "(sext (zext x)) => (zext x)",
  "(zext (zext x)) => (zext x)",
  "(anyext (trunc x)) => (anyext x)",
  "(sext y:(trunc x)) => (sext x) if (signs x (sub (bits x) (bits y)))",
  "(zext y:(trunc x)) => (zext x) if (zeros x (shl -1 (bits y)))",
  "(zext y:(trunc a:(and x c))) => (and x (zext (trunc.y c))) if (alike x r) (once a)",

  "(trunc (and x c)) => (trunc x) if (eq (trunc.r c) -1)",
  "(trunc (and x c)) => 0 if (eq (trunc.r c) 0)",
  ...["or", "xor", "add"].map((op) => `(trunc (${op} x y)) => (trunc x) if (zeros y (not (shl -1 (bits r))))`),
  "(trunc (shl x c)) => 0 if (geu c (bits r)) (ltu c (bits x))",
  ...Object.keys(comparisons).map((op) => `(zext a:(${op} x y)) => (${op} x y) if (once a) (has add)`),

  `(and (sext x) c) => (zext x) if (eq c ${lowBits})`,
  `(and (anyext x) c) => (zext x) if (eq c ${lowBits})`,
  `(and a:(sext x) c) => (and (anyext x) c) if (once a) (has add) (eq (and c (not ${lowBits})) 0)`,
  `(and a:(zext x) c) => (and (anyext x) (and c ${lowBits})) if (once a) (has add)`,
  "(shru (zext x) c) => 0 if (geu c (bits x)) (ltu c (bits r))",

  "(bitcast (bitcast x)) => x",
];
