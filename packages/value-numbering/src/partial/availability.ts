/** Translates an expression into a predecessor of a join, and finds whether its value is at hand there. */
import {
  type Aliases,
  type Block,
  covers,
  type DataLayout,
  type Dominators,
  dominators,
  foldLeaves,
  type IrFunction,
  isLeaf,
  operations,
  type Replacements,
  Trie,
  type Value,
} from "@passloom/ir";

/** These bounds keep the work for each question constant. */
const farthestBack = 48;
const mostTwins = 8;

export class Availability {
  private readonly tree: Dominators<Block>;
  /** The latest values of each operation on given arguments. */
  private readonly computed = new Trie<Value[]>();

  constructor(
    private readonly fn: IrFunction,
    private readonly layout: DataLayout,
    private readonly aliases: Aliases,
    private readonly replacements: Replacements,
  ) {
    this.tree = fn.analysis(dominators<Block>);
    for (const block of fn.blocks) for (const instruction of block.instructions) this.note(instruction, instruction);
  }

  /** Records that `value` is what the expression gives. */
  note(expression: Value, value: Value): void {
    if (operations[expression.op].shape === "special") return;
    const twins = this.twinsOf(expression);
    twins.item = twins.item ? [...twins.item.slice(1 - mostTwins), value] : [value];
  }

  /** The expression at the end of `from`, as a leaf or a new instruction. Null if an argument is not to be had there. */
  translate(expression: Value, join: Block, from: Block): Value | null {
    const args: Value[] = [];
    for (const arg of expression.args) {
      const translated = this.translateArgument(this.replacements.resolve(arg), join, from);
      if (!translated) return null;
      args.push(translated);
    }
    const { op, type, detail, position } = expression;
    return foldLeaves(this.fn, this.layout, op, type, args) ?? this.fn.create(op, type, args, detail, position);
  }

  heldAtEnd(expression: Value, block: Block): Value | null {
    if (isLeaf(expression)) return expression;
    const held =
      expression.op === "load"
        ? this.lastAccess(expression, block)
        : this.twinsOf(expression).item?.find((it) => this.tree.dominates(it.block as Block, block));
    return held ? this.replacements.resolve(held) : null;
  }

  private translateArgument(arg: Value, join: Block, from: Block): Value | null {
    if (arg.block === join && arg.op === "phi") {
      const incoming = this.replacements.resolve(arg.args[join.predecessors.indexOf(from)]);
      return incoming.op === "undefined" ? null : incoming;
    }
    if (!arg.block || (arg.block !== join && this.tree.dominates(arg.block, join))) return arg;
    if (arg.op !== "offset") return null;
    const address = this.translate(arg, join, from);
    return address && (this.heldAtEnd(address, from) ?? address);
  }

  /** Looks back along the one path to the block's end for a load or store of the cell. */
  private lastAccess(load: Value, last: Block): Value | null {
    const { aliases } = this;
    const location = aliases.source(load);
    let budget = farthestBack;
    for (
      let block: Block | null = last;
      block;
      block = block.predecessors.length === 1 ? block.predecessors[0] : null
    ) {
      for (let index = block.instructions.length - 1; index >= 0; index--) {
        const instruction = block.instructions[index];
        const { op, args, access } = instruction;
        if (--budget < 0) return null;
        if ((op === "load" || op === "store") && !access.volatile) {
          const [value, cell] =
            op === "load" ? [instruction, aliases.source(instruction)] : [args[1], aliases.destination(instruction)];
          if (value.type === load.type && covers(cell, location) && cell.aliasClass === location.aliasClass)
            return value;
        }
        if (aliases.mayWrite(instruction, location)) return null;
      }
    }
    return null;
  }

  private twinsOf({ op, type, args }: Value): Trie<Value[]> {
    const [one, other] = [this.replacements.resolve(args[0]).id, this.replacements.resolve(args[args.length - 1]).id];
    const [first, second] = operations[op].commutes && other < one ? [other, one] : [one, other];
    return this.computed.at(first).at(second).at(op).at(type);
  }
}
