/** Arithmetic on a word as a row of narrow numbers, its lanes. Lane 0 is the least significant. */
import { type Builder, intType, type KnownBits, type Opcode, type Type, type Value } from "@passloom/ir";

export type LaneOperation = "and" | "or" | "xor" | "add";

export function isAssociative(op: Opcode): op is LaneOperation {
  return op === "and" || op === "or" || op === "xor" || op === "add";
}

/** Whether the value has nothing but zeros above its low `bits`. */
export function fitsLane(value: Value, bits: number, known: KnownBits): boolean {
  return value.type.bits === bits || (bits < 32 && known.of(value).zeros >> bits === -1);
}

export class Lanes {
  readonly count: number;
  private readonly topBit: bigint;
  private readonly allBits: bigint;

  constructor(
    readonly code: Builder,
    readonly word: Type,
    readonly bits: number,
  ) {
    this.count = word.bits / bits;
    this.topBit = 1n << BigInt(bits - 1);
    this.allBits = 2n * this.topBit - 1n;
  }

  /** The word that has the low bits of these numbers in its lanes. */
  constant(numbers: readonly bigint[]): Value {
    const joined = numbers.reduceRight((high, low) => (high << BigInt(this.bits)) | (low & this.allBits), 0n);
    return this.code.fn.constant(this.word, joined);
  }

  extract(packed: Value, lane: number): Value {
    const lowered = lane === 0 ? packed : this.code.binary("shru", packed, lane * this.bits);
    return this.code.resize(lowered, intType(this.bits), "zext");
  }

  /** Inserts each value in its lane. */
  join(values: readonly Value[]): Value {
    const { code } = this;
    return values
      .map((value) => this.alone(value))
      .reduceRight((high, low) => code.binary("or", code.binary("shl", high, this.bits), low));
  }

  /** Puts one value in every lane. */
  spread(value: Value): Value {
    let packed = this.alone(value);
    for (let filled = this.bits; filled < this.word.bits; filled *= 2)
      packed = this.code.binary("or", packed, this.code.binary("shl", packed, filled));
    return packed;
  }

  combine(op: LaneOperation, left: Value, right: Value): Value {
    return op === "add" ? this.add(left, right) : this.code.binary(op, left, right);
  }

  /** Combines all the lanes of a word into one narrow value. */
  reduce(op: LaneOperation, packed: Value): Value {
    const lanes = Array.from({ length: this.count }, (_, lane) => this.extract(packed, lane));
    return lanes.reduce((total, lane) => this.code.binary(op, total, lane));
  }

  /** With the top bits set on the left and clear on the right, no lane borrows from its neighbour. */
  subtract(left: Value, right: Value): Value {
    const { code } = this;
    const raised = code.binary("or", left, this.everywhere(this.topBit));
    const difference = code.binary("sub", raised, this.keep(right, ~this.topBit));
    const alike = code.emit("not", this.word, [code.binary("xor", left, right)]);
    return code.binary("xor", difference, this.keep(alike, this.topBit));
  }

  shiftLeft(packed: Value, count: number): Value {
    return this.keep(this.code.binary("shl", packed, count), this.allBits << BigInt(count));
  }

  shiftRight(packed: Value, count: number): Value {
    return this.keep(this.code.binary("shru", packed, count), this.allBits >> BigInt(count));
  }

  /** Half the unsigned sum, rounded down: the common bits, and half of the others. */
  average(left: Value, right: Value): Value {
    const { code } = this;
    return code.binary("add", code.binary("and", left, right), this.shiftRight(code.binary("xor", left, right), 1));
  }

  /** Without its top bit no lane carries into its neighbour. The top bits are then added without carry. */
  private add(left: Value, right: Value): Value {
    const { code } = this;
    const tops = this.keep(code.binary("xor", left, right), this.topBit);
    return code.binary("xor", code.binary("add", this.keep(left, ~this.topBit), this.keep(right, ~this.topBit)), tops);
  }

  private keep(packed: Value, mask: bigint): Value {
    return this.code.binary("and", packed, this.everywhere(mask));
  }

  private everywhere(number: bigint): Value {
    return this.constant(new Array(this.count).fill(number));
  }

  /** The value's low bits in lane 0, and zero in the rest. */
  private alone(value: Value): Value {
    return this.code.resize(this.code.resize(value, intType(this.bits), "zext"), this.word, "zext");
  }
}
