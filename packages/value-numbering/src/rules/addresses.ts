/** Constant displacements move outermost, where an addressing mode takes them and neighbouring accesses share the rest. */
export const addressRules: readonly string[] = [
  "(offset p 0) => p",
  "(offset (offset p c) d) => (offset p (add c d))",
  "(offset p (sub q p)) => q",
  "(offset a:(offset p c) i) => (offset (offset p i) c) if (near a)",
  "(offset p a:(add i c)) => (offset (offset p i) c) if (once a)",
  "(offset p a:(shl b:(add i c) d)) => (offset (offset p (shl i d)) (shl c d)) if (near a) (once b) (ltu d (bits i))",
  "(offset p a:(mul b:(add i c) d)) => (offset (offset p (mul i d)) (mul c d)) if (near a) (once b)",
  "(sub (offset p i) p) => i",
  "(sub (offset p i) (offset p j)) => (sub i j)",
  "(eq (offset p c) p) => (eq c 0)",
  "(ne (offset p c) p) => (ne c 0)",
];
