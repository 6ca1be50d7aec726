import { readdirSync, readFileSync } from "node:fs";
import { expect, test } from "vitest";
import { command, repository, succeeds, workspace } from "./workspace.ts";

test("abi shows where everything goes", () => {
  const declarations = "struct s { int n[3]; }; struct s f(char, struct s, double)";
  expect(workspace().passloom(["abi", "-t", "mips", declarations])).toEqual(
    succeeds(`struct s f(char, struct s, double)
  argument 1  char      a1
  argument 2  struct s  a2 a3 stack[16..19]
  argument 3  double    stack[24..31]
  result      struct s  memory, at the address in a0, which comes back in v0
  convention  o32
  stack used  32
  preserved   s0 s1 s2 s3 s4 s5 s6 s7 fp ra d20 d22 d24 d26 d28 d30
`),
  );
});

test("a convention is chosen for a build or for a function", () => {
  const { passloom } = workspace({
    "f.h": 'char *f(void);\n__attribute__((convention("registers"))) void g(int, char *);\n',
  });
  expect(passloom("abi -t m68k -mabi=elf f.h").stdout).toMatch(
    /char \* +d0\n +convention +elf\n.*int +d0\n.*char \* +a0\n/s,
  );
});

test("an unknown convention is refused where it is named", () => {
  const { passloom } = workspace({ "f.c": 'int f(void) __attribute__((convention("regsters")));\n' });
  expect(passloom("cc -t vax -c f.c").stderr).toMatch(/^f.c:1:28: error: vax has no calling convention 'regsters'/);
  expect(passloom("abi -t vax -mabi=fast --check")).toMatchObject({
    status: 2,
    stderr: expect.stringContaining("netbsd, registers"),
  });
});

test("a faulty convention in a user's description is refused with a signature", () => {
  const names = readdirSync(`${repository}machines/mips`).filter((name) => name.endsWith(".yaml"));
  const files = names.map((name) => [`own/${name}`, readFileSync(`${repository}machines/mips/${name}`)]);
  const own = "conventions:\n  own:\n    like: o32\n    results: {rules: [{kinds: [aggregate], to: [{in: memory}]}]}\n";
  const { passloom } = workspace({ ...Object.fromEntries(files), "own/own.yaml": own, "f.c": "" });
  expect(passloom("cc --machine own -c f.c").stderr).toMatch(
    /^own\/own.yaml:4:5: error: the convention 'own' is incomplete: in 'signed char f\(void\)', the result has no place/,
  );
});

test("the tests that it writes compile and pass", () => {
  const { passloom } = workspace();
  expect(passloom("abi -t m68k --write-tests t --sample 12").status).toBe(0);
  expect(passloom("run -t m68k t/main.c t/caller.c t/callee.c")).toEqual(succeeds("............\n"));
});

test("it finds that another compiler has another convention", () => {
  const other = `"${process.execPath}" "${command}" cc -t m68k -mabi=registers`.replaceAll("\\", "/");
  const { status, stdout } = workspace().passloom(["abi", "-t", "m68k", "--sample", "6", "--against", other]);
  expect(stdout).toMatch(/^\d with outcome D: Passloom agrees with itself, but has another convention than node/m);
  expect(status).toBe(1);
});

test.each(["m68k", "mips"])("functions in registers mix with the library on %s", (target) => {
  const stem = `${repository}test/conventions/library`;
  const { status, stdout } = workspace().passloom(["run", "-t", target, "-O2", `${stem}.c`]);
  expect(`${stdout}status ${status}\n`).toBe(readFileSync(`${stem}.out`, "utf8"));
});
