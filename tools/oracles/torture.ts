/** GCC's execution tests. Each is a program that exits with 0 unless it was compiled wrongly. */
import { rmSync } from "node:fs";
import { join } from "node:path";
import { inParallel, type Suite, type SuiteOptions, sampleOf, sumOf, type Tally } from "./suite.ts";
import { tryPassloom } from "./support/passloom.ts";
import { emulate } from "./support/platforms.ts";
import { timedOut } from "./support/processes.ts";
import { knownFailures, listNames, type TortureTest, tortureTests } from "./torture/tests.ts";

interface Failure {
  readonly kind: "refused" | "internal error" | "link error" | "wrong code" | "time-out" | "missed optimisation";
  readonly message: string;
}

const sampleSize = 120;

export const torture: Suite = {
  name: "torture",
  summary: "GCC's torture tests, on QEMU or SIMH",
  async run(options) {
    const tallies: Tally[] = [];
    for (const target of options.targets) {
      const tests = tortureTests(target, options.flags).filter(({ name, list }) =>
        `${list}/${name}`.includes(options.only ?? ""),
      );
      for (const level of options.levels ?? ["O0", "O2"]) {
        const chosen = options.sample ? sampleOf(tests, sampleSize, target + level) : tests;
        tallies.push(await runAll(chosen, target, level, options));
      }
    }
    return sumOf(tallies);
  },
};

/** A known failure counts neither way. Wrong code is never excused, and neither is a stale entry. */
async function runAll(tests: TortureTest[], target: string, level: string, options: SuiteOptions): Promise<Tally> {
  const reasonFor = knownFailures();
  const verdicts = await inParallel(tests, async (test) => {
    const failure = await diagnose(test, target, level, options);
    const isListed = reasonFor(test.name, target, level) !== null;
    if (failure ? isListed && failure.kind !== "wrong code" : !isListed) return failure ? "known" : "passed";
    const fault = failure ? `${failure.kind}: ${failure.message}` : "it passes, but is listed in known-failures";
    console.log(`FAILED ${target} -${level} ${test.name}: ${fault}`);
    return failure?.kind ?? "stale";
  });
  for (const list of listNames) {
    const own = verdicts.filter((_, index) => tests[index].list === list);
    const counts = [...new Set(own)].sort().map((kind) => `${own.filter((it) => it === kind).length} ${kind}`);
    if (own.length > 0) console.log(`${target} -${level} ${list}, of ${own.length}: ${counts.join(", ")}`);
  }
  const passed = verdicts.filter((it) => it === "passed").length;
  return { passed, failed: verdicts.filter((it) => it !== "known").length - passed };
}

/** Under `__OPTIMIZE__`, a few tests abort unless the compiler made one of gcc's optional transformations. */
async function diagnose(
  test: TortureTest,
  target: string,
  level: string,
  options: SuiteOptions,
): Promise<Failure | null> {
  const failure = await attempt(test, target, level, options);
  if (failure?.kind !== "wrong code" || level === "O0") return failure;
  const lenient = { ...test, name: `lenient-${test.name}`, args: ["-U__OPTIMIZE__", ...test.args] };
  if (await attempt(lenient, target, level, options)) return failure;
  return { kind: "missed optimisation", message: "it fails only in what it does under __OPTIMIZE__" };
}

async function attempt(
  test: TortureTest,
  target: string,
  level: string,
  options: SuiteOptions,
): Promise<Failure | null> {
  const executable = join(options.scratch, `${target}-${level}-${test.name.replace(/\.c$/, "")}`);
  const object = `${executable}.o`;
  const compiled = await tryPassloom(["-t", target, `-${level}`, ...options.flags, ...test.args, "-c", "-o", object]);
  if (compiled.failure) return { kind: compiled.failure, message: compiled.message };
  const linked = await tryPassloom(["-t", target, ...options.flags, object, "-o", executable]);
  if (linked.failure)
    return { kind: linked.failure === "refused" ? "link error" : linked.failure, message: linked.message };
  const { status } = await emulate(target, executable, { seconds: 20, cwd: options.scratch, flags: options.flags });
  if (status === timedOut) return { kind: "time-out", message: "the program does not end" };
  if (status !== 0) return { kind: "wrong code", message: `the program ends with ${status}` };
  for (const path of [object, executable]) rmSync(path);
  return null;
}
