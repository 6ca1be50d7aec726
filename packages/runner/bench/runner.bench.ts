import { Diagnostics, definePass, inferState, irForm } from "@passloom/ir";
import { bigEndianRisc, parseIr } from "@passloom/ir/testing";
import { Bench } from "tinybench";
import { checkContracts, readPipeline } from "../src/check/index.ts";
import { registryOf, runPlan } from "../src/index.ts";

const passes = registryOf([{ idle: definePass({ name: "idle", requires: irForm, run: () => true }) }]);
const file = { path: "bench.yaml", text: `steps:\n${"  - idle\n".repeat(40)}` };
const functions = Array.from({ length: 1000 }, (_, index) => `function @f${index}() -> i32 {\n  return i32 1\n}\n`);
const module = parseIr(functions.join(""));
const settings = { target: bigEndianRisc, diagnostics: new Diagnostics(), state: inferState(module) };
const plan = await readPipeline(file, { passes });

const bench = new Bench({ time: 300 })
  .add("read and check 40 steps", async () => {
    checkContracts(await readPipeline(file, { passes }), [bigEndianRisc], passes, settings.state);
  })
  .add("run 40 idle passes on 1,000 functions", () => void runPlan(plan, [module], settings));
await bench.run();
console.table(bench.table());
