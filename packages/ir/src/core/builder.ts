import type { Position } from "../diagnostics/source.ts";
import type { Block } from "./block.ts";
import type { IrFunction } from "./function.ts";
import type { Opcode } from "./operations.ts";
import { type Constant, type Type, voidType } from "./types.ts";
import type { Access, Detail, Value } from "./value.ts";

export function plainAccess(align: number): Access {
  return { align, volatile: false, aliasClass: 0 };
}

/** Appends instructions to a block. */
export class Builder {
  /** Given to each new instruction. */
  position: Position | null = null;

  constructor(
    readonly fn: IrFunction,
    public block: Block,
  ) {}

  emit(op: Opcode, type: Type, args: Value[], detail: Detail | null = null, constant: Constant = 0): Value {
    const instruction = this.fn.create(op, type, args, detail, this.position);
    instruction.constant = constant;
    return this.block.append(instruction);
  }

  /** A plain number on the right stands for a constant of the left's type. */
  binary(op: Opcode, left: Value, right: Value | Constant): Value {
    return this.compare(op, left.type, left, right);
  }

  compare(op: Opcode, type: Type, left: Value, right: Value | Constant): Value {
    return this.emit(op, type, [left, typeof right === "object" ? right : this.fn.constant(left.type, right)]);
  }

  /** Truncates an integer, or widens it by `extension`, or leaves it alone. */
  resize(value: Value, type: Type, extension: "sext" | "zext" | "anyext"): Value {
    if (value.type === type) return value;
    return this.emit(type.bits < value.type.bits ? "trunc" : extension, type, [value]);
  }

  offset(address: Value, units: number): Value {
    if (units === 0) return address;
    if (address.op === "slot") return this.fn.slotAddress(address.slot, Number(address.constant) + units);
    if (address.op === "global") return this.fn.globalAddress(address.symbol, Number(address.constant) + units);
    return this.binary("offset", address, units);
  }

  load(type: Type, address: Value, access: Access): Value {
    return this.emit("load", type, [address], access);
  }

  store(address: Value, value: Value, access: Access): Value {
    return this.emit("store", voidType, [address, value], access);
  }

  /** Ends the block and links it to its targets. */
  terminate(op: Opcode, args: Value[], targets: Block[] = [], cases: readonly Constant[] = []): void {
    this.emit(op, voidType, args, { targets, cases });
    this.block.relink();
  }

  jump(target: Block): void {
    this.terminate("jump", [], [target]);
  }

  branch(condition: Value, ifTrue: Block, ifFalse: Block): void {
    this.terminate("branch", [condition], [ifTrue, ifFalse]);
  }
}
