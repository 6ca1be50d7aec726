import { Bench } from "tinybench";
import { loadMachine } from "../../../tools/machines.ts";
import { assemble, link } from "../src/index.ts";

const machine = loadMachine("m68k");

/** Five instructions a block, two of them with symbols. */
function sourceOf(blocks: number) {
  const block = (at: number) =>
    `.L${at}: move.l ${(at % 50) * 4}(%sp),%d${at % 8}\n add.l #${at},%d1\n jsr _start\n cmp.l %d0,%d1\n jne .L${(at * 7) % blocks}\n`;
  return {
    path: "bench.s",
    text: `.globl _start\n_start:\n${Array.from({ length: blocks }, (_, at) => block(at)).join("")}`,
  };
}

const [small, large] = [sourceOf(400), sourceOf(4000)];
const object = { path: "bench.o", bytes: assemble(large, machine) };
const bench = new Bench({ time: 500, iterations: 3, warmupIterations: 1 })
  .add("assemble 2,000 instructions", () => void assemble(small, machine))
  .add("assemble 20,000 instructions", () => void assemble(large, machine))
  .add("link 20,000 instructions", () => void link([object], machine));
await bench.run();
console.table(bench.table());
