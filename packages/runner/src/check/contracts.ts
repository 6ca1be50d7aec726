/** Plays a pipeline on the state alone, so that a wrong order is an error before anything runs. */
import { type Diagnostic, fail, InputError, type Pass, type State, sourceState } from "@passloom/ir";
import {
  mapPasses,
  type PassStep,
  type Plan,
  passStepsOf,
  type Registry,
  type Step,
  stateAfter,
  stepsFor,
} from "../plan.ts";
import { describeFacts, describeRequirement } from "./facts.ts";
import { validatorOf } from "./validate.ts";

/** All that a contract's check needs to know of a machine. */
export interface MachineFeatures {
  readonly name: string;
  readonly features: readonly string[];
}

/** The first step whose requirement is not met. */
interface Breach {
  readonly step: PassStep;
  readonly state: State;
  /** The steps that ran before it, the last first. */
  readonly history: readonly PassStep[];
  readonly isRepeated: boolean;
}

/** Fails at the first unmet requirement on any of the machines. `passes` are those that a hint may name. */
export function checkContracts(
  plan: Plan,
  machines: readonly MachineFeatures[],
  passes: Registry,
  state: State = sourceState,
): void {
  for (const machine of machines) checkFeatures(plan, machine);
  const breaches = machines.map(({ features }) => play(stepsFor(plan.steps, features), state));
  const breach = breaches.find(Boolean);
  if (!breach) return;
  const where = breaches.every(Boolean) ? "" : `on ${machines[breaches.indexOf(breach)].name}, `;
  throw new InputError([explain(breach, where, remedyFor(breach, passes))]);
}

/** Takes passes out of a sound plan. Fails if a later pass needs one of them. */
export function skipPasses(plan: Plan, names: readonly string[], machine: MachineFeatures, state = sourceState): Plan {
  const rest = mapPasses(plan, (step) => (names.includes(step.pass.name) ? null : step));
  const breach = play(stepsFor(rest.steps, machine.features), state);
  if (!breach) return rest;
  const unmet = unmetFacts(breach);
  const providers = passStepsOf(plan.steps).filter(({ pass }) => unmet.some((fact) => fact in (pass.ensures ?? {})));
  const needed = names.filter((name) => providers.some(({ pass }) => pass.name === name));
  const culprits = (needed.length > 0 ? needed : names).map((name) => `'${name}'`).join(" and ");
  const hint = `keep ${culprits}, or skip '${breach.step.pass.name}' too`;
  throw new InputError([explain(breach, `cannot skip ${culprits}: `, hint)]);
}

/** Drops the leading steps that no longer apply to code in `state`. */
export function resumePlan(plan: Plan, machine: MachineFeatures, state: State): Plan {
  const steps = stepsFor(plan.steps, machine.features);
  let first = 0;
  while (play(steps.slice(first), state)) first++;
  return { ...plan, steps: steps.slice(first) };
}

function checkFeatures(plan: Plan, { name, features }: MachineFeatures): void {
  for (const { pass, position } of passStepsOf(stepsFor(plan.steps, features))) {
    const lacking = pass.needs?.find((feature) => !features.includes(feature));
    const hint = `give its step 'when: ${lacking}'`;
    if (lacking) fail(`pass '${pass.name}' needs the feature '${lacking}', which ${name} lacks`, position, hint);
  }
}

export function play(steps: readonly Step[], start: State): Breach | null {
  const history: PassStep[] = [];
  let state = start;
  const walk = (list: readonly Step[], isRepeated: boolean): Breach | null => {
    for (const step of list) {
      if ("pass" in step) {
        if (!accepts(step.pass, state)) return { step, state, history: history.reverse(), isRepeated };
        state = stateAfter([step], state);
        history.push(step);
        continue;
      }
      // The second round starts from the fixed point, and so stands for all later ones.
      const before = JSON.stringify(state);
      const breach = walk(step.steps, isRepeated);
      const again = breach ?? (step.max > 1 && JSON.stringify(state) !== before ? walk(step.steps, true) : null);
      if (again) return again;
    }
    return null;
  };
  return walk(steps, false);
}

export function accepts(pass: Pass, state: State): boolean {
  return !lacksFunctions(pass, state) && validatorOf(pass.requires)({ ...state }) === true;
}

function lacksFunctions(pass: Pass, state: State): boolean {
  return "run" in pass && state.form === "c";
}

function unmetFacts({ step, state }: Breach): string[] {
  const validate = validatorOf(step.pass.requires);
  validate({ ...state });
  const facts = (validate.errors ?? []).map(
    ({ instancePath, params }) => params.missingProperty ?? instancePath.slice(1),
  );
  return [...new Set<string>(facts)].filter(Boolean);
}

function explain(breach: Breach, prefix: string, hint: string): Diagnostic {
  const { step, state, isRepeated } = breach;
  const unmet = unmetFacts(breach);
  const wanted = describeRequirement(step.pass.requires, unmet) || "parsed code";
  const found = describeFacts(Object.fromEntries((unmet.length ? unmet : ["form"]).map((fact) => [fact, state[fact]])));
  const moment = isRepeated ? "in the second round of the repeat" : "here";
  const message = `${prefix}pass '${step.pass.name}' requires {${wanted}}, but ${moment} the code has {${found}}`;
  return { severity: "error", message, position: step.position, hint };
}

function remedyFor(breach: Breach, passes: Registry): string {
  const { step, state, history, isRepeated } = breach;
  const chain = shortestChain(
    state,
    step.pass,
    [...passes.values()].filter(({ needs = [] }) => needs.every((it) => step.pass.needs?.includes(it))),
  );
  const [provider, ...groundwork] = chain?.map(({ name }) => `'${name}'`).reverse() ?? [];
  if (groundwork.length > 0) return `add ${provider} before it, and before that ${groundwork.reverse().join(", ")}`;
  if (provider) return `add ${provider} before it`;
  if (isRepeated) return "it can run only once: take it out of the repeat";
  const unmet = unmetFacts(breach);
  const spoiler = history.findLast(({ pass }) => unmet.some((fact) => isSpoiltBy(pass, fact, state)));
  if (spoiler?.pass === step.pass) return "it can run only once: remove this step";
  return spoiler ? `move it before '${spoiler.pass.name}'` : "no built-in pass leads from this state to that one";
}

function isSpoiltBy({ ensures }: Pass, fact: string, state: State): boolean {
  return ensures?.[fact] !== undefined && ensures[fact] === state[fact];
}

/** Searches the states breadth first for the fewest passes after which `goal` can run. */
function shortestChain(start: State, goal: Pass, passes: readonly Pass[]): Pass[] | null {
  const queue = [{ state: start, chain: [] as Pass[] }];
  const seen = new Set([JSON.stringify(start)]);
  for (const { state, chain } of queue) {
    if (accepts(goal, state)) return chain;
    for (const pass of passes) {
      const next = { ...state, ...pass.ensures } as State;
      if (seen.has(JSON.stringify(next)) || !accepts(pass, state)) continue;
      seen.add(JSON.stringify(next));
      queue.push({ state: next, chain: [...chain, pass] });
    }
  }
  return null;
}
