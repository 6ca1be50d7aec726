/** Runs a few instructions on the simulator, from a given state. */
import { type Description, encode, lengthOf, type MachineInstruction } from "@passloom/machine";
import type { Counterexample, Ending } from "@passloom/prover";
import { Processor, ProcessorFault } from "@passloom/simulator";

export interface Trial {
  readonly processor: Processor;
  readonly ending: Ending;
}

type Setting = Pick<Counterexample, "end" | "registers" | "memory">;

/** The code is placed so as to end at `end`. Gives a reason where it cannot be run there. */
export function runTrial(machine: Description, code: readonly MachineInstruction[], setting: Setting): Trial | string {
  const { end } = setting;
  const processor = new Processor(machine, { checkHazards: false, capacity: 1 << 20 });
  const { registers, memory, pipeline } = processor;
  const poke = (address: number, unit: number): void => {
    memory.map(address, 1, "write");
    memory.poke(address, unit);
  };
  for (const [register, value] of setting.registers) registers.set(register, value);
  for (const [address, unit] of setting.memory) poke(address, unit);

  const start = code.reduce((address, instruction) => address - lengthOf(instruction), end);
  let address = start;
  for (const instruction of code) {
    const { units, overflows } = encode(machine, instruction, address);
    if (overflows.length > 0) return `an operand of ${instruction.form.mnemonic} is out of reach`;
    for (const unit of units) poke(address++, unit);
  }

  processor.pc = start;
  let last = start;
  try {
    while (processor.pc >= start && processor.pc < end && processor.instructions < code.length) {
      last = processor.pc;
      processor.step();
      // Rules are about code before it is scheduled, in which every result arrives at once.
      for (const { register, value } of pipeline.results.splice(0)) registers.set(register, value);
    }
  } catch (error) {
    if (!(error instanceof ProcessorFault)) throw error;
    const ending = endingOf(error);
    return ending ? { processor, ending } : error.message;
  }
  const { jump } = pipeline;
  const isPending = jump !== null && jump.target !== end + jump.delay * (end - last);
  return {
    processor,
    ending: { kind: "continues", pc: isPending ? jump.target : processor.pc, slots: isPending ? jump.delay : 0 },
  };
}

function endingOf({ kind, message }: ProcessorFault): Ending | null {
  if (kind === "misaligned") return { kind };
  if (kind === "unmapped") return { kind: "stray" };
  const [, words, code] = /^trap: (.*?)(?: (\d+))?$/.exec(message) ?? [];
  const name = words?.replace(/ ./g, (initial) => initial[1].toUpperCase());
  return kind === "trap" ? { kind, name, code: code === undefined ? null : Number(code) } : null;
}
