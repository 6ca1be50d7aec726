import { bigEndianRisc, littleEndianRisc, runPass } from "@passloom/ir/testing";
import { expect, test } from "vitest";
import { mergeLoads } from "./merge-loads.ts";

function merged(target, { align = 2, distance = 1, between = "", second = "" } = {}) {
  const text = `function @f(i32 %p) -> i32 {
    entry:
      %low = load i8 %p align ${align}
      ${between}
      %q = offset i32 %p, ${distance}
      %high = load i8 %q ${second}
      %a = zext i32 %low
      %b = zext i32 %high
      %c = shl i32 %b, 8
      %whole = or i32 %a, %c
      return %whole
    }`;
  return runPass(mergeLoads, text, { target }).includes("load i16");
}

test("bytes in the machine's order become one load", () => expect(merged(littleEndianRisc)).toBe(true));

test.each([
  ["in the other order", bigEndianRisc, {}],
  ["that may be misaligned", littleEndianRisc, { align: 1 }],
  ["that are not neighbours", littleEndianRisc, { distance: 2 }],
  ["with a store between", littleEndianRisc, { between: "store %p, i8 0" }],
  ["of which one is volatile", littleEndianRisc, { second: "volatile" }],
])("bytes %s stay apart", (_, target, settings) => expect(merged(target, settings)).toBe(false));
