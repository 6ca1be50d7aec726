/** Moves an instruction with which both ways of a branch begin to before the branch and its test. */
import type { BitSet } from "@passloom/ir";
import {
  defineMachinePass,
  type Machine,
  type MachineBlock,
  type MachineFunction,
  type MachineInstruction,
  machineOf,
  PhysicalLiveness,
  type Register,
  readsMemory,
  registerAccess,
  startOfExits,
  summaryOf,
  writesMemory,
} from "@passloom/machine";
import { isMicrocoded, jumpsThroughTable, keyOf, laidOutCode, partsOf } from "./code.ts";

export const hoistHeads = defineMachinePass({
  name: "hoist-heads",
  summary: "Moves what both ways of a branch begin with to before it",
  requires: laidOutCode,
  run(fn, context) {
    const machine = machineOf(context);
    const forks = isMicrocoded(machine) ? [] : fn.blocks.filter((block) => isFork(fn, block) && commonHead(block));
    if (forks.length === 0) return false;
    // This goes stale only for what a hoisted instruction writes, so none is hoisted twice.
    const liveness = new PhysicalLiveness(machine, fn);
    const hoisted = new Set<MachineInstruction>();
    for (const block of forks) {
      for (let head = commonHead(block); head; head = commonHead(block)) {
        if (block.successors.some(({ instructions }) => hoisted.has(instructions[0]))) break;
        const start = startOfExits(machine, block);
        const live = block.successors.map((way) => liveAfterFirst(liveness, way));
        if (!canPass(machine, fn, head, block.instructions.slice(start), live)) break;
        block.instructions.splice(start, 0, head);
        for (const way of block.successors) way.instructions.shift();
        context.remarks?.did(
          head.position,
          "moved an instruction that both ways of the branch begin with to before it",
        );
        hoisted.add(head);
      }
    }
    return hoisted.size > 0;
  },
});

function isFork(fn: MachineFunction, block: MachineBlock): boolean {
  const isOwn = (way: MachineBlock): boolean => way.predecessors.length === 1 && way !== block && way !== fn.blocks[0];
  return block.successors.length === 2 && block.successors.every(isOwn) && !jumpsThroughTable(block);
}

function commonHead({ successors }: MachineBlock): MachineInstruction | null {
  const [one, other] = successors.map(({ instructions }) => instructions[0]);
  return one && other && one.form === other.form && isPlain(one) && keyOf(one) === keyOf(other) ? one : null;
}

/** All that it does shows in its operands and fixed registers. */
function isPlain({ form, operands, volatile, text }: MachineInstruction): boolean {
  const { control, outcome } = summaryOf(form);
  const hasList = operands.some(({ mode }) => mode.parameters[0]?.kind === "list");
  return control === "none" && !outcome.loops && !outcome.traps && !hasList && !volatile && text === null;
}

function liveAfterFirst(liveness: PhysicalLiveness, block: MachineBlock): BitSet {
  const live = liveness.liveOut(block);
  for (const instruction of block.instructions.slice(1).reverse()) liveness.stepBack(instruction, live);
  return live;
}

function canPass(
  machine: Machine,
  fn: MachineFunction,
  head: MachineInstruction,
  exits: readonly MachineInstruction[],
  liveAfter: readonly BitSet[],
): boolean {
  const accessOf = (instruction: MachineInstruction): Record<"reads" | "kills" | "writes", Register[]> => {
    const { reads, writes, touches } = registerAccess(machine, fn, instruction);
    const kills = partsOf(machine, writes);
    return { reads: partsOf(machine, [...reads, ...touches]), kills, writes: [...kills, ...touches] };
  };
  const own = accessOf(head);
  const touchesMemory = (it: MachineInstruction): boolean =>
    readsMemory(it) || it.operands.some(({ mode }) => mode.kind === "memory");
  const killed = new Set<Register>();
  return exits.every((passed) => {
    if (summaryOf(passed.form).control === "call" || (summaryOf(passed.form).control === "none" && !isPlain(passed)))
      return false;
    if ((writesMemory(head) && touchesMemory(passed)) || (writesMemory(passed) && touchesMemory(head))) return false;
    const { reads, kills, writes } = accessOf(passed);
    if (reads.some((it) => own.writes.includes(it) && !killed.has(it))) return false;
    for (const register of kills) killed.add(register);
    const isWanted = (it: Register): boolean => own.writes.includes(it) && liveAfter.some((live) => live.has(it));
    return !writes.some((it) => own.reads.includes(it) || isWanted(it));
  });
}
