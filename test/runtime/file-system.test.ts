// The oracle suite `alto-power` runs the same program on every machine, and also cuts the power while scavenging.
import { beforeAll, expect, test } from "vitest";
import { programOf } from "./run.ts";

let run: Awaited<ReturnType<typeof programOf>>;
beforeAll(async () => {
  run = await programOf("file-system.c", "vax");
});

test("files follow their model, misuse is refused, and damage is repaired", () => {
  expect(run("use")).toBe("ok\n");
});

test("cutting the power at every write loses no file that was closed", () => {
  expect(run("cut")).toBe("ok\n");
});
