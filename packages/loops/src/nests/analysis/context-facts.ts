/** What the branches on the way to a nest show of its parameters. */
import { type Block, comparisons, dominators, type IrFunction, isComparison, type Value } from "@passloom/ir";
import type { Polynomial, Range } from "../algebra/polynomial.ts";
import { Reader } from "./reader.ts";
import type { Region } from "./region.ts";
import { holdBelow, signedRange } from "./sizes.ts";

/** A branch, and the way that it went. */
export interface Turn {
  readonly branch: Value;
  readonly target: Block;
}

const farthestBranch = 32;

/** The block and the nearest of its dominators. */
export function pathTo(fn: IrFunction, end: Block): Block[] {
  const tree = fn.analysis(dominators<Block>);
  const path: Block[] = [];
  for (let block: Block | null = end; block && path.length < farthestBranch; block = tree.idom(block)) path.push(block);
  return path;
}

export function turnsTo(fn: IrFunction, end: Block): Turn[] {
  return pathTo(fn, end).flatMap((target) => {
    const [from, another] = target.predecessors;
    const isTurn = !another && from?.terminator.op === "branch" && from.successors.length === 2;
    return isTurn ? [{ branch: from.terminator, target }] : [];
  });
}

/** As a signed number. */
export function knownRange(value: Value, turns: readonly Turn[]): Range {
  let [low, high] = signedRange(value.type);
  if (value.op === "zext") [low, high] = [0, 2 ** value.args[0].type.bits - 1];
  if (climbsFromZero(value)) low = 0;
  for (const { branch, target } of turns) {
    const [{ op: stated, args }] = branch.args;
    if (!isComparison(stated) || args[1].op !== "const") continue;
    const op = branch.targets[0] === target ? stated : comparisons[stated].negated;
    const bound = Number(args[1].constant);
    const strict = op[1] === "t" ? 1 : 0;
    if ((op === "ltu" || op === "leu") && bound >= 0 && hasBitsOf(args[0], value)) {
      [low, high] = [Math.max(low, 0), Math.min(high, bound - strict)];
    }
    if (args[0] !== value) continue;
    if (op === "lt" || op === "le") high = Math.min(high, bound - strict);
    if (op === "gt" || op === "ge") low = Math.max(low, bound + strict);
  }
  return [low, high];
}

/** The tests that speak of these parameters alone, and cannot have wrapped. */
export function knownRelations(
  fn: IrFunction,
  region: Region,
  turns: readonly Turn[],
  known: ReadonlyMap<string, Range>,
  limit: number,
): Polynomial[] {
  return turns.flatMap(({ branch, target }) => {
    const reader = new Reader(region, fn.pointerType);
    const condition = reader.condition(branch, target);
    const isAboutThem = [...reader.parameters.keys()].every((name) => known.has(name));
    const isExact = isAboutThem && reader.assumptions.length === 0 && holdBelow(reader.sizes, known, limit);
    return condition?.kind === "atLeast" && isExact ? [condition.difference] : [];
  });
}

/** Whether `whole`, as an unsigned number, is at least `part`. */
function hasBitsOf(whole: Value, part: Value, depth = 0): boolean {
  if (whole === part) return true;
  const keepsBits = whole.op === "or" || (whole.op === "sext" && whole.args[0] === part);
  return keepsBits && depth < 8 && whole.args.some((arg) => hasBitsOf(arg, part, depth + 1));
}

function climbsFromZero(phi: Value): boolean {
  const isNatural = ({ op, constant }: Value): boolean => op === "const" && constant >= 0;
  const isStep = ({ op, args, noOverflow }: Value): boolean =>
    op === "add" && noOverflow && args[0] === phi && isNatural(args[1]);
  return phi.op === "phi" && phi.args.every((arg) => isNatural(arg) || isStep(arg));
}
