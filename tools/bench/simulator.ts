/** Times `passloom run` beside QEMU and SIMH on long programs: `npm run benchmark:simulator -- [TARGET...]`. */
import { mkdirSync, mkdtempSync, readFileSync, rmSync } from "node:fs";
import { tmpdir } from "node:os";
import { join } from "node:path";
import { fileURLToPath } from "node:url";
import { parseArgs } from "node:util";
import { passloom } from "../oracles/support/passloom.ts";
import { compilerFolder, projectPath } from "../oracles/support/places.ts";
import { emulate } from "../oracles/support/platforms.ts";
import { type Ending, run } from "../oracles/support/processes.ts";
import { benchmarkPrograms, type Program } from "./programs.ts";

/** Times are processor seconds of the whole process, with all its threads. */
export interface ProgramSpeed {
  readonly program: string;
  readonly instructions: number;
  readonly ours: number;
  readonly theirs: number;
}

export interface SimulatorSpeed {
  readonly target: string;
  readonly rival: "QEMU" | "SIMH";
  readonly programs: readonly ProgramSpeed[];
  /** Of our time over theirs: the geometric mean, and the greatest. */
  readonly ratio: number;
  readonly worst: number;
}

export interface SpeedOptions {
  readonly only?: string;
  /** Where to leave the executables. */
  readonly keep?: string;
}

const chosen = ["chess", "interpreter", "jsmn", "zlib"];
/** A run of the rival then takes from half a second to a few. */
const instructionsFor = { QEMU: 1e9, SIMH: 1e8 };

/** Nothing else in this process may start programs meanwhile, since their time would be counted. */
export async function simulatorSpeed(target: string, { only, keep }: SpeedOptions = {}): Promise<SimulatorSpeed> {
  const rival = target === "vax" ? "SIMH" : "QEMU";
  const work = keep ?? mkdtempSync(join(tmpdir(), "passloom-simulator-"));
  const programs: ProgramSpeed[] = [];
  try {
    for (const program of longPrograms().filter(({ name }) => name === (only ?? name))) {
      const executable = await buildLong(target, program, instructionsFor[rival], join(work, target, program.name));
      const [ours, ourEnding] = await timed(() => simulate(executable));
      const [theirs, { status }] = await timed(() => emulate(target, executable));
      if (status === 1 || ourEnding.status !== status)
        throw new Error(`${program.name} ends with ${ourEnding.status}, and on ${rival} with ${status}`);
      programs.push({ program: program.name, instructions: instructionsIn(ourEnding), ours, theirs });
    }
  } finally {
    if (!keep) rmSync(work, { recursive: true });
  }
  if (programs.length === 0) throw new Error(`there is no program '${only}'`);
  const ratios = programs.map(({ ours, theirs }) => ours / theirs);
  const ratio = ratios.reduce((product, each) => product * each) ** (1 / ratios.length);
  return { target, rival, programs, ratio, worst: Math.max(...ratios) };
}

function longPrograms(): Program[] {
  const integer = benchmarkPrograms().filter(({ name }) => chosen.includes(name));
  const flags = [`-I${projectPath("test/benchmark/support/include")}`, "-DEXPECTED=0"];
  const floating = { ...integer[0], name: "orbits", flags, sources: [projectPath("tools/bench/simulator/orbits.c")] };
  return [...integer.map((program) => ({ ...program, flags: [...program.flags, "-DCHECKED"] })), floating];
}

/** Builds it to run once, and from that count to run for as many rounds as are wanted. */
async function buildLong(target: string, program: Program, instructions: number, folder: string): Promise<string> {
  mkdirSync(folder, { recursive: true });
  const flags = ["-t", target, "-O2", "-w", ...program.flags];
  const objects = program.sources.map((_, index) => join(folder, `${index}.o`));
  for (const [index, source] of program.sources.entries())
    await passloom([...flags, "-c", source, "-o", objects[index]]);
  const link = async (rounds: number, name: string): Promise<string> => {
    const main = [`-DROUNDS=${rounds}`, "-fno-builtin", projectPath("tools/bench/simulator/repeat.c")];
    await passloom([...flags, ...main, ...objects, "-o", join(folder, name)]);
    return join(folder, name);
  };
  return link(Math.ceil(instructions / instructionsIn(await simulate(await link(1, "once")))), "long");
}

function simulate(executable: string): Promise<Ending> {
  return run([
    process.execPath,
    process.env.PASSLOOM ?? join(compilerFolder, "../bin/passloom.js"),
    "run",
    "--stats",
    executable,
  ]);
}

function instructionsIn({ stderr }: Ending): number {
  if (stderr.includes("error")) throw new Error(stderr);
  return Number(/instructions: (\d+)/.exec(stderr)?.[1]);
}

async function timed(action: () => Promise<Ending>): Promise<[seconds: number, ending: Ending]> {
  const before = secondsOfChildren();
  const ending = await action();
  return [secondsOfChildren() - before, ending];
}

/** Linux adds up the user and system time of the processes that have ended, in hundredths of a second. */
function secondsOfChildren(): number {
  const fields = readFileSync("/proc/self/stat", "latin1")
    .replace(/^.*\) /s, "")
    .split(" ");
  return (Number(fields[13]) + Number(fields[14])) / 100;
}

export function speedTable({ target, rival, programs, ratio }: SimulatorSpeed): string {
  const row = (name: string, ...cells: string[]): string =>
    name.padEnd(16) + cells.map((it) => it.padStart(10)).join("");
  const rows = programs.map(({ program, instructions, ours, theirs }) =>
    row(program, (instructions / 1e6).toFixed(0), ours.toFixed(2), theirs.toFixed(2), (ours / theirs).toFixed(2)),
  );
  return [
    row(target, "millions", "ours, s", `${rival}, s`, "ratio"),
    ...rows,
    row("geometric mean", "", "", "", ratio.toFixed(2)),
  ].join("\n");
}

if (process.argv[1] === fileURLToPath(import.meta.url)) {
  const options = { only: { type: "string" }, keep: { type: "string" } } as const;
  const { values, positionals } = parseArgs({ allowPositionals: true, options });
  for (const target of positionals.length > 0 ? positionals : ["m68k", "mips", "vax"])
    console.log(`${speedTable(await simulatorSpeed(target, values))}\n`);
}
