import { unpackDescription } from "@passloom/machine";
import { expect, test } from "vitest";
import { m68k } from "../src/index.ts";

test("each choice of variants has its own table", async () => {
  const machines = await Promise.all(m68k.choices.map(async ({ load }) => unpackDescription(await load())));
  const facts = machines.map(({ variants, layout, busBits }) => [variants.join(), layout.integers.int.bits, busBits]);
  expect(facts).toEqual([
    ["", 32, 24],
    ["68020", 32, 32],
    ["short", 16, 24],
    ["68020,short", 16, 32],
  ]);
});
