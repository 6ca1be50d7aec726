import type { Block, Builder, Value } from "@passloom/ir";

/**
 * Replaces the terminator of `block` by what `decide` emits: any number of blocks, which lead only to the
 * old successors. Each new edge gives a successor's phis what the old edge gave them.
 */
export function replaceDecision(code: Builder, block: Block, decide: () => void): void {
  const incoming = block.successors.map((successor): [Block, Value[]] => {
    const index = successor.predecessors.indexOf(block);
    const values = successor.phis().map(({ args }) => args[index]);
    successor.removePredecessor(block);
    return [successor, values];
  });
  code.block = block;
  code.position = block.terminator.position;
  block.instructions.pop();
  block.successors = [];
  decide();
  for (const [successor, values] of incoming) {
    successor.phis().forEach(({ args }, index) => {
      while (args.length < successor.predecessors.length) args.push(values[index]);
    });
  }
}
