/** Finds the plan that the flags ask for. A built-in one was checked at build time, so needs neither yaml nor Ajv. */
import { fail, type SourceFile, type State, suggestion } from "@passloom/ir";
import { type Plan, passStepsOf, restorePlan } from "@passloom/runner";
import type { PipelineHost } from "@passloom/runner/check";
import { pipelines, plans } from "#built-in";
import { UsageError } from "../flags/flag-table.ts";
import type { ChosenTarget } from "./choose-target.ts";
import { decodeText } from "./encoding.ts";
import { type Host, readInput } from "./host.ts";
import { builtInPasses } from "./passes.ts";
import { builtInFolder, type Session } from "./session.ts";
import { withWholeProgramSteps } from "./whole-program.ts";

const builtIn = new Map(
  Object.entries(pipelines).map(([name, text]) => [name, { path: `${builtInFolder}pipelines/${name}.yaml`, text }]),
);

/** `name` is a path, or else the name of a built-in pipeline. */
export async function loadPipeline(name: string, host: Host): Promise<Plan> {
  const { readPipeline } = await import("@passloom/runner/check");
  // A pipe can be read only once.
  const file = (builtIn.has(name) && !host.read(name) && builtIn.get(name)) || readPipelineFile(name, host);
  return readPipeline(file, pipelineHost(host));
}

/** Reads what `-p` takes. */
export async function loadPassList(text: string, host: Host): Promise<Plan> {
  const { readPassList } = await import("@passloom/runner/check");
  return readPassList({ path: "<passes>", text }, pipelineHost(host));
}

/** The plan for code in `state`, checked and without the skipped passes. */
export async function planFor(session: Session, state: State): Promise<Plan> {
  const { options, target } = session;
  const whole = withWholeProgramSteps(session, await wholePlan(session, state), state);
  checkPassNames(session, whole);
  const isBuiltIn = (options.passList ?? options.pipeline ?? options.plan) === null && target.key === "";
  if (isBuiltIn && state.form === "c" && options.skipped.length === 0) return whole;

  const { checkContracts, resumePlan, skipPasses } = await import("@passloom/runner/check");
  const resumes = state.form !== "c" && passStepsOf(whole.steps)[0]?.pass.ensures?.form === "ir";
  checkContracts(whole, [target.machine], builtInPasses, resumes ? undefined : state);
  const plan = resumes ? resumePlan(whole, target.machine, state) : whole;
  return skipPasses(plan, options.skipped, target.machine, state);
}

/** The steps before the first that ties the code to the machine's instructions or conventions. */
export function untilLowering(plan: Plan): Plan {
  const lowers = ({ expanded, callsLowered, legal, form }: Partial<State> = {}): boolean =>
    Boolean(expanded || callsLowered || legal || form === "machine");
  const end = plan.steps.findIndex((step) => passStepsOf([step]).some(({ pass }) => lowers(pass.ensures)));
  return end < 0 ? plan : { ...plan, steps: plan.steps.slice(0, end) };
}

/** Where the store is small, every level saves space before time. */
function levelPlan(level: string, { machine }: ChosenTarget): Plan {
  const plan = restorePlan(plans[level], builtInPasses);
  return machine.features.includes("small-store") ? { ...plan, goal: "size" } : plan;
}

async function wholePlan({ options, host, target }: Session, state: State): Promise<Plan> {
  const { passList, pipeline, level } = options;
  if (options.plan) return options.plan;
  if (passList !== null && pipeline !== null) throw new UsageError("give either -p or --pipeline, not both");
  if (pipeline !== null) return loadPipeline(pipeline, host);
  if (passList === null) return levelPlan(level ?? "O0", target);
  const plan = await loadPassList(passList, host);
  const parses = passStepsOf(plan.steps).some(({ pass }) => pass.ensures?.form === "ir");
  const parser = state.form === "c" && !parses ? (await loadPassList("parse-c", host)).steps : [];
  return { ...plan, goal: level === "Os" ? "size" : "speed", steps: [...parser, ...plan.steps] };
}

function checkPassNames(session: Session, plan: Plan): void {
  const { skipped, printAfter, remarks } = session.options;
  const used = passStepsOf(plan.steps).map(({ pass }) => pass.name);
  for (const [flag, names] of Object.entries({
    "--skip": skipped,
    "--print-after": printAfter,
    "--remarks": remarks,
  })) {
    for (const name of names.filter((each) => !used.includes(each) && (each !== "all" || flag === "--skip"))) {
      const hint = suggestion(name, [...used, ...builtInPasses.keys()]) ?? "'passloom passes' lists them";
      if (!builtInPasses.has(name)) fail(`${flag}: unknown pass '${name}'`, null, hint);
      session.warn(`${flag}: the pipeline '${plan.name}' does not run '${name}'`);
    }
  }
}

function readPipelineFile(path: string, host: Host): SourceFile {
  const file = readInput(host, path);
  return decodeText(file.path, file.bytes);
}

function pipelineHost(host: Host): PipelineHost {
  return {
    passes: builtInPasses,
    builtIn,
    importModule: host.importModule?.bind(host),
    read: (path) => (host.read(path) ? readPipelineFile(path, host) : null),
  };
}
