import { frequencies } from "@passloom/ir";
import {
  firstVirtual,
  type Goal,
  type Machine,
  type MachineBlock,
  type MachineFunction,
  type Register,
  type RegisterAccess,
  registerAccess,
} from "@passloom/machine";

/**
 * Far more ranges than any machine has registers. Those that would be live beyond this many are spilled at once,
 * which keeps liveness and interference linear in the length of the function.
 */
export const mostLive = 160;

/** Where each virtual register is live. Here and in the graph they are numbered from 0. */
export class LiveRanges {
  readonly count: number;
  /** By block id, then by instruction. */
  readonly accesses: RegisterAccess[][] = [];
  readonly liveOut: number[][] = [];
  readonly overflow = new Set<number>();
  private readonly frequency: Float64Array;

  constructor(
    readonly machine: Machine,
    readonly fn: MachineFunction,
    private readonly goal: Goal,
    /** Made by spilling, and so never spilled. */
    readonly temporaries: ReadonlySet<Register>,
  ) {
    this.count = fn.virtuals.length;
    this.frequency = fn.analysis(frequencies<MachineBlock>);
    const exposedIn: MachineBlock[][] = new Array(this.count);
    const writtenIn: MachineBlock[][] = new Array(this.count);
    const lastSeenIn = new Int32Array(this.count).fill(-1);
    const worth = new Float64Array(this.count);
    const crossing: number[] = [];
    for (const block of fn.blocks) {
      this.liveOut[block.id] = [];
      this.accesses[block.id] = block.instructions.map((instruction) => registerAccess(machine, fn, instruction));
      for (const { reads, writes } of this.accesses[block.id]) {
        for (const register of reads) {
          const range = register - firstVirtual;
          if (range < 0) continue;
          worth[range] += this.weightOf(block);
          if (lastSeenIn[range] === block.id) continue;
          lastSeenIn[range] = block.id;
          if (!exposedIn[range]) crossing.push(range);
          append(exposedIn, range, block);
        }
        for (const register of writes) {
          const range = register - firstVirtual;
          if (range < 0) continue;
          lastSeenIn[range] = block.id;
          append(writtenIn, range, block);
        }
      }
    }
    this.explore(
      crossing.sort((one, other) => worth[other] - worth[one]),
      exposedIn,
      writtenIn,
    );
  }

  /** What one instruction in the block counts for. */
  weightOf({ id }: MachineBlock): number {
    return this.goal === "speed" ? this.frequency[id] : 1 + Math.min(this.frequency[id], 64) / 64;
  }

  liveIn({ id }: MachineBlock): Set<Register> {
    const live = new Set(this.liveOut[id].map((range) => firstVirtual + range));
    for (const { reads, writes } of this.accesses[id].toReversed()) {
      for (const register of writes) live.delete(register);
      for (const register of reads) if (register >= firstVirtual) live.add(register);
    }
    return live;
  }

  /** Walks back from each range's uses to its definitions, the most valuable ranges first. */
  private explore(
    ranges: readonly number[],
    exposedIn: readonly MachineBlock[][],
    writtenIn: readonly MachineBlock[][],
  ): void {
    const writes = new Int32Array(this.fn.blockCount).fill(-1);
    for (const range of ranges) {
      for (const { id } of writtenIn[range] ?? []) writes[id] = range;
      const pending = exposedIn[range];
      for (
        let block = pending.pop();
        block && !(this.overflow.size > 0 && this.overflow.has(range));
        block = pending.pop()
      ) {
        for (const predecessor of block.predecessors) {
          const live = this.liveOut[predecessor.id];
          if (live[live.length - 1] === range) continue;
          if (live.length >= mostLive) this.overflow.add(range);
          else live.push(range);
          if (writes[predecessor.id] !== range) pending.push(predecessor);
        }
      }
    }
  }
}

function append(lists: MachineBlock[][], index: number, block: MachineBlock): void {
  const list = lists[index];
  if (!list) lists[index] = [block];
  else if (list[list.length - 1] !== block) list.push(block);
}
