import {
  Block,
  type FunctionContext,
  type IrFunction,
  isComparison,
  type KnownBits,
  type Opcode,
  type Type,
  type Value,
} from "@passloom/ir";
import { Emitter, isConstant, isExtension } from "../support/emitter.ts";
import { computingType, halfOf, isWide, wordType } from "../support/machine.ts";

/** One way to compute a value. It emits straight-line code without effects, or gives null if it does not apply. */
export type Way = () => Value | null;

/** A guess at a library routine's time for operands of one word, in additions. It grows with the square of the words. */
const routineAdditions = { withHardware: 40, forEachBit: 6 };

/** An emitter that knows what its operands can hold, and can try several ways and keep the cheapest. */
export class Expander extends Emitter {
  constructor(
    fn: IrFunction,
    context: FunctionContext,
    readonly known: KnownBits,
  ) {
    super(fn, context);
  }

  /** Of equally cheap ways, the first wins. */
  cheapest(ways: readonly Way[]): Value | null {
    const { block } = this;
    let best: { result: Value; code: Value[]; cost: number } | null = null;
    for (const way of ways) {
      this.block = new Block(-1);
      const result = way();
      if (!result) continue;
      const code = neededFor(result, this.block.instructions);
      const cost = code.reduce((sum, instruction) => sum + this.costOf(instruction), 0);
      if (!best || cost < best.cost) best = { result, code, cost };
    }
    this.block = block;
    for (const instruction of best?.code ?? []) block.append(instruction);
    return best?.result ?? null;
  }

  /** A routine is never called from its own body, nor once calls are lowered. */
  mayCall(routine: string): boolean {
    return this.fn.symbol.name !== routine && !this.context.state.callsLowered;
  }

  /** How many bits the value needs as an unsigned number. */
  unsignedBits(value: Value): number {
    const { op, type, args, constant } = value;
    if (type.bits <= 32) return Math.min(type.bits, 32 - Math.clz32(~this.known.of(value).zeros));
    if (op === "const") return constant < 0 ? type.bits : constant.toString(2).length;
    if (op === "zext") return this.unsignedBits(args[0]);
    if (op === "and" && args[1].op === "const") return this.unsignedBits(args[1]);
    return op === "shru" && args[1].op === "const" ? Math.max(type.bits - Number(args[1].constant), 0) : type.bits;
  }

  /** How many bits the value needs as a signed number. */
  signedBits(value: Value): number {
    const { op, type, args, constant } = value;
    if (type.bits <= 32) return type.bits + 1 - this.known.of(value).signBits;
    if (op === "const" && constant < 0) return (~constant).toString(2).length + 1;
    return op === "sext" ? this.signedBits(args[0]) : Math.min(type.bits, this.unsignedBits(value) + 1);
  }

  isNonNegative(value: Value): boolean {
    return this.unsignedBits(value) < value.type.bits;
  }

  lowHalf(value: Value): Value {
    return this.unary("trunc", value, halfOf(value.type));
  }

  highHalf(value: Value): Value {
    const half = halfOf(value.type);
    if (this.unsignedBits(value) <= half.bits) return this.fn.constant(half, 0);
    return this.lowHalf(this.binary("shru", value, half.bits));
  }

  /** The value of `type` that has `high` as its upper half, and zero as its lower. */
  raise(high: Value, type: Type): Value {
    return this.binary("shl", this.unary(isWide(type, this.layout) ? "zext" : "anyext", high, type), high.type.bits);
  }

  /** In cycles or in instructions, as the goal has it. */
  private costOf(instruction: Value): number {
    const { op, type, args } = instruction;
    const { layout } = this;
    const words = Math.ceil(type.bits / layout.wordBits);
    if (op === "trunc" || op === "anyext" || (words > 1 && onlyMovesWords(instruction, layout.wordBits))) return 0;
    const forSize = this.context.goal === "size";
    if (op === "call") return forSize ? 2 + 2 * words : words * words * this.routineCycles(args[0].symbol.name);
    // Each word after the first costs a carry as well.
    const count = 3 * words - 2;
    if (forSize) return count + (/^(?:mul|div|rem)/.test(op) && args[1].op === "const" ? 1 : 0);
    if (op === "mul" && !computingType(this.target, op, type)) return this.target.cost(op, type, halfOf(type));
    return count * this.cyclesOf(isExtension(op) || isComparison(op) || op === "neg" ? "add" : op, type);
  }

  /** A routine builds on the machine's narrower instruction if there is one, and otherwise goes bit by bit. */
  private routineCycles(name: string): number {
    const word = wordType(this.layout);
    const hasHardware = computingType(this.target, name.startsWith("__mul") ? "mul" : "div", halfOf(word));
    const additions = hasHardware ? routineAdditions.withHardware : routineAdditions.forEachBit * word.bits;
    return additions * this.cyclesOf("add", word);
  }

  private cyclesOf(op: Opcode, type: Type): number {
    return this.target.cost(op, computingType(this.target, op, type) ?? wordType(this.layout));
  }
}

/** Whether an operation on a wide type comes to nothing once the type is split. */
function onlyMovesWords({ op, args }: Value, wordBits: number): boolean {
  if (op === "shl" || op === "shru") return args[1].op === "const" && Number(args[1].constant) % wordBits === 0;
  return op === "zext" || (op === "or" && args[1].op === "zext") || args.some((arg) => isConstant(arg, 0));
}

function neededFor(result: Value, instructions: Value[]): Value[] {
  const needed = new Set([result]);
  for (const instruction of instructions.toReversed()) {
    if (needed.has(instruction)) for (const arg of instruction.args) needed.add(arg);
  }
  return instructions.filter((instruction) => needed.has(instruction));
}
