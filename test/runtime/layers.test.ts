import { expect, test } from "vitest";
import { programOf } from "./run.ts";

test("a zone follows its model, and misuse is found", async () => {
  const run = await programOf("zones.c", "m68k");
  expect([run("1"), run("2")]).toEqual(["ok\n", "ok\n"]);
});

test("streams and the ring buffer follow their models", async () => {
  expect((await programOf("streams.c", "vax"))()).toBe("ok\n");
});
