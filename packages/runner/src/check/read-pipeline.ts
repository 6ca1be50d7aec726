/** Reads a pipeline into a plan: it splices in includes, finds passes, and checks their options. */
import {
  Diagnostics,
  fail,
  InputError,
  normalisePath,
  type Pass,
  type Position,
  type SourceFile,
  suggestion,
} from "@passloom/ir";
import type { Condition, PassStep, Plan, Step } from "../plan.ts";
import { findPass, isPath, type PassSources } from "./find-pass.ts";
import { pipelineSchema, type WrittenPipeline, type WrittenStep } from "./schema.ts";
import { type Path, type Violation, violationsOf } from "./validate.ts";
import { YamlFile } from "./yaml-file.ts";

/** How the runner reaches what a pipeline names. It touches no file system itself. */
export interface PipelineHost extends PassSources {
  /** The built-in pipelines and parts, by name. */
  readonly builtIn?: ReadonlyMap<string, SourceFile>;
  /** Gives null if there is no such file. */
  read?(path: string): SourceFile | null;
}

const limits = { includeDepth: 32, includes: 1000 };

export async function readPipeline(file: SourceFile, host: PipelineHost): Promise<Plan> {
  const reader = new Reader(host);
  const plan = await reader.pipeline([file]);
  reader.diagnostics.throwIfFailed();
  return plan;
}

/** Reads the short form `ssa,inline:limit=4,./my-pass.ts`. */
export async function readPassList(file: SourceFile, host: PipelineHost): Promise<Plan> {
  const reader = new Reader(host);
  const steps: Step[] = [];
  for (const { 0: entry, index } of file.text.matchAll(/[^,\s][^,]*/g)) {
    const [name, ...settings] = entry.trim().split(/:(?=[\w-]+=)/);
    const options = Object.fromEntries(settings.map(parseSetting));
    steps.push(...(await reader.pass(name, options, () => ({ file, line: 1, column: index + 1 }))));
  }
  reader.diagnostics.throwIfFailed();
  return { name: file.text, goal: "speed", steps };
}

type Locator = (path: Path, isKey?: boolean) => Position;

class Reader {
  readonly diagnostics = new Diagnostics();
  private includes = 0;

  constructor(private readonly host: PipelineHost) {}

  /** `chain` leads from the outermost file to the one to read. */
  async pipeline(chain: readonly SourceFile[]): Promise<Plan> {
    const file = chain[chain.length - 1];
    const yaml = new YamlFile(file);
    const locate: Locator = (path, isKey) => yaml.positionOf(path, isKey);
    this.report(violationsOf(pipelineSchema, yaml.data, "key"), locate);
    this.diagnostics.throwIfFailed();
    const { name = file.path.replace(/^.*[\\/]|\.ya?ml$/g, ""), goal = "speed", steps } = yaml.data as WrittenPipeline;
    return { name: String(name), goal, steps: await this.steps(steps, within(locate, "steps"), chain) };
  }

  /** Gives no step if the pass cannot be found, so that reading goes on to the next fault. */
  async pass(name: string, given: object, locate: Locator): Promise<PassStep[]> {
    const position = locate(["pass"]);
    try {
      const pass = await findPass(name, position, this.host);
      const options = structuredClone(given);
      const violations = violationsOf(optionsSchemaOf(pass), options, "option");
      this.report(violations, within(locate, "options"), `pass '${pass.name}': `);
      const open = (path: string): SourceFile =>
        this.host.read?.(besides(position.file, path)) ?? fail(`cannot find '${path}'`, locate(["options"]));
      const prepared = violations.length === 0 && pass.prepare ? await pass.prepare(options, open) : options;
      const isPlain = this.host.passes.has(name) && !(pass.prepare && Object.keys(given).length > 0);
      const written = isPlain ? {} : { written: { pass: name, options: given } };
      return [{ pass, options: prepared, when: [], position, ...written }];
    } catch (error) {
      if (!(error instanceof InputError)) throw error;
      for (const { message, position, hint } of error.diagnostics) this.diagnostics.error(message, position, hint);
      return [];
    }
  }

