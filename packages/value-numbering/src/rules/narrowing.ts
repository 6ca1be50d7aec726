import { comparisons } from "@passloom/ir";

const fits = (extension: string): string => `(eq (${extension}.c (trunc.x c)) c)`;
const asUnsigned = (op: string): string => (/^[lg].$/.test(op) ? `${op}u` : op);

/** C computes in `int` at least. These rules undo that, where the machine has the narrow operation at no more cost. */
export const narrowingRules: readonly string[] = [
  ...["add", "sub", "mul", "and", "or", "xor"].map(
    (op) => `(trunc a:(${op} x y)) => (${op} (trunc x) (trunc y)) if (once a) (cheap.r ${op} a)`,
  ),
  ...["neg", "not"].map((op) => `(trunc a:(${op} x)) => (${op} (trunc x)) if (once a) (cheap.r ${op} a)`),
  "(trunc a:(shl x c)) => (shl (trunc x) (trunc c)) if (once a) (ltu c (bits r)) (cheap.r shl a)",
  "(trunc a:(shl x y)) => (shl (trunc x) (trunc y)) if (once a) (zeros y (neg (bits r))) (pow2 (bits r)) (cheap.r shl a)",

  "(shr a:(sext x) c) => (sext (shr x (trunc c))) if (once a) (ltu c (bits x)) (cheap.x shr)",
  "(shr a:(zext x) c) => (zext (shru x (trunc c))) if (once a) (ltu c (bits x)) (cheap.x shru)",
  "(shru a:(zext x) c) => (zext (shru x (trunc c))) if (once a) (ltu c (bits x)) (cheap.x shru)",
  ...["and", "or", "xor"].flatMap((op) =>
    ["sext", "zext"].map(
      (ext) =>
        `(${op} a:(${ext} x) b:(${ext} y)) => (${ext} (${op} x y)) if (alike x y) (once a) (once b) (cheap.x ${op})`,
    ),
  ),

  ...["div", "rem"].flatMap((op) => [
    `(${op} (sext x) c) => (sext (${op} x (trunc c))) if ${fits("sext")} (ne c -1) (cheap.x ${op})`,
    `(${op}u (zext x) (zext y)) => (zext (${op}u x y)) if (alike x y) (cheap.x ${op}u)`,
    `(${op}u x y) => (zext (${op}u.16 (trunc x) (trunc y))) if (cheap.16 ${op}u) (zeros x -65536) (zeros y -65536)`,
  ]),

  ...Object.keys(comparisons).flatMap((op) => [
    `(${op} a:(sext x) (sext y)) => (${op} x y) if (alike x y) (cheap.x sub a)`,
    `(${op} a:(zext x) (zext y)) => (${asUnsigned(op)} x y) if (alike x y) (cheap.x sub a)`,
    `(${op} a:(sext x) c) => (${op} x (trunc c)) if (near a) ${fits("sext")} (cheap.x sub a)`,
    `(${op} a:(zext x) c) => (${asUnsigned(op)} x (trunc c)) if (near a) ${fits("zext")} (cheap.x sub a)`,
  ]),
  // Either extension keeps equality, and `widen` chooses the one that is at hand.
  ...["eq", "ne"].map((op) => `(${op} a:(sext x) b:(sext y)) => (${op} x y) if (alike x y) (near a) (near b)`),
  ...["eq", "ne"].map(
    (op) => `(${op} a:(and (anyext x) c) 0) => (${op} (and x (trunc c)) 0) if (once a) ${fits("zext")} (cheap.x and a)`,
  ),
];
