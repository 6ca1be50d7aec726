/** Follows whole bytes through shifts, masks and sums that never carry. */
import { type IrFunction, reversePostorder, type Value } from "@passloom/ir";

/** Byte `index` of `source`, counted from the least significant. */
export interface Byte {
  readonly source: Value;
  readonly index: number;
}

/** Null stands for zero. */
type Bytes = readonly (Byte | null)[];

export class Provenance {
  private readonly byId: (Bytes | undefined)[];

  constructor(fn: IrFunction) {
    this.byId = new Array(fn.valueCount);
    for (const { instructions } of reversePostorder(fn.blocks)) {
      for (const value of instructions)
        if (value.type.kind === "int" && value.type.bits <= 32) this.byId[value.id] = this.follow(value);
    }
  }

  /** The four bytes of a word that is made by joining two others. */
  ofJoin({ op, id, type }: Value): Bytes | undefined {
    return type.bits === 32 && isJoin(op) ? this.byId[id] : undefined;
  }

  private of(value: Value): Bytes {
    return this.byId[value.id] ?? Array.from({ length: value.type.bits / 8 }, (_, index) => ({ source: value, index }));
  }

  private follow({ op, type, args: [left, right] }: Value): Bytes | undefined {
    const each = (byteAt: (place: number) => Byte | null | undefined): Bytes =>
      Array.from({ length: type.bits / 8 }, (_, place) => byteAt(place) ?? null);
    if (op === "zext" || (op === "trunc" && this.byId[left.id])) return each((place) => this.of(left)[place]);
    if (isJoin(op) && this.byId[left.id] && this.byId[right.id]) {
      const [one, other] = [this.of(left), this.of(right)];
      return one.every((it, place) => !it || !other[place]) ? each((place) => one[place] ?? other[place]) : undefined;
    }
    if (right?.op !== "const") return undefined;
    const constant = Number(right.constant);
    if (op === "and") {
      const masks = Array.from({ length: type.bits / 8 }, (_, place) => (constant >> (8 * place)) & 0xff);
      return masks.every((it) => it === 0 || it === 0xff)
        ? each((place) => (masks[place] ? this.of(left)[place] : null))
        : undefined;
    }
    if (constant % 8 !== 0 || constant < 0 || constant >= type.bits) return undefined;
    const by = constant / 8;
    if (op === "rotl") return each((place) => this.of(left).at(place - by));
    return op === "shl" || op === "shru"
      ? each((place) => this.of(left)[op === "shl" ? place - by : place + by])
      : undefined;
  }
}

function isJoin(op: string): boolean {
  return op === "or" || op === "add" || op === "xor";
}
