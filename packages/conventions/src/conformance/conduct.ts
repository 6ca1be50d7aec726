/** Bailey's test conductor: two compilers each compile both halves of every test, and all four pairings are run. */
import { fail, InputError, type SourceFile } from "@passloom/ir";
import type { TestCase } from "./cases.ts";
import { type Diagnosis, diagnose, pairings, type Side } from "./diagnosis.ts";
import { mainProgram, type Role, testProgram } from "./programs.ts";

export interface Compiler<Compiled> {
  readonly name: string;
  /** Throws an `InputError` if it refuses the file, or crashes. */
  compile(file: SourceFile): Promise<Compiled>;
}

export interface Workbench<Compiled> extends Readonly<Record<Side, Compiler<Compiled>>> {
  /** Links the halves with a main program and runs them. Gives what was printed, however the run ended. */
  run(main: SourceFile, caller: Compiled, callee: Compiled): Promise<string>;
}

export interface Finding extends Diagnosis {
  readonly signature: string;
}

/** So many tests share a pair of files. */
const batchSize = 500;

/** Gives a finding for each test that fails. */
export async function conductTests<Compiled>(
  cases: readonly TestCase[],
  bench: Workbench<Compiled>,
): Promise<Finding[]> {
  const marks: string[] = [];
  for (let first = 0; first < cases.length; first += batchSize) {
    marks.push(...(await marksOf(cases.slice(first, first + batchSize), bench)));
  }
  const names = { reference: bench.reference.name, tested: bench.tested.name };
  return cases.flatMap(({ signature }, index) =>
    marks[index].includes("F") ? { signature, ...diagnose(marks[index], names) } : [],
  );
}

/** For each test, a mark for each pairing. A batch that does not compile is halved until the culprits stand alone. */
async function marksOf<Compiled>(cases: readonly TestCase[], bench: Workbench<Compiled>): Promise<string[]> {
  const halves = new Map<string, Compiled | null>();
  for (const side of ["tested", "reference"] as const) {
    for (const role of ["caller", "callee"] as const) {
      const half = await compileHalf(bench[side], cases, role);
      halves.set(`${side} ${role}`, half);
      if (half !== null || cases.length === 1) continue;
      const middle = cases.length >> 1;
      return [...(await marksOf(cases.slice(0, middle), bench)), ...(await marksOf(cases.slice(middle), bench))];
    }
  }
  const runs: string[] = [];
  for (const [from, to] of pairings) {
    const [caller, callee] = [halves.get(`${from} caller`), halves.get(`${to} callee`)];
    runs.push(caller && callee ? await runAll(cases.length, (main) => bench.run(main, caller, callee)) : "F");
  }
  return cases.map((_, index) => runs.map((marks) => marks[index]).join(""));
}

async function compileHalf<Compiled>(
  compiler: Compiler<Compiled>,
  cases: readonly TestCase[],
  role: Role,
): Promise<Compiled | null> {
  const compile = (some: readonly TestCase[]): Promise<Compiled> =>
    compiler.compile({ path: `${role}.c`, text: testProgram(some, role) });
  try {
    return await compile(cases);
  } catch (error) {
    if (!(error instanceof InputError)) throw error;
    // If it fails without any test too, that is no finding about the convention.
    await compile([]);
    return null;
  }
}

/** After a crash, the run starts again behind the test that crashed. */
async function runAll(count: number, run: (main: SourceFile) => Promise<string>): Promise<string> {
  const from = (first: number | null): Promise<string> => run({ path: "main.c", text: mainProgram(first) });
  const whole = await from(null);
  if (new RegExp(`^[.F]{${count}}\\n$`).test(whole)) return whole;
  if ((await from(count)) !== "\n") fail("the test program does not run, even with no test in it");
  let marks = "";
  while (marks.length < count) {
    marks += /^[.F]*/.exec(await from(marks.length))?.[0];
    marks += "F";
  }
  return marks;
}

const signaturesShown = 5;

/** Groups the findings by diagnosis, with the shortest signatures of each. */
export function showFindings(findings: readonly Finding[], total: number): string {
  const groups = [...new Set(findings.map(({ text }) => text))].map((text) => {
    const group = findings.filter((it) => it.text === text);
    const signatures = group.map(({ signature }) => signature).sort((one, other) => one.length - other.length);
    const more = group.length > signaturesShown ? [`and ${group.length - signaturesShown} more`] : [];
    const lines = [...signatures.slice(0, signaturesShown), ...more].map((line) => `  ${line}\n`);
    return `${group.length} with outcome ${group[0].outcome}: ${text}\n${lines.join("")}`;
  });
  return `${groups.join("")}${total - findings.length} of ${total} tests pass in all four pairings\n`;
}
