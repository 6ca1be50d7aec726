/** Software pipelining: starts each trip of an inner loop before the last has ended, so that one's waits hide another's work. */
import { CodeFinder, defineMachinePass, type Form, type MachineBlock, machineOf, virtualCode } from "@passloom/machine";
import { hasLatencies, positionOf } from "../delays.ts";
import { listSchedule } from "../list-scheduling.ts";
import { poolFinder } from "../pools.ts";
import { Timeline } from "../timeline.ts";
import { VirtualCode } from "../virtual-code.ts";
import { type Constraint, memoryConstraints, mostStages, registerConstraints } from "./constraints.ts";
import { emitPipeline } from "./emit.ts";
import { fitsInRegisters, type Kernel, kernelOf } from "./kernel.ts";
import { bodyOf, type LoopBody } from "./loop-body.ts";
import { minimumInterval, moduloSchedule } from "./modulo-schedule.ts";

export interface PipelineLoopsOptions {
  readonly leastGain: number;
}

const longestBody = 64;
const mostCopies = 4;
/** Each interval that is tried is this much longer than the last. */
const intervalGrowth = 1.04;
const memoryMayMeet = "a trip may touch memory that the one before writes; if it cannot, 'restrict' would say so";

export const pipelineLoops = defineMachinePass<PipelineLoopsOptions>({
  name: "pipeline-loops",
  summary: "Overlaps the trips of inner loops, by modulo scheduling",
  options: {
    properties: {
      leastGain: {
        ...{ type: "integer", minimum: 0, maximum: 100, default: 10 },
        description: "The percentage of a list-scheduled trip's cycles that must be saved",
      },
    },
  },
  requires: virtualCode,
  run(fn, context) {
    const { goal, options, remarks } = context;
    const blocks = fn.blocks.filter((block) => block.successors.includes(block) && hasLatencies(block));
    if (goal === "size" || blocks.length === 0) return false;
    const virtual = new VirtualCode(machineOf(context), fn);
    const plans = blocks.flatMap((block) => {
      const plan = planFor(virtual, block, options.leastGain);
      if (typeof plan === "string") remarks?.declined(positionOf(block), plan);
      else remarks?.did(positionOf(block), describe(plan));
      return typeof plan === "string" ? [] : plan;
    });
    const finder = new CodeFinder(virtual.machine.repertoire(), goal);
    for (const { body, kernel } of plans) emitPipeline(fn, finder, body, kernel);
    return plans.length > 0;
  },
});

interface Plan {
  readonly body: LoopBody;
  readonly kernel: Kernel;
  /** What a trip takes without it. */
  readonly cycles: number;
}

/** A string is the reason for declining. */
function planFor(virtual: VirtualCode, block: MachineBlock, leastGain: number): Plan | string {
  if (virtual.isTooLarge) return "the function is too large";
  if (virtual.codeOf(block).filter(({ isFree }) => !isFree).length > longestBody) return "the loop is too long";
  const body = bodyOf(virtual, block);
  if (typeof body === "string") return body;
  const cycles = listScheduledCycles(virtual, block);
  const longest = Math.min(cycles - 1, Math.floor(cycles * (1 - leastGain / 100)));
  const inRegisters = registerConstraints(body);
  const inMemory = memoryConstraints(virtual.machine, body);
  const kernel = findKernel(virtual, body, [...inRegisters, ...inMemory], longest);
  if (typeof kernel !== "string") return { body, kernel, cycles };
  const isMemoryToBlame = inMemory.length > 0 && typeof findKernel(virtual, body, inRegisters, longest) !== "string";
  return isMemoryToBlame ? memoryMayMeet : kernel;
}

/** Tries intervals from the least that could work up to the longest that would pay. */
function findKernel(
  virtual: VirtualCode,
  body: LoopBody,
  constraints: readonly Constraint[],
  longest: number,
): Kernel | string {
  const forms: Form[] = body.operations.map(({ footprint }) => footprint.instruction.form);
  if (minimumInterval(forms, []) > longest) return "it spends too little time waiting";
  const least = minimumInterval(forms, constraints);
  if (least > longest) return "each trip must wait for a result, or a unit, that the one before holds";
  const steady = [...virtual.liveIn(body.block)].filter((register) => !body.carried.has(register));
  const poolOf = poolFinder(virtual);
  let reason = "no overlapping schedule was found in which its test comes soon enough";
  for (let interval = least; interval <= longest; interval = Math.ceil(interval * intervalGrowth)) {
    const times = moduloSchedule(forms, constraints, interval);
    if (!times) continue;
    const kernel = kernelOf(body, times, interval);
    if (kernel.stages === 1) return "its trips need not overlap";
    if (kernel.stages > mostStages || kernel.copies > mostCopies) reason = "it would take too much code";
    else if (!fitsInRegisters(body, kernel, steady, poolOf)) reason = "it would take too many registers";
    else return kernel;
  }
  return reason;
}

/** The time of a trip that follows another. */
function listScheduledCycles(virtual: VirtualCode, block: MachineBlock): number {
  const code = listSchedule(virtual.machine, virtual.coalescedCodeOf(block).slice(0, -1), new Timeline());
  const timeline = new Timeline().run(code);
  const start = timeline.now;
  return timeline.run(code).now - start;
}

function describe({ kernel: { stages, interval }, cycles }: Plan): string {
  return `overlapped ${stages} trips, so that each takes ${interval} cycles and not ${cycles}`;
}
