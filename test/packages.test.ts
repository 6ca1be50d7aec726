import { readFileSync } from "node:fs";
import { basename, dirname, join } from "node:path";
import ts from "typescript";
import { describe, expect, test } from "vitest";
import { examplesOf } from "../tools/docs/page.ts";
import { projectPath } from "../tools/oracles/support/places.ts";
import { entriesOf, publishedPackages } from "../tools/release/packages.ts";

/** Values and types alike. */
function exportsOf(path) {
  const { statements } = ts.createSourceFile(path, readFileSync(path, "utf8"), ts.ScriptTarget.Latest);
  return statements.flatMap((node) => {
    if (ts.isExportDeclaration(node)) {
      return (
        node.exportClause?.elements.map(({ name }) => name.text) ??
        exportsOf(join(dirname(path), node.moduleSpecifier.text))
      );
    }
    if (!node.modifiers?.some(({ kind }) => kind === ts.SyntaxKind.ExportKeyword)) return [];
    return (node.declarationList?.declarations ?? [node]).map(({ name }) => name.text);
  });
}

async function runExample(code) {
  const compilerOptions = { module: ts.ModuleKind.CommonJS, target: ts.ScriptTarget.Latest };
  const modules = {};
  for (const { fileName } of ts.preProcessFile(code).importedFiles) modules[fileName] = await import(fileName);
  const AsyncFunction = runExample.constructor;
  const example = new AsyncFunction("require", "exports", "check", ts.transpile(code, compilerOptions));
  await example(
    (name) => modules[name],
    {},
    (actual, said) => expect(actual).toEqual(said),
  );
}

test("the repository, installed from git, has the command's programs and what its bundle leaves out", () => {
  const [root, cli, prover] = ["", "packages/cli", "packages/prover"].map((folder) =>
    JSON.parse(readFileSync(projectPath(folder, "package.json"), "utf8")),
  );
  expect(Object.entries(root.bin)).toEqual(
    Object.entries(cli.bin).map(([name, path]) => [name, `packages/cli/${path}`]),
  );
  expect(root.dependencies).toEqual({ tsx: cli.dependencies.tsx, "z3-solver": prover.dependencies["z3-solver"] });
});

describe.each(publishedPackages().map((each) => [basename(each.folder), each]))("%s", (name, published) => {
  test("exports what it has promised", async () => {
    const lines = entriesOf(published).flatMap(({ specifier, source }) => [
      specifier,
      ...[...new Set(exportsOf(source))].sort().map((it) => `  ${it}`),
    ]);
    await expect(`${lines.join("\n")}\n`).toMatchFileSnapshot(`exports/${name}.txt`);
  });

  test("has examples in its README that give what they say", async () => {
    expect.hasAssertions();
    const readme = readFileSync(join(published.folder, "README.md"), "utf8");
    for (const code of examplesOf(readme, "check")) await runExample(code);
  });
});
