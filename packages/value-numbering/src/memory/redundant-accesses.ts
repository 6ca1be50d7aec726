import {
  type Aliases,
  type FunctionContext,
  type IrFunction,
  isNativeType,
  type Opcode,
  type Type,
  type Value,
} from "@passloom/ir";
import type { AvailableMemory } from "./available-memory.ts";
import { readConstantData } from "./constant-data.ts";

type Emit = (op: Opcode, type: Type, args: Value[]) => Value;

/** Finds the loads whose value is already at hand, and the stores that change nothing. */
export class RedundantAccesses {
  constructor(
    private readonly fn: IrFunction,
    private readonly context: FunctionContext,
    private readonly aliases: Aliases,
    private readonly memory: AvailableMemory,
    private readonly emit: Emit,
  ) {}

  /** Gives the load itself if it must stay. */
  load(load: Value): Value {
    const { fn, memory } = this;
    const { globals, target, state } = this.context;
    const { type } = load;
    const isNativeInteger = (held: Type): boolean => held.kind === "int" && isNativeType(held, target);
    if (load.access.volatile) return load;
    const constant =
      type.kind === "float" && state.expanded ? null : readConstantData(fn, load, globals, target.layout);
    if (constant) return constant;
    const location = this.aliases.source(load);
    const cell = memory.find(location);
    if (cell?.type === type) return memory.valueOf(cell);
    if (cell && !cell.type) return fn.constant(type, 0);
    if (cell?.type && !state.legal && (!state.expanded || (type.kind === "int" && isNativeInteger(cell.type)))) {
      if (cell.type.bits === type.bits) return this.emit("bitcast", type, [memory.valueOf(cell)]);
      // Once nothing reads a slot, its stores go too, which pays for a shift.
      const isInFrame = location.object?.kind === "local" && !location.object.escapes;
      const before = location.offset - cell.location.offset;
      const below = target.layout.byteOrder === "little" ? before : cell.location.size - location.size - before;
      if (cell.type.kind === "int" && type.kind === "int" && (below === 0 || isInFrame || cell.value?.op === "const")) {
        const count = fn.constant(cell.type, below * target.layout.unitBits);
        return this.emit("trunc", type, [this.emit("shru", cell.type, [memory.valueOf(cell), count])]);
      }
    }
    memory.remember(location, load);
    return load;
  }

  /** Takes note of an instruction that writes memory. Returns whether it is needed. */
  write(instruction: Value): boolean {
    const { memory } = this;
    const { op, args, access } = instruction;
    if (op !== "store" && op !== "clear") {
      memory.clobber(instruction);
      return true;
    }
    const location = this.aliases.destination(instruction);
    const held = memory.find(location);
    const isKnown = op === "store" && held?.value === args[1] && held.location.aliasClass === location.aliasClass;
    if (isKnown && !access.volatile) return false;
    memory.overwrite(location);
    if (!access.volatile) memory.remember(location, op === "store" ? args[1] : null);
    return true;
  }
}
