/** Checks Passloom against tools and data that nobody here wrote: `npm run oracles -- --help`. */
import { mkdirSync, mkdtempSync, rmSync } from "node:fs";
import { tmpdir } from "node:os";
import { join } from "node:path";
import { parseArgs } from "node:util";
import { altoSuites } from "./alto/index.ts";
import { builds } from "./builds.ts";
import { conventions } from "./conventions.ts";
import { counts } from "./counts.ts";
import { csmith } from "./csmith.ts";
import { d0Random } from "./d0/random.ts";
import { d0Torture } from "./d0/torture.ts";
import { docs } from "./docs.ts";
import { duktape } from "./duktape.ts";
import { encodings } from "./encodings.ts";
import { extensions } from "./extensions.ts";
import { framingSuites } from "./framing/index.ts";
import { fuzz } from "./fuzz.ts";
import { gnuAs } from "./gnu-as.ts";
import { installs } from "./installs.ts";
import { kernelSuite } from "./kernel.ts";
import { library } from "./library.ts";
import { limits } from "./limits.ts";
import { lines } from "./lines.ts";
import { megaDrive } from "./mega-drive.ts";
import { mutants } from "./mutants.ts";
import { pdp11, pdp11Steps } from "./pdp11.ts";
import { pipelines } from "./pipelines.ts";
import { playground } from "./playground/suite.ts";
import { programs } from "./programs.ts";
import { records } from "./records.ts";
import { scaling } from "./scaling.ts";
import { scripts } from "./scripts.ts";
import { steps } from "./steps.ts";
import { type Suite, type SuiteOptions, sumOf, type Tally } from "./suite.ts";
import { builtTargets } from "./support/platforms.ts";
import { torture } from "./torture.ts";
import { vaxSteps } from "./vax-steps.ts";

const suites: readonly Suite[] = [
  programs,
  torture,
  records,
  conventions,
  gnuAs,
  encodings,
  scripts,
  lines,
  megaDrive,
  library,
  csmith,
  pipelines,
  duktape,
  builds,
  fuzz,
  limits,
  scaling,
  steps,
  vaxSteps,
  pdp11,
  pdp11Steps,
  extensions,
  counts,
  mutants,
  d0Torture,
  d0Random,
  ...framingSuites,
  docs,
  installs,
  ...altoSuites,
  kernelSuite,
  playground,
];

const usage = `usage: npm run oracles -- [SUITE...] [options]

${suites.map(({ name, summary }) => `  ${name.padEnd(20)}${summary}`).join("\n")}

  --sample            a seeded sample of each suite
  --except SUITE      all suites but this; may be repeated
  -t, --target T      only this target; may be repeated
  --level O2          only this level; may be repeated
  --only TEXT         only the cases whose names contain this
  --seeds FIRST-LAST  the seeds of generated cases
  --verify-each       check the code after every pass
  --flag=FLAG         one more flag for passloom; may be repeated`;

async function main(): Promise<number> {
  const { values, positionals } = parseArgs({
    allowPositionals: true,
    options: {
      help: { type: "boolean", short: "h" },
      sample: { type: "boolean" },
      except: { type: "string", multiple: true },
      target: { type: "string", short: "t", multiple: true },
      level: { type: "string", multiple: true },
      only: { type: "string" },
      seeds: { type: "string" },
      "verify-each": { type: "boolean" },
      flag: { type: "string", multiple: true },
    },
  });
  if (values.help) {
    console.log(usage);
    return 0;
  }
  const options = {
    sample: values.sample ?? false,
    targets: values.target ?? builtTargets(),
    levels: values.level ?? null,
    only: values.only ?? null,
    seeds: values.seeds === undefined ? null : rangeOf(values.seeds),
    flags: [...(values["verify-each"] ? ["--verify-each"] : []), ...(values.flag ?? [])],
  };
  const unwanted = (values.except ?? []).map(suiteNamed);
  const chosen = (positionals.length > 0 ? positionals.map(suiteNamed) : suites).filter((it) => !unwanted.includes(it));
  const scratch = mkdtempSync(join(tmpdir(), "passloom-oracles-"));
  const tallies: Tally[] = [];
  for (const suite of chosen) tallies.push(await runSuite(suite, { ...options, scratch: join(scratch, suite.name) }));
  const { passed, failed } = sumOf(tallies);
  if (failed > 0) console.log(`\nThe failed cases' files are in ${scratch}`);
  else rmSync(scratch, { recursive: true });
  console.log(`${passed} passed, ${failed} failed`);
  return failed > 0 || passed === 0 ? 1 : 0;
}

/** A suite that cannot run counts as a failure. */
async function runSuite(suite: Suite, options: SuiteOptions): Promise<Tally> {
  console.log(`== ${suite.name}`);
  const start = performance.now();
  try {
    mkdirSync(options.scratch, { recursive: true });
    const tally = await suite.run(options);
    const seconds = Math.round((performance.now() - start) / 1000);
    console.log(`${suite.name}: ${tally.passed} of ${tally.passed + tally.failed} in ${seconds} s`);
    return tally;
  } catch (error) {
    console.log(`FAILED ${suite.name}: ${error instanceof Error ? error.message : error}`);
    return { passed: 0, failed: 1 };
  }
}

function suiteNamed(name: string): Suite {
  const suite = suites.find((it) => it.name === name);
  if (!suite) throw new Error(`there is no suite '${name}'`);
  return suite;
}

function rangeOf(text: string): [number, number] {
  const [, first, last = first] = /^(\d+)(?:-(\d+))?$/.exec(text) ?? [];
  if (!(Number(first) <= Number(last))) throw new Error(`'${text}' is not a range of seeds such as 1-100`);
  return [Number(first), Number(last)];
}

process.exitCode = await main().catch((error: Error) => {
  console.error(`${error.message}\n\n${usage}`);
  return 2;
});
