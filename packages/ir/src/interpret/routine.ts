/** Translates a function once into a list of closures, one for each instruction, that work on numbered cells. */
import { evaluatorOf } from "../arithmetic/fold.ts";
import type { Block } from "../core/block.ts";
import type { IrFunction } from "../core/function.ts";
import { sizeOfType } from "../core/layout.ts";
import { type Constant, type Type, unsigned, wrap } from "../core/types.ts";
import { isLeaf, type Value, type Variable } from "../core/value.ts";
import { type Frame, type Processor, variadicSize } from "./processor.ts";
import { trap } from "./stop.ts";

export type Step = (cells: Constant[], frame: Frame) => void;

/** What `anyext` leaves in the new bits, so that code which relies on them goes wrong here too. */
const junk = 0xa5c3_96e1_5a3c_691en;

export class Routine {
  readonly steps: Step[];
  /** The instruction that each step came from. */
  readonly instructions: Value[];
  /** The cells of a new frame, with the constants in place. */
  readonly cells: Constant[] = [];
  /** The cells that hold a slot's address, which at first is counted from the frame's base. */
  readonly slotCells: number[] = [];
  readonly frameSize: number = 0;
  readonly frameAlign: number = 1;
  private readonly cellNumbers = new Map<Value | Variable, number>();
  private readonly slotOffsets: number[] = [];
  private readonly blockStarts: number[] = [];

  constructor(
    readonly fn: IrFunction,
    private readonly processor: Processor,
  ) {
    for (const { id, size, align } of fn.slots) {
      this.slotOffsets[id] = Math.ceil(this.frameSize / align) * align;
      this.frameSize = this.slotOffsets[id] + size;
      this.frameAlign = Math.max(this.frameAlign, align);
    }
    this.instructions = [];
    for (const block of fn.blocks) {
      this.blockStarts[block.id] = this.instructions.length;
      for (const instruction of block.instructions) if (instruction.op !== "phi") this.instructions.push(instruction);
    }
    this.steps = this.instructions.map((instruction) => this.translate(instruction));
  }

  private translate(instruction: Value): Step {
    const { op, type, args } = instruction;
    const { processor } = this;
    const { memory } = processor;
    const result = this.cell(instruction);
    const operands = args.map((arg) => this.cell(arg));
    const [a, b = a] = operands;
    const constant = Number(instruction.constant);
    const define =
      (compute: (cells: Constant[], frame: Frame) => Constant): Step =>
      (cells, frame) => {
        cells[result] = compute(cells, frame);
      };
    switch (op) {
      case "param":
        return define((_, frame) => wrap(type, frame.arguments[constant] ?? 0));
      case "get":
      case "set": {
        const variable = this.cell(instruction.variable);
        const [to, from] = op === "get" ? [result, variable] : [variable, a];
        return (cells) => {
          cells[to] = cells[from];
        };
      }
      case "anyext": {
        const from = args[0].type;
        return define((cells) => wrap(type, (junk << BigInt(from.bits)) | BigInt(unsigned(from, cells[a]))));
      }
      case "load": {
        const address = this.aligned(instruction, type);
        return define((cells) => memory.load(type, address(cells[a])));
      }
      case "store": {
        const address = this.aligned(instruction, args[1].type);
        return (cells) => memory.store(args[1].type, address(cells[a]), cells[b]);
      }
      case "copy":
        return (cells) => memory.copy(memory.address(cells[a]), memory.address(cells[b]), constant);
      case "clear":
        return (cells) => memory.view(memory.address(cells[a]), constant).fill(0);
      case "call": {
        const passed = operands.slice(1);
        const site = { signature: instruction.signature, type, cell: result };
        return (cells) =>
          processor.enter(
            memory.address(cells[a]),
            passed.map((cell) => cells[cell]),
            site,
          );
      }
      case "return":
        return (cells) => processor.leave(cells[a] ?? 0);
      case "vastart":
        return define((_, frame) => memory.pointer(frame.variadic));
      case "vanext":
        return define((cells) => {
          const list = memory.address(cells[a]);
          const argument = memory.load(type, list);
          memory.store(type, list, memory.pointer(memory.address(argument) + variadicSize(instruction.passing)));
          return argument;
        });
      case "alloca":
        return define((cells) =>
          memory.pointer(memory.stack.allocate(memory.address(cells[a]), memory.layout.stackAlign)),
        );
      case "stacksave":
        return define(() => memory.pointer(memory.stack.end));
      case "stackrestore":
        return (cells) => {
          memory.stack.end = memory.address(cells[a]);
        };
      case "jump":
      case "branch":
      case "switch":
      case "table":
        return this.transfer(instruction, a);
      case "unreachable":
        return () => trap("unreachable code was reached");
      case "asm":
        return instruction.assembly.template.trim() ? () => trap("inline assembly cannot be interpreted") : () => {};
      case "result":
        return this.assemblyOutput(instruction, result);
    }
    const evaluate = evaluatorOf(op, type, args[0].type, memory.layout);
    if (!evaluate) return () => trap(`'${op}' cannot be interpreted`);
    return (cells) => {
      cells[result] = evaluate(cells[a], cells[b]) ?? trap(arithmeticFault(instruction, cells[b]));
    };
  }

