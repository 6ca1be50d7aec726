import { floatType, intType, scalarPassing } from "@passloom/ir";
import { Bench } from "tinybench";
import { benchPasses } from "../../../tools/build/benchmark-passes.ts";
import { loadMachine } from "../../../tools/machines.ts";
import { checkConvention, testCasesOf } from "../src/analysis/index.ts";
import * as passes from "../src/index.ts";
import { layOutCall } from "../src/placement/call-layout.ts";
import { Placer } from "../src/placement/placement.ts";

const machine = loadMachine("mips");
const convention = machine.conventions[machine.convention];
const int = scalarPassing(machine.layout, "signed", intType(32));
const double = scalarPassing(machine.layout, "float", floatType(64));
const parameters = [double, int, int, double, int, int];
const placer = new Placer(machine, convention, convention.arguments, false);

// A copy of the machine has no automaton yet.
const bench = new Bench({ time: 300, warmupIterations: 2, iterations: 3 })
  .add("six arguments, on the automaton", () => layOutCall(machine, { parameters, results: [] }))
  .add("six arguments, interpreted", () => parameters.reduce((at, it) => placer.step(at, it)?.next ?? at, placer.start))
  .add("build and check o32", () => checkConvention({ ...machine }))
  .add("choose o32's pair tests", () => testCasesOf({ ...machine }));
await bench.run();
console.table(bench.table());
await benchPasses(passes);
