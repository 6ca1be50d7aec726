/**
 * Gives ranges other names inside loops, with copies on the edges that enter and leave, so that a value may be in a
 * register where it is hot and in memory where it is cold. Pieces that stay in registers are drawn to one colour.
 */
import { loops } from "@passloom/ir";
import {
  CodeFinder,
  firstVirtual,
  type MachineBlock,
  type MachineInstruction,
  type Register,
  redirect,
  renameRegisters,
  startOfExits,
} from "@passloom/machine";
import { planCuts } from "./crowded-loops.ts";
import type { MachineLoop } from "./loop-usage.ts";
import type { Round } from "./round.ts";

/** Returns whether it split anything. */
export function splitAroundLoops(round: Round): boolean {
  const { fn, graph, costs, splits, remarks } = round;
  const forest = fn.analysis(loops<MachineBlock>);
  const liveSets: Set<Register>[] = [];
  const liveIn = (block: MachineBlock): Set<Register> => (liveSets[block.id] ??= graph.ranges.liveIn(block));
  const cuts = planCuts(round, liveIn);
  if (cuts.size === 0) return false;
  const cut = [...cuts.values()].flatMap(({ registers }) => registers);
  splits.adopt(graph, costs, new Set(cut.map((register) => graph.webOf(register - firstVirtual))));
  const pieces = new Map<MachineLoop, Map<Register, Register>>();
  for (const [loop, { registers }] of cuts) {
    pieces.set(loop, new Map(registers.map((register) => [register, splits.newPiece(register)])));
    const position = loop.header.instructions.find((it) => it.position)?.position ?? null;
    remarks?.did(
      position,
      `split ${registers.length} of the live ranges around this loop, which is short of registers`,
    );
  }

  function nameIn(innermost: MachineLoop | null, register: Register): Register {
    for (let loop = innermost; loop; loop = loop.parent) {
      const piece = pieces.get(loop)?.get(register);
      if (piece !== undefined) return piece;
    }
    return register;
  }

  function copiesOn(from: MachineBlock, to: MachineBlock): MachineInstruction[] {
    const copies: MachineInstruction[] = [];
    for (let left = forest.loopOf(from); left && !left.contains(to); left = left.parent) {
      for (const [register, piece] of pieces.get(left) ?? []) {
        if (!liveIn(to).has(register) || cuts.get(left)?.onlyRead.has(register)) continue;
        copies.push(splits.newBorder(nameIn(left.parent, register), piece));
      }
    }
    const entered = forest.loopOf(to);
    if (!entered || entered.contains(from)) return copies;
    for (const [register, piece] of pieces.get(entered) ?? []) {
      if (liveIn(to).has(register)) copies.push(splits.newBorder(piece, nameIn(entered.parent, register)));
    }
    return copies;
  }

  const edges = fn.blocks.flatMap((from) =>
    [...new Set(from.successors)].map((to) => ({ from, to, copies: copiesOn(from, to) })),
  );
  for (const loop of forest.all) {
    for (const instruction of loop.ownBlocks.flatMap(({ instructions }) => instructions)) {
      renameRegisters(instruction, (register) => nameIn(loop, register));
    }
  }
  for (const { from, to, copies } of edges) if (copies.length > 0) insertOnEdge(round, from, to, copies);
  fn.forgetAnalyses();
  return true;
}

function insertOnEdge(
  { machine, fn, goal }: Round,
  from: MachineBlock,
  to: MachineBlock,
  code: MachineInstruction[],
): void {
  if (to.predecessors.length === 1) to.instructions.unshift(...code);
  else if (from.successors.length === 1) from.instructions.splice(startOfExits(machine, from), 0, ...code);
  else {
    const between = fn.addBlock();
    between.instructions = [...code, ...new CodeFinder(machine.repertoire(), goal).jump(to)];
    redirect(from, to, between);
    between.linkTo(to);
  }
}
