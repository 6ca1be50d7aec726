/** The benchmark of the back end's packages: one pass alone, on a random program and on one ten times as long. */
import { builtInTarget, memoryHost, opt } from "@passloom/cli";
import { Diagnostics, type FunctionPass, parseModule, printModule, readHeader, type UnitPass } from "@passloom/ir";
import { randomProgram } from "@passloom/ir/testing";
import { parseMachineModule } from "@passloom/machine";
import { Bench } from "tinybench";

const order =
  "ssa expand lower-calls split-wide widen leave-ssa select share-constants regalloc lay-frames lay-blocks idioms combine rewrite schedule".split(
    " ",
  );

export async function timeBackEnd(
  passes: readonly (FunctionPass<never, never> | UnitPass<never, never>)[],
  /** Each pass is timed with each of these. */
  optionSets: readonly object[] = [{}],
): Promise<void> {
  const bench = new Bench({ time: 0, iterations: 3, warmupTime: 0, warmupIterations: 1 });
  for (const target of ["m68k", "mips"]) {
    const { machine } = await builtInTarget(target);
    for (const { pass, options } of passes.flatMap((pass) => optionSets.map((options) => ({ pass, options })))) {
      for (const statements of [30, 300]) {
        const host = memoryHost({ "in.ir": printModule(randomProgram(1, machine.layout, statements), machine) });
        const [{ bytes }] = await opt(
          ["-t", target, "-p", order.slice(0, order.indexOf(pass.name)).join(), "in.ir"],
          host,
        );
        const file = { path: "in.ir", text: new TextDecoder().decode(bytes) };
        const { state } = readHeader(file);
        const read = () => (state?.form === "machine" ? parseMachineModule : parseModule)(file, machine);
        let unit = read();
        const context = {
          options,
          target: machine,
          state,
          goal: "speed",
          diagnostics: new Diagnostics(),
          globals: unit.globals,
        } as never;
        const run = () =>
          "run" in pass
            ? unit.functions.map((fn) => pass.run(fn as never, context))
            : pass.runUnit(unit as never, context);
        bench.add(
          `${[pass.name, ...Object.values(options).slice(0, 1)].join(" ")}, ${target}, ${file.text.split("\n").length} lines`,
          run,
          {
            beforeEach() {
              unit = read();
            },
          },
        );
      }
    }
  }
  await bench.run();
  console.table(bench.table());
}
