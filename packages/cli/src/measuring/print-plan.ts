/** Writes a plan as the YAML that reads back to it. */
import type { JsonSchema } from "@passloom/ir";
import type { PassStep, Plan, Step } from "@passloom/runner";
import { isPath } from "@passloom/runner/check";

/** Turns a path that was written in one file into the path to write now. */
export type Relocate = (path: string, writtenIn: string) => string;

/** Conditions are left out, so the plan must hold the steps for one machine. */
export function printPlan({ goal, steps }: Plan, relocate: Relocate = (path) => path): string {
  return `goal: ${goal}\nsteps:\n${steps.map((step) => `  - ${blockOf(step, relocate)}\n`).join("")}`;
}

function blockOf(step: Step, relocate: Relocate): string {
  const value = writtenForm(step, relocate);
  return typeof value === "string" ? flowOf(value) : entriesOf(value).join("\n    ");
}

function writtenForm(step: Step, relocate: Relocate): string | object {
  if ("steps" in step) return { repeat: { max: step.max, steps: step.steps.map((it) => writtenForm(it, relocate)) } };
  const moved = (value: unknown): unknown =>
    typeof value === "string" && isPath(value.split("#")[0]) ? relocate(value, step.position.file.path) : value;
  const pass = moved(step.written?.pass ?? step.pass.name) as string;
  const prepared = Object.entries(step.written?.options ?? {}).map(([name, value]) => [name, moved(value)]);
  const options = step.pass.prepare ? prepared : unusualOptions(step);
  return options.length === 0 ? pass : { pass, options: Object.fromEntries(options) };
}

function unusualOptions({ pass, options }: PassStep): [string, unknown][] {
  const schemas = (pass.options?.properties ?? {}) as Record<string, JsonSchema | undefined>;
  return Object.entries(options as object).filter(([name, value]) => value !== schemas[name]?.default);
}

function entriesOf(mapping: object): string[] {
  return Object.entries(mapping).map(([key, value]) => `${flowOf(key)}: ${flowOf(value)}`);
}

function flowOf(value: unknown): string {
  if (Array.isArray(value)) return `[${value.map(flowOf).join(", ")}]`;
  if (value && typeof value === "object") return `{ ${entriesOf(value).join(", ")} }`;
  const isPlain = typeof value === "string" && /^(?!(true|false|null)$)([a-z]|\.\.?\/)[\w./-]*$/i.test(value);
  return isPlain ? value : JSON.stringify(value);
}
