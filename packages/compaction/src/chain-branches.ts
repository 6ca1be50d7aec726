/** Sends a branch whose target is too far for its short form to a nearby jump, or a like branch, that goes there too. */

import { loops } from "@passloom/ir";
import {
  CodeFinder,
  defineMachinePass,
  isExit,
  labelOf,
  type MachineBlock,
  type MachineFunction,
  type MachineInstruction,
  machineOf,
  retargeted,
  summaryOf,
} from "@passloom/machine";
import { isMicrocoded, jumpsThroughTable, laidOutCode, unitsOf } from "./code.ts";
import { Layout } from "./layout.ts";

interface Branch {
  readonly instruction: MachineInstruction;
  readonly block: MachineBlock;
  readonly target: MachineBlock;
  /** How far its short form goes. */
  readonly reach: number;
  address: number;
  isLong: boolean;
}

/** What a long form adds, in address units. A wrong guess costs bytes alone, as the assembler still picks each form. */
const longer = 2;
const margin = 4;
const mostRounds = 4;
/** How many branches on each side of a hub are asked. */
const neighbours = 32;
/** A loop with no more blocks than this is too likely to be hot for an extra jump. */
const tightLoop = 3;

export const chainBranches = defineMachinePass({
  name: "chain-branches",
  summary: "For size, lets a long branch reach its target by way of another",
  requires: laidOutCode,
  run(fn, context) {
    const machine = machineOf(context);
    if (context.goal !== "size" || isMicrocoded(machine)) return false;
    const nest = fn.analysis(loops<MachineBlock>);
    const byTarget = new Map<MachineBlock, Branch[]>();
    for (const branch of longBranches(fn)) {
      const loop = nest.loopOf(branch.block);
      const isTight = loop?.contains(branch.target) && loop.innerCount === 0 && loop.ownBlocks.length <= tightLoop;
      if (isTight || jumpsThroughTable(branch.block)) continue;
      if (!byTarget.get(branch.target)?.push(branch)) byTarget.set(branch.target, [branch]);
    }
    const hops = [...byTarget.values()].flatMap(chooseHops);
    for (const [{ instruction }] of hops) context.remarks?.did(instruction.position, "a branch goes by way of another");
    if (hops.length > 0) apply(new Layout(machine, fn, new CodeFinder(machine.repertoire(), "size")), hops);
    return hops.length > 0;
  },
});

/** In the order of their addresses, which grow until no more branches fall short. */
function longBranches(fn: MachineFunction): Branch[] {
  const branches = new Map<MachineInstruction, Branch>();
  const starts: number[] = [];
  for (let round = 0, grew = true; grew && round < mostRounds; round++) {
    let address = 0;
    for (const block of fn.blocks) {
      starts[block.id] = address;
      for (const instruction of block.instructions) {
        const target = isExit(instruction) ? labelOf(instruction) : null;
        const branch = branches.get(instruction);
        if (branch) branch.address = address;
        else if (target)
          branches.set(instruction, {
            instruction,
            block,
            target,
            reach: reachOf(instruction),
            address,
            isLong: false,
          });
        address += unitsOf(instruction) + (branch?.isLong ? longer : 0);
      }
    }
    const strained = [...branches.values()].filter(
      (it) => !it.isLong && Math.abs(starts[it.target.id] - it.address) > it.reach,
    );
    for (const branch of strained) branch.isLong = true;
    grew = strained.length > 0;
  }
  return [...branches.values()].filter(({ isLong }) => isLong);
}

function reachOf({ operands }: MachineInstruction): number {
  const parameters = operands.flatMap(({ mode }) => mode.parameters);
  return Math.min(...parameters.map((it) => (it.kind === "constant" && it.from !== "zero" ? it.max : Infinity)));
}

/** Takes the hub that serves the most, again and again. A hub stays long, so no path gains more than one jump. */
function chooseHops(branches: readonly Branch[]): [from: Branch, hub: Branch][] {
  const free = new Set(branches);
  const hops: [Branch, Branch][] = [];
  const clients = branches.map((hub, index) => ({
    hub,
    near: branches.slice(Math.max(0, index - neighbours), index + neighbours).filter((it) => canUse(it, hub)),
  }));
  for (const { hub, near } of clients.sort((one, other) => other.near.length - one.near.length)) {
    const served = free.has(hub) ? near.filter((it) => free.delete(it)) : [];
    if (served.length > 0) free.delete(hub);
    for (const branch of served) hops.push([branch, hub]);
  }
  return hops;
}

/** A branch that has only tested flags leaves them as they were, so another of its kind is taken too. */
function canUse(branch: Branch, hub: Branch): boolean {
  const { form, operands } = hub.instruction;
  const { control, fixedWrites } = summaryOf(form);
  const isTaken = control === "jump" || (form === branch.instruction.form && operands.length === 1);
  const distance = Math.abs(hub.address - branch.address);
  // A short branch to the very next instruction may have no encoding.
  const isNext = hub.address > branch.address && distance <= unitsOf(branch.instruction) + longer;
  return branch !== hub && isTaken && fixedWrites.length === 0 && !isNext && distance <= branch.reach - margin;
}

function apply(layout: Layout, hops: readonly [Branch, Branch][]): void {
  const { fn } = layout;
  const hubs = new Set(hops.map(([, { instruction }]) => instruction));
  const finalJumps = new Map(
    hops.flat().flatMap((it) => (it.block.instructions.includes(it.instruction) ? [] : [[it.block, it.instruction]])),
  );
  // Each hub must start a block. The layout has taken off the jump that ends one, and will put it in the last piece.
  const entrances = new Map<MachineInstruction, MachineBlock>();
  const lastPieces = new Map<MachineBlock, MachineBlock>();
  fn.blocks = fn.blocks.flatMap((block) => {
    const code = [...block.instructions, finalJumps.get(block)];
    const rests: MachineBlock[] = [];
    for (const [index, instruction] of [...code.entries()].reverse()) {
      if (!instruction || !hubs.has(instruction)) continue;
      rests.unshift(layout.split(block, index));
      entrances.set(instruction, rests[0]);
    }
    lastPieces.set(block, rests.at(-1) ?? block);
    return [block, ...rests];
  });
  for (const [{ block, instruction }, hub] of hops) {
    const entrance = entrances.get(hub.instruction) as MachineBlock;
    if (finalJumps.get(block) === instruction) layout.onward[(lastPieces.get(block) ?? block).id] = entrance;
    else instruction.operands = retargeted(instruction.operands, entrance);
  }
  layout.finish();
}
