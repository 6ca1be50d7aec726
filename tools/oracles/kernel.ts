/** The kernel's cases and examples: on the simulator, on QEMU or SIMH, and against the host's threads. */
import { readFileSync } from "node:fs";
import { join } from "node:path";
import type { Description } from "@passloom/machine";
import { explore, simulate } from "@passloom/simulator";
import * as kernel from "../../test/kernel/cases.ts";
import { loadMachine } from "../machines.ts";
import { checkGateway } from "./kernel-gateway.ts";
import { type Case, checkCases, type Suite, type SuiteOptions, sampleOf } from "./suite.ts";
import { passloom } from "./support/passloom.ts";
import { projectPath } from "./support/places.ts";
import { emulate, platformOf } from "./support/platforms.ts";
import { call, firstDifference } from "./support/processes.ts";

const example = projectPath("examples/producer-consumer.c");

export const kernelSuite: Suite = {
  name: "kernel",
  summary: "threads, monitors, ports, capabilities and the gateway, on the simulator and on QEMU or SIMH",
  async run(options) {
    const native = join(options.scratch, "native");
    await call(["gcc", example, "-pthread", "-o", native]);
    const { stdout } = await call([native]);
    const levels = options.levels ?? (options.sample ? ["O1"] : ["O0", "O2", "Os"]);
    const cases = options.targets.flatMap((target) =>
      levels.flatMap((level) => casesOf(target, level, stdout, options)),
    );
    return checkCases(cases, options);
  },
};

function casesOf(target: string, level: string, hostOutput: string, { scratch, flags, sample }: SuiteOptions): Case[] {
  const { machine: folder, variants = [] } = platformOf(target);
  const chosen = flags.flatMap((flag) => /^-m([\w-]+)$/.exec(flag)?.[1] ?? []);
  const machine = (): Description => loadMachine(folder, [...variants, ...chosen]);
  const common = ["-t", target, `-${level}`, ...flags];
  const stem = join(scratch, `${target}-${level}`);
  const built = (path: string, sources: readonly string[]): (() => Promise<string>) => {
    let building: Promise<string> | undefined;
    return () => (building ??= passloom([...common, ...sources, "-o", path]).then(() => path));
  };
  const [producer, program] = [built(`${stem}-producer`, [example]), built(`${stem}-cases`, kernel.sources)];
  const allocator = built(`${stem}-allocator`, [projectPath("examples/allocator.c")]);
  const named = (name: string, check: Case["check"]): Case => ({ name: `${target} -${level} ${name}`, check });
  const some = <Item>(items: readonly Item[]): readonly Item[] => (sample ? sampleOf(items, 1, target) : items);

  return [
    named("producer and consumer, simulated", async () => {
      const host = kernel.consoleFor("");
      const { status } = simulate(machine(), readFileSync(await producer()), host);
      return differenceOf(host.outcome(status), { status: 0, stdout: hostOutput, stderr: "" });
    }),
    named("producer and consumer, emulated", async () =>
      differenceOf(await emulate(target, await producer(), { flags }), { status: 0, stdout: hostOutput, stderr: "" }),
    ),
    ...[
      ...some(Object.entries(kernel.plainCases)),
      ...Object.entries(kernel.interruptedCases).slice(sample ? -1 : 0),
    ].map(([name, wanted]) =>
      named(`${name}, simulated`, async () =>
        differenceOf(kernel.runCase(machine(), readFileSync(await program()), name), wanted),
      ),
    ),
    ...some(Object.entries(kernel.plainCases)).map(([input, wanted]) =>
      named(`${input}, emulated`, async () =>
        differenceOf(await emulate(target, await program(), { input, flags }), wanted),
      ),
    ),
    ...["client_and_server", ...(sample ? [] : ["passing_and_holding", "order_of_waking"])].map((name) =>
      named(`${name}, scrambled`, async () => {
        const outcome = kernel.runScrambled(machine(), readFileSync(await program()), name);
        return outcome.switches > 0 ? differenceOf(outcome, kernel.plainCases[name]) : "it never switches";
      }),
    ),
    ...(sample ? [] : [named("allocator", async () => checkAllocator(machine(), readFileSync(await allocator())))]),
    ...(sample ? [] : [named("gateway", () => checkGateway(machine(), common, `${stem}-gateway`))]),
  ];
}

function checkAllocator(machine: Description, executable: Uint8Array): string | null {
  if (!explore(machine, executable).failure) return "the search misses the bug";
  const { failure, bound, unfinished } = explore(machine, executable, { args: ["allocator", "broadcast"] });
  if (failure) return "it fails though it broadcasts";
  return Number.isFinite(bound) || unfinished > 0 ? "the search is not exhaustive" : null;
}

function differenceOf(actual: kernel.Outcome, wanted: kernel.Outcome): string | null {
  const status = actual.status === wanted.status ? null : `it ends with ${actual.status}`;
  return firstDifference(actual.stdout, wanted.stdout) ?? firstDifference(actual.stderr, wanted.stderr) ?? status;
}
