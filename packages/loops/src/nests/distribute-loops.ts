import type { FunctionContext, Value } from "@passloom/ir";
import { type Dependence, describeDependence, findDependences } from "./analysis/dependences.ts";
import { type Nest, readNest } from "./analysis/nest.ts";
import { compoundsOf, type Statement, statementsOf } from "./analysis/statements.ts";
import { arrangementOf } from "./cost/arrangement.ts";
import { leastCycles, pays } from "./cost/cycles.ts";
import { defineNestPass, type NestOptions, refuseForCost } from "./nest-pass.ts";
import { attempt, Refusal, refuse } from "./refusal.ts";
import { regroup } from "./rewrite/rebuild.ts";
import { reloadUpdates } from "./rewrite/reload.ts";

type Part = ReadonlySet<Value>;

/**
 * Gives a loop's statements loops of their own. Those on a cycle of dependences stay together. It pays where each
 * part's data fit the cache and the whole's do not, or where a part is a perfect nest that can then be reordered.
 */
export const distributeLoops = defineNestPass<NestOptions>({
  name: "distribute-loops",
  summary: "Splits a loop into several, each with some of its statements",
  concerns: () => true,
  transform(fn, loop, context) {
    const undo = reloadUpdates(fn, loop);
    const outcome = attempt(() => distribute(readNest(fn, context, [loop]), context));
    if (!(outcome instanceof Refusal)) return outcome;
    undo();
    throw outcome;
  },
});

function distribute(nest: Nest, context: FunctionContext<NestOptions>): string {
  const compounds = compoundsOf(nest);
  const statements = statementsOf(nest, compounds);
  if (statements.length < 2) refuse("the loop has no two statements to part");
  const dependences = findDependences(nest);
  const finest = components(statements, dependences);
  if (finest.length < 2) refuse(describeCycle(nest, dependences));
  const parts = context.options.force ? finest : mergeWhereCheaper(nest, dependences, finest);
  if (parts.length < 2) refuseForCost(context, "separate loops would be no faster");
  const groups = parts.map((instructions) => {
    const skipped = compounds.filter(({ from }) => !instructions.has(from.terminator));
    const shortcuts = new Map(skipped.map(({ from, to }) => [from, to]));
    return [{ root: nest.roots[0], selection: { instructions, shortcuts } }];
  });
  return `split the loop into ${parts.length}${regroup(nest, groups)}`;
}

/** The strongly connected components of the statements' dependence graph, in an order that respects it. */
function components(statements: readonly Statement[], dependences: readonly Dependence[]): Part[] {
  const precedes = (one: Statement, other: Statement): boolean =>
    [...one.owned].some((value) => other.owned.has(value)) ||
    dependences.some(
      ({ source, sink }) => one.instructions.has(source.instruction) && other.instructions.has(sink.instruction),
    );
  const before = statements.map((statement) => new Set(statements.filter((other) => precedes(other, statement))));
  for (const ancestors of before) {
    for (const ancestor of ancestors)
      for (const earlier of before[statements.indexOf(ancestor)]) ancestors.add(earlier);
  }
  const parts: Part[] = [];
  const placed = new Set<Statement>();
  while (placed.size < statements.length) {
    // The statement that waits for the fewest waits only for those on its own cycle.
    const waits = before.map((ancestors) => [...ancestors].filter((ancestor) => !placed.has(ancestor)));
    const [cycle] = waits.filter(({ length }) => length > 0).sort((one, other) => one.length - other.length);
    for (const statement of cycle) placed.add(statement);
    parts.push(new Set(cycle.flatMap(({ instructions }) => [...instructions])));
  }
  return parts;
}

function mergeWhereCheaper(nest: Nest, all: readonly Dependence[], finest: readonly Part[]): Part[] {
  const cycles = (part: Part): number => {
    const references = nest.references.filter(({ instruction }) => part.has(instruction));
    const dependences = all.filter(({ source, sink }) => part.has(source.instruction) && part.has(sink.instruction));
    // The loops that would be a perfect nest: those around every write and every dependence.
    const anchors = [
      ...references.filter(({ isWrite }) => isWrite),
      ...dependences.flatMap(({ source, sink }) => [source, sink]),
    ];
    const around = (anchors[0] ?? references[0])?.loops ?? nest.roots;
    const loops = around.filter((loop) => anchors.every((anchor) => anchor.loops.includes(loop)));
    return leastCycles(arrangementOf({ nest, loops, dependences }, references));
  };
  const parts = [finest[0]];
  for (const part of finest.slice(1)) {
    const last = parts[parts.length - 1];
    const merged = new Set([...last, ...part]);
    if (pays(cycles(merged), cycles(last) + cycles(part))) parts.push(part);
    else parts[parts.length - 1] = merged;
  }
  return parts;
}

function describeCycle({ references }: Nest, dependences: readonly Dependence[]): string {
  const backward = dependences.find(({ source, sink }) => references.indexOf(source) > references.indexOf(sink));
  if (backward) return `its statements are on a cycle: ${describeDependence(backward)}`;
  return "its statements share a variable, a condition, an inner loop or a read that one of them overwrites";
}
