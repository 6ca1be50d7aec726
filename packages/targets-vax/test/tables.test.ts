import { unpackDescription } from "@passloom/machine";
import { expect, test } from "vitest";
import { vax } from "../src/index.ts";

test("the table has DEC floating point", async () => {
  const { layout } = unpackDescription(await vax.choices[0].load());
  expect([layout.floats.float.format, layout.floats.double.format]).toEqual(["vax-f", "vax-d"]);
});
