/**
 * A nest as mathematics: counted loops, and references with polynomial addresses. The picture is exact while the
 * parameters are small, not negative, and meet the `assumptions`. New code runs behind a test of whatever is not known.
 */
import { Aliases, type FunctionContext, type IrFunction, type IrLoop, type Value } from "@passloom/ir";
import { implies, isSolvable, type System } from "../algebra/inequalities.ts";
import { Polynomial, type Range } from "../algebra/polynomial.ts";
import { refuse } from "../refusal.ts";
import { knownRange, knownRelations, turnsTo } from "./context-facts.ts";
import { type CountedLoop, readLoop } from "./counted-loop.ts";
import { isParameter, Reader } from "./reader.ts";
import { domainOf, type Reference, referencesOf } from "./references.ts";
import { Region } from "./region.ts";
import { type Entry, largestLimit } from "./sizes.ts";
import { rowAssumptions } from "./subscripts.ts";

export interface Nest {
  readonly fn: IrFunction;
  readonly context: FunctionContext;
  readonly region: Region;
  /** Several roots are loops in a row, which share the first one's index. */
  readonly roots: readonly CountedLoop[];
  /** Each before those inside it. */
  readonly loops: readonly CountedLoop[];
  /** In the order of the code. */
  readonly references: readonly Reference[];
  readonly parameters: ReadonlyMap<string, Value>;
  /** The range that each parameter is known to have, with no test. */
  readonly known: ReadonlyMap<string, Range>;
  readonly sizes: readonly Entry[];
  readonly assumptions: System;
  /** All that holds of the parameters once the test has passed. */
  readonly facts: System;
}

const deepestNest = 5;
const mostReferences = 64;

export function readNest(fn: IrFunction, context: FunctionContext, outermost: readonly IrLoop[]): Nest {
  const aliases = new Aliases(fn, context.target.layout, context.globals);
  const region = new Region(outermost, aliases);
  const reader = new Reader(region, fn.pointerType);
  const loops = readLoops(reader, region);
  const roots = loops.filter(({ loop }) => outermost.includes(loop));
  if (roots.length < outermost.length) refuse("the loop does not count by a constant step between affine bounds");
  const references = region.instructions
    .filter((instruction) => !region.isInvariant(instruction))
    .flatMap((instruction) => referencesOf(instruction, loops, reader, aliases));
  if (references.length > mostReferences) refuse("the loop has too many accesses to analyse");

  const turns = turnsTo(fn, region.preheader);
  const polynomials = reader.sizes.flatMap((entry) => ("value" in entry ? entry.value : entry.bounds));
  const names = new Set(polynomials.flatMap(({ variables }) => variables).filter(isParameter));
  const parameters = new Map([...reader.parameters].filter(([name]) => names.has(name)));
  const known = new Map([...parameters].map(([name, value]) => [name, knownRange(value, turns)]));
  const limit = limitFor(fn, reader.sizes, known);
  const given = [
    ...rangeFacts(known, limit),
    ...reader.definitions,
    ...knownRelations(fn, region, turns, known, limit),
  ];

  const written = new Set(references.filter(({ isWrite }) => isWrite).map(({ address }) => address?.base));
  for (const reference of references.filter(({ address }) => written.has(address?.base))) {
    for (const assumption of rowAssumptions(reference, given)) reader.assume(assumption);
  }
  const assumptions: Polynomial[] = [];
  for (const assumption of reader.assumptions.toSorted((one, other) => one.constant - other.constant)) {
    if (!implies([...given, ...assumptions], assumption)) assumptions.push(assumption);
  }
  const facts = [...given, ...assumptions];
  if (!isSolvable([...facts, ...roots[0].bounds]))
    refuse("the loop runs only for negative or very large sizes, if at all");
  return { fn, context, region, roots, loops, references, parameters, known, sizes: reader.sizes, assumptions, facts };
}

export function limitFor(fn: IrFunction, sizes: readonly Entry[], known: ReadonlyMap<string, Range>): number {
  return largestLimit(sizes, known, fn.pointerType) ?? refuse("a counter or a subscript may wrap round");
}

/** An inner loop that is not counted is just code, and so is all that it holds. */
function readLoops(reader: Reader, region: Region): CountedLoop[] {
  const all: CountedLoop[] = [];
  const visit = (loop: IrLoop, outer: readonly CountedLoop[]): void => {
    const shared = outer.length === 0 ? all[0] : undefined;
    const counted = reader.tentatively(loop.header, () => readLoop(reader, region, loop, domainOf(outer), shared));
    if (!counted) {
      for (const phi of loop.header.phis()) reader.progressions.delete(phi);
      return;
    }
    all.push(counted);
    if (outer.length + 1 < deepestNest) for (const inner of loop.children) visit(inner, [...outer, counted]);
  };
  for (const root of region.roots) visit(root, []);
  return all;
}

function rangeFacts(known: ReadonlyMap<string, Range>, limit: number): System {
  return [...known].flatMap(([name, [low, high]]) => [
    Polynomial.of(name).minus(Math.max(low, 0)),
    Polynomial.of(Math.min(high, limit - 1)).minus(name),
  ]);
}
