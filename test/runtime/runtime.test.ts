// The oracle suite `alto-power` runs file-system.c on every machine, and also cuts the power while scavenging.
import { expect, test } from "vitest";
import { programOf } from "./run.ts";

test("a zone follows its model, and misuse is found", async () => {
  expect((await programOf("zones.c", "m68k"))()).toBe("ok\n");
});

test("streams and the ring buffer follow their models", async () => {
  expect((await programOf("streams.c", "vax"))()).toBe("ok\n");
});

test("files follow their model, damage is repaired, and no cut of the power loses a file that was closed", async () => {
  expect((await programOf("file-system.c", "vax"))("quick")).toBe("ok\n");
});
