import { expect, test } from "vitest";
import { succeeds, workspace } from "./workspace.ts";

const factorial = `#include <stdio.h>
int calls; int limit = 1; char name[] = "fact";
int fact(int n) { calls++; return n <= limit ? 1 : n * fact(n - 1); }
int main(void) { putchar(getchar()); putchar('\\n'); return fact(5) + name[4]; }`;

test.each(["m68k", "mips", "vax", "d0"])("a recursive C function is debugged on the %s", (target) => {
  const commands = "break fact if calls == 2\nrun\nbacktrace\nstring name\nset limit = 3\nfinish\nbacktrace\n";
  const { passloom } = workspace({ "fact.c": factorial, commands, input: "Q" });
  const { status, stdout, stderr } = passloom(
    `debug -t ${target} fact.c --commands commands --input input`,
    "p calls\nc\n",
  );
  expect([status, stderr]).toEqual([0, ""]);
  const frames = [...stdout.matchAll(/^#\d.*\b(fact|main)/gm)].map(([, name]) => name);
  expect(frames).toEqual(["fact", "fact", "fact", "main", "fact", "fact", "main"]);
  expect(stdout).toMatch(/^"fact"$.*calls = \w+ \(3\.?\).*exited with status 20,/ms);
  expect(stdout).toMatch(/^Q$/m);
});

const hello = `TITLE[Hello]; AUTOPAGE; INSERT[Registers];
  Next ← LOW[Text];
  Loop: PFETCH1[Next,Char,0]; LU ← Char; GOTO[Done,ALU=0]; PSTORE1[Port,Char,6]; Next _ (Next)+1, GOTO[Loop];
  Done: PSTORE1[Port,Char,7], GOTO[.];`;
const microcode = {
  "hello.mc": hello,
  "text.mc": "BLOCK[Text]; WORDS[110,151,12,0];",
  "Registers.mc": "RV[Port,2,177770]; RV[Next,4]; RV[Char,6];",
};

test("microcode is assembled, listed, run and debugged", () => {
  const { passloom, read } = workspace(microcode);
  expect(passloom("as -t d0 hello.mc text.mc --listing hello.ls")).toEqual(succeeds());
  expect(read("hello.ls")).toMatch(/\(LOOP\).*Page {2}0/s);
  expect(passloom("run hello.mc text.mc")).toEqual(succeeds("Hi\n"));
  expect(passloom("objdump -d hello.mb").stdout).toMatch(/PFETCH1\[NEXT,CHAR,0\].*hello.mc:3/);
  const { status, stdout, stderr } = passloom("debug hello.mb", "nonsense\nbreak done\nrun\nprint next\n");
  expect([status, stderr]).toEqual([1, expect.stringContaining("there is no command 'nonsense'")]);
  expect(stdout).toMatch(/Hi\nBreakpoint 1, done\n.*\nnext = 23/);
});

test("micro assembles a language of the user's own", () => {
  const language = "BUILTIN[MEMORY,4]; BUILTIN[TARGET,5]; BUILTIN[FIELD,7]; MEMORY[IM,14,10]; IM[ILC,0]; TARGET[ILC];";
  const { passloom, list } = workspace({ "language.mc": `${language} FIELD[TO,0,13];`, "a.mc": "TO[X]; X: TO[17];" });
  expect(passloom("micro language.mc a.mc --listing -").stdout).toMatch(/0 +0001\n.*\(X\) +0017\n$/);
  expect(list()).toContain("a.mb");
});
