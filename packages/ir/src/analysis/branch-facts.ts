import type { Block } from "../core/block.ts";
import type { IrFunction } from "../core/function.ts";
import { type Comparison, comparisons, isComparison } from "../core/operations.ts";
import type { Value } from "../core/value.ts";
import type { Bits } from "./bit-rules.ts";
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
  /** Not an array by id: the loop passes make one of these for each loop. */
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
    if (op !== "branch") return ask();
    const [test] = args;
    const tested = isComparison(test.op) ? [test, test.args[0], test.args[1]] : [test];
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
      possible &= order(this.range(left, one, false), this.range(right, other, false), outcomes.lt, outcomes.gt);
      possible &= order(this.range(left, one, true), this.range(right, other, true), outcomes.ltu, outcomes.gtu);
    }
    const wanted = outcomes[op];
    return (possible & wanted) === 0 ? false : (possible & ~wanted) === 0 ? true : null;
  }

  /** No object lies at the null address, and an `offset` stays in its object. */
  private isWithinObject({ op, args }: Value): boolean {
    if (op !== "offset") return op === "alloca";
    const [base] = args;
    const isTested = this.factsAbout(base).some(
      ({ op, other }) => op === "ne" && other.op === "const" && other.constant === 0,
    );
    return isTested || base.op === "slot" || (base.op === "global" && base.symbol.linkage !== "weak");
  }

  private learn(value: Value, op: Comparison, other: Value): void {
    if (!value.block) return;
    const [earlier, fact] = [this.factsAbout(value), { block: this.block, op, other }];
    this.byValue.set(value, earlier.length === 0 ? [fact] : [...earlier.slice(1 - mostFacts), fact]);
  }

  private factsAbout(value: Value): Fact[] {
    const facts = (value.block && this.byValue.get(value)) ?? noFacts;
    while (facts.length > 0 && !this.tree.dominates(facts[facts.length - 1].block, this.block)) facts.pop();
    return facts;
  }

  private range(value: Value, { zeros, ones, signBits }: Bits, isUnsigned: boolean): Range {
    const spare = 32 - value.type.bits;
    const limit = 2 ** (value.type.bits - signBits);
    const isOfOneSign = isUnsigned || (zeros | ones) < 0;
    let low = isOfOneSign ? read(ones, spare, isUnsigned) : 0 - limit;
    let high = isOfOneSign ? read(~zeros, spare, isUnsigned) : limit - 1;
    const { args } = value;
    if (value.op === "add" && value.noOverflow && args[1].op === "const" && args[0].op !== "add" && !isUnsigned) {
      const [inner, addend] = [this.range(args[0], this.known.of(args[0]), false), Number(args[1].constant)];
      [low, high] = [Math.max(low, inner.low + addend), Math.min(high, inner.high + addend)];
    }
    for (const { op, other } of this.factsAbout(value)) {
      if (other.op !== "const") continue;
      const bound = read(Number(other.constant), spare, isUnsigned);
      const strict = outcomes[op] & outcomes.eq ? 0 : 1;
      const [less, greater] = [isUnsigned ? outcomes.ltu : outcomes.lt, isUnsigned ? outcomes.gtu : outcomes.gt];
      if (!(outcomes[op] & less) || (strict && low === bound)) low = Math.max(low, bound + strict);
      if (!(outcomes[op] & greater) || (strict && high === bound)) high = Math.min(high, bound - strict);
    }
    return { low, high };
  }
}

function read(bits: number, spare: number, isUnsigned: boolean): number {
  return isUnsigned ? (bits << spare) >>> spare : bits;
}

/** The outcomes that two ranges leave open. */
function order(one: Range, other: Range, less: number, greater: number): number {
  const overlap = one.low <= other.high && other.low <= one.high;
  return (overlap ? outcomes.eq : 0) | (one.low < other.high ? less : 0) | (one.high > other.low ? greater : 0);
}
