/** Proves one replacement, the rules of some files, or all that a target uses. */
import { fail, suggestion } from "@passloom/ir";
import type { Description, Register } from "@passloom/machine";
import { createProver, type Prover } from "@passloom/prover";
import { parseFlags, UsageError } from "../flags/flag-table.ts";
import { ProveOptions, proveFlags } from "../flags/prove-flags.ts";
import { write } from "../node/streams.ts";
import { type Obligation, obligationsOf, rewriteObligation } from "../proving/obligations.ts";
import { showTally, showVerdict, type Tally } from "../proving/verdicts.ts";
import { builtInTarget, type ChosenTarget, chooseTarget } from "../toolchain/choose-target.ts";
import { decodeText } from "../toolchain/encoding.ts";
import { type Host, readInput } from "../toolchain/host.ts";

export async function prove(args: readonly string[], host: Host): Promise<number> {
  const options = optionsOf(args);
  const chosen = await targetsOf(options, host);
  if (options.files.length > 0) return proveFiles(options, chosen, host);
  // With none chosen, this says how to choose one.
  const targets = chosen.length > 0 ? chosen : [await chooseTarget(options, host)];
  return options.from === null ? proveTargets(options, targets) : proveReplacement(options, targets[0]);
}

async function targetsOf(options: ProveOptions, host: Host): Promise<ChosenTarget[]> {
  if (options.machineFolder !== null) return [await chooseTarget(options, host)];
  return Promise.all(options.targets.map((label) => builtInTarget(label, options.machineFlags)));
}

function optionsOf(args: readonly string[]): ProveOptions {
  const options = new ProveOptions();
  // Other flags refuse an empty value, but here it means no instructions, or nothing dead.
  const blanked = args.map((arg, index) =>
    (arg === "" && /^--(to|dead)$/.test(args[index - 1])) || /^--(to|dead)=$/.test(arg) ? `${arg} ` : arg,
  );
  parseFlags(blanked, proveFlags, options, (path) => options.files.push(path));
  const { from, to, dead, files, kinds, targets } = options;
  options.target = targets[0] ?? null;
  if (from !== null && targets.length > 1) throw new UsageError("--from and --to take one target");
  if ((from === null) !== (to === null)) throw new UsageError("give both --from and --to");
  if (from !== null && files.length > 0) throw new UsageError("give either --from and --to, or files of rules");
  if (from === null && dead.length > 0) throw new UsageError("--dead needs --from and --to");
  if (kinds && (from !== null || files.length > 0)) throw new UsageError("--only chooses among a target's own rules");
  return options;
}

async function proveReplacement(options: ProveOptions, { machine }: ChosenTarget): Promise<number> {
  const [from, to] = (["from", "to"] as const).map((side) => ({ path: `--${side}`, text: options[side] ?? "" }));
  const dead = options.dead.map((name) => registerNamed(machine, name));
  const verdict = (await createProver(options)).replacement(machine, { from, to, dead });
  write(1, `${showVerdict(machine, verdict).join("\n")}\n`);
  return verdict.kind === "proved" ? 0 : 1;
}

/** A user's rule passes only if it is proved. Without a chosen target, a file names its own. */
async function proveFiles(options: ProveOptions, chosen: readonly ChosenTarget[], host: Host): Promise<number> {
  const { readRewrites, targetsOfRewrites } = await import("@passloom/machine/describe");
  const prover = await createProver(options);
  let status = 0;
  for (const given of options.files) {
    const { path, bytes } = readInput(host, given);
    const file = decodeText(path, bytes);
    const named = (): Promise<ChosenTarget>[] =>
      targetsOfRewrites(file).map((name) => builtInTarget(name, options.machineFlags));
    const targets = chosen.length > 0 ? chosen : await Promise.all(named());
    if (targets.length === 0)
      throw new UsageError(`'${path}' names no target`, "add -t, or a 'target' key to the file");
    for (const { machine, label } of targets) {
      const obligations = readRewrites(file, machine).map((rule) => rewriteObligation(machine, rule));
      if (obligations.length === 0) fail(`'${path}' has no rules for ${label}`);
      const tally = proveEach(prover, machine, obligations, true);
      write(1, `${path} for ${label}: ${showTally(tally)}\n`);
      if (tally.proved < obligations.length) status = 1;
    }
  }
  return status;
}

/** A target's rule fails only if it is wrong or never applies. */
async function proveTargets(options: ProveOptions, targets: readonly ChosenTarget[]): Promise<number> {
  const prover = await createProver(options);
  let status = 0;
  for (const { machine, label } of targets) {
    for (const [kind, obligations] of Object.entries(obligationsOf(machine))) {
      if (options.kinds && !options.kinds.some((it) => it === kind)) continue;
      const tally = proveEach(prover, machine, obligations, options.listsAll);
      write(1, `${label} ${kind}: ${showTally(tally)}\n`);
      if (tally.refuted + tally.vacuous > 0) status = 1;
    }
  }
  return status;
}

function proveEach(prover: Prover, machine: Description, obligations: readonly Obligation[], listsAll: boolean): Tally {
  const tally = { proved: 0, unknown: 0, refuted: 0, vacuous: 0 };
  for (const { title, prove } of obligations) {
    const verdict = prove(prover);
    if (!verdict) continue;
    tally[verdict.kind]++;
    if (listsAll || verdict.kind !== "proved") write(1, `${title}: ${showVerdict(machine, verdict).join("\n  ")}\n`);
  }
  return tally;
}

/** A flag is written in lower case, unless a register has that name. */
function registerNamed({ registers, dialect, name: machine }: Description, written: string): Register {
  const name = written.startsWith(dialect.registerPrefix) ? written.slice(dialect.registerPrefix.length) : written;
  const names = registers.map((it) => [it.name, ...it.aliases]);
  const exact = names.findIndex((each) => each.includes(name));
  const register =
    exact >= 0 ? exact : names.findIndex((each) => each.some((it) => it.toLowerCase() === name.toLowerCase()));
  if (register >= 0) return register;
  const known = names.flat().map((it) => it.toLowerCase());
  throw new UsageError(`${machine} has no register or flag '${written}'`, suggestion(name, known));
}
