/** What `cc` does: takes each input as far as the flags ask, and links if they ask for that. */
import { InputError, type State } from "@passloom/ir";
import type { Plan } from "@passloom/runner";
import { loadHeaders } from "#built-in";
import { UsageError } from "../flags/flag-table.ts";
import type { Input, Stage } from "../flags/options.ts";
import { encodeSource } from "./encoding.ts";
import type { BinaryFile } from "./host.ts";
import { linkedOutputs, linkerInput } from "./link.ts";
import { compiledListingOf, listingOf } from "./listing.ts";
import { makeRule } from "./make-rule.ts";
import { planFor, untilLowering } from "./pipelines.ts";
import type { Session } from "./session.ts";
import {
  assemblyOf,
  compiledObjectOf,
  objectOf,
  preprocessed,
  readAssembly,
  requireComplete,
  translate,
} from "./translate.ts";
import { openTranslation, printTranslation, type Translation } from "./units.ts";

export interface Output extends BinaryFile {
  readonly isExecutable?: boolean;
}

/** An input, and what has become of it so far. */
interface Job {
  readonly input: Input;
  readonly headers: Set<string>;
  translation?: Translation;
  bytes?: Uint8Array;
  listing?: string;
}

/** How far a pipeline takes the code. `opt` goes to the `end`, wherever that is. */
type Extent = "parsed" | "optimised" | "scheduled" | "end";

const extents: Partial<Record<Stage, Extent>> = { syntax: "parsed", ir: "optimised" };
const extensions: Partial<Record<Stage, string>> = { ir: ".ir", assembly: ".s", object: ".o" };

export async function build(
  session: Session,
  extent = extents[session.options.stage] ?? "scheduled",
): Promise<Output[]> {
  const { options } = session;
  const { stage, output } = options;
  const jobs: Job[] = options.inputs
    .filter((it) => isUsed(session, it))
    .map((input) => ({ input, headers: new Set() }));
  if (output !== null && jobs.length > 1 && stage !== "executable" && stage !== "syntax") {
    throw new UsageError("-o names one file, but there is an output for each input");
  }
  if (jobs.some(({ input }) => !isForLinker(input))) session.addBuiltInFiles(await loadHeaders());

  await session.loadTools();
  if (options.listing !== null && (session.microcode || extent !== "scheduled" || stage === "preprocess")) {
    const hint = session.microcode ? "'passloom as --listing FILE' lists microcode that is placed" : undefined;
    throw new UsageError("--listing needs code that is assembled into an ELF object", hint);
  }
  forEach(session, jobs, (job) => prepare(session, job));
  const plans = await plansFor(session, jobs, extent);
  if (options.checkEach) await translateTogether(session, jobs, plans);
  forEach(session, jobs, (job) => finish(session, job, options.checkEach ? null : plans));

  const rules = options.dependencies ? dependencyOutputs(session, jobs) : [];
  if (options.dependencies === "instead" || stage === "syntax") return rules;
  const files = jobs.flatMap(({ input, bytes }) => (bytes ? { path: input.path, bytes } : []));
  const listing = jobs.flatMap((job) => job.listing ?? []).join("\n");
  const extras = options.listing === null ? rules : [...rules, { path: options.listing, bytes: encodeSource(listing) }];
  if (stage !== "executable") return [...files.map((it) => ({ ...it, path: outputPath(session, it.path) })), ...extras];
  return [...(await linkedOutputs(session, files)), ...extras];
}

/** Does all that needs no pipeline. */
function prepare(session: Session, job: Job): void {
  const { input, headers } = job;
  if (isForLinker(input)) {
    const file = linkerInput(session, input);
    Object.assign(job, file && { input: { ...input, path: file.path }, bytes: file.bytes });
  } else if (session.options.stage === "preprocess") job.bytes = encodeSource(preprocessed(session, input, headers));
  else if (isCompiled(input)) job.translation = openTranslation(session, input, headers);
  else {
    const file = readAssembly(session, input, headers);
    job.bytes = objectOf(session, file);
    if (session.options.listing !== null) job.listing = listingOf(session, file);
  }
}

/** Lets go of the unit, so that only one is in memory at a time. */
function finish(session: Session, job: Job, plans: Plans | null): void {
  const { translation: start, input } = job;
  if (!start) return;
  job.translation = undefined;
  const [end] = plans ? translate(session, plans.of(start.state), [start]) : [start];
  const { stage } = session.options;
  if (stage === "ir") job.bytes = encodeSource(printTranslation(session, end));
  else if (stage === "assembly") job.bytes = encodeSource(assemblyOf(session, end, input.path));
  else if (stage !== "syntax") job.bytes = compiledObjectOf(session, input.path, end);
  if (session.options.listing !== null) job.listing = compiledListingOf(session, input.path, end);
}

