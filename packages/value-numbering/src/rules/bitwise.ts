const logic = ["and", "or", "xor"];
const shifts = ["shl", "shr", "shru"];
const inRange = (count: string): string => `(ltu ${count} (bits x))`;

/** Logic, shifts and rotations. */
export const bitwiseRules: readonly string[] = [
  "(and x 0) => 0",
  "(and x -1) => x",
  "(and x x) => x",
  "(and x (not x)) => 0",
  "(and x c) => x if (zeros x (not c))",
  "(and (or x y) x) => x",
  "(and a:(and x y) x) => a",
  "(and (or x y) c) => (and x c) if (zeros y c)",
  "(and (xor x y) c) => (and x c) if (zeros y c)",
  "(and (add x d) c) => (and x c) if (pow2 (add c 1)) (eq (and c d) 0)",
  "(and a:(not x) b:(not y)) => (not (or x y)) if (once a) (once b)",
  `(and a:(shr x d) c) => (shru x d) if (once a) ${inRange("d")} (eq c (shru -1 d))`,

  "(or x 0) => x",
  "(or x -1) => -1",
  "(or x x) => x",
  "(or x (not x)) => -1",
  "(or x c) => x if (ones x c)",
  "(or (and x y) x) => x",
  "(or a:(or x y) x) => a",
  "(or (and x c) d) => (or x d) if (eq (or c d) -1)",
  "(or (and x c) (and x d)) => (and x (or c d))",
  "(or a:(and x y) b:(and x z)) => (and x (or y z)) if (once a) (once b)",
  "(or a:(and x y) b:(and n:(not x) z)) => (xor (and (xor y z) x) z) if (once a) (once b) (once n)",

  "(xor x 0) => x",
  "(xor x x) => 0",
  "(xor x -1) => (not x)",
  "(xor (xor x y) y) => x",
  "(xor (not x) c) => (xor x (not c))",
  "(not (not x)) => x",
  "(not (neg x)) => (add x -1)",
  "(not a:(xor x c)) => (xor x (not c)) if (once a)",
  ...logic.map((op) => `(${op} (${op} x c) d) => (${op} x (${op} c d))`),

  ...[...shifts, "rotl"].flatMap((op) => [`(${op} x 0) => x`, `(${op} 0 x) => 0`]),
  ...shifts.map(
    (op) => `(${op} (${op} x c) d) => (${op} x (add c d)) if ${["c", "d", "(add c d)"].map(inRange).join(" ")}`,
  ),
  `(shl a:(mul x c) d) => (mul x (shl c d)) if (once a) ${inRange("d")}`,
  `(shl (shru x c) c) => x if ${inRange("c")} (zeros x (not (shl -1 c)))`,
  `(shl (shr x c) c) => x if ${inRange("c")} (zeros x (not (shl -1 c)))`,
  `(shl a:(shru x c) c) => (and x (shl -1 c)) if (once a) ${inRange("c")}`,
  `(shl a:(shr x c) c) => (and x (shl -1 c)) if (once a) ${inRange("c")}`,
  `(shl a:(and b:(shru x c) d) c) => (and x (shl d c)) if (once a) (once b) ${inRange("c")}`,
  `(shl a:(and b:(shru x c) d) e) => (and (shru x (sub c e)) (shl d e)) if (once a) (once b) ${inRange("c")} (ltu e c) (ltu d 256) (ltu e 8)`,
  `(shru (shl x c) c) => x if ${inRange("c")} (zeros x (not (shru -1 c)))`,
  `(shru a:(shl x c) c) => (and x (shru -1 c)) if (once a) ${inRange("c")}`,
  `(shr (shl x c) c) => x if ${inRange("c")} (signs x c)`,
  `(shr (shl! x c) c) => x if ${inRange("c")}`,
  "(shr -1 x) => -1",
  "(shr x c) => x if (signs x (add (bits x) -1))",
  `(shru (shr x c) d) => (shru x d) if ${inRange("c")} (eq (add d 1) (bits x))`,

  ...["or", "xor", "add"].map(
    (op) =>
      `(${op} (shl x c) (shru x d)) => (rotl x c) if (has rotl) ${inRange("c")} ${inRange("d")} (eq (add c d) (bits x))`,
  ),
  "(or (shl x y) (shru x (sub c y))) => (rotl x y) if (has rotl) (eq c (bits x))",
  "(or (shl x a:(sub c y)) (shru x y)) => (rotl x a) if (has rotl) (eq c (bits x))",
  `(rotl (rotl x c) d) => (rotl x (remu (add c d) (bits x))) if ${inRange("c")} ${inRange("d")}`,
];
