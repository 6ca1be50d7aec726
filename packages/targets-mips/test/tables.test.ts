import { unpackDescription } from "@passloom/machine";
import { expect, test } from "vitest";
import { mips } from "../src/index.ts";

test("the little-endian variant is the target mipsel", async () => {
  const choice = mips.choices.find(({ name }) => name === "mipsel");
  expect(choice).toMatchObject({ variants: ["el"], byteOrder: "little", elfMachine: 8 });
  expect(unpackDescription(await choice.load()).layout.byteOrder).toBe("little");
});
