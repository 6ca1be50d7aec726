/** The text of IR and of machine code is parsed and verified, and what is valid is printed. */
import { builtInTarget } from "@passloom/cli";
import { fail, inferState, type Module, parseModule, printModule, readHeader } from "@passloom/ir";
import { type Machine, type MachineModule, parseMachineModule, printMachineModule } from "@passloom/machine";
import { verifyUnit } from "@passloom/runner";
import { compileSamples } from "./compiled.ts";
import type { Parser, Sample } from "./sample.ts";

const stages = ["parse-c -g", "ssa -O1", "select -O1", "ssa -O1 -g", "regalloc -O1"];

export const ir: Parser = {
  name: "ir",
  isText: true,
  async samples() {
    const samples: Sample[] = [];
    for (const { target, log } of await compileSamples(stages.map((stage) => `-S --print-after ${stage}`))) {
      const { machine } = await builtInTarget(target);
      const [, input] = log.split(/^; after .*\n/m);
      samples.push({ input, origin: target, read: (text) => read(text, machine) });
    }
    return samples;
  },
};

function read(text: string, machine: Machine): string {
  const file = { path: "a.ir", text };
  const header = readHeader(file);
  const unit = header.state?.form === "machine" ? parseMachineModule(file, machine) : parseModule(file, machine);
  const state = header.state ?? inferState(unit as Module);
  const [fault] = verifyUnit(unit, machine, state);
  if (fault) fail(fault);
  return unit.form === "ir"
    ? printModule(unit as Module, machine, { state })
    : printMachineModule(unit as MachineModule, machine, { state });
}
