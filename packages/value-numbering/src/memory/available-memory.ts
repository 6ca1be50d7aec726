import {
  type Aliases,
  type Block,
  covers,
  type IrFunction,
  type Location,
  type Loop,
  type LoopForest,
  mayAlias,
  type Type,
  type Value,
  writesMemory,
} from "@passloom/ir";

/** Memory with known contents. A cell that differs between a join's predecessors gets its phi only if it is read. */
export interface Cell {
  readonly location: Location;
  /** Null for a range of zeros. */
  readonly type: Type | null;
  value: Value | null;
  readonly merge: { readonly block: Block; readonly cells: readonly Cell[]; readonly depth: number } | null;
}

/** These bounds keep the work for each instruction constant. */
const mostCells = 32;
const mostLoopWrites = 96;
const deepestMerge = 4;
const widestMerge = 8;

/** Available loads: a forward, all-paths problem, solved in one pass because each loop's writes are known beforehand. */
export class AvailableMemory {
  /** The phis that reads have needed. The caller places them. */
  readonly phis: Value[] = [];
  private cells: readonly Cell[] = [];
  private readonly atEnd: (readonly Cell[] | undefined)[];
  private readonly loopWrites = new Map<Loop<Block>, Value[]>();

  constructor(
    private readonly fn: IrFunction,
    private readonly aliases: Aliases,
    private readonly forest: LoopForest<Block>,
  ) {
    this.atEnd = new Array(fn.blockCount);
    for (const loop of forest.all.toReversed()) {
      const own = loop.ownBlocks.flatMap((block) => block.instructions.filter(writesMemory));
      const inner = loop.children.flatMap((child) => this.loopWrites.get(child) ?? []);
      this.loopWrites.set(loop, own.concat(inner).slice(0, mostLoopWrites + 1));
    }
  }

  /** Starts with what holds on every way into the block. */
  enter(block: Block): void {
    const loop = this.forest.loopOf(block);
    const isHeader = loop?.header === block;
    if (block.predecessors.length === 1 && !isHeader) {
      this.cells = this.atEnd[block.predecessors[0].id] ?? [];
      return;
    }
    const entries = isHeader ? block.predecessors.filter((from) => !loop.contains(from)) : block.predecessors;
    if (entries.length === 0 || entries.some(({ id }) => !this.atEnd[id]?.length)) {
      this.cells = [];
      return;
    }
    const [first, ...others] = entries.map(({ id }) => this.atEnd[id] ?? []);
    this.cells = others.length === 0 ? first : first.flatMap((cell) => join(block, cell, others, !isHeader) ?? []);
    if (!isHeader) return;
    const writes = this.loopWrites.get(loop) ?? [];
    const survives = ({ location }: Cell): boolean => !writes.some((write) => this.aliases.mayWrite(write, location));
    this.cells = writes.length > mostLoopWrites ? [] : this.cells.filter(survives);
  }

  /** Without this, the block's successors start with nothing. */
  leave(block: Block): void {
    this.atEnd[block.id] = this.cells;
  }

  /** A cell of another alias class will not do: it may have outlived a write of this one. */
  find(location: Location): Cell | undefined {
    return this.cells.findLast(
      ({ location: held }) =>
        covers(held, location) && (held.aliasClass === location.aliasClass || held.aliasClass === 0),
    );
  }

  valueOf(cell: Cell): Value {
    if (!cell.value && cell.merge && cell.type) {
      const args = cell.merge.cells.map((incoming) => this.valueOf(incoming));
      cell.value = this.fn.create("phi", cell.type, args);
      cell.value.block = cell.merge.block;
      this.phis.push(cell.value);
    }
    return cell.value as Value;
  }

  /** With no value, the location holds zeros. */
  remember(location: Location, value: Value | null): void {
    const cells = this.cells.slice(1 - mostCells);
    cells.push({ location, type: value?.type ?? null, value, merge: null });
    this.cells = cells;
  }

  overwrite(written: Location): void {
    this.cells = this.cells.filter(({ location }) => location.readOnly || !mayAlias(written, location));
  }

  clobber(instruction: Value): void {
    this.cells = this.cells.filter(({ location }) => !this.aliases.mayWrite(instruction, location));
  }
}

function join(block: Block, cell: Cell, others: readonly (readonly Cell[])[], mayMerge: boolean): Cell | null {
  const { location, type } = cell;
  const cells = [cell];
  for (const held of others) {
    const match = held.find((other) => other.type === type && isSameLocation(other.location, location));
    if (!match) return null;
    cells.push(match);
  }
  if (!type || cells.every((other) => other === cell || (cell.value && other.value === cell.value))) return cell;
  if (!mayMerge || cells.length > widestMerge) return null;
  const depth = 1 + Math.max(...cells.map(({ merge }) => merge?.depth ?? 0));
  return depth > deepestMerge ? null : { location, type, value: null, merge: { block, cells, depth } };
}

function isSameLocation(one: Location, other: Location): boolean {
  return covers(one, other) && one.size === other.size && one.aliasClass === other.aliasClass;
}
