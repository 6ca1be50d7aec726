/** States that a rule's result is defined, and equal to its pattern, wherever the pattern is defined and the guards hold. */
import { type DataLayout, floatFormatOf } from "@passloom/ir";
import type { Term as Pattern, Rule } from "@passloom/ir/algebra";
import { combinations } from "@passloom/machine";
import type { Claim } from "../solver/decide.ts";
import { slice } from "../terms/bits.ts";
import { all, and, any, eq, is, not, or, truth } from "../terms/logic.ts";
import { apply } from "../terms/operators.ts";
import { isZero, type Term } from "../terms/term.ts";
import { factOf } from "./guards.ts";
import { Meaning, type Typed } from "./meaning.ts";
import type { Typing } from "./typings.ts";

export interface Instance {
  /** The guards hold, and the pattern is defined. */
  readonly applies: Term;
  /** It applies, and is wrong. */
  readonly when: Term;
  readonly typing: Typing;
  readonly letters: ReadonlyMap<string, Typed>;
  readonly pattern: Typed;
  readonly result: Typed;
  readonly resultIsDefined: Term;
}

const casesPerQuestion = 8;

/**
 * A shift or a product by an unknown constant is much harder than by each constant in turn. So where letters have few
 * useful values, there is a case for each, and a last one for all other values.
 */
export function algebraicClaim(rule: Rule, layout: DataLayout, typing: Typing): Claim<Instance> {
  const whole = instanceOf(rule, layout, typing, new Map());
  const claim = { premises: [], minorPremises: [whole.applies], choices: [] };
  const splits = isZero(whole.when) ? [] : splitsOf(rule, typing);
  if (splits.length === 0) return { ...claim, faults: [whole] };
  const holds = ([letter, value]: Pin): Term => is((whole.letters.get(letter) as Typed).term, value);
  const cases = combinations(splits)
    .map((pins) => all([instanceOf(rule, layout, typing, new Map(pins)).when, ...pins.map(holds)]))
    .filter((when) => !isZero(when));
  const questions = [and(not(all(splits.map((pins) => any(pins.map(holds))))), whole.when)];
  while (cases.length > 0) questions.push(any(cases.splice(0, casesPerQuestion)));
  return { ...claim, faults: questions.map((when) => ({ ...whole, when })) };
}

export function instanceOf(
  rule: Rule,
  layout: DataLayout,
  typing: Typing,
  pinned: ReadonlyMap<string, bigint>,
): Instance {
  const meaning = new Meaning(layout, typing, pinned);
  const pattern = meaning.matchWhole(rule.pattern);
  const premises = [...meaning.conditions];
  for (const guard of rule.guards) premises.push(factOf(guard, meaning));
  meaning.conditions = [];
  const result = meaning.build(rule.result, pattern.type);
  const resultIsDefined = all([...meaning.conditions, truth(result.type === pattern.type)]);
  const isRight = isZero(resultIsDefined)
    ? resultIsDefined
    : and(resultIsDefined, agree(rule, layout, typing, pattern, result));
  const letters = [...typing.keys()].filter(({ kind }) => kind === "value" || kind === "constant");
  return {
    applies: all(premises),
    when: and(all(premises), not(isRight)),
    letters: new Map(letters.map(({ name, binding }) => [name, meaning.bound[binding]])),
    ...{ typing, pattern, result, resultIsDefined },
  };
}

function agree(rule: Rule, layout: DataLayout, typing: Typing, { type, term }: Typed, result: Typed): Term {
  const bits = promisedBits(rule.pattern, typing);
  const same = eq(slice(term, 0, bits), slice(result.term, 0, bits));
  const format = type.kind === "float" ? floatFormatOf(layout, type) : null;
  // DEC's formats have many images of their one zero.
  return format && format.family !== "ieee"
    ? or(same, apply({ op: "feq", bits: 1, from: format.name }, [term, result.term]))
    : same;
}

/** The bits that an outermost `anyext` adds may be anything. */
function promisedBits(part: Pattern, typing: Typing): number {
  const bits = typing.get(part)?.bits ?? 0;
  return part.name === "anyext" || part.name === "trunc" ? Math.min(bits, promisedBits(part.args[0], typing)) : bits;
}

type Pin = readonly [letter: string, value: bigint];

/** For a power of two, or else for one or two letters in the counts of shifts, the values that are worth a case. */
function splitsOf({ guards }: Rule, typing: Typing): Pin[][] {
  const parts = [...typing.keys()];
  const pinsOf = (letter: string, valueAt: (place: bigint) => bigint, extra: number): Pin[] => {
    const bits = typing.get(parts.find(({ name }) => name === letter) as Pattern)?.bits ?? 0;
    return Array.from({ length: bits + extra }, (_, place) => [letter, valueAt(BigInt(place))]);
  };
  const power = guards.find(({ name, args }) => name === "pow2" && args[0].kind === "constant")?.args[0];
  if (power) return [pinsOf(power.name, (place) => 1n << place, 0)];
  const counts = parts.filter(({ name }) => /^(sh|rot)/.test(name)).flatMap(({ args }) => lettersIn(args[1]));
  return [...new Set(counts)].slice(0, 2).map((letter) => pinsOf(letter, (place) => place, 1));
}

function lettersIn({ kind, name, args }: Pattern): string[] {
  return kind === "value" || kind === "constant" ? [name] : args.flatMap(lettersIn);
}
