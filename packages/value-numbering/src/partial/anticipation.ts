/** Finds the expressions that are sure to be computed from the start of each block on, with the values they have there. */
import {
  type Aliases,
  type Block,
  hasSideEffect,
  type IrFunction,
  operations,
  reversePostorder,
  type Value,
} from "@passloom/ir";

export interface Anticipated {
  readonly example: Value;
  /** Instructions that are sure to give the value that the expression has at the block's start. */
  readonly occurrences: readonly Value[];
}

/** Keeps the work for each instruction constant. */
const mostExpressions = 16;

/**
 * By block id, arguments first. An argument is one that the block's start has, or is itself in the list. It walks
 * backwards once, and expects nothing beyond a back edge, since a loop may never end.
 */
export function anticipate(fn: IrFunction, aliases: Aliases): Anticipated[][] {
  const atStart: Anticipated[][] = new Array(fn.blockCount);
  for (const block of reversePostorder(fn.blocks).reverse()) {
    const [first = [], ...others] = block.successors.map((next) => beforeEdge(next, atStart[next.id] ?? []));
    atStart[block.id] = beforeBlock(block, others.reduce(inBoth, first), aliases);
  }
  return atStart;
}

/** Another way into a join may change memory, so a load beyond one shows only that loading is safe. */
function beforeEdge(next: Block, expressions: readonly Anticipated[]): readonly Anticipated[] {
  if (expressions.length === 0) return expressions;
  if (next.predecessors.length === 1 && next.instructions[0].op !== "phi") return expressions;
  const kept = withArguments(expressions, (arg) => arg.op === "phi" && arg.block === next);
  return kept.map((it) => (it.example.op === "load" ? { ...it, occurrences: [] } : it));
}

function inBoth(ones: readonly Anticipated[], others: readonly Anticipated[]): Anticipated[] {
  return ones.flatMap(({ example, occurrences }) => {
    const twin = others.find((other) => areAlike(example, other.example));
    return twin
      ? { example, occurrences: [...new Set([...occurrences, ...twin.occurrences])].slice(0, mostExpressions) }
      : [];
  });
}

function beforeBlock(block: Block, atEnd: readonly Anticipated[], aliases: Aliases): Anticipated[] {
  const found: Anticipated[] = [];
  const barriers: Value[] = [];
  const isComputable = (arg: Value): boolean =>
    arg.block !== block || arg.op === "phi" || found.some(({ example }) => example === arg);
  const isExposed = (value: Value): boolean =>
    barriers.length <= mostExpressions && barriers.every((barrier) => !hides(barrier, value, aliases));

  for (const value of block.instructions) {
    if (isCandidate(value) && found.length < mostExpressions && value.args.every(isComputable) && isExposed(value)) {
      found.push({ example: value, occurrences: [value] });
    }
    if (hasSideEffect(value) && value !== block.terminator) barriers.push(value);
  }
  if (atEnd.length === 0) return found;
  const lost = new Set(atEnd.filter(({ example }) => !isExposed(example)).map(({ example }) => example));
  const passing = withArguments(atEnd, (arg) => lost.has(arg) || !isComputable(arg));
  return [...found, ...passing.filter(({ example }) => !lost.has(example))].slice(0, mostExpressions);
}

/** A comparison is cheapest beside its branch, and a truncation is no code at all. */
function isCandidate(value: Value): boolean {
  const { shape } = operations[value.op];
  if (value.op === "load") return !value.access.volatile;
  return shape !== "special" && shape !== "compare" && value.op !== "trunc" && value.op !== "anyext";
}

/**
 * What may trap stays after anything that may not return, and a load also after a write of its cell. Nothing else
 * crosses a call either, since it would take a register that must be saved.
 */
function hides(barrier: Value, value: Value, aliases: Aliases): boolean {
  if (barrier.op !== "store" || barrier.access.volatile) return true;
  return value.op === "load" && aliases.mayWrite(barrier, aliases.source(value));
}

/** Drops the expressions that use a missing argument, directly or through one another. */
function withArguments(expressions: readonly Anticipated[], isMissing: (arg: Value) => boolean): Anticipated[] {
  const dropped = new Set<Value>();
  for (const { example } of expressions) {
    if (example.args.some((arg) => isMissing(arg) || dropped.has(arg))) dropped.add(example);
  }
  return expressions.filter(({ example }) => !dropped.has(example));
}

function areAlike(one: Value, other: Value): boolean {
  if (one.op !== other.op || one.type !== other.type || one.args.some((arg, index) => arg !== other.args[index]))
    return false;
  return (
    one.op !== "load" || (one.access.aliasClass === other.access.aliasClass && one.access.align === other.access.align)
  );
}
