/**
 * Writes out a pipelined loop as steps of one interval. Step `n` begins trip `n`, and runs the later stages of the
 * trips before it. The first steps are the prologue, and the rest the kernel. Each ends with its new trip's own test,
 * and leaves by an epilogue that finishes the trips under way, so nothing runs that the loop would not have run.
 */
import {
  type CodeFinder,
  copy,
  labelOf,
  type MachineBlock,
  type MachineFunction,
  type MachineInstruction,
  type Register,
  renameRegisters,
  retargeted,
} from "@passloom/machine";
import type { Kernel } from "./kernel.ts";
import type { LoopBody, Source } from "./loop-body.ts";

export function emitPipeline(fn: MachineFunction, finder: CodeFinder, body: LoopBody, kernel: Kernel): void {
  const { block, exit, operations } = body;
  const { interval, times, stages, copies, nameCounts } = kernel;
  const branch = operations.length - 1;
  const byRow = [...operations.keys()].sort((one, other) => (times[one] % interval) - (times[other] % interval));
  const names = operations.map(({ result }, index) =>
    Array.from({ length: result === null ? 0 : nameCounts[index] }, () => {
      const { class: bank, bits } = fn.virtual(result as Register);
      return fn.addVirtual(bank, bits);
    }),
  );

  function nameOf(source: Source, trip: number): Register {
    if (typeof source === "number") return source;
    return names[source.operation].at((trip - source.distance) % nameCounts[source.operation]) as Register;
  }

  function instance(operation: number, trip: number): MachineInstruction {
    const { footprint, result, inputs } = operations[operation];
    const instruction = footprint.instruction.with(footprint.instruction.form, footprint.instruction.operands);
    renameRegisters(instruction, (it) =>
      nameOf(it === result ? { operation, distance: 0 } : (inputs.get(it) ?? it), trip),
    );
    return instruction;
  }

  function codeOfStep(step: number, lastTrip: number): MachineInstruction[] {
    return byRow.flatMap((operation) => {
      const trip = step - Math.floor(times[operation] / interval);
      return operation !== branch && trip >= 0 && trip <= lastTrip ? instance(operation, trip) : [];
    });
  }

  function epilogueAfter(lastTrip: number): MachineBlock {
    const epilogue = fn.addBlock();
    epilogue.instructions = [
      ...Array.from({ length: stages - 1 }, (_, later) => codeOfStep(lastTrip + 1 + later, lastTrip)).flat(),
      ...[...body.finals].map(([register, source]) => copy(register, nameOf(source, lastTrip))),
      ...finder.jump(exit),
    ];
    epilogue.linkTo(exit);
    return epilogue;
  }

  for (const next of block.successors) next.predecessors = next.predecessors.filter((from) => from !== block);
  block.successors = [];
  block.instructions = [...body.carried].map(([register, product]) => copy(nameOf(product, 0), register));
  const steps = [block, ...Array.from({ length: stages + copies - 2 }, () => fn.addBlock())];
  for (const [step, here] of steps.entries()) {
    const [onward, epilogue] = [steps[step + 1] ?? steps[stages - 1], epilogueAfter(step)];
    const exits = [instance(branch, step), body.jump.with(body.jump.form, body.jump.operands)];
    for (const it of exits) it.operands = retargeted(it.operands, labelOf(it) === block ? onward : epilogue);
    here.instructions.push(...codeOfStep(step, step), ...exits);
    here.linkTo(onward);
    here.linkTo(epilogue);
  }
}
