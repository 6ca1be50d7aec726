/** The code of a nest: one loop, or several in a row, with one way in, one way out and no effect but plain stores. */
import {
  type Aliases,
  type Block,
  type IrFunction,
  type IrLoop,
  loops,
  operations,
  preheaderOf,
  shapeLoops,
  splitEdge,
  type Value,
  writesMemory,
} from "@passloom/ir";
import { refuse } from "../refusal.ts";

const mostInnerLoops = 12;
const mostBlocks = 200;

/** Gives each loop a preheader, and one latch that is in no inner loop. Returns whether it added a block. */
export function shapeNests(fn: IrFunction): boolean {
  const changed = shapeLoops(fn, "single");
  const forest = fn.analysis(loops<Block>);
  const lacking = forest.all.filter((loop) => forest.loopOf(loop.latches[0]) !== loop);
  for (const { latches, header } of lacking) splitEdge(fn, latches[0], header);
  if (lacking.length > 0) fn.forgetAnalyses();
  return changed || lacking.length > 0;
}

export class Region {
  /** In an order in which they can run, with each loop's blocks together. */
  readonly blocks: readonly Block[];
  readonly instructions: readonly Value[];
  readonly preheader: Block;
  readonly exit: { readonly from: Block; readonly to: Block };
  /** The instructions that could run once in the preheader instead, in order. */
  readonly invariants = new Set<Value>();
  private readonly members: ReadonlySet<Block>;

  constructor(
    readonly roots: readonly IrLoop[],
    aliases: Aliases,
  ) {
    if (roots.some((root) => root.innerCount > mostInnerLoops || root.blocks.length > mostBlocks)) {
      refuse("the loop is too large to analyse");
    }
    roots.forEach(checkExits);
    this.preheader = preheaderOf(roots[0]);
    [this.exit] = roots[roots.length - 1].exits();
    this.blocks = orderBlocks(roots, this.exit.to);
    this.members = new Set(this.blocks);
    this.instructions = this.blocks.flatMap((block) => block.instructions);
    this.instructions.forEach(checkEffect);
    const writes = this.instructions.filter(writesMemory);
    const isSteady = (load: Value): boolean =>
      (load.block === roots[0].header || aliases.isAlwaysValid(load)) &&
      !writes.some((write) => aliases.mayWrite(write, aliases.source(load)));
    for (const value of this.instructions) {
      if (!value.args.every((arg) => this.isInvariant(arg))) continue;
      if (value.op === "load" ? isSteady(value) : cannotTrap(value)) this.invariants.add(value);
    }
  }

  contains(block: Block | null): boolean {
    return block !== null && this.members.has(block);
  }

  isInvariant(value: Value): boolean {
    return !this.contains(value.block) || this.invariants.has(value);
  }
}

function cannotTrap({ op, args }: Value): boolean {
  const { behaviour } = operations[op];
  return behaviour === "pure" || (behaviour === "partial" && args[1].op === "const" && args[1].constant > 0);
}

function checkExits(loop: IrLoop): void {
  const { length } = loop.exits();
  if (length !== 1) refuse(length === 0 ? "the loop never ends" : "the loop has an early exit");
  loop.children.forEach(checkExits);
}

function checkEffect({ op, access }: Value): void {
  if (op === "load" || op === "store" || op === "copy" || op === "clear") {
    if (access.volatile) refuse("the loop makes a volatile access");
  } else if (op === "call") refuse("the loop makes a call");
  else if (op === "asm") refuse("the loop has inline assembly");
  else if (operations[op].behaviour === "effect") refuse("the loop changes the stack or an argument list");
}

/** Reverse postorder, of a search that leaves each loop as soon as it can. */
function orderBlocks(roots: readonly IrLoop[], end: Block): Block[] {
  const withInner = (loop: IrLoop): IrLoop[] => [loop, ...loop.children.flatMap(withInner)];
  const all = roots.flatMap(withInner);
  const exits = new Set(all.map((loop) => loop.exits()[0].to));
  const [seen, finished] = [new Set([end]), new Set([end])];
  const visit = (block: Block): void => {
    seen.add(block);
    for (const next of block.successors.toSorted((a, b) => Number(exits.has(b)) - Number(exits.has(a)))) {
      if (!seen.has(next)) visit(next);
      else if (!finished.has(next) && !all.some((loop) => loop.header === next && loop.contains(block))) {
        refuse("the loop has a cycle with several entries");
      }
    }
    finished.add(block);
  };
  visit(roots[0].header);
  return [...finished].slice(1).reverse();
}
