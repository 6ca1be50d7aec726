/**
 * Confirms an allocation from the code before and after it alone. It shares nothing with the allocator: no liveness,
 * no graph, no record of what was spilled.
 */
import { type Slot, solveDataflow } from "@passloom/ir";
import {
  familyOf,
  firstVirtual,
  isExit,
  isSlot,
  type Machine,
  type MachineBlock,
  type MachineFunction,
  type MachineInstruction,
  type Register,
  type VirtualRegister,
} from "@passloom/machine";
import { type Contents, equal, meet, normalise, placeOf, slotLocation } from "./contents.ts";
import { Lockstep } from "./lockstep.ts";

export interface Snapshot {
  readonly code: ReadonlyMap<MachineBlock, readonly MachineInstruction[]>;
  readonly virtuals: readonly VirtualRegister[];
}

export function snapshot(fn: MachineFunction): Snapshot {
  const copyOf = (block: MachineBlock): MachineInstruction[] =>
    block.instructions.map((it) => it.with(it.form, it.operands));
  return { code: new Map(fn.blocks.map((block) => [block, copyOf(block)])), virtuals: [...fn.virtuals] };
}

/** Throws at the first instruction that does not get the values that it got before. */
export function checkAllocation(machine: Machine, original: Snapshot, fn: MachineFunction): void {
  const parameters = parameterHomes(machine, original);
  const homes = new Set([...parameters, ...fn.slots.filter(({ area }) => area === "spill")]);
  const lockstep = new Lockstep(machine, original.virtuals, homes, (block) => beyondAdded(original, block));
  const shared = sharedRegisters(original);
  const atEntry = [...machine.registers.keys(), ...parameters.map(({ id }) => slotLocation(id))];
  solveDataflow<MachineBlock, Contents | null>(fn, {
    direction: "forward",
    top: null,
    boundary: new Map(
      atEntry.flatMap((it, index) => [
        [placeOf("before", it), index + 1],
        [placeOf("after", it), index + 1],
      ]),
    ),
    meet: (one, other) => (one && other ? meet(one, other) : (one ?? other)),
    transfer(block, start) {
      if (!start) return null;
      const end = lockstep.run(
        start,
        original.code.get(block) ?? block.instructions.slice(-1).filter(isExit),
        block.instructions,
      );
      const held = new Set([...end].flatMap(([place, value]) => (place % 2 === 0 ? [] : value)));
      return normalise(end, (place) => {
        const value = end.get(place) as number;
        return place < 2 * firstVirtual || (shared.has(place / 2) && (value < 0 || held.has(value)));
      });
    },
    equals: (one, other) => (one && other ? equal(one, other) : one === other),
  });
}

/** An allocator may put a block of moves on an edge. A jump to it stands for a jump to where it leads. */
function beyondAdded({ code }: Snapshot, block: MachineBlock): MachineBlock {
  return code.has(block) || block.successors.length !== 1 ? block : block.successors[0];
}

/** The registers that more than one block mentions, or that a block which loops to itself does. */
function sharedRegisters({ code }: Snapshot): Set<Register> {
  const seenIn = new Map<Register, MachineBlock>();
  const shared = new Set<Register>();
  for (const [block, instructions] of code) {
    for (const { operands, uses, defines } of instructions) {
      for (const arg of [...operands.flatMap(({ args }) => args), ...uses, ...defines]) {
        if (typeof arg !== "number") continue;
        if ((seenIn.get(arg) ?? block) !== block || block.successors.includes(block)) shared.add(arg);
        seenIn.set(arg, block);
      }
    }
  }
  return shared;
}

/** Incoming slots that the code only ever copied into a register, once, and whole. */
function parameterHomes(machine: Machine, { code }: Snapshot): Slot[] {
  const verdicts = new Map<Slot, boolean>();
  for (const { form, operands } of [...code.values()].flat()) {
    const { move } = familyOf(machine.repertoire(), form);
    for (const [index, { mode, args }] of operands.entries()) {
      for (const arg of args) {
        if (typeof arg === "number" || !isSlot(arg.base) || arg.base.area !== "incoming") continue;
        const isLoad = move?.from === index && operands[move.to].mode.kind === "register";
        const isWhole = mode.bits === machine.layout.wordBits && mode.bits === arg.base.size * machine.layout.unitBits;
        verdicts.set(arg.base, !verdicts.has(arg.base) && isLoad && isWhole && arg.offset === 0 && args.length === 2);
      }
    }
  }
  return [...verdicts].flatMap(([slot, isHome]) => (isHome ? slot : []));
}
