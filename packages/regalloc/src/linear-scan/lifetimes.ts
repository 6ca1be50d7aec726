import {
  firstVirtual,
  type MachineBlock,
  type MachineInstruction,
  placeholders,
  type Register,
  type RegisterAccess,
} from "@passloom/machine";
import type { LiveRanges } from "../live-ranges.ts";
import type { Palette } from "../palette.ts";
import { Interval } from "./interval.ts";

/** The intervals of a function, from one backward sweep over its blocks as they lie. */
export class Lifetimes {
  /** By range. Null where the code does not mention it. */
  readonly virtual: (Interval | null)[];
  /** Where the code itself names a register that could be allocated. */
  readonly fixed = new Map<Register, Interval>();
  /** For each list of registers that calls or inline assembly destroy, the places where they do. */
  readonly clobbers = new Map<readonly Register[], Interval>();
  private position = 0;

  constructor(
    private readonly ranges: LiveRanges,
    private readonly palette: Palette,
  ) {
    this.virtual = new Array(ranges.count).fill(null);
    const { blocks } = ranges.fn;
    for (const { instructions } of blocks) this.position += 2 * instructions.length;
    for (let index = blocks.length - 1; index >= 0; index--) this.block(blocks[index]);
  }

  private block(block: MachineBlock): void {
    const { instructions, id } = block;
    const start = this.position - 2 * instructions.length;
    const weight = this.ranges.weightOf(block);
    for (const range of this.ranges.liveOut[id]) this.intervalOf(firstVirtual + range)?.cover(start, this.position);
    for (let index = instructions.length - 1; index >= 0; index--) {
      this.position -= 2;
      this.instruction(instructions[index], this.ranges.accesses[id][index], start, weight);
    }
  }

  private instruction(
    { form, clobbers }: MachineInstruction,
    { reads, writes }: RegisterAccess,
    blockStart: number,
    weight: number,
  ): void {
    const writing = this.position + 1;
    if (clobbers.length > 0) {
      const places = this.clobbers.get(clobbers) ?? new Interval(-1, true);
      this.clobbers.set(clobbers, places);
      places.define(writing);
    }
    for (const register of writes) this.mention(register, weight)?.define(writing);
    // Inline assembly may write its outputs before it has read all of its inputs.
    const end = form === placeholders.assembly ? writing + 1 : writing;
    for (const register of reads) this.mention(register, weight)?.cover(blockStart, end);
    if (form !== placeholders.copy) return;
    const to = this.intervalOf(writes[0]);
    const from = this.intervalOf(reads[0]);
    if (!to || !from) return;
    to.partners.push(from);
    from.partners.push(to);
  }

  private mention(register: Register, weight: number): Interval | null {
    const interval = this.intervalOf(register);
    if (interval) interval.uses += weight;
    return interval;
  }

  private intervalOf(register: Register): Interval | null {
    if (register >= firstVirtual) {
      this.virtual[register - firstVirtual] ??= new Interval(register, this.ranges.temporaries.has(register));
      return this.virtual[register - firstVirtual];
    }
    if (!this.palette.isColour(register)) return null;
    let interval = this.fixed.get(register);
    if (!interval) {
      interval = new Interval(register, true);
      interval.location = register;
      this.fixed.set(register, interval);
    }
    return interval;
  }
}
