/** Recognises a loop whose trips are the integers between two affine bounds. */
import { type Block, type IrLoop, preheaderOf, readsMemory, type Value, writesMemory } from "@passloom/ir";
import { implies, type System } from "../algebra/inequalities.ts";
import { factorsOf, Polynomial } from "../algebra/polynomial.ts";
import { type Condition, isParameter, isSteady, type Progression, type Reader } from "./reader.ts";
import type { Region } from "./region.ts";

/** A loop's index, which starts at `first` and moves by ones. It is the tested counter, or else counts trips. */
interface Indexing {
  readonly index: string;
  readonly first: Polynomial;
  readonly direction: number;
}

export interface CountedLoop extends Indexing {
  readonly loop: IrLoop;
  /** The index's bound on the side where it starts, and on the side where it ends. */
  readonly bounds: System;
  readonly testsAtTop: boolean;
  /** The branch that skips a rotated loop, and what holds where it does not. */
  readonly guard: { readonly block: Block; readonly holds: Polynomial } | null;
  /** The phi that is the index. */
  readonly primary: Value | null;
  readonly counters: ReadonlyMap<Value, Progression>;
  /** The header's other phis. */
  readonly carried: readonly Value[];
}

export function startOf(loop: IrLoop, phi: Value): Value {
  return original(phi.args[loop.header.predecessors.indexOf(preheaderOf(loop))]);
}

export function nextOf(loop: IrLoop, phi: Value): Value {
  return original(phi.args[loop.header.predecessors.indexOf(loop.latches[0])]);
}

/** What code after the loop knows a carried value as. */
export function finalOf({ loop, testsAtTop }: CountedLoop, phi: Value): Value {
  return testsAtTop ? phi : nextOf(loop, phi);
}

/** Looks through phis of one argument. */
export function original(value: Value): Value {
  return value.op === "phi" && value.args.length === 1 ? original(value.args[0]) : value;
}

/** `outer` holds the bounds of the loops around it. With `shared`, its trips go by another loop's index. */
export function readLoop(
  reader: Reader,
  region: Region,
  loop: IrLoop,
  outer: System,
  shared?: Indexing,
): CountedLoop | null {
  const { header } = loop;
  const [{ from: tester, to: exit }] = loop.exits();
  const testsAtTop = tester !== loop.latches[0];
  const touchesMemory = (value: Value): boolean =>
    (readsMemory(value) || writesMemory(value)) && !region.isInvariant(value);
  if (testsAtTop && (tester !== header || header.instructions.some(touchesMemory))) return null;
  const stepOf = (phi: Value): number | null => (reader.canRead(phi) ? stepsBack(nextOf(loop, phi), phi) : null);
  const steps = new Map(header.phis().map((phi) => [phi, stepOf(phi)]));
  const [test] = tester.terminator.args;
  const isPrimary = (phi: Value): boolean =>
    Math.abs(steps.get(phi) ?? 0) === 1 && [test, ...test.args].some((side) => stepsBack(side, phi) !== null);
  const primary = (shared ? null : header.phis().find(isPrimary)) ?? null;
  const first = shared?.first ?? (primary ? reader.integer(startOf(loop, primary), header) : Polynomial.of(0));
  if (!first) return null;
  const { index = `i${header.id}`, direction = primary ? (steps.get(primary) as number) : 1 } = shared ?? {};
  const trip = Polynomial.of(index).minus(first).times(direction);
  const counters = new Map<Value, Progression>();
  for (const [phi, step] of steps) {
    if (step === null) continue;
    const isAddress = nextOf(loop, phi).op === "offset";
    counters.set(phi, { loop, start: startOf(loop, phi), step, isAddress, trip });
    reader.progressions.set(phi, counters.get(phi) as Progression);
  }

  const mark = reader.sizes.length;
  const condition = reader.condition(tester.terminator, tester.successors.find((next) => next !== exit) as Block);
  const demands = reader.sizes.splice(mark);
  const goesOn = condition && asInequality(condition, index, direction);
  if (!goesOn || !isLinear(goesOn) || !isLinear(trip) || goesOn.coefficient(index) * direction >= 0) return null;
  const moved = (value: Polynomial, trips: number): Polynomial =>
    value.substitute(index, Polynomial.of(index).plus(trips * direction));
  const last = testsAtTop ? goesOn : moved(goesOn, -1);
  const bounds = [trip, last];
  reader.sizes.push({ index, bounds }, { value: first, within: [-(2 ** 31), 2 ** 31 - 1] });
  for (const demand of demands) {
    if (!("value" in demand)) continue;
    reader.sizes.push({ ...demand, value: demand.value.substitute(index, first) });
    reader.sizes.push({ ...demand, value: moved(demand.value, testsAtTop ? 1 : 0) });
  }

  // A test at the bottom, or for equality, ends the loop at its bound only if it does not start beyond it.
  const mayOverrun = !testsAtTop || condition.kind === "differs";
  const guard = mayOverrun ? readGuard(reader, region, loop, outer) : null;
  const startsWithin = last.substitute(index, first).plus(testsAtTop ? 1 : 0);
  if (mayOverrun && !implies(guard ? [...outer, guard.holds] : outer, startsWithin)) {
    if (!isSteady(startsWithin) || startsWithin.isConstant) return null;
    reader.assume(startsWithin);
  }
  const carried = header.phis().filter((phi) => !counters.has(phi));
  return { loop, index, first, direction, bounds, testsAtTop, guard, primary, counters, carried };
}

/** The constant that the value adds to the phi, in the phi's width. */
function stepsBack(value: Value, phi: Value): number | null {
  let sum = 0;
  for (let current = original(value); current !== phi; current = original(current.args[0])) {
    const { op, type, args } = current;
    if (type.kind !== "int" || type.bits < phi.type.bits || type.bits > 32) return null;
    if (op === "sext" || op === "zext" || op === "trunc") continue;
    if ((op !== "add" && op !== "sub" && op !== "offset") || args[1].op !== "const") return null;
    sum += Number(args[1].constant) * (op === "sub" ? -1 : 1);
  }
  return sum;
}

function asInequality({ kind, difference }: Condition, index: string, direction: number): Polynomial | null {
  if (kind === "atLeast") return difference;
  const pace = difference.coefficient(index) * direction;
  return Math.abs(pace) === 1 ? difference.times(-pace).minus(1) : null;
}

function isLinear({ terms }: Polynomial): boolean {
  return [...terms.keys()].map(factorsOf).every((factors) => factors.length < 2 || factors.every(isParameter));
}

function readGuard(reader: Reader, region: Region, loop: IrLoop, outer: System): CountedLoop["guard"] {
  let entrance = preheaderOf(loop);
  while (entrance.predecessors.length === 1 && entrance.predecessors[0].successors.length === 1) {
    [entrance] = entrance.predecessors;
  }
  const [block, another] = entrance.predecessors;
  if (another || !block || !region.contains(block) || !loop.parent?.ownBlocks.includes(block)) return null;
  const condition = reader.condition(block.terminator, entrance);
  if (!condition) return null;
  const { kind, difference } = condition;
  if (kind === "atLeast") return { block, holds: difference };
  const signs = difference.variables.filter(isParameter).map(Polynomial.of);
  return implies([...outer, ...signs], difference) ? { block, holds: difference.minus(1) } : null;
}
