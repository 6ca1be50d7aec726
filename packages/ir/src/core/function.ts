import { AnalysisCache } from "../analysis/cache.ts";
import type { Position } from "../diagnostics/source.ts";
import { Block } from "./block.ts";
import type { GlobalSymbol } from "./module.ts";
import type { Opcode } from "./operations.ts";
import type { Signature } from "./signature.ts";
import { ownSpelling } from "./spelling.ts";
import { type Constant, type Type, wrap } from "./types.ts";
import { type Detail, type Slot, Value, type Variable } from "./value.ts";

export class IrFunction extends AnalysisCache {
  /** The entry comes first and has no predecessors. Between passes, every block is reachable from it. */
  blocks: Block[] = [];
  slots: Slot[] = [];
  variables: Variable[] = [];
  inlining: "never" | "default" | "hinted" | "always" = "default";
  position: Position | null = null;
  valueCount = 0;
  blockCount = 0;
  slotCount = 0;
  private readonly leaves = new Map<Type | GlobalSymbol | Slot, Map<Constant | null, Value>>();

  constructor(
    public symbol: GlobalSymbol,
    public signature: Signature,
    readonly pointerType: Type,
  ) {
    super();
  }

  get entry(): Block {
    return this.blocks[0];
  }

  instructions(): Value[] {
    const all: Value[] = [];
    for (const block of this.blocks) for (const instruction of block.instructions) all.push(instruction);
    return all;
  }

  addBlock(): Block {
    const block = new Block(this.blockCount++);
    this.blocks.push(block);
    return block;
  }

  addSlot(size: number, align: number, area: Slot["area"] = "local", offset = 0): Slot {
    const slot = { id: this.slotCount++, size, align, area, offset };
    this.slots.push(slot);
    return slot;
  }

  addVariable(type: Type, name = ""): Variable {
    const variable = { id: this.variables.length, type, name };
    this.variables.push(variable);
    return variable;
  }

  /** Makes an instruction that is in no block yet. */
  create(op: Opcode, type: Type, args: Value[], detail: Detail | null = null, position: Position | null = null): Value {
    return new Value(this.valueCount++, ownSpelling(op), type, args, detail, position);
  }

  constant(type: Type, value: Constant): Value {
    return this.leaf("const", type, null, wrap(type, value));
  }

  globalAddress(symbol: GlobalSymbol, offset = 0): Value {
    return this.leaf("global", this.pointerType, symbol, wrap(this.pointerType, offset));
  }

  slotAddress(slot: Slot, offset = 0): Value {
    return this.leaf("slot", this.pointerType, slot, wrap(this.pointerType, offset));
  }

  undefinedValue(type: Type): Value {
    return this.leaf("undefined", type, null, null);
  }

  /** Returns whether it removed any. */
  removeWhere(isDoomed: (instruction: Value) => boolean): boolean {
    let removed = false;
    for (const block of this.blocks) {
      const { instructions } = block;
      let kept: Value[] | null = null;
      for (const [index, instruction] of instructions.entries()) {
        if (isDoomed(instruction)) kept ??= instructions.slice(0, index);
        else kept?.push(instruction);
      }
      if (!kept) continue;
      removed = true;
      block.instructions = kept;
    }
    return removed;
  }

  /** Leaves are interned, so `===` compares them, and they are never changed in place. */
  private leaf(op: Opcode, type: Type, base: GlobalSymbol | Slot | null, constant: Constant | null): Value {
    let family = this.leaves.get(base ?? type);
    if (!family) {
      family = new Map();
      this.leaves.set(base ?? type, family);
    }
    let leaf = family.get(constant);
    if (!leaf) {
      leaf = this.create(op, type, [], base);
      leaf.constant = constant ?? 0;
      family.set(constant, leaf);
    }
    return leaf;
  }
}
