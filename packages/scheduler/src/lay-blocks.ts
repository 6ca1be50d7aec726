/**
 * Orders blocks so that the most frequent edges fall through, by Pettis and Hansen's chains, then drops the jumps and
 * turns the branches that the order makes needless.
 */

import { frequencies, loops, reversePostorder, stateWith } from "@passloom/ir";
import { defineMachinePass, type Machine, type MachineBlock, type MachineFunction, machineOf } from "@passloom/machine";
import { copyTails } from "./copy-tails.ts";
import { bypassJumps, exitsOf, inverted } from "./exits.ts";

export const layBlocks = defineMachinePass({
  name: "lay-blocks",
  summary: "Orders blocks so that frequent edges fall through",
  requires: stateWith({ form: "machine", framed: true, laidOut: false, slotsFilled: false, scheduled: false }),
  ensures: { laidOut: true },
  run(fn, context) {
    bypassJumps(fn);
    fn.forgetAnalyses();
    fn.blocks = chainBlocks(fn);
    if (!machineOf(context).features.includes("microcoded")) copyTails(machineOf(context), fn, context.goal);
    for (const [index, block] of fn.blocks.entries()) fallThrough(machineOf(context), block, fn.blocks[index + 1]);
    return true;
  },
});

interface Edge {
  readonly from: MachineBlock;
  readonly to: MachineBlock;
  /** What falling through would save. */
  readonly gain: number;
}

function chainBlocks(fn: MachineFunction): MachineBlock[] {
  const order = reversePostorder(fn.blocks);
  const next: (MachineBlock | undefined)[] = [];
  const previous: (MachineBlock | undefined)[] = [];
  // Each end of a chain knows the other.
  const otherEnd: MachineBlock[] = [];
  for (const block of order) otherEnd[block.id] = block;
  for (const { from, to } of edgesOf(fn, order).sort((one, other) => other.gain - one.gain)) {
    if (next[from.id] || previous[to.id] || otherEnd[from.id] === to) continue;
    const [head, tail] = [otherEnd[from.id], otherEnd[to.id]];
    [next[from.id], previous[to.id], otherEnd[head.id], otherEnd[tail.id]] = [to, from, tail, head];
  }
  const laid: MachineBlock[] = [];
  for (const head of order.filter(({ id }) => !previous[id])) {
    for (let block: MachineBlock | undefined = head; block; block = next[block.id]) laid.push(block);
  }
  return laid;
}

/** A branch stays whichever way it falls, so falling through saves more where it removes a jump. */
const branchGain = 0.7;
/** Frequencies are guesses, so an edge must be clearly more frequent to upset the order of the source. */
const inOrderGain = 1.5;

function edgesOf(fn: MachineFunction, order: readonly MachineBlock[]): Edge[] {
  const frequency = fn.analysis(frequencies<MachineBlock>);
  const nest = fn.analysis(loops<MachineBlock>);

  function taken(from: MachineBlock, to: MachineBlock): number {
    const other = from.successors.find((successor) => successor !== to);
    if (!other || to.predecessors.length === 1) return Math.min(frequency[from.id], frequency[to.id]);
    const loop = nest.loopOf(from);
    if (loop && !loop.contains(to)) return Math.min(frequency[to.id], frequency[from.id] / 8);
    return other.predecessors.length === 1 ? frequency[from.id] - frequency[other.id] : frequency[from.id] / 2;
  }

  return order.flatMap((from, index) => {
    const { branch, jump } = exitsOf(from);
    return (jump ? from.successors : []).flatMap((to) => {
      const loop = nest.loopOf(to);
      // A loop that tests at its foot branches back, and falls out.
      if (branch && loop?.header === to && loop.contains(from) && !from.successors.every((it) => loop.contains(it)))
        return [];
      return {
        from,
        to,
        gain: taken(from, to) * (branch ? branchGain : 1) * (order[index + 1] === to ? inOrderGain : 1),
      };
    });
  });
}

function fallThrough(machine: Machine, block: MachineBlock, next: MachineBlock | undefined): void {
  const { branch, jump } = exitsOf(block);
  if (!jump) return;
  const opposite =
    branch && branch.target === next && jump.target !== next
      ? inverted(machine, branch.instruction, jump.target)
      : null;
  if (opposite) block.instructions.splice(-2, 2, opposite);
  else if (jump.target === next) block.instructions.pop();
}
