import {
  Block,
  Builder,
  type Constant,
  fold,
  type IrFunction,
  type Opcode,
  type Type,
  type Value,
  type Variable,
  voidType,
} from "@passloom/ir";
import type { Entity } from "../semantics/entity.ts";
import type { Translation } from "../semantics/translation.ts";
import type { Cleanup, FunctionBody, Label, Temporary } from "../syntax/tree.ts";
import type { Home } from "./locals.ts";
import type { Symbols } from "./symbols.ts";

/** Builds one function's IR. It folds constants, and lays blocks out in the order in which they are entered. */
export class Emitter extends Builder {
  readonly homes = new Map<Entity, Home>();
  readonly temporaries = new Map<Temporary, Value>();
  /** The stack pointer from before each variable-length array. */
  readonly savedStacks = new Map<Entity, Variable>();
  /** Where each scope's `goto *p` goes, with `p` in the variable. */
  readonly computedGotos = new Map<Cleanup | null, { readonly block: Block; readonly variable: Variable }>();
  private readonly labels = new Map<Label, Block>();

  constructor(
    fn: IrFunction,
    readonly body: FunctionBody,
    readonly unit: Translation,
    readonly symbols: Symbols,
  ) {
    super(fn, fn.addBlock());
  }

  newBlock(): Block {
    return new Block(this.fn.blockCount++);
  }

  blockOf(label: Label): Block {
    const block = this.labels.get(label) ?? this.newBlock();
    this.labels.set(label, block);
    return block;
  }

  /** Goes on in `block`, once the current one has been terminated. */
  enter(block: Block): void {
    this.fn.blocks.push(block);
    this.block = block;
  }

  fallInto(block: Block): void {
    this.jump(block);
    this.enter(block);
  }

  /** Ends the block. What follows is unreachable until the next label. */
  leave(op: Opcode, args: Value[], targets: Block[] = [], cases: readonly Constant[] = []): void {
    this.terminate(op, args, targets, cases);
    this.enter(this.newBlock());
  }

  override branch(condition: Value, ifTrue: Block, ifFalse: Block): void {
    if (condition.op === "const") this.jump(condition.constant ? ifTrue : ifFalse);
    else super.branch(condition, ifTrue, ifFalse);
  }

  /** A pure operation on one or two values. */
  compute(op: Opcode, type: Type, left: Value, right: Value | null = null): Value {
    if (left.op === "const" && (right === null || right.op === "const")) {
      const value = fold(op, type, left.type, left.constant, right?.constant ?? 0, this.unit.target.layout);
      if (value !== null) return this.fn.constant(type, value);
    }
    return this.emit(op, type, right ? [left, right] : [left]);
  }

  override compare(op: Opcode, type: Type, left: Value, right: Value | Constant): Value {
    if (right === 0 && (op === "shl" || op === "shr" || op === "shru")) return left;
    return this.compute(op, type, left, typeof right === "object" ? right : this.fn.constant(left.type, right));
  }

  override resize(value: Value, type: Type, extension: "sext" | "zext"): Value {
    return value.type === type ? value : this.compute(type.bits < value.type.bits ? "trunc" : extension, type, value);
  }

  get(variable: Variable): Value {
    return this.emit("get", variable.type, [], variable);
  }

  set(variable: Variable, value: Value): void {
    this.emit("set", voidType, [value], variable);
  }
}
