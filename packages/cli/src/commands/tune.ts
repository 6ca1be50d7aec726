/** Runs the search within its budget, shows its progress, and keeps the best pipeline so far in a file. */
import { existsSync } from "node:fs";
import { dirname, relative, resolve, sep } from "node:path";
import { isatty } from "node:tty";
import type { Plan } from "@passloom/runner";
import { UsageError } from "../flags/flag-table.ts";
import { parseMeasureFlags, tuneFlags } from "../flags/measure-flags.ts";
import { printPlan, type Relocate } from "../measuring/print-plan.ts";
import { showCosts } from "../measuring/show.ts";
import { type Candidate, search } from "../measuring/tune.ts";
import { Workload } from "../measuring/workload.ts";
import type { NodeHost } from "../node/node-host.ts";
import { writeOutputs } from "../node/outputs.ts";
import { defaultTarget } from "../targets.ts";
import { chooseTarget } from "../toolchain/choose-target.ts";

const defaultOutput = "tuned.yaml";
const defaultTrials = 200;

export async function tune(args: readonly string[], host: NodeHost): Promise<number> {
  const options = parseMeasureFlags(args, tuneFlags);
  if (options.inputs.length === 0) throw new UsageError("no input files");
  if (options.output === null && existsSync(defaultOutput))
    throw new UsageError(
      `'${defaultOutput}' exists`,
      `name another file with -o, or replace it with -o ${defaultOutput}`,
    );
  const path = options.output ?? defaultOutput;
  const workload = new Workload(options, await chooseTarget(options, host, defaultTarget), host);
  const start = await workload.plan();
  const goal = options.goal ?? start.goal;
  const trials = options.trials ?? (options.seconds === null ? defaultTrials : Infinity);
  const deadline = performance.now() + 1000 * (options.seconds ?? Infinity);
  const progress = new Progress(host, trials);
  const costs = ({ result }: Candidate): string => showCosts(result, workload.target.machine);
  const found: Candidate[] = [];
  const save = (): void => {
    const bytes = Buffer.from(fileOf(workload, goal, found, relocation(path)));
    writeOutputs([{ path, bytes }], host.pathsRead);
  };

  let trial = -1;
  for await (const { changes, best, isBetter, fault } of search(workload, start, goal)) {
    trial++;
    if (fault) progress.say(trial, `refused to ${changes.join("; ")}, since ${fault}`);
    if (isBetter) {
      found.push(best);
      progress.say(trial, `${costs(best)}: ${changes.join("; ") || start.name}`);
      if (path !== "-") save();
    }
    progress.tick(trial);
    if (trial >= trials || performance.now() > deadline) break;
  }
  if (path === "-") save();
  const [first, best] = [found[0], found[found.length - 1]];
  const ratio = goal === "speed" ? best.result.cycles / first.result.cycles : best.result.size / first.result.size;
  const gain =
    best === first
      ? `none beats ${start.name}`
      : `${(100 - 100 * ratio).toFixed(1)}% better for ${goal} than ${start.name}`;
  progress.say(trial, `done: ${gain}${path === "-" ? "" : `; compile with --pipeline ${path}`}`);
  return 0;
}

/** `found` leads from the first pipeline to the best. */
function fileOf(
  { target, options }: Workload,
  goal: Plan["goal"],
  found: readonly Candidate[],
  relocate: Relocate,
): string {
  const [first, best] = [found[0], found[found.length - 1]];
  const comments = [
    `Tuned for ${goal} on ${target.label}, with seed ${options.seed}, for ${options.inputs.map(({ path }) => path).join(" ")}.`,
    `It gives ${showCosts(best.result, target.machine)}, where ${first.plan.name} gives ${showCosts(first.result, target.machine)}.`,
    ...best.changes.map((change) => `  ${change}`),
  ];
  const lines = comments.map((comment) => `# ${comment.replace(/[\p{Cc}\p{Zl}\p{Zp}]/gu, " ")}\n`);
  return lines.join("") + printPlan(best.plan, relocate);
}

function relocation(output: string): Relocate {
  return (path, writtenIn) => {
    const moved = relative(dirname(resolve(output)), resolve(dirname(writtenIn), path)).replaceAll(sep, "/");
    return moved.startsWith("../") ? moved : `./${moved}`;
  };
}

/** On a terminal a counter stays below the news. Elsewhere it is a line every so often. */
class Progress {
  private readonly isTerminal = isatty(2);
  private lastShown = performance.now();

  constructor(
    private readonly host: NodeHost,
    private readonly trials: number,
  ) {}

  say(trial: number, text: string): void {
    this.host.log(`${this.isTerminal ? "\r\x1b[K" : ""}${this.counter(trial)} ${text}\n`);
    this.lastShown = performance.now();
  }

  tick(trial: number): void {
    if (this.isTerminal) this.host.log(`\r${this.counter(trial)}`);
    else if (performance.now() - this.lastShown > 30_000) this.say(trial, "searching");
  }

  private counter(trial: number): string {
    return this.trials === Infinity
      ? `[${trial}]`
      : `[${String(trial).padStart(String(this.trials).length)}/${this.trials}]`;
  }
}