  private async steps(written: readonly WrittenStep[], locate: Locator, chain: readonly SourceFile[]): Promise<Step[]> {
    const steps: Step[] = [];
    for (const [index, entry] of written.entries()) {
      const conditions = typeof entry === "string" ? [] : [entry.when ?? []].flat().map(parseCondition);
      for (const step of await this.step(entry, within(locate, index), chain)) {
        steps.push({ ...step, when: [...conditions, ...step.when] });
      }
    }
    return steps;
  }

  private async step(entry: WrittenStep, locate: Locator, chain: readonly SourceFile[]): Promise<readonly Step[]> {
    if (typeof entry === "string") return this.pass(entry, {}, locate);
    if ("pass" in entry) return this.pass(entry.pass, entry.options ?? {}, locate);
    if ("include" in entry) return this.include(entry.include, locate(["include"]), chain);
    const steps = await this.steps(entry.repeat.steps, within(locate, "repeat", "steps"), chain);
    return [{ max: entry.repeat.max, steps, when: [] }];
  }

  private async include(name: string, position: Position, chain: readonly SourceFile[]): Promise<readonly Step[]> {
    const file = this.open(name, position);
    const earlier = chain.findIndex(({ path }) => normalisePath(path) === normalisePath(file.path));
    if (earlier >= 0) {
      const cycle = [...chain.slice(earlier), file].map(({ path }) => path).join(" -> ");
      fail(`include cycle: ${cycle}`, position, "remove this include; 'repeat' runs steps again");
    }
    if (chain.length > limits.includeDepth || ++this.includes > limits.includes) {
      const hint = `a pipeline may have ${limits.includes}, nested ${limits.includeDepth} deep`;
      fail("there are too many includes", position, hint);
    }
    return (await this.pipeline([...chain, file])).steps;
  }

  private open(name: string, position: Position): SourceFile {
    const builtIn = this.host.builtIn ?? new Map<string, SourceFile>();
    const named = `the built-in pipelines are ${[...builtIn.keys()].join(", ")}`;
    if (!isPath(name)) {
      const hint = suggestion(name, builtIn.keys()) ?? `${named}; write a file as ./name.yaml`;
      return builtIn.get(name) ?? fail(`unknown pipeline '${name}'`, position, hint);
    }
    const path = besides(position.file, name);
    const isBuiltIn = [...builtIn.values()].includes(position.file);
    const file = isBuiltIn ? [...builtIn.values()].find((part) => part.path === path) : this.host.read?.(path);
    const stem = name.replace(/^.*[\\/]|\.ya?ml$/g, "");
    const hint = builtIn.has(stem) ? `for the built-in one, write 'include: ${stem}'` : named;
    return file ?? fail(`cannot find '${path}'`, position, hint);
  }

  private report(violations: readonly Violation[], locate: Locator, prefix = ""): void {
    for (const { path, isKey, message, hint } of violations) {
      this.diagnostics.error(prefix + message, locate(path, isKey), hint);
    }
  }
}

/** A path as it is written in a file. */
function besides(file: SourceFile, path: string): string {
  const folder = /^(\/|[A-Za-z]:)/.test(path) ? "" : file.path.replace(/[^\\/]*$/, "");
  return normalisePath(folder + path);
}

function within(locate: Locator, ...prefix: Path): Locator {
  return (path, isKey) => locate([...prefix, ...path], isKey);
}

const optionsSchemas = new WeakMap<Pass, Record<string, unknown>>();

/** A pass takes only the options that it lists, unless its schema says otherwise. */
function optionsSchemaOf(pass: Pass): Record<string, unknown> {
  const schema = optionsSchemas.get(pass) ?? { type: "object", additionalProperties: false, ...pass.options };
  optionsSchemas.set(pass, schema);
  return schema;
}

function parseCondition(text: string): Condition {
  return { feature: text.replace(/^not /, ""), present: !text.startsWith("not ") };
}

function parseSetting(setting: string): [string, unknown] {
  const [key, value] = setting.split(/=(.*)/);
  return [key, /^(true|false|-?(0|[1-9]\d*)(\.\d+)?)$/.test(value) ? JSON.parse(value) : value];
}
