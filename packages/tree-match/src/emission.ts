import type { Block, Value } from "@passloom/ir";
import {
  CodeFinder,
  conventionWithout,
  copy,
  immediate,
  type MachineBlock,
  MachineFunction,
  type MachineInstruction,
  type Register,
  Term,
} from "@passloom/machine";
import { emitCall, emitParameters, emitReturn, emitTailCall } from "./calls.ts";
import { emitDispatch } from "./dispatch.ts";
import { Emitter } from "./emitter.ts";
import type { Forest } from "./forest.ts";
import { emitAssembly } from "./inline-assembly.ts";
import { isView, type Node } from "./node.ts";

/**
 * Walks the function backwards, so that each value's users have asked for it before it is reached. One that they have
 * all covered with their own tiles needs no code.
 */
export function emitCode(forest: Forest, reserved: readonly string[] = []): MachineFunction {
  const { fn: source, repertoire } = forest;
  const convention = conventionWithout(source.signature.convention ?? repertoire.machine.convention, reserved);
  const fn = new MachineFunction(source.symbol, convention);
  fn.position = source.position;
  fn.slots = [...forest.slots.values()];
  const blocks: MachineBlock[] = [];
  for (const { id } of forest.order) blocks[id] = fn.addBlock();
  for (const { id, successors } of forest.order) for (const next of successors) blocks[id].linkTo(blocks[next.id]);

  const emission = new Emission(new Emitter(forest, fn), blocks);
  for (const block of forest.order.toReversed()) blocks[block.id].instructions = emission.block(block);
  return fn;
}

class Emission {
  private readonly finder: CodeFinder;

  constructor(
    private readonly emitter: Emitter,
    private readonly blocks: readonly MachineBlock[],
  ) {
    this.finder = new CodeFinder(emitter.repertoire, emitter.forest.goal);
  }

  block(block: Block): MachineInstruction[] {
    const { emitter } = this;
    const pieces: MachineInstruction[][] = [];
    // A `result` or a `param` is taken from its register together with the others of its group.
    let group: Node[] = [];
    for (const instruction of block.instructions.toReversed()) {
      const node = emitter.forest.nodeOf(instruction);
      if (!node) continue;
      if (node.op === "result" || node.op === "param") group.unshift(node);
      else {
        this.instruction(node, group);
        pieces.push(emitter.take(instruction.position));
        group = [];
      }
    }
    if (block === emitter.forest.fn.entry) emitParameters(emitter, group);
    pieces.push(emitter.take(emitter.forest.fn.position));
    return pieces.reverse().flat();
  }

  private instruction(node: Node, results: readonly Node[]): void {
    const { emitter } = this;
    const { forest, repertoire } = emitter;
    const { op, args } = node;
    if (op === "store") this.store(node);
    else if (op === "push") emitter.tile(forest.match("push", args[0], null, node), repertoire.stackPointer, node);
    else if (op === "set") this.set(node);
    else if (op === "stackrestore") this.setStackPointer(node);
    else if (op === "call" && node.source.signature.tail) emitTailCall(emitter, node, this.finder);
    else if (op === "call") emitCall(emitter, node, results);
    else if (op === "asm") emitAssembly(emitter, node, results);
    else if (op === "return") emitReturn(emitter, node, this.finder);
    else if (op === "jump") emitter.emit(...this.finder.jump(this.blocks[node.source.targets[0].id]));
    else if (op === "branch") this.branch(node);
    else if (op === "table") this.table(node);
    else this.value(node);
  }

  private store(node: Node): void {
    const [address, value] = node.args;
    const cell = new Term("load", value.bits, [address]);
    cell.volatile = node.volatile;
    this.emitter.tile(this.emitter.forest.match("assign", value, cell, node), null, node);
  }

  private set({ source: { variable }, args: [term] }: Node): void {
    const { emitter } = this;
    const value = emitter.input({ term, bank: emitter.forest.homes.ofVariable(variable) });
    emitter.emit(copy(emitter.variable(variable), value));
  }

  private setStackPointer({ args: [top] }: Node): void {
    const { emitter } = this;
    emitter.fn.movesStack = true;
    emitter.emit(copy(emitter.repertoire.stackPointer, emitter.anywhere(top)));
  }

  private table(node: Node): void {
    const { emitter } = this;
    const { args, targets } = node.source;
    if (args[1].op === "const") {
      emitDispatch(emitter, node, this.blocks, this.finder);
      return;
    }
    emitter.fn.tables.push({ name: args[1].symbol.name, blocks: targets.map(({ id }) => this.blocks[id]) });
    emitter.tile(emitter.forest.match("jump", node.args[0], null, node), null, node);
  }

  private value(node: Node): void {
    const { emitter } = this;
    const { source, args } = node;
    // Only live users were counted, and each either asks for a volatile load or covers it.
    if (node.volatile && emitter.forest.isUnused(source)) emitter.anywhere(node);
    if (node.register === null || isView(node)) return;
    const copyOf = (from: Register): void => emitter.emit(copy(node.register as Register, from));
    if (source.op === "get") copyOf(emitter.variable(source.variable));
    else if (source.op === "stacksave") copyOf(emitter.repertoire.stackPointer);
    else if (source.op === "bitcast") copyOf(emitter.preferably(args[0], node.bank));
    else emitter.compute(node, node.register, node.bank);
  }

  private branch(node: Node): void {
    const { emitter } = this;
    const [test] = node.args;
    const [taken, other] = targetsOf(node.source, test.op === "fne").map(({ id }) => this.blocks[id]);
    const condition = test.op === "fne" ? new Term("feq", test.bits, test.args) : test;
    emitter.tile(emitter.forest.match("branch", condition, null, node), immediate(0, taken), node);
    emitter.emit(...this.finder.jump(other));
  }
}

function targetsOf({ targets }: Value, negated: boolean): readonly Block[] {
  return negated ? targets.toReversed() : targets;
}
