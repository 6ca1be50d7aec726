/** Finds how many of the low bits of each word anything looks at. */
import {
  type IrFunction,
  intType,
  isComparison,
  isNativeType,
  type KnownBits,
  type Opcode,
  operations,
  type Target,
  type Type,
  unsigned,
  type Value,
} from "@passloom/ir";

/** A narrow type, and how a value that fits in it is extended again. */
export interface Fit {
  readonly type: Type;
  readonly extension: "sext" | "zext";
}

/** The low bits of these depend only on the low bits of their arguments. */
const fromBelow: ReadonlySet<Opcode> = new Set(["add", "sub", "neg", "not", "and", "or", "xor", "phi"]);

export class Demand {
  readonly word: Type;
  /** Those that the machine computes in, narrowest first. */
  private readonly narrowTypes: readonly Type[];
  private readonly prefersNarrow: boolean;
  private readonly byId: Uint8Array;

  constructor(
    fn: IrFunction,
    private readonly target: Target,
    private readonly known: KnownBits,
  ) {
    this.word = intType(target.layout.wordBits);
    this.narrowTypes = [8, 16].map(intType).filter((it) => it.bits < this.word.bits && isNativeType(it, target));
    this.prefersNarrow = this.narrowTypes.some((it) => target.cost("add", it) < target.cost("add", this.word));
    this.byId = new Uint8Array(fn.valueCount);
    const work = fn.instructions();
    for (let user = work.pop(); user; user = work.pop()) {
      for (const [index, arg] of user.args.entries()) {
        const bits = arg.type === this.word && arg.block ? this.askedBy(user, index) : 0;
        if (bits <= this.byId[arg.id]) continue;
        this.byId[arg.id] = bits;
        work.push(arg);
      }
    }
  }

  of(value: Value): number {
    return value.type === this.word && value.block ? this.byId[value.id] : value.type.bits;
  }

  /** Whether the upper bits of a word may come out wrong. */
  isLoose(value: Value): boolean {
    return this.of(value) < value.type.bits;
  }

  /** The narrowest type with so many bits in which the machine has the operation. */
  typeFor(op: Opcode, bits: number): Type | undefined {
    return this.narrowTypes.find((type) => type.bits >= bits && this.target.cost(op, type) < Infinity);
  }

  /** For a comparison, a branch, an index or a right shift: the type in which it could read its arguments instead. */
  fitOf(user: Value): Fit | null {
    const { op, args } = user;
    if (args[0]?.type !== this.word) return null;
    if (op === "offset" || op === "table") return this.fitOfIndex(user);
    if (op === "branch" && operations[args[0].op].shape === "compare") return null;
    if (op === "branch" || isComparison(op)) {
      if (picksBit(args[0])) return null;
      const isExtended = ({ op }: Value): boolean => op === "const" || op === "sext" || op === "zext";
      if (!this.prefersNarrow && !args.every(isExtended)) return null;
      const hasByte = args.some((arg) => arg.args.length === 1 && arg.args[0].type.bits === 8 && arg.op !== "load");
      return this.fitAll(args, hasByte ? this.narrowTypes : this.narrowTypes.slice(-1), ["sext", "zext"]);
    }
    const half = this.narrowTypes.at(-1);
    if ((op !== "shr" && op !== "shru") || !half || this.of(user) > half.bits || !this.isBelow(args[1], half.bits))
      return null;
    const fit = this.fitAll([args[0]], [half], op === "shr" ? ["sext", "zext"] : ["zext"]);
    return fit && this.target.cost(fit.extension === "sext" ? "shr" : "shru", half) < Infinity ? fit : null;
  }

  isBelow(value: Value, limit: number): boolean {
    return ~this.known.of(value).zeros >>> 0 < limit && this.known.of(value).zeros < 0;
  }

  private askedBy(user: Value, index: number): number {
    const { op, type, args } = user;
    const all = this.word.bits;
    const bits = type === this.word ? this.byId[user.id] : all;
    const constant = args[1]?.op === "const" && type === this.word ? Number(unsigned(type, args[1].constant)) : null;
    if (op === "trunc") return type.bits;
    if (op === "and" && constant !== null) return Math.min(bits, 32 - Math.clz32(constant));
    if (fromBelow.has(op)) return bits;
    if (op === "mul") return this.target.cost(op, type) < Infinity || this.typeFor(op, bits) ? bits : all;
    if (op === "shl") return index > 0 ? all : Math.max(bits - (constant ?? 0), 0);
    const isRightShift = op === "shr" || op === "shru";
    if (index === (op === "offset" ? 0 : isRightShift ? 1 : -1)) return all;
    const fit = this.fitOf(user);
    if (fit) return fit.type.bits;
    return isRightShift && constant !== null ? Math.min(bits + constant, all) : all;
  }

  private fitOfIndex({ op, args }: Value): Fit | null {
    const type = this.narrowTypes.at(-1);
    if (!type || this.target.cost("offset", this.word, type) === Infinity) return null;
    if (op === "offset") return args[1].block ? this.fitAll([args[1]], [type], ["sext"]) : null;
    return this.fitAll(args, [type], ["zext"]);
  }

  private fitAll(
    values: readonly Value[],
    types: readonly Type[],
    extensions: readonly Fit["extension"][],
  ): Fit | null {
    for (const type of types) {
      const fits = (extension: Fit["extension"], value: Value): boolean =>
        extension === "sext"
          ? this.known.of(value).signBits > this.word.bits - type.bits
          : this.isBelow(value, 2 ** type.bits);
      const extension = extensions.find((it) => values.every((value) => fits(it, value)));
      if (extension) return { type, extension };
    }
    return null;
  }
}

/** Machines have instructions for `x & 1 << n` on whole words. */
function picksBit({ op, args }: Value): boolean {
  return op === "and" && args.some((it) => it.op === "shl" && it.args[0].op === "const" && it.args[0].constant === 1);
}
