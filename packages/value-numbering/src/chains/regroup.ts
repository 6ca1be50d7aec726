/** Chooses a better order for a chain's terms. */
import {
  type Block,
  type DataLayout,
  foldLeaves,
  type IrFunction,
  loops,
  type Opcode,
  uses,
  type Value,
} from "@passloom/ir";
import { type Chain, familyOf, type Term } from "./chains.ts";

export interface Grouping {
  readonly terms: readonly Term[];
  readonly reason: string;
}

/** Null where the chain is best as it stands. */
export function regroup(fn: IrFunction, chain: Chain, pairs: Pairs, layout: DataLayout): Grouping | null {
  if (pairs.isLeanedOn(chain)) return null;
  const merged = mergeConstants(fn, chain, cancel(chain), layout);
  const paired = pairs.reuse(chain, merged);
  const ranked = invariantsFirst(fn, chain, paired);
  if (!ranked && paired.length === chain.terms.length) return null;
  pairs.forget(chain);
  if (ranked) return { terms: ranked, reason: "grouped the terms that the loop does not change" };
  return {
    terms: paired,
    reason: paired === merged ? "cancelled and folded terms" : "reused two terms that are combined earlier",
  };
}

/** `x - x` and `x ^ x` go altogether, and `x & x` and `x | x` are `x`. */
function cancel({ op, terms }: Chain): Term[] {
  const kept: Term[] = [];
  for (const term of terms) {
    const isTwin = ({ value, isNegated }: Term): boolean =>
      value === term.value && (op !== "add" || isNegated !== term.isNegated);
    const twin = op === "mul" ? -1 : kept.findIndex(isTwin);
    if (twin < 0) kept.push(term);
    else if (op === "add" || op === "xor") kept.splice(twin, 1);
  }
  return kept;
}

function mergeConstants(fn: IrFunction, { op, root }: Chain, terms: Term[], layout: DataLayout): Term[] {
  const constants = terms.filter(({ value }) => value.op === "const");
  if (constants.length < 2) return terms;
  const fold = (by: Opcode, ...args: Value[]): Value => foldLeaves(fn, layout, by, root.type, args) as Value;
  const values = constants.map(({ value, isNegated }) => (isNegated ? fold("neg", value) : value));
  const value = values.reduce((total, next) => fold(op, total, next));
  return [...terms.filter((term) => !constants.includes(term)), { value, isNegated: false, user: root }];
}

/** The invariant terms go in at the first link, outermost loop first. Null if that would free no work from the loop. */
function invariantsFirst(fn: IrFunction, { root, links }: Chain, terms: readonly Term[]): Term[] | null {
  const forest = fn.analysis(loops<Block>);
  const loop = forest.loopOf(root.block as Block);
  if (!loop) return null;
  const isInvariant = (value: Value): boolean =>
    !value.block || !loop.contains(value.block) || (links.includes(value) && value.args.every(isInvariant));
  const invariants = terms.filter(({ value }) => isInvariant(value));
  const movableAlready = links.filter((link) => link.op !== "neg" && isInvariant(link)).length;
  if (invariants.length - 1 <= movableAlready) return null;
  const rank = ({ value }: Term): number => (value.block ? forest.depthOf(value.block) : 0);
  const first = invariants
    .toSorted((one, other) => rank(one) - rank(other))
    .map((term) => ({ ...term, user: links[0] }));
  return [...first, ...terms.filter((term) => !invariants.includes(term))];
}

/** The operations on two values that the function computes anyway. */
export class Pairs {
  private readonly places: Int32Array;
  private readonly rebuilt = new Set<Value>();
  private readonly reused = new Set<Value>();

  constructor(private readonly fn: IrFunction) {
    this.places = new Int32Array(fn.valueCount);
    for (const { instructions } of fn.blocks)
      for (const [place, { id }] of instructions.entries()) this.places[id] = place;
  }

  /** Puts one term for two, if an earlier instruction combines them. Otherwise gives the same list. */
  reuse(chain: Chain, terms: Term[]): Term[] {
    for (const one of terms.filter(({ value }) => value.block && this.fn.analysis(uses).count(value) <= mostUsers)) {
      for (const pair of this.fn.analysis(uses).of(one.value)) {
        if (familyOf(pair.op) !== chain.op || pair.args[0] !== one.value || !this.isAtHand(pair, chain)) continue;
        const isNegated = one.isNegated !== (pair.op === "sub");
        const other = terms.find((it) => it !== one && it.value === pair.args[1] && it.isNegated === isNegated);
        if (!other) continue;
        this.reused.add(pair);
        const rest = terms.filter((it) => it !== one && it !== other);
        return [...rest, { value: pair, isNegated: one.isNegated, user: chain.root }];
      }
    }
    return terms;
  }

  forget({ links }: Chain): void {
    for (const link of links) this.rebuilt.add(link);
  }

  /** Whether another chain now depends on one of this one's links, which must therefore stay. */
  isLeanedOn({ links }: Chain): boolean {
    return links.some((link) => this.reused.has(link));
  }

  private isAtHand(pair: Value, { root, links }: Chain): boolean {
    if (links.includes(pair) || this.rebuilt.has(pair)) return false;
    if (pair.block === root.block) return this.places[pair.id] < this.places[root.id];
    const forest = this.fn.analysis(loops<Block>);
    return forest.tree.dominates(pair.block as Block, root.block as Block);
  }
}

/** A value with more users than this is not searched. */
const mostUsers = 16;
