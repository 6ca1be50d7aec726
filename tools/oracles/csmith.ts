/** Random programs from Csmith must print the checksum that gcc's build prints. */
import { rmSync } from "node:fs";
import { join } from "node:path";
import { inParallel, type Suite, type SuiteOptions, sumOf, type Tally } from "./suite.ts";
import { tryPassloom } from "./support/passloom.ts";
import { emulate } from "./support/platforms.ts";
import { call, run } from "./support/processes.ts";

const headers = "-I/usr/include/csmith";
/** The machines that have a C library for gcc. Another borrows MIPS's, with programs that cannot see the byte order. */
const hosted = ["m68k", "mips"];
/** Many of the programs never end. */
const patience = 1.5;

export const csmith: Suite = {
  name: "csmith",
  summary: "Csmith's random programs (--seeds FIRST-LAST), against gcc's checksum",
  async run(options) {
    const [first, last] = options.seeds ?? [1, options.sample ? 12 : 100];
    const seeds = Array.from({ length: last - first + 1 }, (_, index) => first + index);
    const tallies: Tally[] = [];
    for (const target of options.targets) {
      const outcomes = await inParallel(seeds, (seed) => checkSeed(seed, target, options));
      const tally = sumOf(outcomes);
      const dropped = outcomes.filter(({ passed, failed }) => passed + failed === 0).length;
      console.log(
        `${target}, seeds ${first}-${last}: ${tally.passed} agree, ${dropped} dropped as gcc's build did not finish`,
      );
      tallies.push(tally);
    }
    return sumOf(tallies);
  },
};

async function checkSeed(seed: number, target: string, { scratch, levels, flags }: SuiteOptions): Promise<Tally> {
  const stem = join(scratch, `${target}-${seed}`);
  const [source, reference, executable] = [`${stem}.c`, `${stem}.gcc`, `${stem}.elf`];
  const machine = hosted.includes(target) ? target : "mips";
  await call(["csmith", "--seed", `${seed}`, ...(machine === target ? [] : ["--no-unions"]), "-o", source], {
    cwd: scratch,
  });
  await call([`${machine}-linux-gnu-gcc`, "-w", "-static", headers, source, "-o", reference]);
  const expected = await run([`qemu-${machine}`, reference], { seconds: patience, cwd: scratch });
  rmSync(reference);

  async function faultAt(level: string): Promise<string | null> {
    const { failure, message } = await tryPassloom([
      "-t",
      target,
      `-${level}`,
      "-w",
      ...flags,
      headers,
      source,
      "-o",
      executable,
    ]);
    if (failure) return `${failure}: ${message}`;
    const { status, stdout } = await emulate(target, executable, { seconds: 40 * patience, cwd: scratch });
    if (status !== 0) return `wrong code: the program ends with ${status}`;
    return stdout === expected.stdout ? null : `wrong code: ${stdout.trim()}, and gcc's ${expected.stdout.trim()}`;
  }

  const chosen = expected.status === 0 ? (levels ?? ["O2"]) : [];
  let failed = 0;
  for (const level of chosen) {
    const fault = await faultAt(level);
    if (fault === null) continue;
    console.log(`FAILED ${target} -${level} seed ${seed}: ${fault}`);
    failed++;
  }
  if (failed === 0) for (const path of [source, executable]) rmSync(path, { force: true });
  return { passed: chosen.length - failed, failed };
}
