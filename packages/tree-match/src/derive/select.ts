/**
 * Cattell's Select. It searches for code wherever the selector has none, and for special cases that may have cheaper
 * code. What it finds joins the description's rules, where later rounds see it.
 */
import { type Description, type Macro, Repertoire } from "@passloom/machine";
import { solve, usualDepth } from "./control.ts";
import type { Assignment } from "./goal.ts";
import { basicNeeds, type Need, specialNeeds } from "./needs.ts";
import { ruleOf } from "./rule.ts";
import { Search, type Trace } from "./search.ts";
import { priceFor, type Sequence } from "./sequence.ts";
import { Storage } from "./storage.ts";
import { tilingOf } from "./tiling.ts";

export interface Derivation {
  readonly need: string;
  readonly goal: Assignment;
  /** The best first. */
  readonly sequences: readonly Sequence[];
  /** The best, if the selector can take it. */
  readonly rule: Macro | null;
}

export interface Selection {
  readonly derivations: readonly Derivation[];
  /** The needs that instructions or written rules meet, and those that nothing does. */
  readonly covered: readonly string[];
  readonly uncovered: readonly string[];
}

/** `traceOf` may give a listener for the search of a need. */
export function select(machine: Description, traceOf?: (need: string) => Trace | undefined): Selection {
  const written = machine.sequences.filter(({ derivation }) => !derivation);
  let repertoire = new Repertoire({ ...machine, sequences: written });
  const shared = new Search(new Storage(repertoire));
  const needs = basicNeeds(shared);
  const covered = needs.filter(({ goals }) => tilingOf(repertoire, goals[0], "speed")).map(({ name }) => name);

  function derive(need: Need): Derivation[] {
    const trace = traceOf?.(need.name);
    // A new search remembers nothing, so its trace is whole.
    const search = trace ? new Search(shared.storage, trace) : shared;
    // What the machine can do itself is seldom bettered by a long way round.
    return derivationsFor(search, repertoire, need, covered.includes(need.name) ? 1 : usualDepth);
  }

  const derivations = needs.filter(({ name }) => !covered.includes(name)).flatMap(derive);
  const isMet = (name: string): boolean => covered.includes(name) || derivations.some(({ need }) => need === name);
  for (const round of specialNeeds(shared, isMet)) {
    const sequences = [...written, ...derivations.flatMap(({ rule }) => rule ?? [])];
    if (sequences.length > repertoire.machine.sequences.length) repertoire = new Repertoire({ ...machine, sequences });
    if (repertoire.banks.length > 0) derivations.push(...round.flatMap(derive).filter(({ rule }) => rule));
  }
  return { derivations, covered, uncovered: needs.map(({ name }) => name).filter((name) => !isMet(name)) };
}

/** A need's first goal is kept unless a move and its second do as well. Beside it, the second must save time. */
function derivationsFor(search: Search, repertoire: Repertoire, { name, goals }: Need, depth: number): Derivation[] {
  const move = repertoire.banks.length > 0 ? repertoire.moveCost("speed", 0, 0) : Infinity;
  const solutions = goals.map((goal) => {
    const [speed, size] = (["speed", "size"] as const).map((it) =>
      Math.floor(tilingOf(repertoire, goal, it)?.cost ?? Infinity),
    );
    if (speed <= move && speed < Infinity) return [];
    return solve(search, goal, depth, (it) => priceFor("speed", it) < speed || priceFor("size", it) < size);
  });
  const [first, second = Infinity] = solutions.map(([best]) => (best ? priceFor("speed", best) : Infinity));
  const keepsFirst = first < second + move;
  const isKept = [keepsFirst, second < first && (!keepsFirst || solutions[1][0].cycles < solutions[0][0].cycles)];
  return goals.flatMap((goal, index) => {
    const sequences = solutions[index];
    return isKept[index] ? { need: name, goal, sequences, rule: ruleOf(repertoire.machine, goal, sequences[0]) } : [];
  });
}

/** The description, with the rules that follow from it. */
export function withDerivedRules(machine: Description): Description {
  const derived = select(machine).derivations.flatMap(({ rule }) => rule ?? []);
  return { ...machine, sequences: [...machine.sequences.filter(({ derivation }) => !derivation), ...derived] };
}