  private transfer(terminator: Value, selector: number): Step {
    const block = terminator.block as Block;
    const edges = new Map(block.successors.map((successor) => [successor, this.edge(block, successor)]));
    const ways = terminator.targets.map((target) => edges.get(target) as Step);
    const [first, second] = ways;
    if (terminator.op === "jump") return first;
    if (terminator.op === "branch") return (cells, frame) => (cells[selector] ? first : second)(cells, frame);
    if (terminator.op === "table") {
      return (cells, frame) => (ways[Number(cells[selector])] ?? trap("a jump table has no such entry"))(cells, frame);
    }
    const cases = new Map(terminator.cases.map((value, index) => [value, ways[index + 1]]));
    return (cells, frame) => (cases.get(cells[selector]) ?? first)(cells, frame);
  }

  /** The phis of `to` all read their arguments before any is written. */
  private edge(from: Block, to: Block): Step {
    const phis = to.phis();
    const index = phis.length > 0 ? to.predecessors.indexOf(from) : 0;
    const sources = phis.map(({ args }) => this.cell(args[index]));
    const results = phis.map((phi) => this.cell(phi));
    const held: Constant[] = [];
    const start = this.blockStarts[to.id];
    return (cells, frame) => {
      for (let phi = 0; phi < sources.length; phi++) held[phi] = cells[sources[phi]];
      for (let phi = 0; phi < sources.length; phi++) cells[results[phi]] = held[phi];
      frame.next = start;
    };
  }

  /** An empty `asm` hands on the input that is tied to an output. */
  private assemblyOutput({ type, args: [from], constant }: Value, result: number): Step {
    const tied =
      from.op === "asm" ? from.assembly.inputs.findIndex(({ constraint }) => constraint === `${constant}`) : -1;
    const source = tied < 0 ? result : this.cell(from.args[tied]);
    return (cells) => {
      cells[result] = wrap(type, cells[source]);
    };
  }

  /** Traps where the machine would, if code trusted the alignment that the access claims. */
  private aligned({ access }: Value, type: Type): (pointer: Constant) => number {
    const { memory } = this.processor;
    const mask = Math.min(access.align, sizeOfType(memory.layout, type), memory.layout.strictAlign) - 1;
    return (pointer) => {
      const address = memory.address(pointer);
      return address & mask ? trap(`misaligned address 0x${address.toString(16)}`) : address;
    };
  }

  private cell(holder: Value | Variable): number {
    let cell = this.cellNumbers.get(holder);
    if (cell === undefined) {
      const leaf = "op" in holder && isLeaf(holder) ? holder : null;
      cell = this.cells.push(wrap(holder.type, leaf ? this.leafValue(leaf) : 0)) - 1;
      if (leaf?.op === "slot") this.slotCells.push(cell);
      this.cellNumbers.set(holder, cell);
    }
    return cell;
  }

  private leafValue(leaf: Value): Constant {
    if (leaf.op === "global") return this.processor.program.addressOf(leaf.symbol) + Number(leaf.constant);
    return leaf.op === "slot" ? this.slotOffsets[leaf.slot.id] + Number(leaf.constant) : leaf.constant;
  }
}

function arithmeticFault({ type }: Value, divisor: Constant): string {
  if (type.kind === "float") return "floating-point trap";
  return divisor ? "division overflow" : "division by zero";
}
