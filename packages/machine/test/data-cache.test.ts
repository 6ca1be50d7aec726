import { readFileSync } from "node:fs";
import { expect, test } from "vitest";
import { compileDescription, packDescription } from "../src/describe/index.ts";
import { unpackDescription } from "../src/index.ts";

const pdp8 = { path: "pdp8.yaml", text: readFileSync(new URL("fixtures/pdp8.yaml", import.meta.url), "utf8") };
const withCache = (shape: string) => compileDescription([pdp8, { path: "cache.yaml", text: `dataCache: ${shape}` }]);

test("a description may declare a data cache of a possible shape", () => {
  const machine = unpackDescription(packDescription(withCache("{size: 256, line: 4, ways: 2, missCycles: 3}")));
  expect(machine.dataCache).toEqual({ size: 256, line: 4, ways: 2, missCycles: 3 });
  expect(() => withCache("{size: 250, line: 4, ways: 2, missCycles: 3}")).toThrow(/multiple of its line/);
});
