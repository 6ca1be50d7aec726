import type { IrFunction } from "../core/function.ts";
import type { GlobalSymbol } from "../core/module.ts";
import { operations } from "../core/operations.ts";
import type { Slot, Value } from "../core/value.ts";
import { definitionsFirst } from "./uses.ts";

/**
 * What an address points into. Each argument area is one object, since its slots overlap.
 * An `exclusive` object is what a `restrict` or aggregate parameter points to, and a `parameter` what another does.
 */
export interface MemoryObject {
  readonly kind: Slot["area"] | "global" | "exclusive" | "parameter";
  /** Whether a callee, or a pointer of unknown origin, may reach it. */
  escapes: boolean;
  /** Whether this function is what lets it escape. */
  leaks: boolean;
}

/** Follows each address back through `offset`s and phis to its object, and finds the objects that escape. */
export function origins(fn: IrFunction): Origins {
  return new Origins(fn);
}

export class Origins {
  private readonly objects = new Map<Slot | GlobalSymbol | Value | string, MemoryObject>();
  /** For `offset`s and phis. Null is an unknown origin, and a hole is the optimistic start. */
  private readonly derived: (MemoryObject | null | undefined)[];

  constructor(private readonly fn: IrFunction) {
    this.derived = new Array(fn.valueCount);
    const instructions = definitionsFirst(fn);
    this.propagate(instructions.filter(({ op, type }) => op === "offset" || (op === "phi" && type === fn.pointerType)));
    for (const user of instructions) {
      if (user.op === "vastart") this.object("incoming", "incoming").escapes = true;
      for (const [index, arg] of user.args.entries()) {
        const object = arg.type === fn.pointerType && !this.staysInSight(user, index) && this.objectOf(arg);
        if (object) object.escapes = object.leaks = true;
      }
    }
  }

  /** Null where it is unknown. */
  objectOf(address: Value): MemoryObject | null {
    let base = address;
    while (base.op === "offset" && this.derived[base.id] === undefined) base = base.args[0];
    return this.lookUp(base) ?? null;
  }

  slotObject(slot: Slot): MemoryObject {
    return this.object(slot.area === "incoming" || slot.area === "outgoing" ? slot.area : slot, slot.area);
  }

  private lookUp(value: Value): MemoryObject | null | undefined {
    switch (value.op) {
      case "offset":
      case "phi":
        return this.derived[value.id];
      case "undefined":
        return undefined;
      case "slot":
        return this.slotObject(value.slot);
      case "global":
        return this.object(definingSymbol(value.symbol), "global");
      case "param": {
        const passing = this.fn.signature.parameters[Number(value.constant)];
        return this.object(value, passing.restrict || passing.kind === "aggregate" ? "exclusive" : "parameter");
      }
      default:
        return null;
    }
  }

  private propagate(derivations: Value[]): void {
    for (let changed = true; changed; ) {
      changed = false;
      for (const { id, op, args } of derivations) {
        let object = this.derived[id];
        for (let index = op === "phi" ? args.length - 1 : 0; index >= 0 && object !== null; index--) {
          const incoming = this.lookUp(args[index]);
          if (incoming !== undefined) object = object === undefined || object === incoming ? incoming : null;
        }
        changed ||= object !== this.derived[id];
        this.derived[id] = object;
      }
    }
  }

  /** Whether this use of an address lets no untracked copy of it arise. */
  private staysInSight(user: Value, index: number): boolean {
    switch (user.op) {
      case "load":
      case "store":
      case "clear":
        return index === 0 && !user.access.volatile;
      case "copy":
        return !user.access.volatile;
      case "offset":
        return index === 0;
      case "phi":
        return this.derived[user.id] !== null;
      default:
        return user.op !== "call" && operations[user.op].shape === "compare";
    }
  }

  private object(key: Slot | GlobalSymbol | Value | string, kind: MemoryObject["kind"]): MemoryObject {
    let object = this.objects.get(key);
    if (!object) {
      object = { kind, escapes: kind === "global" || kind === "parameter" || kind === "outgoing", leaks: false };
      this.objects.set(key, object);
    }
    return object;
  }
}

/** The symbol behind any aliases. */
function definingSymbol(symbol: GlobalSymbol): GlobalSymbol {
  if (!symbol.aliasOf) return symbol;
  const seen = [symbol];
  for (let next: GlobalSymbol | null = symbol.aliasOf; next && !seen.includes(next); next = next.aliasOf)
    seen.push(next);
  return seen[seen.length - 1];
}
