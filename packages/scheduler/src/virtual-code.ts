/** Code before allocation, as the schedulers need to see it. */
import { BitSet, solveDataflow } from "@passloom/ir";
import {
  conventionNamed,
  firstVirtual,
  type Machine,
  type MachineBlock,
  type MachineFunction,
  type MachineInstruction,
  placeholders,
  type Register,
  registerNamed,
  registerOf,
} from "@passloom/machine";
import { type Footprint, footprintOf } from "./dependences.ts";

/** Liveness takes a bit for each block and each register that crosses blocks. */
const mostBits = 2 ** 25;

export class VirtualCode {
  readonly allocatable: readonly Register[];
  /** By block id. Some are barriers that would not be after allocation. */
  private readonly footprints: Footprint[][] = [];
  /** Union-find over the registers that copies join. */
  private readonly leaders: Int32Array;
  private readonly crossing: Register[];
  private readonly liveAtEnd: readonly BitSet[] | null;

  constructor(
    readonly machine: Machine,
    readonly fn: MachineFunction,
  ) {
    this.allocatable = conventionNamed(machine, fn.convention).allocatable.map((name) => registerNamed(machine, name));
    this.leaders = Int32Array.from(fn.virtuals.keys());
    for (const block of fn.blocks) {
      this.footprints[block.id] = this.pinned(block.instructions);
      for (const { isFree, reads, writes } of this.footprints[block.id]) {
        if (isFree) this.leaders[this.leaderOf(writes[0]) - firstVirtual] = this.leaderOf(reads[0]) - firstVirtual;
      }
    }
    this.crossing = [...new Set(fn.blocks.flatMap((block) => [...this.before(block, new Set())]))];
    this.liveAtEnd = this.crossing.length * fn.blockCount > mostBits ? null : this.solveLiveness();
  }

  get isTooLarge(): boolean {
    return this.liveAtEnd === null;
  }

  codeOf({ id }: MachineBlock): readonly Footprint[] {
    return this.footprints[id] ?? [];
  }

  /** With one name for the registers that copies join, so that no order keeps the allocator from coalescing them. */
  coalescedCodeOf(block: MachineBlock): Footprint[] {
    const joined = (registers: readonly Register[]): Register[] => registers.map((it) => this.leaderOf(it));
    return this.codeOf(block).map((it) => ({ ...it, reads: joined(it.reads), writes: joined(it.writes) }));
  }

  liveOut({ id }: MachineBlock): Set<Register> {
    return new Set(this.liveAtEnd?.[id].toArray().map((index) => this.crossing[index]));
  }

  liveIn(block: MachineBlock): Set<Register> {
    return this.before(block, this.liveOut(block));
  }

  /** The allocator counts on a physical register's being live only briefly, and on a flag's being used at once. */
  private pinned(instructions: readonly MachineInstruction[]): Footprint[] {
    const { machine, fn } = this;
    const isFlag = (register: Register): boolean => machine.registers[register]?.bits === 1;
    const isColour = (it: Register): boolean =>
      it < firstVirtual && machine.registers[it].overlaps.some((other) => this.allocatable.includes(other));
    const code = instructions.map((instruction) => footprintOf(machine, fn, instruction));
    return code.map((footprint, index) => {
      const { instruction, reads, writes, isBarrier } = footprint;
      const { form, operands } = instruction;
      const [to, from] = form === placeholders.copy ? operands.map((it) => fn.virtual(registerOf(it))) : [];
      const isPinned =
        form === placeholders.mark ||
        form === placeholders.pop ||
        reads.some((it) => isColour(it) || isFlag(it)) ||
        writes.some(isColour) ||
        (code[index + 1]?.reads.some(isFlag) ?? false);
      return {
        ...footprint,
        object: instruction.object,
        isBarrier: isBarrier || isPinned,
        isFree: to !== undefined && to.class === from?.class,
      };
    });
  }

  private before(block: MachineBlock, live: Set<Register>): Set<Register> {
    for (const { reads, writes } of this.codeOf(block).toReversed()) {
      for (const register of writes) live.delete(register);
      for (const register of reads) if (register >= firstVirtual) live.add(register);
    }
    return live;
  }

  private solveLiveness(): readonly BitSet[] {
    const indices = new Map(this.crossing.map((register, index) => [register, index]));
    const empty = new BitSet(this.crossing.length);
    return solveDataflow<MachineBlock, BitSet>(this.fn, {
      direction: "backward",
      top: empty,
      boundary: empty,
      meet(one, other) {
        const both = one.clone();
        both.union(other);
        return both;
      },
      transfer: (block, after) => {
        const live = after.clone();
        const code = this.codeOf(block);
        for (let index = code.length - 1; index >= 0; index--) {
          for (const it of code[index].writes) if (indices.has(it)) live.delete(indices.get(it) as number);
          for (const it of code[index].reads) if (indices.has(it)) live.add(indices.get(it) as number);
        }
        return live;
      },
      equals: (one, other) => one.equals(other),
    }).atEnd;
  }

  private leaderOf(register: Register): Register {
    if (register < firstVirtual) return register;
    const { leaders } = this;
    let current = register - firstVirtual;
    while (leaders[current] !== current) {
      leaders[current] = leaders[leaders[current]];
      current = leaders[current];
    }
    return firstVirtual + current;
  }
}
