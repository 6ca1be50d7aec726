import type { Block } from "../core/block.ts";
import type { IrFunction } from "../core/function.ts";
import { type Comparison, comparisons, isComparison } from "../core/operations.ts";
import { unsigned } from "../core/types.ts";
import type { Value } from "../core/value.ts";
import type { Dominators } from "./dominators.ts";
import type { KnownBits } from "./known-bits.ts";

/** In `block` and all that it dominates, some value stands in relation `op` to `other`. */
interface Fact {
  readonly block: Block;
  readonly op: Comparison;
  readonly other: Value;
}

interface Range {
  readonly low: number;
  readonly high: number;
}

/** For each comparison, a bit for each way that two numbers can stand: equal, or less or greater in each signedness. */
const outcomes: Readonly<Record<Comparison, number>> = {
  eq: 0b00001,
  ne: 0b11110,
  lt: 0b00110,
  le: 0b00111,
  gt: 0b11000,
  ge: 0b11001,
  ltu: 0b01010,
  leu: 0b01011,
  gtu: 0b10100,
  geu: 0b10101,
};

/** Only the latest facts about a value are consulted, so that a long chain of tests stays linear. */
const mostFacts = 8;
const noFacts: Fact[] = [];

/** Decides comparisons from known bits, and from the branches that lead to a block. */
export class BranchFacts {
  private readonly byValue = new Map<Value, Fact[]>();
  private block: Block;

  constructor(
    private readonly fn: IrFunction,
    private readonly tree: Dominators<Block>,
    private readonly known: Pick<KnownBits, "of">,
  ) {
    this.block = fn.entry;
  }

  /** Blocks come in the dominator tree's preorder. */
  enter(block: Block): void {
    this.block = block;
    if (block.predecessors.length === 1) this.learnFromEdge(block.predecessors[0], block);
  }

  /** Asks a question about the end of the current block, where it goes on to `next`. */
  alongEdge<Answer>(next: Block, ask: () => Answer): Answer {
    const { op, args } = this.block.terminator;
    const tested = op === "branch" ? [args[0], ...args[0].args.slice(0, 2)] : [];
    const before = tested.map((value) => this.factsAbout(value));
    this.learnFromEdge(this.block, next);
    const answer = ask();
    for (const [index, value] of tested.entries()) this.byValue.set(value, before[index]);
    return answer;
  }

  private learnFromEdge({ terminator, successors }: Block, block: Block): void {
    if (terminator.op !== "branch" || successors.length < 2) return;
    const [test] = terminator.args;
    const holds = terminator.targets[0] === block;
    this.learn(test, holds ? "ne" : "eq", this.fn.constant(test.type, 0));
    if (!isComparison(test.op)) return;
    const op = holds ? test.op : comparisons[test.op].negated;
    this.learn(test.args[0], op, test.args[1]);
    this.learn(test.args[1], comparisons[op].swapped, test.args[0]);
  }

  /** The constant that a test has shown the value to be. */
  constantOf(value: Value): Value | undefined {
    for (const { op, other } of this.factsAbout(value)) if (op === "eq" && other.op === "const") return other;
    return undefined;
  }

  decide(op: Comparison, left: Value, right: Value): boolean | null {
    let possible = 0b11111;
    for (const fact of this.factsAbout(left)) if (fact.other === right) possible &= outcomes[fact.op];
    if (right.op === "const" && right.constant === 0 && this.isWithinObject(left)) possible &= outcomes.ne;
    if (left.type.bits <= 32) {
      const [one, other] = [this.known.of(left), this.known.of(right)];
      if ((one.zeros & other.ones) | (one.ones & other.zeros)) possible &= outcomes.ne;
      possible &= order(this.range(left, false), this.range(right, false), outcomes.lt, outcomes.gt);
      possible &= order(this.range(left, true), this.range(right, true), outcomes.ltu, outcomes.gtu);
    }
    return (possible & outcomes[op]) === 0 ? false : (possible & ~outcomes[op]) === 0 ? true : null;
  }

  /** No object lies at the null address, and an `offset` stays in its object. */
  private isWithinObject({ op, args: [base] }: Value): boolean {
    if (op !== "offset") return op === "alloca";
    const isTested = this.factsAbout(base).some(
      ({ op, other }) => op === "ne" && other.op === "const" && other.constant === 0,
    );
    return isTested || base.op === "slot" || (base.op === "global" && base.symbol.linkage !== "weak");
  }

  private learn(value: Value, op: Comparison, other: Value): void {
    if (!value.block) return;
    const facts = this.factsAbout(value).slice(1 - mostFacts);
    facts.push({ block: this.block, op, other });
    this.byValue.set(value, facts);
  }

  private factsAbout(value: Value): Fact[] {
    const facts = (value.block && this.byValue.get(value)) ?? noFacts;
    while (facts.length > 0 && !this.tree.dominates(facts[facts.length - 1].block, this.block)) facts.pop();
    return facts;
  }

  private range(value: Value, isUnsigned: boolean): Range {
    const { zeros, ones, signBits } = this.known.of(value);
    const read = (bits: number): number => (isUnsigned ? Number(unsigned(value.type, bits)) : bits);
    const limit = 2 ** (value.type.bits - signBits);
    const isOfOneSign = isUnsigned || (zeros | ones) < 0;
    let [low, high] = [isOfOneSign ? read(ones) : 0 - limit, isOfOneSign ? read(~zeros) : limit - 1];
    const { args } = value;
    if (value.op === "add" && value.noOverflow && args[1].op === "const" && args[0].op !== "add" && !isUnsigned) {
      const [inner, addend] = [this.range(args[0], false), Number(args[1].constant)];
      [low, high] = [Math.max(low, inner.low + addend), Math.min(high, inner.high + addend)];
    }
    for (const { op, other } of this.factsAbout(value)) {
      if (other.op !== "const") continue;
      const bound = read(Number(other.constant));
      const strict = outcomes[op] & outcomes.eq ? 0 : 1;
      const [less, greater] = [isUnsigned ? outcomes.ltu : outcomes.lt, isUnsigned ? outcomes.gtu : outcomes.gt];
      if (!(outcomes[op] & less) || (strict && low === bound)) low = Math.max(low, bound + strict);
      if (!(outcomes[op] & greater) || (strict && high === bound)) high = Math.min(high, bound - strict);
    }
    return { low, high };
  }
}

/** The outcomes that two ranges leave open. */
function order(one: Range, other: Range, less: number, greater: number): number {
  const overlap = one.low <= other.high && other.low <= one.high;
  return (overlap ? outcomes.eq : 0) | (one.low < other.high ? less : 0) | (one.high > other.low ? greater : 0);
}
