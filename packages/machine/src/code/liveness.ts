import { BitSet, solveDataflow } from "@passloom/ir";
import { type Description, firstVirtual, type Register } from "../model/index.ts";
import { registerAccess } from "./access.ts";
import type { MachineBlock, MachineFunction } from "./function.ts";
import type { MachineInstruction } from "./instruction.ts";

/** Exact liveness of each physical register and flag. A pair is live as its parts. */
export class PhysicalLiveness {
  private readonly atStart: readonly BitSet[];
  private readonly atEnd: readonly BitSet[];

  constructor(
    private readonly machine: Description,
    private readonly fn: MachineFunction,
  ) {
    const empty = new BitSet(machine.registers.length);
    const effects = fn.blocks.reduce<{ exposed: BitSet; surviving: BitSet }[]>((all, block) => {
      all[block.id] = {
        exposed: this.before(block, empty.clone()),
        surviving: this.before(block, empty.clone().fill()),
      };
      return all;
    }, []);
    const solution = solveDataflow<MachineBlock, BitSet>(fn, {
      direction: "backward",
      top: empty,
      boundary: empty,
      meet: (one, other) => joined(one.clone(), other),
      transfer({ id }, after) {
        const live = after.clone();
        live.intersect(effects[id].surviving);
        return joined(live, effects[id].exposed);
      },
      equals: (one, other) => one.equals(other),
    });
    this.atStart = solution.atStart;
    this.atEnd = solution.atEnd;
  }

  liveIn(block: MachineBlock): BitSet {
    return this.atStart[block.id].clone();
  }

  liveOut(block: MachineBlock): BitSet {
    return this.atEnd[block.id].clone();
  }

  /** Turns what is live after the instruction into what is live before it. */
  stepBack(instruction: MachineInstruction, live: BitSet): void {
    const { reads, writes } = registerAccess(this.machine, this.fn, instruction);
    for (const register of writes) for (const part of this.partsOf(register)) live.delete(part);
    for (const register of instruction.clobbers) for (const part of this.partsOf(register)) live.delete(part);
    for (const register of reads) for (const part of this.partsOf(register)) live.add(part);
  }

  isLive(register: Register, live: BitSet): boolean {
    return this.partsOf(register).some((part) => live.has(part));
  }

  private before(block: MachineBlock, live: BitSet): BitSet {
    for (let index = block.instructions.length - 1; index >= 0; index--) this.stepBack(block.instructions[index], live);
    return live;
  }

  private partsOf(register: Register): readonly Register[] {
    if (register >= firstVirtual) return [];
    const { parts } = this.machine.registers[register];
    return parts.length > 0 ? parts : [register];
  }
}

function joined(set: BitSet, other: BitSet): BitSet {
  set.union(other);
  return set;
}
