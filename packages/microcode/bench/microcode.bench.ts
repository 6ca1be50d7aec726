import { Bench } from "tinybench";
import { assembleMicrocode, linkMicrocode, simulateMicrocode } from "../src/index.ts";
import { generate } from "../test/generate.ts";

const source = { path: "generated.mc", text: generate(4, 3930).text };
const module = assembleMicrocode(source);
const text = "RV[base,2]; RV[sum,4]; X: PFETCH1[base,sum,0]; sum←(sum)+1; T←LCY[sum,1]; PSTORE1[base,sum,0], GOTO[X];";
const loop = linkMicrocode([assembleMicrocode({ path: "loop.mc", text })]);

const bench = new Bench({ time: 500, iterations: 5, warmupIterations: 3 });
bench.add("assemble a full store", () => assembleMicrocode(source));
bench.add("link, place and check it", () => linkMicrocode([module]));
bench.add("run a million instructions", () => simulateMicrocode(loop, { maxSteps: 1e6 }));
await bench.run();
console.table(bench.table());
