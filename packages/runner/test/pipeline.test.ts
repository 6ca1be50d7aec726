import { definePass, defineUnitPass, irForm, sourceState, ssaForm, stateWith } from "@passloom/ir";
import { describe, expect, test } from "vitest";
import { checkContracts, readPassList, readPipeline, resumePlan, skipPasses } from "../src/check/index.ts";
import { passStepsOf, registryOf, restorePlan, storePlan } from "../src/index.ts";

const run = () => false;
const passes = registryOf([
  {
    parse: defineUnitPass({ name: "parse", requires: stateWith({ form: "c" }), ensures: { form: "ir" }, runUnit: run }),
    ssa: definePass({ name: "ssa", requires: irForm, ensures: { ssa: true }, run }),
    leave: definePass({ name: "leave", requires: ssaForm, ensures: { ssa: false }, run }),
    number: definePass({ name: "number", requires: ssaForm, run }),
    unroll: definePass({
      name: "unroll",
      requires: irForm,
      options: { properties: { limit: { type: "integer", minimum: 1, default: 8 } } },
      run,
    }),
    select: defineUnitPass({
      name: "select",
      requires: stateWith({ form: "ir", ssa: false }),
      ensures: { form: "machine" },
      runUnit: run,
    }),
    notAPass: 3,
  },
]);
const plain = { name: "plain", features: [] };
const piped = { name: "piped", features: ["pipelined"] };
const mine = definePass({ name: "mine", requires: irForm, run });
const modules = {
  "./one.ts": { default: mine },
  named: { mine, helper: 1 },
  several: { mine, other: { ...mine, name: "other" } },
  "./none.js": { answer: 42 },
  "./vague.js": { default: { name: "vague", run } },
};

function hostOf(files) {
  return {
    passes,
    builtIn: new Map([["front", { path: "<built-in>/front.yaml", text: "steps: [parse, ssa]" }]]),
    read: (path) => (path in files ? { path, text: files[path] } : null),
    importModule: async (specifier) => modules[specifier] ?? null,
  };
}

async function check(text, files = {}) {
  const plan = await readPipeline({ path: "p.yaml", text }, hostOf({ "p.yaml": text, ...files }));
  checkContracts(plan, [plain, piped], passes);
  return plan;
}

const namesOf = (plan) => passStepsOf(plan.steps).map(({ pass }) => pass.name);

describe("reading", () => {
  test("splices in includes, each relative to its own file", async () => {
    const files = { "parts/a.yaml": "steps: [number, {include: ../b.yaml}]", "b.yaml": "steps: [leave]" };
    const plan = await check("goal: size\nsteps: [{include: front}, {include: parts/a.yaml}]", files);
    expect(plan).toMatchObject({ name: "p", goal: "size" });
    expect(namesOf(plan)).toEqual(["parse", "ssa", "number", "leave"]);
  });

  test("gives each step its own options, with defaults", async () => {
    const plan = await check("steps: [parse, unroll, {pass: unroll, options: {limit: 2}}]");
    expect(plan.steps.map(({ options }) => options)).toEqual([{}, { limit: 8 }, { limit: 2 }]);
  });

  test("takes a module's default export, its only pass, or the one named", async () => {
    expect(namesOf(await check("steps: [parse, ./one.ts, named, several#other]"))).toEqual([
      "parse",
      "mine",
      "mine",
      "other",
    ]);
  });

  test("reads the short form", async () => {
    const plan = await readPassList({ path: "list", text: "ssa, unroll:limit=3,./one.ts" }, hostOf({}));
    expect(namesOf(plan)).toEqual(["ssa", "unroll", "mine"]);
    expect(plan.steps[1]).toMatchObject({ options: { limit: 3 }, position: { column: 6 } });
  });

  test("a plan survives JSON", async () => {
    const plan = await check("steps: [parse, ssa, {repeat: {max: 2, steps: [number, unroll]}, when: not pipelined}]");
    const restored = restorePlan(JSON.parse(JSON.stringify(storePlan(plan))), passes);
    expect(restored.steps[2]).toMatchObject({ max: 2, when: [{ feature: "pipelined", present: false }] });
    expect(restored.steps[2].steps[1]).toMatchObject({ pass: passes.get("unroll"), options: { limit: 8 } });
  });
});

