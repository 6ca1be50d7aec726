/** Looks for values that make a formula true, trying cheap means before dear ones. */
import { isConstant, isZero, partsOf, type Term } from "../terms/term.ts";
import { Valuation } from "../terms/valuation.ts";
import { isFloating, type Script, scriptOf } from "./smt.ts";
import type { Answer, Ask } from "./z3.ts";

export type Solution = Valuation | "none" | "unknown";

/** In Z3's steps, for one formula at an effort of 1. It is about a second's work. */
const usualSteps = 2_000_000;

const blasting =
  "(then simplify propagate-values solve-eqs (using-params simplify :som true :flat true) bit-blast sat)";

/** What is dear to reason about, and what most rules only move around. */
function isIntricate(term: Term): boolean {
  if (term.op === "read" || term.op === "mul" || isFloating(term)) return true;
  return /^(div|rem)/.test(term.op) && !isConstant(term.args[1]);
}

export class Solver {
  private readonly answers = new Map<string, Answer>();

  constructor(
    private readonly ask: Ask,
    private readonly effort: number,
  ) {}

  /** A valuation is checked before it is given, so it does make the formula true. */
  solve(formula: Term): Solution {
    if (isZero(formula)) return "none";
    const likely = new Valuation();
    if (likely.holds(formula)) return likely;
    const parts = partsOf([formula]);
    if (parts.some(isIntricate)) {
      if (this.rulesOut(formula)) return "none";
      const guess = this.guess(formula);
      if (guess?.holds(formula)) return guess;
    }
    const script = scriptOf(formula);
    const needsArrays = parts.some((part) => part.op === "read" || isFloating(part));
    const answer = this.answer(script, needsArrays ? "qfaufbv" : blasting);
    if (answer.kind !== "sat") return answer.kind === "unsat" ? "none" : "unknown";
    const valuation = valuationOf(script, answer.values);
    // Z3 makes up the results of floating operations.
    return valuation.holds(formula) ? valuation : "unknown";
  }

  /** Whether the formula is false whatever values its intricate and opaque parts have. */
  rulesOut(formula: Term, isOpaque: (term: Term) => boolean = () => false): boolean {
    const script = scriptOf(formula, (term) => isIntricate(term) || isOpaque(term));
    return this.answer(script, blasting).kind === "unsat";
  }

  /** Values that would make the formula true, if its intricate parts had the values that suit. */
  guess(formula: Term): Valuation | null {
    const script = scriptOf(formula, isIntricate);
    const answer = this.answer(script, blasting);
    return answer.kind === "sat" ? valuationOf(script, answer.values) : null;
  }

  private answer(script: Script, tactic: string): Answer {
    const answer = this.answers.get(script.text) ?? this.ask(script, tactic, Math.ceil(usualSteps * this.effort));
    this.answers.set(script.text, answer);
    return answer;
  }
}

function valuationOf({ unknowns }: Script, values: readonly bigint[]): Valuation {
  const given = [...unknowns.keys()].map((term, index) => [term, values[index]] as const);
  const variables = given.filter(([term]) => term.op === "variable");
  const memory = new Map<bigint, bigint>();
  const model = new Valuation(given);
  for (const [term, value] of given) if (term.op === "read") memory.set(model.of(term.args[0]), value);
  return new Valuation(variables, (address) => memory.get(address) ?? 0n);
}
