// docs/file-system.md and the oracle suite `alto-disk` use disks of full size.
import { readFileSync } from "node:fs";
import { join } from "node:path";
import { expect, test } from "vitest";
import { succeeds, workspace } from "./workspace.ts";

/** One track of 12 sectors, whose labels all say that they are free. */
function blankTrack() {
  const image = Buffer.alloc(12 * 534);
  for (let sector = 0; sector < 12; sector++) {
    image.writeUInt16LE(sector << 12, sector * 534 + 4);
    image.fill(0xff, sector * 534 + 16, sector * 534 + 22);
  }
  return image;
}

test("a disk is repaired and written, and a write that fails leaves the image as it was", () => {
  const { passloom, folder, read, list } = workspace({ "a.dsk": blankTrack() });
  expect(passloom("disk repair a.dsk").stdout).toContain("DiskDescriptor: it was missing, and is made anew\n");
  expect(passloom("disk write a.dsk Note.txt --text", "odd\r\ntext\n")).toEqual(succeeds());
  expect(readFileSync(join(folder, "a.dsk")).swap16().includes("odd\rtext\r")).toBe(true);

  const before = read("a.dsk");
  expect(passloom("disk write a.dsk NOTE.TXT", "x".repeat(4000)).stderr).toContain("'a.dsk' is full");
  expect([read("a.dsk") === before, list().filter((name) => name !== ".cache")]).toEqual([true, ["a.dsk"]]);
});
