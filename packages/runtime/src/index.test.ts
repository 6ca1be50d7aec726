import { expect, test } from "vitest";
import { libraryMembers } from "./index.ts";

test("a machine's file replaces the portable one of its name, and headers are no members", () => {
  const portable = ["src/integer/multiply32.c", "src/integer/multiply.h", "src/stdlib/heap.c"];
  expect(libraryMembers(portable, ["runtime/start.S", "runtime/multiply32.S", "runtime/routine.h"])).toEqual([
    { name: "heap", path: "src/stdlib/heap.c" },
    { name: "multiply32", path: "runtime/multiply32.S" },
    { name: "start", path: "runtime/start.S" },
  ]);
});

test("a machine without floating point leaves out what needs it", () => {
  const portable = ["src/float/decimal.c", "src/math/roots.c", "src/print/print.c"];
  expect(libraryMembers(portable, [], false).map(({ name }) => name)).toEqual(["print"]);
});
