import { readFileSync, writeFileSync } from "node:fs";
import { join } from "node:path";
import { expect, test } from "vitest";
import { succeeds, workspace } from "./workspace.ts";

test("a file survives the loss of the directory, and a failure leaves the image as it was", () => {
  const { passloom, folder, read, list } = workspace({ "not.dsk": "x".repeat(534 * 24) });
  const path = join(folder, "a.dsk");
  expect(passloom("disk create a.dsk")).toEqual(succeeds());
  expect(passloom("disk write a.dsk Note.txt --text", "odd\r\ntext\n")).toEqual(succeeds());

  // Sector 2 is the main directory's first page. Images keep each word's low byte first.
  const image = readFileSync(path);
  expect([image.length, image.includes("do\rdettx")]).toEqual([2_601_648, true]);
  writeFileSync(path, image.fill(0, 2 * 534 + 22, 3 * 534));
  const damaged = read("a.dsk");
  expect(passloom("disk write a.dsk Other", "x").stderr).toContain("is damaged");
  expect([read("a.dsk") === damaged, list()]).toEqual([true, ["a.dsk", "not.dsk"]]);

  expect(passloom("disk repair a.dsk").stdout).toContain("Note.txt: it was in no directory, and is entered\n");
  expect(passloom("disk read a.dsk NOTE.TXT")).toEqual(succeeds("odd\rtext\r"));
  expect(passloom("disk repair not.dsk").stderr).toContain("'not.dsk' is not the image of an Alto disk");
});
