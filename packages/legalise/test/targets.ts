import { bigEndianRisc, costing, makeTarget, testTargets } from "@passloom/ir/testing";

const alu = "add sub and or xor shl shr shru";

/** Has signed division in every width, but no remainder, unsigned division, high product or jump table. */
export const signedOnly = makeTarget(
  "signed-only",
  { ...bigEndianRisc.layout, byteOrder: "little", strictAlign: 1 },
  { ...costing(alu, ["i8", "i16", "i32"], 1), ...costing("mul div", ["i8", "i16", "i32"], 9) },
);

/** Has bytes and 16-bit words, and a signed double-length product. */
export const sixteenBit = makeTarget(
  "sixteen-bit",
  {
    ...bigEndianRisc.layout,
    wordBits: 16,
    pointer: { bits: 16, align: 2 },
    integers: { ...bigEndianRisc.layout.integers, int: { bits: 16, align: 2 } },
    strictAlign: 2,
  },
  { ...costing(`${alu} table`, ["i16"], 1), ...costing("mul mulh div rem", ["i16"], 6) },
);

const pipelined = { ...bigEndianRisc, name: "pipelined", features: ["pipelined"] };

export const targets = [...testTargets, pipelined, signedOnly, sixteenBit];
