/** How long the command takes: for Duktape beside gcc, and for a small file beside a Node that does nothing. */
import { mkdtempSync, readFileSync, rmSync } from "node:fs";
import { tmpdir } from "node:os";
import { join } from "node:path";
import { fileURLToPath } from "node:url";
import { compilerFolder, oraclePath, projectPath } from "../oracles/support/places.ts";
import { gccFor } from "../oracles/support/platforms.ts";
import { call } from "../oracles/support/processes.ts";

export interface Comparison {
  readonly name: string;
  readonly unit: "s" | "MB";
  readonly ours: number;
  /** gcc's figure, or for a small file, that of `node -e 0`. */
  readonly theirs: number;
  readonly ratio: number;
}

const passloom = [process.execPath, join(compilerFolder, "../bin/passloom.js"), "cc"];
const smallFiles = ["hello.c", "primes.c"];
const smallRuns = 10;

/** Whole processes, one at a time. Run it on an idle machine. */
export async function compileTimes(target = "m68k"): Promise<Comparison[]> {
  const scratch = mkdtempSync(join(tmpdir(), "passloom-compile-time-"));
  try {
    return [...(await duktape(target, scratch)), ...(await startUp(target, scratch))];
  } finally {
    rmSync(scratch, { recursive: true, force: true });
  }
}

async function duktape(target: string, scratch: string): Promise<Comparison[]> {
  const job = ["-O2", "-c", oraclePath("sources/duktape/duktape.c"), "-o", join(scratch, "duktape.o")];
  const theirs = await usageOf([...gccFor(target), ...job], scratch);
  const ours = await usageOf([...passloom, "-t", target, ...job], scratch);
  return [
    compared("Duktape at -O2, time on the clock", "s", ours.clock, theirs.clock),
    compared("Duktape at -O2, processor time", "s", ours.processor, theirs.processor),
    compared("Duktape at -O2, peak memory", "MB", ours.megabytes, theirs.megabytes),
  ];
}

async function usageOf(
  command: string[],
  scratch: string,
): Promise<Record<"clock" | "processor" | "megabytes", number>> {
  const report = join(scratch, "usage");
  await call(["/usr/bin/time", "-f", "%e %U %S %M", "-o", report, ...command], { seconds: 1200 });
  const [clock, user, system, kilobytes] = readFileSync(report, "utf8").split(" ").map(Number);
  return { clock, processor: user + system, megabytes: kilobytes / 1024 };
}

/** The commands take turns, and each one's best time counts. */
async function startUp(target: string, scratch: string): Promise<Comparison[]> {
  const cases = smallFiles.flatMap((file) => ["-O0", "-O2"].map((level) => ({ file, level })));
  const commands = cases.map(({ file, level }) => [
    ...[...passloom, "-t", target, level],
    ...["-c", projectPath("examples", file), "-o", join(scratch, "small.o")],
  ]);
  const best = [...commands, [process.execPath, "-e", "0"]].map((command) => ({ command, seconds: Infinity }));
  for (let run = 0; run < smallRuns; run++) {
    for (const entry of best) {
      const start = performance.now();
      // Reading extra certificates would add as much again to every start of Node, and flatter the ratio.
      await call(["env", "-u", "NODE_EXTRA_CA_CERTS", ...entry.command]);
      entry.seconds = Math.min(entry.seconds, (performance.now() - start) / 1000);
    }
  }
  const bare = best[cases.length].seconds;
  return cases.map(({ file, level }, at) =>
    compared(`${file} at ${level}, over node -e 0`, "s", best[at].seconds, bare),
  );
}

function compared(name: string, unit: Comparison["unit"], ours: number, theirs: number): Comparison {
  return { name, unit, ours, theirs, ratio: ours / theirs };
}

if (process.argv[1] === fileURLToPath(import.meta.url)) {
  for (const { name, unit, ours, theirs, ratio } of await compileTimes(process.argv[2]))
    console.log(
      `${name}: ${ours.toPrecision(3)} ${unit} against ${theirs.toPrecision(3)} ${unit}, ${ratio.toFixed(2)} times`,
    );
}
