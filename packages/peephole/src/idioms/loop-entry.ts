/** What is known on entering a loop, from the blocks that dominate its entry. */
import { dominators } from "@passloom/ir";
import { labelOf, type MachineBlock } from "@passloom/machine";
import type { Code } from "../flow/code.ts";
import { not } from "../symbolic/bits.ts";
import { Effect } from "../symbolic/effect.ts";
import { State } from "../symbolic/state.ts";
import type { Term } from "../symbolic/term.ts";

const mostDominators = 8;
/** Beyond this many blocks between two dominators, the upper one is not looked at. */
const largestRegion = 40;

/** `facts` are conditions that hold. */
export function entryOf(code: Code, from: MachineBlock, header: MachineBlock): { state: State; facts: Term[] } {
  const tree = code.fn.analysis(dominators<MachineBlock>);
  const path = [{ block: from, between: [] as MachineBlock[], next: header, isEdge: true }];
  for (let above = tree.idom(from); above && path.length < mostDominators; above = tree.idom(above)) {
    const next = path[0].block;
    const between = regionBetween(above, next);
    if (!between) break;
    path.unshift({ block: above, between, next, isEdge: next.predecessors.length === 1 });
  }
  const state = new State(code.machine);
  const facts: Term[] = [];
  for (const { block, between, next, isEdge } of path) {
    for (const line of code.lines[block.id]) {
      if (!line.isUnderstood || line.instruction.volatile) {
        line.forgetIn(state);
        continue;
      }
      const effect = new Effect(state).run(line.instruction);
      effect.commit();
      if (!effect.taken || !isEdge || new Set(block.successors).size !== 2) continue;
      facts.push(labelOf(line.instruction) === next ? effect.taken : not(effect.taken));
    }
    for (const { id } of between) for (const line of code.lines[id]) line.forgetIn(state);
  }
  return { state, facts };
}

/** The blocks that may run after the last time through `above` and before `below`. */
function regionBetween(above: MachineBlock, below: MachineBlock): MachineBlock[] | null {
  const region = new Set(below.predecessors);
  for (const block of region) {
    if (region.size > largestRegion) return null;
    if (block !== above) for (const predecessor of block.predecessors) region.add(predecessor);
  }
  return [...region].filter((block) => block !== above);
}
