/** Times the three passes on one random function, and on one ten times as long. */
import { Diagnostics, sourceState } from "@passloom/ir";
import { bigEndianRisc, narrowCisc, parseIr } from "@passloom/ir/testing";
import { Bench } from "tinybench";
import { expand, splitWide, widen } from "../src/index.ts";
import { passInMemory } from "../test/harness.ts";
import { randomFunction } from "../test/programs.ts";

const bench = new Bench({ time: 0, iterations: 5, warmupTime: 0, warmupIterations: 1 });
for (const target of [narrowCisc, bigEndianRisc]) {
  for (const length of [1000, 10_000]) {
    const text = randomFunction(1, target, length);
    let module = parseIr(text, target);
    const legalise = () => {
      const { globals, functions } = module;
      const context = {
        options: {},
        target,
        state: sourceState,
        goal: "speed",
        verify: false,
        diagnostics: new Diagnostics(),
        globals,
      };
      for (const pass of [expand, passInMemory, splitWide, widen]) pass.run(functions[0], context);
    };
    bench.add(`${target.name}, ${module.functions[0].instructions().length} instructions`, legalise, {
      beforeEach() {
        module = parseIr(text, target);
      },
    });
  }
}
await bench.run();
console.table(bench.table());
