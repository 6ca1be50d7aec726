import { Bench } from "tinybench";
import { loadMachine } from "../../../tools/machines.ts";
import { build } from "../../simulator/test/programs.ts";
import { Debugger, DescribedProgram } from "../src/index.ts";

const machine = loadMachine("m68k");
const executable = build(machine, "move.l #500000,%d2; 1: subq.l #1,%d2; bne 1b");
const session = new Debugger({ launch: () => new DescribedProgram(machine, executable), print() {} });
await session.obey("break quit");

const bench = new Bench({ time: 500, iterations: 3, warmupIterations: 1 });
bench.add("a million instructions to a breakpoint", () => session.obey("run"));
await bench.run();
console.table(bench.table());
