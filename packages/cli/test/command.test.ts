import { spawn } from "node:child_process";
import { once } from "node:events";
import { statSync, symlinkSync } from "node:fs";
import { join } from "node:path";
import { expect, test } from "vitest";
import { command, hello, succeeds, workspace } from "./workspace.ts";

test("it gives its version and help", () => {
  const { passloom } = workspace();
  expect(passloom("--version").stdout).toMatch(/^passloom \d+\.\d+\.\d+\n$/);
  expect(passloom("--help")).toMatchObject({ status: 0, stdout: expect.stringContaining("objdump") });
  expect(passloom("cc --help")).toMatchObject({ status: 0, stdout: expect.stringContaining("--check-each") });
});

test.each([
  ["", "Usage: passloom"],
  ["compile a.c", "unknown command 'compile'"],
  ["cc -t m68k --time-pases a.c", "did you mean '--time-passes'?"],
  ["cc -t z80 a.c", "the targets are m68k, mips, mipsel"],
  ["ar z x.a", "'z' is not an operation"],
])("'passloom %s' is a wrong call", (line, message) => {
  expect(workspace().passloom(line)).toEqual({ status: 2, stdout: "", stderr: expect.stringContaining(message) });
});

test.each(["m68k", "mips", "mipsel", "vax"])("a program built for %s runs without naming its target", (target) => {
  const { passloom, folder } = workspace({ "a.c": hello });
  expect(passloom(`cc -t ${target} -O2 a.c -o prog`)).toEqual(succeeds());
  expect(statSync(join(folder, "prog")).mode & 0o100).toBeTruthy();
  const { stdout, stderr } = passloom("run --stats prog");
  expect(stdout).toBe("hello\n");
  expect(stderr).toMatch(/^instructions: \d+\ncycles: \d+\nbytes: \d+\n$/);
});

test("run passes on arguments, streams and status", () => {
  const echo = `#include <stdio.h>
    int main(int argc, char **argv) {
      for (int c; (c = getchar()) != EOF;) putchar(c);
      fputs(argv[2], stderr);
      return 40 + argc;
    }`;
  const result = workspace({ "a.c": echo }).passloom("run a.c -- -O2 --help", "in\n");
  expect(result).toEqual({ status: 43, stdout: "in\n", stderr: "--help" });
});

test("--max-steps stops a runaway", () => {
  const result = workspace().passloom("run --max-steps 5000 -", "int main(void) { for (;;); }");
  expect(result).toMatchObject({ status: 1, stderr: expect.stringMatching(/^passloom: error: .*main/) });
});

test("the binary tools work together", () => {
  const { passloom, list } = workspace({
    "main.c": "int seven(void); int main(void) { return seven(); }",
    "seven.s": "\t.globl seven\nseven:\tmoveq #7,%d0\n\trts\n",
  });
  const lines = [
    "cc -t m68k -c main.c",
    "as -t m68k seven.s -o seven.o",
    "ar rcs lib7.a seven.o",
    "ld main.o -L. -l7 -lc",
  ];
  for (const line of lines) expect(passloom(line)).toEqual(succeeds());
  expect(passloom("run a.out").status).toBe(7);
  expect(passloom("ar t lib7.a")).toEqual(succeeds("seven.o\n"));
  expect(passloom("objdump -dt lib7.a").stdout).toMatch(/lib7\.a\(seven\.o\).*seven.*moveq\s+#7,%d0/s);
  expect(list()).toEqual(["a.out", "lib7.a", "main.c", "main.o", "seven.o", "seven.s"]);
});

test("a failure reports every file's faults, and leaves the old output", () => {
  const files = { "a.c": "int main(void) {\n  return x;\n}", "é.c": 'char *s = "é"; int y = ;', prog: "old" };
  const { passloom, read } = workspace(files);
  const { status, stderr } = passloom("cc -t mips a.c é.c -o prog");
  expect(status).toBe(1);
  expect(stderr).toMatch(/^a\.c:2:10: error: .*\n +2 \| {3}return x;\n.*é\.c:1:24: error: .*"é"/s);
  expect(read("prog")).toBe("old");
});

test("an output never replaces an input, under any name", () => {
  const { passloom, read, folder } = workspace({ "a.c": '#include "a.h"\n', "a.h": "int x;" });
  symlinkSync("a.c", join(folder, "alias"));
  for (const output of ["alias", "./a.h"]) expect(passloom(`cc -t m68k -c a.c -o ${output}`).status).toBe(2);
  expect([read("a.c"), read("a.h")]).toEqual(['#include "a.h"\n', "int x;"]);
});

test("an output may be a device, but not in a missing folder", () => {
  const { passloom } = workspace({ "a.c": "int x;" });
  expect(passloom("cc -t m68k -c a.c -o /dev/null")).toEqual(succeeds());
  expect(statSync("/dev/null").isCharacterDevice()).toBe(true);
  const stderr = "passloom: error: cannot write 'no/a.o': no such file or directory\n";
  expect(passloom("cc -t m68k -c a.c -o no/a.o")).toEqual({ status: 1, stdout: "", stderr });
});

test("a closed pipe is quiet", async () => {
  const child = spawn(process.execPath, [command, "passes", "--json"]);
  child.stdout.destroy();
  const errors = child.stderr.toArray();
  expect(await once(child, "exit")).toEqual([0, null]);
  expect(await errors).toEqual([]);
});

test("a program reaches only the files below --dir", () => {
  const opener = `#include <stdio.h>
    int main(int argc, char **argv) {
      for (int i = 1; i < argc; i++) {
        FILE *f = fopen(argv[i], "a");
        putchar(f && fputs("!", f) >= 0 && fclose(f) == 0 ? 'y' : 'n');
      }
      putchar(rename("in/old", "moved") == 0 ? 'y' : 'n');
      putchar(remove("secret") == 0 ? 'y' : 'n');
    }`;
  const { passloom, read, list, folder } = workspace({ "a.c": opener, "in/old": "old", "inn/x": "", secret: "kept" });
  const links = { "in/out": "../secret", "in/up": "..", "in/dangling": "../planted", "in/same": "old" };
  for (const [path, target] of Object.entries(links)) symlinkSync(target, join(folder, path));
  expect(passloom("cc -t mips a.c")).toEqual(succeeds());
  expect(passloom("run a.out -- in/old")).toEqual(succeeds("nnn"));
  const outside = "secret in/../secret in/out in/up/secret in/up/planted in/dangling inn/x";
  expect(passloom(`run --dir in a.out -- in/old in/new in/same ${outside}`)).toEqual(succeeds("yyynnnnnnnnn"));
  expect([read("in/old"), read("in/new"), read("secret")]).toEqual(["old!!", "!", "kept"]);
  expect(list()).toEqual(["a.c", "a.out", "in", "inn", "secret"]);
});
