import {
  type Builder,
  definePass,
  intType,
  isNativeType,
  rewriteInstructions,
  stateWith,
  type Target,
  type Value,
} from "@passloom/ir";
import { type Byte, Provenance } from "./narrowing/provenance.ts";

const [byte, half, word] = [8, 16, 32].map(intType);

/**
 * Recognises words that are put together from bytes, and words whose bytes are reversed, however the source spells
 * them. It makes them again by rotating, or by filling half words, where that takes less shifting. `dce` should follow.
 */
export const gatherBytes = definePass({
  name: "gather-bytes",
  summary: "Joins and reverses bytes with the least shifting",
  requires: stateWith({ form: "ir", ssa: true, legal: true }),
  run(fn, { target, remarks }) {
    if (target.cost("rotl", word) === Infinity) return false;
    const shiftsUp = ({ op, args }: Value): boolean =>
      (op === "shl" || op === "rotl") && args[1].op === "const" && Number(args[1].constant) % 8 === 0;
    if (!fn.blocks.some(({ instructions }) => instructions.some(shiftsUp))) return false;
    const provenance = new Provenance(fn);
    const gatherer = new Gatherer(target);
    return rewriteInstructions(fn, (value, code) => {
      const bytes = provenance.ofJoin(value);
      const better = bytes && (gatherer.reversed(code, bytes) ?? gatherer.joined(code, bytes));
      if (!better) return value;
      remarks?.did(value.position, "put these bytes together with less shifting");
      // Other words still name this one as the source of their bytes.
      return Object.assign(value, { op: better.op, args: better.args.slice(), noOverflow: false });
    });
  },
});

class Gatherer {
  /** A machine that shifts a bit at a time does best to shift little, and in half words. */
  private readonly prefersHalves: boolean;
  private readonly pairs = new Map<string, Value>();

  constructor(target: Target) {
    this.prefersHalves = isNativeType(half, target) && target.cost("rotl", half) < target.cost("rotl", word);
  }

  reversed(code: Builder, bytes: readonly (Byte | null)[]): Value | null {
    const source = bytes[0]?.source;
    if (source?.type !== word || !bytes.every((it, place) => it?.source === source && it.index === 3 - place))
      return null;
    if (!this.prefersHalves) {
      const [odd, even] = [8, 24].map((by) => code.binary("rotl", source, by));
      return code.binary("or", code.binary("and", odd, 0x00ff00ff), code.binary("and", even, ~0x00ff00ff));
    }
    const exchangeLow = (value: Value): Value => {
      const low = code.binary("rotl", code.resize(value, half, "anyext"), 8);
      return code.binary("or", code.binary("and", value, -0x10000), code.resize(low, word, "zext"));
    };
    return exchangeLow(code.binary("rotl", exchangeLow(source), 16));
  }

  joined(code: Builder, bytes: readonly (Byte | null)[]): Value | null {
    const [first, second, third, fourth] = bytes.map((it) => (it?.source.type === byte ? it.source : null));
    const isWhole = third !== null && fourth !== null;
    if (!this.prefersHalves || !first || !second || !(isWhole || (!bytes[2] && !bytes[3]))) return null;
    const low = code.resize(this.pair(code, second, first), word, "zext");
    if (!isWhole) return low;
    return code.binary("or", code.binary("shl", code.resize(this.pair(code, fourth, third), word, "anyext"), 16), low);
  }

  private pair(code: Builder, high: Value, low: Value): Value {
    const key = `${code.block.id} ${high.id} ${low.id}`;
    const pair =
      this.pairs.get(key) ??
      code.binary("or", code.binary("shl", code.resize(high, half, "anyext"), 8), code.resize(low, half, "zext"));
    this.pairs.set(key, pair);
    return pair;
  }
}
