/** The files of a new pass's package. It has no build step, and its test and benchmark need only the command. */

export interface PassPackage {
  /** npm's name for it, which may have a scope. */
  readonly packageName: string;
  readonly passName: string;
  /** What to install for the command and for types, by name. */
  readonly devDependencies: Readonly<Record<string, string>>;
  /** The path from the package to the schema of a pipeline, if that is at hand. */
  readonly schema: string | null;
}

export function passPackageFiles(settings: PassPackage): Record<string, string> {
  return {
    "package.json": jsonOf(manifestOf(settings)),
    "tsconfig.json": jsonOf({
      compilerOptions: { target: "es2023", module: "nodenext", strict: true, noEmit: true, skipLibCheck: true },
      include: ["src"],
    }),
    ".gitignore": "node_modules/\n",
    "README.md": readmeOf(settings),
    "pipeline.yaml": pipelineOf(settings),
    "src/index.ts": passOf(settings),
    "test/example.c": example,
    "test/pass.test.js": test,
  };
}

function manifestOf({ packageName, devDependencies }: PassPackage): object {
  return {
    name: packageName,
    version: "0.1.0",
    description: "A pass for Passloom",
    keywords: ["passloom-pass"],
    type: "module",
    exports: "./src/index.ts",
    files: ["src"],
    scripts: {
      test: "node --test",
      bench: "passloom bench ./src/index.ts --pipeline pipeline.yaml test/example.c",
    },
    devDependencies,
  };
}

function readmeOf({ packageName, passName }: PassPackage): string {
  return `# ${packageName}

The Passloom pass \`${passName}\`, which turns \`(x + y) - y\` into \`x\`. To use it, install this package and write
\`pass: "${packageName}"\` in a pipeline.

| Command         | Job                                                                  |
| --------------- | -------------------------------------------------------------------- |
| \`npm install\`   | Links the Passloom that wrote this package                           |
| \`npm test\`      | Checks what the pass makes, and that programs still behave the same  |
| \`npm run bench\` | Measures its time, memory and growth, and what it saves              |

Passloom loads \`src/index.ts\` as it is, and gives it the compiler's own \`@passloom/ir\`.
`;
}

function pipelineOf({ passName, schema }: PassPackage): string {
  return `${schema ? `# yaml-language-server: $schema=${encodeURI(schema)}\n` : ""}name: with-${passName}
steps:
  - parse-c
  - ssa
  - pass: ./src/index.ts
  - dce
  - include: legalise
  - include: back-end
`;
}

function passOf({ passName }: PassPackage): string {
  return `import { definePass, dominators, loops, rewriteInstructions, ssaForm } from "@passloom/ir";

export default definePass({
  name: "${passName}",
  summary: "Turns (x + y) - y into x",
  requires: ssaForm,
  preserves: [dominators, loops],
  run(fn, { remarks }): boolean {
    return rewriteInstructions(fn, (instruction) => {
      const [sum, term] = instruction.args;
      if (instruction.op !== "sub" || sum.op !== "add" || !sum.args.includes(term)) return instruction;
      remarks?.did(instruction.position, "cancelled a term");
      return sum.args[0] === term ? sum.args[1] : sum.args[0];
    });
  },
});
`;
}

const example = `#include <stdio.h>

int width(int left, int span) {
  int right = left + span;
  if (span < 0) return 0;
  return right - left;
}

int main(void) {
  int total = 0;
  for (int span = 1; span <= 100; span++) total += width(7, span);
  printf("%d\\n", total);
  return 0;
}
`;

const test = `import assert from "node:assert/strict";
import { execSync } from "node:child_process";
import { test } from "node:test";

/** npm puts the command on the path. */
const passloom = (line) => execSync(\`passloom \${line}\`, { encoding: "utf8" });

test("removes the subtraction", () => {
  assert.match(passloom("opt -p ssa test/example.c"), / = sub /);
  assert.doesNotMatch(passloom("opt --verify-each -p ssa,./src/index.ts test/example.c"), / = sub /);
});

for (const target of ["m68k", "mips", "vax"]) {
  test(\`leaves the program right on \${target}\`, () => {
    assert.equal(passloom(\`run -t \${target} --pipeline pipeline.yaml --verify-each test/example.c\`), "5050\\n");
  });
}
`;

function jsonOf(value: object): string {
  return `${JSON.stringify(value, null, 2)}\n`;
}
