/** Numbers the objects that loads and stores touch, so that a scheduler can still tell them apart in machine code. */
import { type IrFunction, type MemoryObject, type Origins, origins, type Value } from "@passloom/ir";

export class Objects {
  private readonly origins: Origins;
  /** By variable, as phis have become variables. Null is an unknown origin, and a hole is the optimistic start. */
  private readonly pointees: (MemoryObject | null | undefined)[] = [];
  private readonly numbers = new Map<MemoryObject | "outside", number>();
  /** A plain parameter may point at any global, so where one is used they all count as one object. */
  private readonly joinsGlobals: boolean;

  constructor(fn: IrFunction) {
    this.origins = fn.analysis(origins);
    const instructions = fn.instructions();
    const sets = instructions.filter(({ op, args }) => op === "set" && args[0].type === fn.pointerType);
    for (let changed = true; changed; ) {
      changed = false;
      for (const { variable, args } of sets) {
        const [old, incoming] = [this.pointees[variable.id], this.objectAt(args[0])];
        if (incoming === undefined || incoming === old || old === null) continue;
        this.pointees[variable.id] = old === undefined ? incoming : null;
        changed = true;
      }
    }
    this.joinsGlobals = instructions.some(
      ({ op, args }) => (op === "load" || op === "store") && this.objectAt(args[0])?.kind === "parameter",
    );
  }

  /** For a load or a store. 0 if it may touch anything. */
  numberOf(access: Value): number {
    const object = this.objectAt(access.args[0]);
    if (!object || object.kind === "incoming" || object.kind === "outgoing") return 0;
    const isOutside = object.kind === "parameter" || (object.kind === "global" && this.joinsGlobals);
    const key = isOutside ? "outside" : object;
    if (!this.numbers.has(key)) this.numbers.set(key, this.numbers.size + 1);
    return this.numbers.get(key) as number;
  }

  private objectAt(address: Value): MemoryObject | null | undefined {
    let base = address;
    while (base.op === "offset") base = base.args[0];
    return base.op === "get" ? this.pointees[base.variable.id] : this.origins.objectOf(base);
  }
}
