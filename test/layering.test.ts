import { readdirSync, readFileSync } from "node:fs";
import { isBuiltin } from "node:module";
import { dirname, join, relative } from "node:path";
import { fileURLToPath } from "node:url";
import ts from "typescript";
import { describe, expect, test } from "vitest";

const root = fileURLToPath(new URL("..", import.meta.url));
const fronts = ["cli", "playground"];
const core = ["@passloom/ir", "@passloom/machine"];
const mayImport = {
  ir: [],
  machine: ["@passloom/ir"],
  runtime: [],
  micro: ["@passloom/ir"],
  debugger: [...core, "@passloom/simulator", "@passloom/microcode"],
  microcode: ["@passloom/ir", "@passloom/micro"],
};
const targets = [...readdirSync(join(root, "machines")), "mipsel"];

function sourcesOf(name) {
  const folder = join(root, "packages", name);
  const paths = readdirSync(folder, { recursive: true }).filter((path) =>
    /^(src[\\/].*(?<!\.test)|[^\\/]*\.d)\.ts$/.test(path),
  );
  return paths.map((path) =>
    ts.createSourceFile(join(folder, path), readFileSync(join(folder, path), "utf8"), ts.ScriptTarget.Latest),
  );
}

function importsOf({ text }) {
  return ts.preProcessFile(text).importedFiles.map(({ fileName }) => fileName);
}

/** Each node that `isWanted` picks, with the file that it is in. */
function search(sources, isWanted) {
  const found = [];
  for (const source of sources) {
    const visit = (node) => {
      if (isWanted(node)) found.push(`${relative(root, source.fileName)}: ${node.getText(source)}`);
      ts.forEachChild(node, visit);
    };
    visit(source);
  }
  return found;
}

describe.each(readdirSync(join(root, "packages")))("%s", (name) => {
  const sources = sourcesOf(name);
  const specifiers = sources.flatMap(importsOf).filter((specifier) => !/^[.#]/.test(specifier));
  const names = specifiers.filter((it) => !isBuiltin(it)).map((it) => /^(@[^/]+\/)?[^/]+/.exec(it)[0]);
  const packages = [...new Set(names)].sort();

  test("declares exactly what it imports", () => {
    const { dependencies = {} } = JSON.parse(readFileSync(join(root, "packages", name, "package.json"), "utf8"));
    expect(Object.keys(dependencies).sort()).toEqual(packages);
  });

  test("reaches no other package by a path", () => {
    const paths = sources.flatMap((source) =>
      importsOf(source).flatMap((it) => (it.startsWith(".") ? join(dirname(source.fileName), it) : [])),
    );
    expect(paths.filter((path) => !path.startsWith(join(root, "packages", name, "src")))).toEqual([]);
  });

  if (fronts.includes(name)) return;

  test("imports only the core", () => {
    const allowed = mayImport[name] ?? core;
    expect(packages.filter((it) => it.startsWith("@passloom/") && !allowed.includes(it))).toEqual([]);
  });

  test("does not touch Node", () => {
    expect(specifiers.filter(isBuiltin)).toEqual([]);
    const isNodeGlobal = (node) =>
      ts.isPropertyAccessExpression(node) && /^(process|Buffer)$/.test(node.expression.text);
    expect(search(sources, isNodeGlobal)).toEqual([]);
  });

  if (name.startsWith("targets-")) return;

  test("names no target", () => {
    expect(search(sources, (node) => ts.isStringLiteralLike(node) && targets.includes(node.text))).toEqual([]);
  });
});

test("the command's toolchain does not touch Node, so that it runs in a browser", () => {
  const portable = sourcesOf("cli").filter(({ fileName }) => !/src[\\/](node|commands)[\\/]/.test(fileName));
  expect(portable.flatMap(importsOf).filter((it) => isBuiltin(it) || /\.\/(node|commands)\//.test(it))).toEqual([]);
});

test("the lock file names no registry", () => {
  expect(readFileSync(join(root, "package-lock.json"), "utf8")).not.toMatch(/"resolved": "\w+:/);
});

describe("the playground", () => {
  const sources = sourcesOf("playground");

  test("does not touch Node", () => {
    expect(sources.flatMap(importsOf).filter(isBuiltin)).toEqual([]);
  });

  test("is imported by no package, so that it can import the command", () => {
    const manifests = readdirSync(join(root, "packages")).map((name) => join(root, "packages", name, "package.json"));
    expect(manifests.filter((path) => /"@passloom\/playground":/.test(readFileSync(path, "utf8")))).toEqual([]);
  });

  test("has the compiler only in its worker", () => {
    const others = sources.filter(({ fileName }) => !/src[\\/]worker[\\/]/.test(fileName));
    expect(others.flatMap(importsOf).filter((it) => /^@passloom\/|\/worker\//.test(it))).toEqual([]);
  });

  test("never parses text as markup", () => {
    const parsers = /^(innerHTML|outerHTML|insertAdjacentHTML|setHTMLUnsafe|DOMParser|createContextualFragment)$/;
    expect(search(sources, (node) => ts.isIdentifier(node) && parsers.test(node.text))).toEqual([]);
  });
});