test.each([
  ["steps:\n  - parse\n  - numbr", "3:5", "unknown pass 'numbr'", "did you mean 'number'?"],
  ["steps:\n  - pass: unroll\n    options: {limt: 2}", "3:15", "unknown option 'limt'", "did you mean 'limit'?"],
  ["steps:\n  - pass: unroll\n    options: {limit: 0}", "3:22", "'limit' must be >= 1", "it is 0 here"],
  ["steps:\n  - pass: ssa\n    options: {fast: 1}", "3:15", "unknown option 'fast'", "it takes no options"],
  [
    "steps:\n  - parse\n  - number",
    "3:5",
    "requires {ssa: true}, but here the code has {ssa: false}",
    "add 'ssa' before",
  ],
  ["steps: [number]", "1:9", "pass 'number' requires", "add 'ssa' before it, and before that 'parse'"],
  ["steps: [parse, select, ssa]", "1:24", "requires {form: ir}", "move it before 'select'"],
  ["steps: [parse, parse]", "1:16", "requires {form: c}", "only once"],
  ["steps: [parse, ssa, {repeat: {max: 2, steps: [number, leave]}}]", "1:47", "in the second round", "add 'ssa'"],
  ["steps: [parse, {pass: ssa, when: pipelined}, number]", "1:46", "on plain, pass 'number'", "add 'ssa'"],
  ["steps: [parse\n  - ssa: [", "\\d:\\d+", "", "a pipeline is YAML"],
  ["step: []", "1:1", "unknown key 'step'", "did you mean 'steps'?"],
  ["", "1:1", "the file must be a mapping", "the keys are"],
  ["version: 2\nsteps: []", "1:10", "'version' must be 1", "Without it, 1"],
  ["steps:\n  - {pass: ssa, include: front}", "2:5", "exactly one of pass, include, repeat", "each step"],
  ["steps:\n  - repeat: {steps: [ssa]}", "2:13", "the key 'max' is missing", "add 'max:'"],
  ["steps:\n  - include: ./p.yaml", "2:14", "include cycle: p.yaml -> p.yaml", "remove this include"],
  ["steps:\n  - include: frnt", "2:14", "unknown pipeline 'frnt'", "did you mean 'front'?"],
  ["steps:\n  - include: ./front.yaml", "2:14", "cannot find 'front.yaml'", "write 'include: front'"],
  ["steps: &a [{repeat: {max: 1, steps: *a}}]", "1:37", "contains itself", "repeat"],
  ["steps: [./gone.ts]", "1:9", "cannot find './gone.ts'", "the folder of this file"],
  ["steps: [./none.js]", "1:9", "exports no pass", "export default"],
  ["steps: [./vague.js]", "1:9", "does not say what it requires", "irForm"],
  ["steps: [several]", "1:9", "exports several passes: mine, other", "several#mine"],
])("%j is refused at %s", async (text, place, message, hint) => {
  const error = await check(text).catch((thrown) => thrown);
  expect(error.message).toMatch(new RegExp(`^p.yaml:${place}: error: `));
  expect(error.diagnostics).toEqual([
    expect.objectContaining({ message: expect.stringContaining(message), hint: expect.stringContaining(hint) }),
  ]);
});

test("a cycle through other files is reported where it closes", async () => {
  const files = { "a/b.yaml": "steps:\n - ssa\n - include: ../p.yaml" };
  await expect(check("steps: [{include: a/b.yaml}]", files)).rejects.toThrow(
    "a/b.yaml:3:13: error: include cycle: p.yaml -> a/b.yaml -> p.yaml",
  );
});

test("a pass may be skipped unless a later one needs it", async () => {
  const plan = await check("steps: [parse, ssa, {repeat: {max: 2, steps: [number, unroll]}}]");
  expect(namesOf(skipPasses(plan, ["number"], plain))).toEqual(["parse", "ssa", "unroll"]);
  expect(() => skipPasses(plan, ["unroll", "ssa"], plain)).toThrow("cannot skip 'ssa': pass 'number' requires");
});

test("a plan resumes at the first step from which the rest applies", async () => {
  const plan = await check("steps: [parse, ssa, number, leave, select]");
  expect(namesOf(resumePlan(plan, plain, { ...sourceState, form: "ir" }))).toEqual([
    "ssa",
    "number",
    "leave",
    "select",
  ]);
  expect(namesOf(resumePlan(plan, plain, { ...sourceState, form: "machine" }))).toEqual([]);
});

test("a pass that needs a feature is refused on a machine without it", async () => {
  const registry = new Map([...passes, ["mine", { ...mine, needs: ["pipelined"] }]]);
  const plan = await readPipeline(
    { path: "p.yaml", text: "steps: [parse, mine]" },
    { ...hostOf({}), passes: registry },
  );
  checkContracts(plan, [piped], registry);
  expect(() => checkContracts(plan, [piped, plain], registry)).toThrow(
    "p.yaml:1:16: error: pass 'mine' needs the feature 'pipelined', which plain lacks",
  );
});
