/** Mutants of peephole rules and idioms. The simulator runs the counterexample, or seeded instances if there is none. */
import { Random } from "@passloom/ir/testing";
import { type Description, hasSideEffects, isAvailable, type Mode, printInstruction } from "@passloom/machine";
import { printRule, type RewriteRule } from "@passloom/machine/rewrite";
import { objectionTo } from "../../../packages/cli/src/proving/counterexample.ts";
import { runTrial, type Trial } from "../../../packages/cli/src/proving/trial.ts";
import { type Instance, instanceOf, settingFor } from "./instances.ts";
import type { Mutant } from "./mutant.ts";

const wantedTrials = 30;
const mostAttempts = 3000;
const elsewhere = 0x20000;

export function rewriteMutants(machine: Description, rule: RewriteRule): Mutant[] {
  const { guards, dead, variables } = rule;
  const changes: [string, Partial<RewriteRule>][] = [
    ...guards.map((_, index): [string, Partial<RewriteRule>] => [
      `without guard ${index + 1}`,
      { guards: guards.toSpliced(index, 1) },
    ]),
    ...dead.map((_, index): [string, Partial<RewriteRule>] => [
      `without dead place ${index + 1}`,
      { dead: dead.toSpliced(index, 1) },
    ]),
  ];
  for (const [index, variable] of variables.entries()) {
    if (variable.kind !== "operand" || variable.modes.some(hasSideEffects)) continue;
    const stepping = modesThatFit(machine, rule, index).filter(hasSideEffects);
    const widened = { ...variable, modes: [...variable.modes, ...stepping] };
    if (stepping.length > 0)
      changes.push([`with side effects in ${variable.name}`, { variables: variables.with(index, widened) }]);
  }
  return changes.map(([change, parts]) => ({
    name: `${machine.name} ${printRule(machine, rule)}, ${change}`,
    judge(prover) {
      const mutant = { ...rule, ...parts };
      const verdict = prover.rewrite(machine, mutant);
      const objection =
        verdict.kind === "refuted" ? objectionTo(machine, verdict.counterexample) : faultIn(machine, mutant);
      return { verdict: verdict.kind, objection };
    },
  }));
}

/** Runs seeded instances of a rule from seeded states, and says where one goes wrong. */
export function faultIn(machine: Description, rule: RewriteRule): string | null {
  const random = new Random(1);
  let trials = 0;
  for (let attempt = 0; attempt < mostAttempts && trials < wantedTrials; attempt++) {
    const instance = instanceOf(machine, rule, random);
    const difference = instance ? differenceIn(machine, instance, random) : undefined;
    if (instance && difference)
      return `${difference} differs after ${instance.before.map((it) => printInstruction(machine, it)).join("; ")}`;
    if (difference === null) trials++;
  }
  return trials > 0 ? null : "no instance of it could be run";
}

/** Gives undefined where the original faults, or cannot be placed. */
function differenceIn(machine: Description, instance: Instance, random: Random): string | null | undefined {
  const setting = settingFor(machine, random);
  const before = runTrial(machine, instance.before, setting);
  if (typeof before === "string" || before.ending.kind === "misaligned" || before.ending.kind === "stray")
    return undefined;
  // A random address may fall on the code, which the two sides do not share. Moving the code away shows that.
  const moved = runTrial(machine, instance.before, { ...setting, end: setting.end + elsewhere });
  const isAlike = (other: Trial): boolean =>
    other.ending.kind === before.ending.kind &&
    machine.registers.every((_, at) => other.processor.registers.get(at) === before.processor.registers.get(at));
  if (typeof moved !== "string" && !isAlike(moved)) return undefined;
  const after = runTrial(machine, instance.after, setting);
  if (typeof after === "string") return undefined;
  if (JSON.stringify(before.ending) !== JSON.stringify(after.ending)) return "the ending";
  if (before.ending.kind === "trap") return null;
  const [one, other] = [before.processor, after.processor];
  for (const [register, { name, bits, parts }] of machine.registers.entries()) {
    const dead = instance.dead.filter((it) => machine.registers[register].overlaps.includes(it.register));
    const live = Math.min(bits, ...dead.map(({ from }) => from));
    const changed = BigInt.asUintN(live, one.registers.get(register) ^ other.registers.get(register));
    if (parts.length === 0 && changed !== 0n) return name;
  }
  return [...setting.memory.keys()].some((at) => one.memory.peek(at) !== other.memory.peek(at)) ? "memory" : null;
}

function modesThatFit(machine: Description, { before, after }: RewriteRule, variable: number): Mode[] {
  const classes = [...before, ...after].flatMap(([{ form, operands }]) =>
    form.operands.filter((_, at) => "variable" in operands[at] && operands[at].variable === variable),
  );
  return machine.modes.filter(
    (mode) => isAvailable(machine, mode) && classes.every(({ modes }) => modes.includes(mode)),
  );
}
