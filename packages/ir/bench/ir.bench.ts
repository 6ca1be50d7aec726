/** Times reading, printing, verifying and running a loop of 10,000 instructions. */
import { Bench } from "tinybench";
import { inferState, interpret, parseModule, printModule, verifyModule } from "../src/index.ts";
import { bigEndianRisc as target } from "../src/testing/index.ts";

const length = 10_000;
const ops = ["add", "xor", "mul", "sub"];
const body = Array.from({ length }, (_, index) => `%${index + 1} = ${ops[index % ops.length]} i32 %${index}, %left`);
const text = `function @main() -> i32 {
entry: jump loop
loop:
  %0 = phi i32 entry: 1, loop: %${length}
  %left = phi i32 entry: 100, loop: %fewer
  ${body.join("\n")}
  %fewer = sub i32 %left, 1
  branch %fewer, loop, done
done: return %${length}
}`;
const file = { path: "loop.ir", text };
const module = parseModule(file, target);
const state = inferState(module);

const bench = new Bench({ time: 300, iterations: 10, warmupIterations: 2 })
  .add("parse", () => parseModule(file, target))
  .add("print", () => printModule(module, target))
  .add("verify", () => verifyModule(module, target, state))
  .add("interpret 100 times round", () => interpret([module], target));
await bench.run();
console.table(bench.table());
