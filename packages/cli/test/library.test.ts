import { compile, UsageError } from "@passloom/cli";
import { expect, test } from "vitest";

const echo = `#include <stdio.h>
int main(int argc, char **argv) { int c; while ((c = getchar()) != EOF) putchar(c); fputs(argv[1], stderr); return 3; }`;

test("compiles a string and runs it", async () => {
  const result = await (await compile(echo)).run({ input: "né", args: ["x"] });
  expect(result).toMatchObject({ status: 3, stdout: "né", stderr: "x", fault: null });
  expect(result.cycles).toBeGreaterThan(result.instructions);
});

test("links several files, which include others", async () => {
  const files = {
    "a.c": '#include "b.h"\nint main(void) { return f(); }',
    "b.h": "int f(void);",
    "b.c": "int f(void) { return 7; }",
  };
  expect((await (await compile(files)).run()).status).toBe(7);
  await expect(compile(files, { emit: "object" })).rejects.toThrow(UsageError);
});

test("gives assembly with its warnings, and has then nothing to run", async () => {
  const result = await compile("int f(void) { int unused; return 1; }", { emit: "assembly", flags: ["-Wall"] });
  expect(result.text).toContain("rts");
  expect(result.diagnostics).toMatchObject([{ severity: "warning", position: { file: "main.c", line: 1 } }]);
  await expect(result.run()).rejects.toThrow("no executable");
});

test("gives errors as data, with columns that count characters", async () => {
  const { ok, diagnostics, log } = await compile({ "é.c": "/* é */ int x = y;" }, { emit: "object" });
  expect(ok).toBe(false);
  expect(diagnostics).toMatchObject([{ severity: "error", position: { file: "é.c", line: 1, column: 17 } }]);
  expect(log).toContain("é.c:1:17: error:");
});
