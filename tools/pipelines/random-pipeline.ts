/** Seeded pipelines that the runner accepts, in orders that nobody would write. */

import { readFileSync } from "node:fs";
import { builtInPasses } from "@passloom/cli";
import { type Pass, type State, sourceState } from "@passloom/ir";
import { Random } from "@passloom/ir/testing";
import { passStepsOf, stepsFor } from "@passloom/runner";
import { readPipeline, StateSpace } from "@passloom/runner/check";
import { projectPath } from "../oracles/support/places.ts";

const spaces = new Map<string, StateSpace>();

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
    steps.push({ pass: pass.name, options: randomOptions(random, space, pass) });
    state = space.after(pass, state);
  }
  const lines = steps.map((step) => `  - ${JSON.stringify(step)}\n`);
  return `goal: ${random.pick(["speed", "speed", "size"])}\nsteps:\n${lines.join("")}`;
}

/** Takes the guide's next step, now and then dropping one, or else any pass, or else one that nears the end. */
function choices(random: Random, space: StateSpace, guide: Pass[], state: State): readonly Pass[] {
  const distanceAfter = (pass: Pass): number => space.distanceFrom(space.after(pass, state));
  const possible = space.passesIn(state).filter((pass) => distanceAfter(pass) < Infinity);
  const nearer = possible.filter((pass) => distanceAfter(pass) < space.distanceFrom(state));
  const others = possible.filter((pass) => !nearer.includes(pass));
  if (others.length > 0 && random.below(10) < (guide.length > 0 ? 3 : 7)) return others;
  for (let next = guide.shift(); next; next = guide.shift()) {
    if (possible.includes(next) && random.below(8) > 0) return [next];
  }
  return nearer;
}

function randomOptions(random: Random, space: StateSpace, pass: Pass): object {
  const chosen = space.optionChoices(pass).filter(() => random.below(2) === 0);
  return Object.fromEntries(chosen.map(([name, values]) => [name, random.pick(values)]));
}

function spaceFor(features: readonly string[]): StateSpace {
  const isFinished = (state: State): boolean =>
    Boolean(features.includes("microcoded") ? state.hazardFree : state.scheduled);
  const space = spaces.get(features.join()) ?? new StateSpace(builtInPasses.values(), features, isFinished);
  spaces.set(features.join(), space);
  return space;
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
