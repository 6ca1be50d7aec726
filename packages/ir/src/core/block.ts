import type { Destinations, Value } from "./value.ts";

/** A basic block: phis, then other instructions, then one terminator. */
export class Block {
  instructions: Value[] = [];
  /** Each neighbour stands once, however many targets of a terminator name it. */
  predecessors: Block[] = [];
  successors: Block[] = [];

  /** `id` is dense within the function, and below its `blockCount`. */
  constructor(readonly id: number) {}

  get terminator(): Value {
    return this.instructions[this.instructions.length - 1];
  }

  phis(): Value[] {
    let count = 0;
    while (count < this.instructions.length && this.instructions[count].op === "phi") count++;
    return count === 0 ? [] : this.instructions.slice(0, count);
  }

  append(instruction: Value): Value {
    instruction.block = this;
    this.instructions.push(instruction);
    return instruction;
  }

  insert(index: number, instruction: Value): Value {
    instruction.block = this;
    this.instructions.splice(index, 0, instruction);
    return instruction;
  }

  insertBeforeTerminator(instruction: Value): Value {
    return this.insert(this.instructions.length - 1, instruction);
  }

  /**
   * Brings the edges into line with the terminator's targets. A lost edge takes its phi arguments with it;
   * for a new one, the caller pushes an argument onto each phi of the successor.
   */
  relink(): void {
    const { targets } = this.terminator;
    const before = this.successors;
    const after =
      targets.length < 2 || (targets.length === 2 && targets[0] !== targets[1])
        ? targets.slice()
        : [...new Set(targets)];
    for (const lost of without(before, after)) lost.removePredecessor(this);
    for (const gained of without(after, before)) gained.predecessors.push(this);
    this.successors = after;
  }

  /** Exchanges the terminator for another, and relinks. */
  replaceTerminator(terminator: Value): void {
    this.instructions.pop();
    this.append(terminator);
    this.relink();
  }

  /** Sends what went to `from` to `to` instead, and relinks. */
  retarget(from: Block, to: Block): void {
    this.renameTarget(from, to);
    this.relink();
  }

  /** Puts the new block `middle`, which jumps to `successor` but is not linked yet, on the edge. Phis are unchanged. */
  interpose(middle: Block, successor: Block): void {
    this.renameTarget(successor, middle);
    this.successors[this.successors.indexOf(successor)] = middle;
    successor.predecessors[successor.predecessors.indexOf(this)] = middle;
    middle.predecessors = [this];
    middle.successors = [successor];
  }

  /** Hands the outgoing edges to `heir`, which has taken the terminator. Phis are unchanged. */
  passSuccessorsTo(heir: Block): void {
    for (const next of this.successors) next.predecessors[next.predecessors.indexOf(this)] = heir;
    heir.successors = this.successors;
    this.successors = [];
  }

  removePredecessor(predecessor: Block): void {
    const index = this.predecessors.indexOf(predecessor);
    this.predecessors.splice(index, 1);
    for (const phi of this.phis()) phi.args.splice(index, 1);
  }

  private renameTarget(from: Block, to: Block): void {
    const { targets } = this.terminator.detail as Destinations;
    for (let index = 0; index < targets.length; index++) if (targets[index] === from) targets[index] = to;
  }
}

function without(some: readonly Block[], others: readonly Block[]): readonly Block[] {
  if (others.length === 0) return some;
  if (others.length <= 4) return some.filter((block) => !others.includes(block));
  const excluded = new Set(others);
  return some.filter((block) => !excluded.has(block));
}
