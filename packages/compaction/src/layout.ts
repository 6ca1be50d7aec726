/** A function's blocks in their order, without the jumps that end them, so that edges are easy to change. */
import {
  type CodeFinder,
  isExit,
  labelOf,
  type Machine,
  MachineBlock,
  type MachineFunction,
  type MachineInstruction,
  retargeted,
  summaryOf,
} from "@passloom/machine";
import { jumpsThroughTable, unitsOf } from "./code.ts";

export class Layout {
  /** By block id, where control goes after the last instruction, if anywhere. */
  readonly onward: (MachineBlock | undefined)[];
  /** By block id, where its jump table leads. */
  readonly cases: (MachineBlock[] | undefined)[];
  readonly jumpUnits: number;
  private readonly jumps: (MachineInstruction | undefined)[] = [];

  constructor(
    private readonly machine: Machine,
    readonly fn: MachineFunction,
    private readonly finder: CodeFinder,
  ) {
    [this.onward, this.cases] = [new Array(fn.blockCount), new Array(fn.blockCount)];
    this.jumpUnits = unitsOf(...finder.jump(fn.blocks[0]));
    for (const [index, block] of fn.blocks.entries()) {
      const { id, instructions, successors } = block;
      const last = instructions.at(-1);
      const next = fn.blocks[index + 1];
      if (jumpsThroughTable(block)) this.cases[id] = successors;
      if (!last || summaryOf(last.form).control !== "jump") this.onward[id] = successors.find((it) => it === next);
      else if (labelOf(last)) {
        this.onward[id] = labelOf(last) as MachineBlock;
        this.jumps[id] = instructions.pop();
      }
    }
  }

  /** Moves the block's code from `index` on into a new block, which the caller must put after it. */
  split(block: MachineBlock, index: number): MachineBlock {
    const rest = new MachineBlock(this.fn.blockCount++);
    rest.instructions = block.instructions.splice(index);
    this.onward[rest.id] = this.onward[block.id];
    this.onward[block.id] = rest;
    return rest;
  }

  /** Drops the blocks that have become empty, joins those that run straight on, and turns branches round jumps. */
  tidy(): void {
    const { fn, onward } = this;
    this.skipEmptyBlocks();
    const arrivals = new Int32Array(fn.blockCount);
    const reached = new Set([fn.blocks[0]]);
    for (const block of reached) {
      for (const next of this.waysFrom(block)) {
        arrivals[next.id]++;
        reached.add(next);
      }
    }
    const kept: MachineBlock[] = [];
    for (const block of fn.blocks.filter((it) => reached.has(it))) {
      const previous = kept.at(-1);
      if (previous) this.turnBranch(previous, block);
      if (
        previous &&
        onward[previous.id] === block &&
        arrivals[block.id] === 1 &&
        !previous.instructions.some(isExit)
      ) {
        for (const instruction of block.instructions) previous.instructions.push(instruction);
        [onward[previous.id], this.cases[previous.id]] = [onward[block.id], this.cases[block.id]];
      } else kept.push(block);
    }
    fn.blocks = kept;
  }

  /** Puts back the jumps that the order needs, and the edges. */
  finish(): void {
    const { fn } = this;
    const ways = fn.blocks.map((block) => new Set(this.waysFrom(block)));
    for (const block of fn.blocks) [block.successors, block.predecessors] = [[], []];
    for (const [index, block] of fn.blocks.entries()) {
      for (const next of ways[index]) block.linkTo(next);
      const target = this.onward[block.id];
      if (!target || target === fn.blocks[index + 1]) continue;
      const old = this.jumps[block.id];
      const code = old ? [old.with(old.form, retargeted(old.operands, target))] : this.finder.jump(target);
      for (const jump of code) jump.position ??= block.instructions.at(-1)?.position ?? null;
      block.instructions.push(...code);
    }
  }

  private waysFrom({ id, instructions }: MachineBlock): MachineBlock[] {
    const ways: MachineBlock[] = [];
    for (const instruction of instructions) {
      const label = labelOf(instruction);
      if (label) ways.push(label);
    }
    const [next, cases] = [this.onward[id], this.cases[id]];
    if (next) ways.push(next);
    return cases ? ways.concat(cases) : ways;
  }

  private skipEmptyBlocks(): void {
    const { fn, onward, cases } = this;
    const finalOf = (start: MachineBlock): MachineBlock => {
      let block = start;
      for (let hops = 0; hops < mostHops && block.instructions.length === 0; hops++) block = onward[block.id] ?? block;
      return block;
    };
    for (const { id, instructions } of fn.blocks) {
      onward[id] &&= finalOf(onward[id]);
      cases[id] &&= cases[id].map(finalOf);
      for (const instruction of instructions) {
        const label = labelOf(instruction);
        if (label?.instructions.length === 0) instruction.operands = retargeted(instruction.operands, finalOf(label));
      }
    }
    for (const { blocks } of fn.tables) for (const [index, block] of blocks.entries()) blocks[index] = finalOf(block);
  }

  private turnBranch({ id, instructions }: MachineBlock, next: MachineBlock): void {
    const [branch, target] = [instructions.at(-1), this.onward[id]];
    if (!branch || !target || target === next || labelOf(branch) !== next) return;
    const opposite = this.machine.repertoire().oppositeOf(branch.form);
    if (!opposite) return;
    instructions[instructions.length - 1] = branch.with(opposite, retargeted(branch.operands, target));
    this.onward[id] = next;
  }
}

/** Empty blocks may form an endless loop. */
const mostHops = 8;
