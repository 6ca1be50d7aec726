// The suite `docs` runs the slow commands too, and those of the other pages.
import { mkdtempSync, readFileSync, rmSync } from "node:fs";
import { tmpdir } from "node:os";
import { join } from "node:path";
import { expect, onTestFinished, test } from "vitest";
import { commandsOf } from "../tools/docs/page.ts";
import { runPage } from "../tools/docs/run-page.ts";
import { projectPath } from "../tools/oracles/support/places.ts";

const read = (path) => readFileSync(projectPath(path), "utf8");

function faultIn(page) {
  const scratch = mkdtempSync(join(tmpdir(), "passloom docs "));
  onTestFinished(() => rmSync(scratch, { recursive: true }));
  return runPage(
    commandsOf(page).filter(({ isSlow }) => !isSlow),
    scratch,
  );
}

test("the commands in the README work", async () => {
  expect(commandsOf(read("README.md")).length).toBeGreaterThan(3);
  expect(await faultIn(read("README.md"))).toBeNull();
});

test("the README names only scripts that exist", () => {
  const named = [...read("README.md").matchAll(/npm (?:run |(?=start|test))([\w:]+)/g)].map(([, name]) => name);
  expect(Object.keys(JSON.parse(read("package.json")).scripts)).toEqual(expect.arrayContaining(named));
});

test("docs/writing-a-pass.md shows the example's files as they are", () => {
  for (const file of ["shift-multiplies.ts", "pipeline.yaml", "scale.c"]) {
    expect(read("docs/writing-a-pass.md")).toContain(read(`examples/own-pass/${file}`));
  }
});

test.each([
  ["```sh\nfalse\ntrue\n```", /'false' exits with 1/],
  ["<!-- file: a -->\n```c\nx y\nz\n```\n```console\n$ cat a\nz\nx …\n```", /does not print 'x …'/],
])("a page that is wrong fails", async (page, fault) => expect(await faultIn(page)).toMatch(fault));
