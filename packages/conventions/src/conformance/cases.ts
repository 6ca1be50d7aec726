/** Chooses the calls that test a compiler against a convention. */
import { conventionNamed, type Description } from "@passloom/machine";
import { type Criterion, spellSignature, type Word } from "../analysis/alphabet.ts";
import { reducedGraphOf } from "../analysis/graph.ts";
import { type Selection, selections } from "../analysis/vectors.ts";
import { automatonOf } from "../placement/automaton.ts";

export interface TestCase {
  readonly parameters: Word;
  readonly result: Criterion | null;
  /** For a variadic function, how many of the parameters have names. */
  readonly named?: number;
  readonly signature: string;
}

/** Each vector, and its varargs version; each result; and each argument after the address for a result in memory. */
export function testCasesOf(machine: Description, selection: Selection = "short-pairs"): TestCase[] {
  const convention = conventionNamed(machine);
  const graph = reducedGraphOf(automatonOf(machine, convention, "arguments", false));
  const results = reducedGraphOf(automatonOf(machine, convention, "results", false)).vertices[0].edges;
  const vectors = selections[selection](graph);
  const promote = promoterOf(graph.alphabet);
  const [first] = graph.alphabet;
  const inMemory = results.find(({ transition }) => transition.location.choice.in === "memory")?.criterion ?? null;
  const cases = [
    ...vectors.map((word) => testCase(word)),
    // How many are named varies, so that va_start is tried in many states.
    ...vectors.map((word, index) => testCase(word.map(promote), null, 1 + (index % Math.max(1, word.length - 1)))),
    ...results.map(({ criterion }) => testCase([first], criterion)),
    ...graph.alphabet.map((it) => testCase([it, first], inMemory)),
    ...graph.alphabet.map((it) => testCase([first, it].map(promote), inMemory, 1)),
  ];
  return [...new Map(cases.map((it) => [it.signature, it])).values()];
}

/** At most `count` of them. Steps of the golden ratio fall in with no period of the list. */
export function sampleOfCases(cases: readonly TestCase[], count: number): readonly TestCase[] {
  if (count >= cases.length) return cases;
  const ranks = cases.map((_, index) => (index * 0.618033988749895) % 1);
  const limit = Float64Array.from(ranks).sort()[count];
  return cases.filter((_, index) => ranks[index] < limit);
}

function testCase(parameters: Word, result: Criterion | null = null, named?: number): TestCase {
  return { parameters, result, named, signature: spellSignature(parameters, result, named) };
}

/** C's default argument promotions. */
function promoterOf(alphabet: readonly Criterion[]): (criterion: Criterion) => Criterion {
  // Of the types of one size, the alphabet has only the first.
  function named(type: string, ...standIns: string[]): Criterion | undefined {
    const found = [type, ...standIns].flatMap((name) => alphabet.find((it) => it.type === name) ?? [])[0];
    return found && { ...found, type };
  }
  const [int, double] = [named("int", "short", "signed char"), named("double", "float")];
  return (criterion) => {
    const { kind, size } = criterion.passing;
    const floor = kind === "float" ? double : kind === "signed" || kind === "unsigned" ? int : undefined;
    return floor && size <= floor.passing.size ? floor : criterion;
  };
}
