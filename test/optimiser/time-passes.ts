/** The benchmark of the optimiser's packages: each pass alone, on a random program and on one ten times as long. */
import { Diagnostics, inferState, type Module, type PassContext, printModule } from "@passloom/ir";
import { applyPasses, type IrPass, parseIr, randomProgram, narrowCisc as target } from "@passloom/ir/testing";
import { ssa } from "@passloom/ssa";
import { Bench } from "tinybench";

export async function timePasses(passes: readonly IrPass[]): Promise<void> {
  const bench = new Bench({ time: 0, iterations: 5, warmupTime: 0, warmupIterations: 1 });
  for (const pass of passes) {
    for (const statements of [100, 1000]) {
      let module = randomProgram(1, target.layout, statements);
      if (pass !== ssa) applyPasses(ssa, module, { target });
      const text = printModule(module, target);
      const size = module.functions.flatMap((fn) => fn.instructions()).length;
      const state = inferState(module);
      const diagnostics = new Diagnostics();
      const context: PassContext = { options: {}, target, state, goal: "speed", verify: false, diagnostics };
      bench.add(`${pass.name}, ${size} instructions`, () => run(pass, module, context), {
        beforeEach() {
          module = parseIr(text, target);
        },
      });
    }
  }
  await bench.run();
  console.table(bench.table());
}

function run(pass: IrPass, module: Module, context: PassContext): void {
  if ("runUnit" in pass) pass.runUnit(module, context);
  else for (const fn of module.functions) pass.run(fn, { ...context, globals: module.globals });
}
