/**
 * Cuts code into blocks that can run without a look at the pipeline. A block stops short of an instruction that is
 * faulty or may lead to a hazard, on any path, and leaves it to be stepped.
 */
import { ProcessorFault } from "../fault.ts";
import { translateBlock } from "../translate/block.ts";
import type { Block, Context, Located } from "../translate/context.ts";
import { traitsOf } from "../translate/traits.ts";
import type { Code } from "./code.ts";
import { hazardBetween, reachOf } from "./hazards.ts";

/** A block alone must stay within what an engine will optimise. */
const longestBlock = 50;

export class BlockFinder {
  constructor(
    private readonly context: Context,
    private readonly code: Code,
  ) {}

  /** The block is empty where its first instruction must be stepped. */
  blockAt(start: number): Block {
    const isWritable = this.isWritable(start);
    const instructions: Located[] = [];
    let end = start;
    while (instructions.length < longestBlock && this.isWritable(end) === isWritable) {
      const group = this.groupAt(end);
      if (!group || !this.isSafe(group, isWritable)) break;
      instructions.push(...group);
      end = group[group.length - 1].next;
      const { jumps, traps } = traitsOf(group[0].instruction.form);
      if (jumps || traps.includes(this.context.machine.system.trap.name)) break;
      // It may have changed the next instruction.
      if (isWritable && this.trial(group).stores) break;
    }
    return { instructions, end, isWritable };
  }

  /** An instruction and its delay slots. */
  private groupAt(address: number): Located[] | null {
    const [first] = this.following(address, 1);
    if (!first) return null;
    const { delaySlots } = first.instruction.form;
    const slots = this.following(first.next, delaySlots).filter(({ instruction }) => !traitsOf(instruction.form).jumps);
    return slots.length === delaySlots ? [first, ...slots] : null;
  }

  private isSafe(group: readonly Located[], isWritable: boolean): boolean {
    const reach = Math.max(...group.map(reachOf));
    if (reach === 0) return true;
    const targets = traitsOf(group[0].instruction.form).jumps ? [...this.trial(group).targets] : [group[0].next];
    return targets.every((target) => {
      if (target === null || this.isWritable(target) !== isWritable) return false;
      const path = [...group, ...this.following(target, reach)];
      return group.every((earlier, index) =>
        path.slice(index + 1).every((later, gap) => !hazardBetween(this.context.machine, earlier, later, gap + 1)),
      );
    });
  }

  /** Up to `count` instructions in a row. */
  private following(start: number, count: number): Located[] {
    const found: Located[] = [];
    for (let address = start; found.length < count; ) {
      const located = this.code.at(address);
      if (located instanceof ProcessorFault) break;
      found.push(located);
      address = located.next;
    }
    return found;
  }

  private trial(instructions: readonly Located[]): ReturnType<typeof translateBlock> {
    const block = { instructions, end: instructions[instructions.length - 1].next, isWritable: false };
    return translateBlock({ context: this.context, bindings: new Map(), sites: [], isHot: false }, block);
  }

  private isWritable(address: number): boolean {
    return this.context.memory.allows("write", address);
  }
}
