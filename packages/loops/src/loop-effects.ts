import { type Block, type IrLoop, isIdle, type LoopForest, readsMemory, type Value, writesMemory } from "@passloom/ir";

/** A loop with more accesses is taken to touch everything, which keeps alias queries from growing quadratically. */
const mostAccesses = 400;

/** What a loop does to memory, and which of its instructions are sure to run. */
export class LoopEffects {
  /** With those of inner loops. Null if there are too many. */
  readonly accesses: readonly Value[] | null;
  /** The blocks that dominate this one run before the loop repeats or ends. */
  private readonly lastCertain: Block;
  private readonly certainInHeader: ReadonlySet<Value>;
  private readonly mayStop: boolean;

  constructor(
    loop: IrLoop,
    private readonly forest: LoopForest<Block>,
    inner: readonly LoopEffects[],
  ) {
    const own = loop.ownBlocks
      .flatMap((block) => block.instructions)
      .filter((one) => readsMemory(one) || writesMemory(one));
    const all = own.concat(inner.flatMap(({ accesses }) => accesses ?? []));
    this.accesses = all.length > mostAccesses || inner.some(({ accesses }) => !accesses) ? null : all;
    this.mayStop = this.accesses?.some(isObservable) ?? true;
    const ends = this.mayStop ? [loop.header] : [...loop.latches, ...loop.exits().map(({ from }) => from)];
    this.lastCertain = ends.reduce((one, other) => forest.tree.common(one, other));
    const { instructions } = loop.header;
    const stop = instructions.findIndex(isObservable);
    this.certainInHeader = new Set(stop < 0 ? instructions : instructions.slice(0, stop));
  }

  /** Whether the instruction runs whenever the loop is entered, before anything that could end the program. */
  isCertain(instruction: Value): boolean {
    if (this.mayStop) return this.certainInHeader.has(instruction);
    return this.forest.tree.dominates(instruction.block as Block, this.lastCertain);
  }
}

/** For each loop. */
export function effectsOfLoops(forest: LoopForest<Block>): Map<IrLoop, LoopEffects> {
  const effects = new Map<IrLoop, LoopEffects>();
  for (const loop of forest.all.toReversed()) {
    effects.set(
      loop,
      new LoopEffects(
        loop,
        forest,
        loop.children.map((inner) => effects.get(inner) as LoopEffects),
      ),
    );
  }
  return effects;
}

function isObservable({ op, access, signature }: Value): boolean {
  if (op === "call") return !isIdle(signature);
  return op === "asm" || ((op === "load" || op === "store" || op === "copy") && access.volatile);
}
