/** Divides a loop's trip into statements: each store or carried value, with all that it is computed from. */
import { type Block, dominators, type Value, writesMemory } from "@passloom/ir";
import type { Nest } from "./nest.ts";

/** An `if` or an inner loop, which is kept whole. Control leaves the trip's spine at `from`, and is back at `to`. */
export interface Compound {
  readonly from: Block;
  readonly to: Block;
  readonly members: readonly Value[];
}

export interface Statement {
  /** Plain arithmetic and loads may be in several statements. */
  readonly instructions: ReadonlySet<Value>;
  /** What may not be: stores, carried values and compounds. */
  readonly owned: ReadonlySet<Value>;
}

export function compoundsOf({ fn, region, roots: [{ loop }] }: Nest): Compound[] {
  const { blocks } = region;
  const spine = loop.ownBlocks.filter((block) => fn.analysis(dominators<Block>).dominates(block, loop.latches[0]));
  return spine.slice(1).flatMap((to, place) => {
    const from = spine[place];
    const between = blocks.slice(blocks.indexOf(from) + 1, blocks.indexOf(to));
    if (between.length === 0 && (from.terminator.op === "jump" || from === region.exit.from)) return [];
    return { from, to, members: [from.terminator, ...between.flatMap((block) => block.instructions), ...to.phis()] };
  });
}

/** In the order of the code. */
export function statementsOf({ region, roots: [root] }: Nest, compounds: readonly Compound[]): Statement[] {
  const compoundOf = new Map(compounds.flatMap((compound) => compound.members.map((member) => [member, compound])));
  const isSeed = (value: Value): boolean => writesMemory(value) || root.carried.includes(value);
  return region.instructions.filter(isSeed).map((seed) => {
    const instructions = new Set([seed]);
    for (const value of instructions) {
      const compound = compoundOf.get(value);
      const whole = value === compound?.from.terminator ? compound.members : compound ? [compound.from.terminator] : [];
      for (const needed of [...value.args, ...whole]) {
        if (!region.isInvariant(needed) && !root.counters.has(needed)) instructions.add(needed);
      }
    }
    return {
      instructions,
      owned: new Set([...instructions].filter((value) => isSeed(value) || compoundOf.has(value))),
    };
  });
}