/** The plan for each state that an input starts in. */
class Plans {
  readonly byState = new Map<string, Plan>();

  of(state: State): Plan {
    return this.byState.get(JSON.stringify(state)) as Plan;
  }
}

async function plansFor(session: Session, jobs: readonly Job[], extent: Extent): Promise<Plans> {
  const plans = new Plans();
  for (const { state } of jobs.flatMap(({ translation }) => translation ?? [])) {
    if (plans.of(state)) continue;
    let plan = await planFor(session, state);
    if (extent === "scheduled") requireComplete(session, plan, state);
    if (extent === "optimised") plan = untilLowering(plan);
    if (extent === "parsed") plan = { ...plan, steps: plan.steps.slice(0, Number(state.form === "c")) };
    plans.byState.set(JSON.stringify(state), plan);
  }
  return plans;
}

/** Takes the units that share a plan through it side by side, running the whole program as they go. */
async function translateTogether(session: Session, jobs: readonly Job[], plans: Plans): Promise<void> {
  const { behaviourCheck } = await import("./check-each.ts");
  const objects = jobs.flatMap(({ input, bytes }) => (bytes ? { path: input.path, bytes } : []));
  const check = await behaviourCheck(session, objects);
  const starts = new Map(jobs.map((job) => [job, job.translation && plans.of(job.translation.state)]));
  const translationsOf = (some: readonly Job[]): Translation[] => some.flatMap(({ translation }) => translation ?? []);
  for (const plan of plans.byState.values()) {
    const group = jobs.filter((job) => starts.get(job) === plan);
    translate(session, plan, translationsOf(group), ({ pass, units, state }) => {
      for (const [index, job] of group.entries()) job.translation = { unit: units[index], state };
      check.afterPass(pass.name, translationsOf(jobs));
    });
  }
  check.finish();
}

/** Goes on after a faulty input, so that one run reports the faults of all. */
function forEach(session: Session, jobs: readonly Job[], work: (job: Job) => void): void {
  const { diagnostics } = session;
  const faults: InputError["diagnostics"][] = [];
  for (const job of jobs) {
    try {
      work(job);
    } catch (error) {
      if (!(error instanceof InputError)) throw error;
      faults.push(diagnostics.all.splice(0), error.diagnostics);
      diagnostics.errorCount = 0;
    }
  }
  if (faults.length > 0) throw new InputError([...faults, diagnostics.all.splice(0)].flat());
}

function isUsed(session: Session, input: Input): boolean {
  const { stage } = session.options;
  if (stage === "executable" || input.language === "c") return true;
  const isText = stage === "preprocess" ? input.language === "assembler-with-cpp" : input.language === "ir";
  if (isText || (stage === "object" && !isForLinker(input))) return true;
  if (input.language === "library") return false;
  if (session.options.inputs.length > 1) session.warn(`'${input.path}' is not used at this stage`);
  else throw new UsageError(`there is nothing to do with '${input.path}' at this stage`, "-x names a file's language");
  return false;
}

function isCompiled({ language }: Input): boolean {
  return language === "c" || language === "ir";
}

function isForLinker({ language }: Input): boolean {
  return language === "linker" || language === "library";
}

function outputPath({ options, microcode }: Session, source: string): string {
  const extension = options.stage === "assembly" && microcode ? ".mc" : extensions[options.stage];
  return options.output ?? (extension && (source !== "-" || extension === ".o") ? stemOf(source) + extension : "-");
}

function dependencyOutputs({ options }: Session, jobs: readonly Job[]): Output[] {
  const { output, dependencyFile, dependencies } = options;
  const rules = new Map<string, string>();
  for (const { input, headers } of jobs.filter((job) => !isForLinker(job.input))) {
    const named = dependencies === "beside" && output !== "-" && options.stage !== "preprocess" ? output : null;
    const object = named ?? `${stemOf(input.path)}.o`;
    const path = dependencyFile ?? (dependencies === "instead" ? (output ?? "-") : object.replace(/(\.\w+)?$/, ".d"));
    rules.set(path, (rules.get(path) ?? "") + makeRule(options, object, input.path, headers));
  }
  return [...rules].map(([path, text]) => ({ path, bytes: new TextEncoder().encode(text) }));
}

function stemOf(path: string): string {
  return path.replace(/^.*[\\/]|\.\w+$/g, "");
}
