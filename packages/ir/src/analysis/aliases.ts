import type { IrFunction } from "../core/function.ts";
import type { Datum, GlobalSymbol, Globals } from "../core/module.ts";
import type { Opcode } from "../core/operations.ts";
import type { DataLayout } from "../core/target.ts";
import type { Value } from "../core/value.ts";
import { type MemoryObject, type Origins, origins } from "./origins.ts";

/** The units that an access touches: `size` of them, at `offset` from `anchor`. */
export interface Location {
  /** The address without its constant displacements; or its object, if nothing else is left. */
  readonly anchor: Value | MemoryObject;
  readonly offset: number;
  readonly size: number;
  readonly object: MemoryObject | null;
  readonly aliasClass: number;
  readonly readOnly: boolean;
}

/** What may read and write any memory that has escaped; and what moves the stack, and the outgoing area with it. */
const opaque: ReadonlySet<Opcode> = new Set(["call", "asm", "vanext", "stackrestore"]);
const movesStack: ReadonlySet<Opcode> = new Set(["push", "alloca"]);
const writers: ReadonlySet<Opcode> = new Set(["store", "copy", "clear", ...opaque, ...movesStack]);

export function writesMemory(instruction: Value): boolean {
  return instruction.op === "call" ? !instruction.signature.purity : writers.has(instruction.op);
}

export function readsMemory({ op }: Value): boolean {
  return op === "load" || op === "copy" || opaque.has(op) || movesStack.has(op);
}

/**
 * Alias analysis. Two locations on one anchor are compared for the same value of that anchor,
 * so a question must not reach across a redefinition of it, as round a loop.
 */
export class Aliases {
  readonly origins: Origins;
  private readonly writes: (Location | undefined)[];

  constructor(
    fn: IrFunction,
    private readonly layout: DataLayout,
    private readonly globals: Globals,
  ) {
    this.origins = fn.analysis(origins);
    this.writes = new Array(fn.valueCount);
  }

  /** What a `load` or `copy` reads. */
  source(access: Value): Location {
    if (access.op === "copy") return this.locate(access.args[1], Number(access.constant), access);
    return this.locate(access.args[0], access.type.bits / this.layout.unitBits, access);
  }

  /** What a `store`, `copy` or `clear` writes. */
  destination(access: Value): Location {
    const size = access.op === "store" ? access.args[1].type.bits / this.layout.unitBits : Number(access.constant);
    return this.locate(access.args[0], size, access);
  }

  mayWrite(instruction: Value, location: Location): boolean {
    const { id, op } = instruction;
    if (location.readOnly || (op === "call" && instruction.signature.purity)) return false;
    if (op !== "store" && op !== "copy" && op !== "clear") return touchesUnseen(op, location);
    this.writes[id] ??= this.destination(instruction);
    return mayAlias(this.writes[id], location);
  }

  mayRead(instruction: Value, location: Location): boolean {
    const { op } = instruction;
    if (op === "call" && instruction.signature.purity === "const") return false;
    return op === "load" || op === "copy" ? mayAlias(this.source(instruction), location) : touchesUnseen(op, location);
  }

  /** Whether the load or store cannot trap, wherever it runs. */
  isAlwaysValid(access: Value): boolean {
    const [address] = access.args;
    const { size } = access.op === "load" ? this.source(access) : this.destination(access);
    const container = address.op === "global" ? datumOf(this.globals, address.symbol) : null;
    const limit = address.op === "slot" ? address.slot.size : (container?.size ?? 0);
    const start = Number(address.constant);
    return start >= 0 && start + size <= limit && start % Math.min(size, this.layout.strictAlign) === 0;
  }

  private locate(address: Value, size: number, { access }: Value): Location {
    let base = address;
    let offset = 0;
    for (; base.op === "offset" && base.args[1].op === "const"; base = base.args[0]) {
      offset += Number(base.args[1].constant);
    }
    const object = this.origins.objectOf(base);
    const isFixed = base.op === "slot" || base.op === "global";
    if (isFixed) offset += Number(base.constant) + (base.op === "slot" ? base.slot.offset : 0);
    const anchor = isFixed && object ? object : base;
    while (base.op === "offset") base = base.args[0];
    const readOnly = base.op === "global" && datumOf(this.globals, base.symbol)?.readOnly === true;
    return { anchor, offset, size, object, aliasClass: access.aliasClass, readOnly };
  }
}

export function mayAlias(one: Location, other: Location): boolean {
  if (one.anchor === other.anchor)
    return one.offset < other.offset + other.size && other.offset < one.offset + one.size;
  if (one.aliasClass !== other.aliasClass && one.aliasClass !== 0 && other.aliasClass !== 0) return false;
  if (!one.object || !other.object) return (one.object ?? other.object)?.escapes ?? true;
  if (one.object === other.object) return true;
  return mayPointAt(one.object, other.object) || mayPointAt(other.object, one.object);
}

/** Whether every unit of `inner` is in `outer`. */
export function covers(outer: Location, inner: Location): boolean {
  return (
    outer.anchor === inner.anchor &&
    outer.offset <= inner.offset &&
    inner.offset + inner.size <= outer.offset + outer.size
  );
}

/** A parameter is older than the frame, so it points at nothing in it. */
function mayPointAt(pointer: MemoryObject, { kind }: MemoryObject): boolean {
  return pointer.kind === "parameter" && (kind === "parameter" || kind === "global");
}

function touchesUnseen(op: Opcode, { object }: Location): boolean {
  return opaque.has(op) ? (object?.escapes ?? true) : movesStack.has(op) && object?.kind === "outgoing";
}

const indexes = new WeakMap<readonly Datum[], { count: number; bySymbol: Map<GlobalSymbol, Datum> }>();

/** The symbol's definition, unless the linker may choose another. */
export function datumOf({ data }: Globals, symbol: GlobalSymbol): Datum | null {
  const index = indexes.get(data) ?? { count: 0, bySymbol: new Map<GlobalSymbol, Datum>() };
  if (index.count === 0) indexes.set(data, index);
  for (; index.count < data.length; index.count++) index.bySymbol.set(data[index.count].symbol, data[index.count]);
  return symbol.linkage === "weak" ? null : (index.bySymbol.get(symbol) ?? null);
}
