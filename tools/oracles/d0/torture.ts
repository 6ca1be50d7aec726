/** GCC's plain torture tests on the D0. Many assume wider types, so the IR interpreter decides which still hold. */
import { type Suite, type SuiteOptions, sampleOf, sumOf, type Tally } from "../suite.ts";
import { type TortureTest, tortureTests } from "../torture/tests.ts";
import { type Behaviour, disagreement, isTooLarge, type Program, Referee } from "./referee.ts";

type Verdict = "pass" | "FAIL" | "need other types" | "do not hold for 16 bits" | "do not fit";

const sampleSize = 60;
const fewestPasses = 300;

export const d0Torture: Suite = {
  name: "d0-torture",
  summary: "GCC's plain torture tests as D0 microcode, against the IR interpreter",
  async run(options) {
    const referee = await Referee.load();
    const all = tortureTests("m68k").filter(({ list, name }) => list === "plain" && name.includes(options.only ?? ""));
    const tests = options.sample ? sampleOf(all, sampleSize, "d0") : all;
    const references = new Map<TortureTest, Behaviour | null>();
    for (const test of tests) references.set(test, await referee.interpreted(programOf(test)).catch(nullIfRefused));

    const tallies: Tally[] = [];
    for (const level of options.levels ?? ["O0", "O2"]) {
      const verdicts: Verdict[] = [];
      for (const [test, reference] of references) verdicts.push(await judge(referee, test, reference, level, options));
      const count = (kind: Verdict): number => verdicts.filter((it) => it === kind).length;
      const counts = [...new Set(verdicts)].map((kind) => `${count(kind)} ${kind}`);
      console.log(`d0 -${level}, of ${tests.length}: ${counts.join(", ")}`);
      const areTooFew = !options.sample && options.only === null && count("pass") < fewestPasses;
      if (areTooFew) console.log(`FAILED d0 -${level}: fewer than ${fewestPasses} pass`);
      tallies.push({ passed: count("pass"), failed: count("FAIL") + Number(areTooFew) });
    }
    return sumOf(tallies);
  },
};

/** Under `__OPTIMIZE__` a few tests ask for one of gcc's optional transformations, which the interpreter cannot judge. */
function programOf({ args }: TortureTest): Program {
  return { inputs: args.slice(-1), flags: ["-U__OPTIMIZE__", ...args.slice(0, -1)], needsLibrary: true };
}

function nullIfRefused(error: Error): null {
  if (!("diagnostics" in error)) throw error;
  return null;
}

async function judge(
  referee: Referee,
  test: TortureTest,
  reference: Behaviour | null,
  level: string,
  { flags, only }: SuiteOptions,
): Promise<Verdict> {
  const excuse = (verdict: Verdict): Verdict => {
    if (only !== null) console.log(`${test.name}: ${verdict}: ${reference?.fault ?? `status ${reference?.status}`}`);
    return verdict;
  };
  if (!reference) return excuse("need other types");
  if (reference.status !== 0) return excuse("do not hold for 16 bits");
  let fault: string | null;
  try {
    fault = disagreement(reference, await referee.onD0(programOf(test), [`-${level}`, ...flags]));
  } catch (error) {
    if (isTooLarge(error)) return excuse("do not fit");
    fault = String(error).split("\n")[0];
  }
  if (fault !== null) console.log(`FAILED d0 -${level} ${test.name}: ${fault}`);
  return fault === null ? "pass" : "FAIL";
}
