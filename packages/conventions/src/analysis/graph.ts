/** The whole of an automaton over one alphabet: Bailey's BUILD-P-FSA. */
import { fail, type Passing } from "@passloom/ir";
import type { Automaton, State, Transition } from "../placement/automaton.ts";
import { aggregatesOf, alphabetOf, type Criterion, type Word } from "./alphabet.ts";

export interface Vertex {
  readonly number: number;
  readonly state: State;
  /** A shortest signature that leads here. */
  readonly witness: Word;
  readonly edges: Edge[];
}

export interface Edge {
  readonly criterion: Criterion;
  readonly transition: Transition;
  readonly to: Vertex;
}

export interface Graph {
  readonly automaton: Automaton;
  readonly alphabet: readonly Criterion[];
  /** The start comes first. */
  readonly vertices: readonly Vertex[];
}

const mostStates = 20_000;

/** Searches breadth first, so that a fault is shown by a shortest signature. A function has only one result. */
export function graphOf(automaton: Automaton, alphabet: readonly Criterion[] = alphabetOf(automaton)): Graph {
  const start: Vertex = { number: 0, state: automaton.start, witness: [], edges: [] };
  const reached = new Map([[start.state, start]]);
  for (const { state, witness, edges } of reached.values()) {
    for (const criterion of alphabet) {
      const transition = automaton.next(state, criterion.passing);
      if (!transition) continue;
      const target = automaton.half === "results" ? state : transition.to;
      const to = reached.get(target) ?? {
        number: reached.size,
        state: target,
        witness: [...witness, criterion],
        edges: [],
      };
      reached.set(target, to);
      edges.push({ criterion, transition, to });
    }
    if (reached.size > mostStates) fail(`the calling convention has more than ${mostStates} states`);
  }
  return { automaton, alphabet, vertices: [...reached.values()] };
}

/** In words. Compilers copy an aggregate this long by a loop or a call. */
const longAggregate = 20;

/**
 * The graph over one criterion from each class that all states treat alike. Classes are cut finer where a compiler
 * needs other code: for each size and kind of scalar, and for aggregates that are tiny, ragged or long.
 */
export function reducedGraphOf(automaton: Automaton): Graph {
  const { vertices, alphabet } = graphOf(automaton);
  const { convention, machine, half } = automaton;
  const word = machine.layout.wordBits / machine.layout.unitBits;
  function classOf({ passing }: Criterion): string {
    const moves = vertices.map(({ state }) => {
      const { location, to } = automaton.next(state, passing) ?? {};
      return [to?.label, location?.registers, location?.stack?.offset, location?.choice];
    });
    return JSON.stringify([shapeOf(passing), moves]);
  }
  function shapeOf({ kind, size, align, scalar }: Passing): unknown[] {
    if (half === "results" && size <= 2 * word) return [kind, size, align, scalar?.kind];
    if (kind === "aggregate") return [kind, Math.min(size, word + 1), size % convention.slot > 0];
    return [kind === "unsigned" && size > 1 ? "signed" : kind, size];
  }
  const classes = new Map<string, Criterion>();
  for (const criterion of alphabet) {
    const key = classOf(criterion);
    if (!classes.has(key)) classes.set(key, criterion);
  }
  const long = aggregatesOf(automaton, alphabet[0], longAggregate * word + 1);
  return graphOf(automaton, [...classes.values(), ...long]);
}
