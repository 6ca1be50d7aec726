import { deflateSync } from "node:zlib";
import { expect, test } from "vitest";
import { decodeLink, encodeLink } from "../src/model/link.ts";

const workspace = {
  source: "/* é 漢 */\nint main(void) { return 0; }\n",
  pipeline: "steps: [include: O2]\n",
  input: "in",
  targets: ["mips", "d0"],
  followed: "vax",
  view: "passes",
};

/** People have links like this one. It must never be changed. */
const version1 =
  "v1.eJwdy0sKwjAURuGtXP6RloDFYVyEC2g7CM1VLqRJyKMVSjfjzD04cy-uQ-rwwHdW5FDTyNA4NfR50ff9pObUe_GFJiP-MAexR1opcanJU3uhrfdQiBLZid_PXDhmTZ340VXLmq7n4W_Ex1qgIXsUk-5cMnSHSWKGgm0xKNyCc2FhC43ZPKAwCy_QiCZnzth-3EU2aQ";

const linkOf = (data) => `v1.${deflateSync(JSON.stringify(data)).toString("base64url")}`;

test("a link holds the whole workspace", async () => {
  expect(await decodeLink(await encodeLink(workspace))).toEqual(workspace);
});

test("a link of version 1 opens, even with a sentence's full stop", async () => {
  expect(await decodeLink(version1)).toEqual(workspace);
  expect(await decodeLink(`${version1}.`)).toEqual(workspace);
});

test("unknown choices give way to the defaults", async () => {
  const link = linkOf({ source: "a\r\nb", pipeline: "", targets: ["z80"], view: 3, later: true });
  const targets = ["m68k", "mips", "vax", "d0"];
  expect(await decodeLink(link)).toEqual({
    source: "a\nb",
    pipeline: "",
    input: "",
    targets,
    followed: "m68k",
    view: "targets",
  });
});

test("damage is noticed, wherever it is", async () => {
  const places = Array.from({ length: 20 }, (_, index) => 3 + index * 9);
  const cut = places.map((place) => version1.slice(0, place));
  const changed = places.map(
    (at) => version1.slice(0, at) + (version1[at] === "A" ? "g" : "A") + version1.slice(at + 1),
  );
  const huge = linkOf({ source: " ".repeat(2 ** 21), pipeline: "" });
  for (const link of [
    ...cut,
    ...changed,
    version1.slice(0, -2),
    "top",
    "v0.AA",
    linkOf(null),
    linkOf({ source: 1 }),
    huge,
  ]) {
    await expect(decodeLink(link), link).rejects.toThrow("This link is damaged");
  }
});

test("a newer link, and too much for a link, each say so", async () => {
  await expect(decodeLink("v2.AAAA")).rejects.toThrow("version 2, and needs a newer playground");
  await expect(encodeLink({ ...workspace, input: " ".repeat(2 ** 20) })).rejects.toThrow("too much for a link");
});
