import { cpSync, rmSync, writeFileSync } from "node:fs";
import { join } from "node:path";
import { expect, test } from "vitest";
import { hello, repository, succeeds, workspace } from "./workspace.ts";

const around = (step) =>
  `steps:\n  - parse-c\n  - ssa\n  - ${step}\n  - dce\n  - include: legalise\n  - include: back-end\n`;

test("check accepts a pipeline that stops early, which cc refuses", () => {
  const { passloom } = workspace({ "p.yaml": "steps: [parse-c, ssa, gvn]", "a.c": hello });
  expect(passloom("check p.yaml -t mips")).toEqual(
    succeeds("p.yaml: ok for mips; it stops early, at {form: ir, ssa: true, phis: true}\n"),
  );
  const stderr = expect.stringContaining("p.yaml:1:23: error: the pipeline 'p' stops before");
  expect(passloom("cc -t mips --pipeline p.yaml a.c")).toMatchObject({ status: 1, stderr });
});

test("check gives the position, the requirement and a pass that meets it", () => {
  const { passloom } = workspace({ "p.yaml": "steps:\n  - parse-c\n  - pass: ssa\n    when: pipelined\n  - gvn\n" });
  expect(passloom("check p.yaml -t mips").status).toBe(0);
  expect(passloom("check p.yaml")).toEqual({
    status: 1,
    stdout: "",
    stderr: `p.yaml:5:5: error: on m68k, pass 'gvn' requires {ssa: true}, but here the code has {ssa: false}
    5 |   - gvn
      |     ^
  hint: add 'ssa' before it\n`,
  });
});

test("passes lists contracts as JSON", () => {
  const passes = JSON.parse(workspace().passloom("passes --json").stdout);
  const fixed = ["parse-c", "ssa", "gvn", "select", "regalloc", "schedule"];
  expect(passes.map(({ name }) => name)).toEqual(expect.arrayContaining(fixed));
  expect(passes.find(({ name }) => name === "gvn").requires.properties.ssa).toEqual({ const: true });
});

test("a pass comes from an npm package, or from plain JavaScript", () => {
  const pass = (name) =>
    `{ name: "${name}", requires: irForm, run(fn) { console.log("${name}", fn.symbol.name); return false; } }`;
  const { passloom } = workspace({
    "node_modules/@me/count/package.json": '{"type": "module", "exports": {"import": "./main.js"}}',
    "node_modules/@me/count/main.js": `import { irForm } from "@passloom/ir"; export const count = ${pass("count")};`,
    "parts/a.mjs": `const irForm = {}; export default ${pass("a")};`,
    "parts/b.js": `const irForm = {}; module.exports = ${pass("b")};`,
    "parts/c.js": `import { irForm } from "@passloom/ir"; export default ${pass("c")};`,
    "parts/p.yaml": 'steps: [parse-c, "@me/count", ./a.mjs, ./b.js, ./c.js]',
    "a.c": "void f(void) {}",
  });
  expect(passloom("opt --pipeline parts/p.yaml a.c -o a.ir")).toEqual(succeeds("count f\na f\nb f\nc f\n"));
});

test("--check-each names the pass that changes a program of several files", () => {
  const { passloom } = workspace({
    "wrong.ts": `import { definePass, irForm } from "@passloom/ir";
      export default definePass({ name: "swap-sub", requires: irForm, run(fn): boolean {
        for (const { op, args } of fn.instructions()) if (op === "sub") args.reverse();
        return true;
      } });`,
    "p.yaml": around("./wrong.ts"),
    "main.c": '#include <stdio.h>\nint less(int, int); int main(void) { printf("%d\\n", less(5, 3)); }',
    "less.c": "int less(int a, int b) { return a - b; }",
  });
  expect(passloom("run -O2 --check-each --verify-each main.c less.c")).toEqual(succeeds("2\n"));
  const { status, stderr } = passloom("cc -t mips --pipeline p.yaml --check-each main.c less.c");
  expect(status).toBe(1);
  expect(stderr).toContain(`pass 'swap-sub' changed the program's behaviour: line 1 of its output was "2\\n"`);
});

test("a pass that crashes is named, with no stack trace, and its reproducer needs no input", () => {
  const { passloom, folder } = workspace({
    "crash.mjs": 'export default { name: "crash", requires: {}, run() { throw new Error("oh dear"); } };',
    "include/a.h": hello,
    flags: "-I include -x c",
  });
  const { status, stderr } = passloom("opt -p ./crash.mjs @flags -", "#include <a.h>");
  const error = /^passloom: error: internal error in pass 'crash', in function 'main': oh dear\n {2}hint: .*\n/;
  const [message] = error.exec(stderr);
  const [, saved] = /^passloom: note: .* passloom replay '(.*)'\n$/.exec(stderr.slice(message.length));
  expect(status).toBe(1);
  for (const path of ["include", "flags"]) rmSync(join(folder, path), { recursive: true });
  expect(passloom(["replay", saved])).toEqual({ status: 1, stdout: "", stderr: message });
});

test("--machine compiles a description, and follows changes to it", () => {
  const { passloom, folder, read, list } = workspace({ "a.c": "NAME" });
  cpSync(join(repository, "machines/mips"), join(folder, "mine"), { recursive: true });
  for (const value of [1, 2]) {
    writeFileSync(join(folder, "mine/extra.yaml"), `defines: {NAME: ${value}}`);
    expect(passloom("cc --machine mine -msoft-float -E -P a.c")).toEqual(succeeds(`${value}\n`));
  }
  expect(list(".cache")).toHaveLength(2);
  writeFileSync(join(folder, "mine/extra.yaml"), `${read("mine/extra.yaml")}\nregistres: []`);
  const stderr = expect.stringContaining("mine/extra.yaml:2:1: error: ");
  expect(passloom("cc --machine mine -E a.c")).toMatchObject({ status: 1, stderr });
});

test("a variant's library is built on first use", () => {
  const { passloom, list } = workspace({ "a.c": hello });
  // The D0's is the quickest to build.
  expect(passloom("run -t d0 -mtask a.c")).toEqual(succeeds("hello\n"));
  expect(list(".cache")).toEqual([expect.stringContaining("libc-d0_task.a")]);
}, 180_000);
