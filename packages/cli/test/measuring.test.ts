import { mkdirSync } from "node:fs";
import { join } from "node:path";
import { builtInTarget, memoryHost } from "@passloom/cli";
import { NodeHost } from "@passloom/cli/node";
import { definePass, rewriteInstructions, ssaForm } from "@passloom/ir";
import { passStepsOf } from "@passloom/runner";
import { describe, expect, test } from "vitest";
import { bench } from "../src/commands/bench.ts";
import { benchFlags, parseMeasureFlags } from "../src/flags/measure-flags.ts";
import { comparePipelines } from "../src/measuring/compare-pipelines.ts";
import { Judge } from "../src/measuring/judge.ts";
import { place } from "../src/measuring/placement.ts";
import { printPlan } from "../src/measuring/print-plan.ts";
import { search } from "../src/measuring/tune.ts";
import { Workload } from "../src/measuring/workload.ts";
import { loadPassList } from "../src/toolchain/pipelines.ts";
import { workspace } from "./workspace.ts";

const source =
  "int n = 9; int main(void) { int sum = 0; for (int i = 0; i < 20; i++) sum += n * n - i; return sum % 100; }";
const plain = "steps: [parse-c, ssa, {include: legalise}, {include: quick-back-end}]";
const breaker = definePass({
  name: "breaker",
  requires: ssaForm,
  run: (fn) => rewriteInstructions(fn, (it, out) => (it.op === "sub" ? out.binary("add", it.args[0], it.args[1]) : it)),
});

async function workloadOf(files = {}) {
  const host = memoryHost({ "a.c": source, "plain.yaml": plain, ...files });
  Object.assign(host, { cached: new NodeHost().cached, importModule: async () => ({ breaker }) });
  return new Workload(parseMeasureFlags(["a.c", "--time=0"], benchFlags), await builtInTarget("m68k"), host);
}

describe("a pass is measured", () => {
  async function placed(pass, after = null) {
    const workload = await workloadOf();
    const [step] = (await loadPassList(pass, workload.host)).steps;
    const { preparation, baseline } = place(step, await workload.plan("plain.yaml"), workload.space, {
      after,
      hasOptions: pass.includes(":"),
    });
    return { after: passStepsOf(preparation).at(-1).pass.name, compares: baseline !== null };
  }

  test.each([
    ["gvn", null, { after: "ssa", compares: true }],
    ["gvn", "widen", { after: "widen", compares: true }],
    ["ssa", null, { after: "parse-c", compares: false }],
    ["select", null, { after: "leave-ssa", compares: false }],
  ])("where its contract holds: %s after %s", async (pass, after, expected) => {
    expect(await placed(pass, after)).toEqual(expected);
  });

  test("against its usual options, if it cannot be left out", async () => {
    expect((await placed("regalloc:split=false")).compares).toBe(true);
  });

  test("nowhere else", () => expect(placed("gvn", "parse-c")).rejects.toThrow("no place for 'gvn' after 'parse-c'"));
});

test("a pipeline that changes the program is refused", async () => {
  const workload = await workloadOf({ "broken.yaml": plain.replace("ssa,", "ssa, ./breaker.ts,") });
  await expect(comparePipelines(workload, ["plain.yaml", "broken.yaml"])).rejects.toThrow("it exits with 10, not 30");
  const judge = new Judge(workload, await workload.measure(await workload.plan("plain.yaml")));
  expect(await judge.verdictOn(await workload.plan("broken.yaml"))).toEqual({
    result: null,
    fault: expect.stringContaining("exits with 10"),
  });
});

test("the search improves a poor pipeline, repeats itself, and prints what it measured", async () => {
  async function searched(trials) {
    const workload = await workloadOf();
    const attempts = [];
    for await (const attempt of search(workload, await workload.plan("plain.yaml"), "speed")) {
      if (attempts.push(attempt) > trials || attempt.best !== attempts[0].best) break;
    }
    return attempts;
  }
  const attempts = await searched(100);
  const { best } = attempts.at(-1);
  expect(best.result.cycles).toBeLessThan(attempts[0].best.result.cycles);
  expect((await searched(1)).at(-1).changes).toEqual(attempts[1].changes);
  const again = await workloadOf({ "tuned.yaml": printPlan(best.plan) });
  expect(await again.measure(await again.plan("tuned.yaml"))).toEqual(best.result);
});

test("a printed plan keeps users' passes, options and files of rules", async () => {
  const steps =
    "[./b.ts, {repeat: {max: 2, steps: [{pass: unroll, options: {factor: 2}}]}}, {include: legalise}, {include: selection}, regalloc, {include: layout}, {pass: rewrite, options: {rules: r.yaml}}, {include: scheduling}]";
  const workload = await workloadOf({ "p.yaml": `steps: [parse-c, ssa, ${steps.slice(1)}`, "r.yaml": "rewrites: []" });
  const text = printPlan(await workload.plan("p.yaml"), (path) => `../${path.replace("./", "")}`);
  expect(text).toContain("  - ../b.ts\n  - repeat: { max: 2, steps: [{ pass: unroll, options: { factor: 2 } }] }\n");
  expect(text).toContain("  - pass: rewrite\n    options: { rules: ../r.yaml }\n");
});

test("bench writes JSON", async () => {
  const { folder, read } = workspace({ "a.c": source, "plain.yaml": plain });
  const [program, pipeline, output] = ["a.c", "plain.yaml", "out.json"].map((name) => join(folder, name));
  await bench(["licm", program, "--pipeline", pipeline, "--time=0", "--json", "-o", output], new NodeHost());
  const [report] = JSON.parse(read("out.json")).passes;
  expect(report).toMatchObject({ pass: "licm", target: "m68k", after: "ssa", saves: { against: "no pass" } });
  for (const figure of [report.time.milliseconds, report.allocatedBytes, report.growth.time, report.saves.cycles])
    expect(figure).toBeGreaterThan(0);
});

test("tune and new replace nothing of the user's", () => {
  const { passloom, read, list, folder } = workspace({ "a.c": source, "tuned.yaml": "mine" });
  mkdirSync(join(folder, "taken"));
  expect(passloom("tune a.c")).toMatchObject({ status: 2, stderr: expect.stringContaining("'tuned.yaml' exists") });
  expect(passloom("new pass taken")).toMatchObject({ status: 1, stderr: expect.stringContaining("'taken' exists") });
  expect([read("tuned.yaml"), list("taken")]).toEqual(["mine", []]);
});
