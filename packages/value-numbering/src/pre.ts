/**
 * Partial redundancy elimination, after VanDrunen and Hosking. An expression that every path from a join computes is
 * translated through the join's phis into each predecessor. If some of those have its value already, the others compute
 * it too, and a phi takes its place. No path does more work than it did.
 */
import {
  Aliases,
  type Block,
  definePass,
  dominators,
  type FunctionContext,
  frequencies,
  type IrFunction,
  isLeaf,
  Replacements,
  splitEdge,
  stateWith,
  type Value,
} from "@passloom/ir";
import { type Anticipated, anticipate } from "./partial/anticipation.ts";
import { Availability } from "./partial/availability.ts";

export const pre = definePass({
  name: "pre",
  summary: "Removes operations and loads that are redundant on some of the paths to them",
  requires: stateWith({ form: "ir", ssa: true, expanded: false }),
  ensures: { phis: true },
  run(fn, context) {
    const joins = fn.analysis(dominators<Block>).preorder.filter(isJoin);
    if (joins.length === 0) return false;
    const aliases = new Aliases(fn, context.target.layout, context.globals);
    const anticipated = anticipate(fn, aliases);
    const elimination = new Elimination(fn, context, aliases);
    for (const join of joins) for (const expression of anticipated[join.id]) elimination.consider(join, expression);
    return elimination.finish();
  },
});

const widestJoin = 8;

function isJoin({ predecessors }: Block): boolean {
  return predecessors.length > 1 && predecessors.length <= widestJoin;
}

/** One way into a join: the expression as it reads there, and the value that it has there already, if any. */
interface Way {
  readonly from: Block;
  readonly translated: Value;
  readonly held: Value | null;
}

class Elimination {
  private readonly replacements: Replacements;
  private found: Availability | null = null;
  /** Code for edges whose source goes elsewhere too. They are split last, so that the analyses stay true. */
  private readonly onEdges: { from: Block; to: Block; code: Value[] }[] = [];

  constructor(
    private readonly fn: IrFunction,
    private readonly context: FunctionContext,
    private readonly aliases: Aliases,
  ) {
    this.replacements = new Replacements(fn);
  }

  /** Most functions have nothing to ask of it. */
  private get availability(): Availability {
    this.found ??= new Availability(this.fn, this.context.target.layout, this.aliases, this.replacements);
    return this.found;
  }

  consider(join: Block, { example, occurrences }: Anticipated): void {
    const { replacements } = this;
    const tree = this.fn.analysis(dominators<Block>);
    const redundant = occurrences.filter(
      (it) => replacements.resolve(it) === it && tree.dominates(join, it.block as Block),
    );
    // A phi of addresses would hide their object from the alias analysis, and a mode adds for nothing.
    if (redundant.length === 0 || example.op === "offset") return;
    const { availability } = this;
    const ways: Way[] = [];
    for (const from of join.predecessors) {
      const translated = availability.translate(example, join, from);
      if (!translated) return;
      ways.push({ from, translated, held: availability.heldAtEnd(translated, from) });
    }
    // What a loop hands back to itself is invariant, and `licm` has weighed it against the registers.
    if (ways.some(({ held }) => held && occurrences.includes(held)) || !this.pays(join, example, ways)) return;

    const phi = this.fn.create(
      "phi",
      example.type,
      ways.map((way) => this.valueOn(way, join)),
      null,
      example.position,
    );
    join.insert(0, phi);
    availability.note(example, phi);
    for (const occurrence of redundant) replacements.set(occurrence, phi);
    const known = ways.filter(({ held }) => held).length;
    const what = example.op === "load" ? "a load" : `'${example.op}'`;
    this.context.remarks?.did(
      redundant[0].position,
      `${what} is known on ${known} of ${ways.length} paths, which now skip it`,
    );
  }

  finish(): boolean {
    for (const { from, to, code } of this.onEdges) {
      const middle = splitEdge(this.fn, from, to);
      for (const instruction of code) middle.insertBeforeTerminator(instruction);
    }
    return this.replacements.apply();
  }

  /** The work saved must outweigh the jumps that new blocks add, and the register that a loop must carry round. */
  private pays(join: Block, example: Value, ways: readonly Way[]): boolean {
    const { target, goal, remarks } = this.context;
    const tree = this.fn.analysis(dominators<Block>);
    const frequency = this.fn.analysis(frequencies<Block>);
    const runs = (some: readonly Way[]): number =>
      some.reduce((sum, { from }) => sum + frequency[from.id] / from.successors.length, 0);
    const saved = ways.filter(({ held, translated }) => held && !isLeaf(translated));
    const lacking = ways.filter(({ held }) => !held);
    const goesBack = ({ from }: Way): boolean => tree.dominates(join, from);
    if (saved.length === 0 || lacking.some(goesBack)) return false;

    const step = target.cost("add", this.fn.pointerType);
    const known = target.cost(example.op, example.type, example.args[0].type);
    const cost = example.op === "load" ? 2 * step : Math.min(known, 16 * step);
    const jumps = lacking.filter(({ from }) => from.successors.length > 1);
    const gain = runs(saved) * (ways.some(goesBack) ? cost - step : cost) - runs(jumps) * 2 * step;
    if (goal === "size" ? lacking.length === 0 : gain > 0 && lacking.length <= saved.length + 1) return true;
    remarks?.declined(
      example.position,
      `moving '${example.op}' onto the paths that lack it would cost more than it saves`,
    );
    return false;
  }

  private valueOn({ from, translated, held }: Way, join: Block): Value {
    if (held && translated.op !== "load") held.noOverflow = false;
    if (held) return held;
    const code = unplaced(translated);
    if (from.successors.length === 1) {
      for (const instruction of code) this.availability.note(instruction, from.insertBeforeTerminator(instruction));
      return translated;
    }
    const edge = this.onEdges.find((it) => it.from === from && it.to === join);
    if (edge) edge.code.push(...code);
    else this.onEdges.push({ from, to: join, code });
    // Until its edge has a block, it counts as the join's, where nothing earlier can use it.
    for (const instruction of code) instruction.block = join;
    return translated;
  }
}

/** The instructions of a translated expression that stand in no block yet, arguments first. */
function unplaced(value: Value): Value[] {
  return value.block || isLeaf(value) ? [] : [...value.args.flatMap(unplaced), value];
}
