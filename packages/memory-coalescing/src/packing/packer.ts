/** Turns like operations on narrow values into one operation on a word, so that nothing need be extracted or inserted. */
import { knownBits, type Value } from "@passloom/ir";
import { fitsLane, isAssociative, type Lanes } from "./lanes.ts";

export class Packer {
  /** By the ids of the values in its lanes, each word so far. */
  private readonly words = new Map<string, Value>();

  constructor(readonly lanes: Lanes) {}

  /** The values in a word's lanes. If they are only packed again, their extraction is dead. */
  unpack(word: Value): Value[] {
    const values = Array.from({ length: this.lanes.count }, (_, lane) => this.lanes.extract(word, lane));
    this.words.set(keyOf(values), word);
    return values;
  }

  /** The word whose lanes are the low bits of the values, each of which is at least as wide as a lane. */
  pack(values: readonly Value[]): Value {
    const key = keyOf(values);
    const word = this.words.get(key) ?? this.packLeaves(values) ?? this.packAlike(values) ?? this.lanes.join(values);
    this.words.set(key, word);
    return word;
  }

  private packLeaves(values: readonly Value[]): Value | null {
    if (values.every(({ op }) => op === "const")) return this.lanes.constant(values.map((it) => BigInt(it.constant)));
    return values.every((value) => value === values[0]) ? this.lanes.spread(values[0]) : null;
  }

  private packAlike(values: readonly Value[]): Value | null {
    const { lanes } = this;
    const { code } = lanes;
    const [{ op }] = values;
    if (!values.every((value) => value.op === op && value.block === code.block)) return null;
    const [lefts, rights] = [operands(values, 0), operands(values, 1)];
    switch (op) {
      case "trunc":
      case "zext":
      case "sext":
      case "anyext":
        return lefts.every(({ type }) => type.bits >= lanes.bits) ? this.pack(lefts) : null;
      case "not":
        return code.emit("not", lanes.word, [this.pack(lefts)]);
      case "neg":
        return lanes.subtract(code.fn.constant(lanes.word, 0), this.pack(lefts));
      case "sub":
        return lanes.subtract(this.pack(lefts), this.pack(rights));
      case "shl":
      case "shr":
      case "shru":
        return this.packShift(op, lefts, rights);
    }
    if (op === "add" && [...lefts, ...rights].every((value) => this.hasClearTop(value)))
      return code.binary("add", this.pack(lefts), this.pack(rights));
    return isAssociative(op) ? lanes.combine(op, this.pack(lefts), this.pack(rights)) : null;
  }

  private packShift(op: "shl" | "shr" | "shru", shifted: readonly Value[], counts: readonly Value[]): Value | null {
    const { lanes } = this;
    const count = Number(counts[0].constant);
    const isUniform = counts.every((it) => it.op === "const" && Number(it.constant) === count);
    if (!isUniform || count < 0 || count >= lanes.bits) return null;
    if (op === "shl") return lanes.shiftLeft(this.pack(shifted), count);

    const bringsInZeros = (value: Value): boolean =>
      this.fits(value) && (op === "shru" || value.type.bits > lanes.bits);
    if (shifted.every(bringsInZeros)) return lanes.shiftRight(this.pack(shifted), count);
    const isWholeSum = ({ op, type, args }: Value): boolean =>
      op === "add" && type.bits >= 2 * lanes.bits && args.every((arg) => this.fits(arg));
    if (count !== 1 || !shifted.every(isWholeSum)) return null;
    return lanes.average(this.pack(operands(shifted, 0)), this.pack(operands(shifted, 1)));
  }

  private fits(value: Value): boolean {
    return fitsLane(value, this.lanes.bits, this.lanes.code.fn.analysis(knownBits));
  }

  /** Two such values add without a carry out of their lane. */
  private hasClearTop(value: Value): boolean {
    const { zeros } = this.lanes.code.fn.analysis(knownBits).of(value);
    return ((zeros >> (this.lanes.bits - 1)) & 1) === 1;
  }
}

function operands(values: readonly Value[], index: number): Value[] {
  return values.map(({ args }) => args[index]);
}

function keyOf(values: readonly Value[]): string {
  return values.map(({ id }) => id).join();
}
