/** Seeded pipelines that the runner accepts, in orders that nobody would write. */

import { readFileSync } from "node:fs";
import { builtInPasses } from "@passloom/cli";
import { type JsonSchema, type Pass, type State, sourceState } from "@passloom/ir";
import { Random } from "@passloom/ir/testing";
import { passStepsOf, stepsFor } from "@passloom/runner";
import { readPipeline } from "@passloom/runner/check";
import { validatorOf } from "../../packages/runner/src/check/validate.ts";
import { projectPath } from "../oracles/support/places.ts";
import { after, type StateSpace, spaceFor } from "./state-space.ts";

/**
 * Gives the text of a pipeline. Most loop passes find work only after the usual preparation, so two pipelines in three
 * stray from `-O2`; the third wanders from the start.
 */
export async function randomPipeline(seed: number, features: readonly string[]): Promise<string> {
  const random = new Random(seed);
  const guide = seed % 3 === 0 ? [] : await passesOfO2(features);
  const space = spaceFor(features);
  const steps: object[] = [];
  let state = sourceState;
  while (space.distanceFrom(state) > 0) {
    const pass = random.pick(choices(random, space, guide, state));
    steps.push({ pass: pass.name, options: randomOptions(random, pass.options) });
    state = after(pass, state);
  }
  const lines = steps.map((step) => `  - ${JSON.stringify(step)}\n`);
  return `goal: ${random.pick(["speed", "speed", "size"])}\nsteps:\n${lines.join("")}`;
}

/** Takes the guide's next step, now and then dropping one, or else any pass, or else one that nears the end. */
function choices(random: Random, space: StateSpace, guide: Pass[], state: State): readonly Pass[] {
  const distanceAfter = (pass: Pass): number => space.distanceFrom(after(pass, state));
  const possible = space.passesIn(state).filter((pass) => distanceAfter(pass) < Infinity);
  const nearer = possible.filter((pass) => distanceAfter(pass) < space.distanceFrom(state));
  const others = possible.filter((pass) => !nearer.includes(pass));
  if (others.length > 0 && random.below(10) < (guide.length > 0 ? 3 : 7)) return others;
  for (let next = guide.shift(); next; next = guide.shift()) {
    if (possible.includes(next) && random.below(8) > 0) return [next];
  }
  return nearer;
}

function randomOptions(random: Random, schema: JsonSchema | undefined): object {
  const properties = Object.entries((schema?.properties ?? {}) as Record<string, JsonSchema>);
  const chosen = properties.flatMap(([name, property]) => {
    const values = valuesOf(property);
    return values.length > 0 && random.below(2) === 0 ? [[name, random.pick(values)]] : [];
  });
  return Object.fromEntries(chosen);
}

function valuesOf(property: JsonSchema): unknown[] {
  if (Array.isArray(property.enum)) return property.enum;
  if (property.type === "boolean") return [true, false];
  return property.type === "integer" ? [1, 2, 3, 4, 5, 8, 32].filter((value) => validatorOf(property)(value)) : [];
}

async function passesOfO2(features: readonly string[]): Promise<Pass[]> {
  const read = (path: string): { path: string; text: string } => ({ path, text: readFileSync(path, "utf8") });
  const plan = await readPipeline(read(projectPath("pipelines/O2.yaml")), {
    passes: builtInPasses,
    builtIn: new Map(),
    read,
  });
  return passStepsOf(stepsFor(plan.steps, features)).map(({ pass }) => pass);
}
