/** Lists the rules that a target uses, each with the means to prove it. */
import { type Description, isAvailable, type Macro } from "@passloom/machine";
import { printRule, type RewriteRule } from "@passloom/machine/rewrite";
import type { AlgebraicCounterexample, Counterexample, Prover, Verdict } from "@passloom/prover";
import { algebraicRules } from "@passloom/value-numbering";
import type { RuleKind } from "../flags/prove-flags.ts";

export interface Obligation {
  readonly title: string;
  /** Null for a rule that this machine has no types for. */
  prove(prover: Prover): Verdict<Counterexample | AlgebraicCounterexample> | null;
}

export function obligationsOf(machine: Description): Record<RuleKind, Obligation[]> {
  // A rule with a role stands for a step of the calling sequence, and states no full effect.
  const sequences = machine.sequences.filter(
    (rule) => isAvailable(machine, rule) && rule.role === null && (rule.effect.length > 0 || rule.reaches !== null),
  );
  const selection = (rule: Macro): Obligation => ({
    title: rule.code.join("; "),
    prove: (prover) => prover.selection(machine, rule),
  });
  return {
    written: machine.rewrites.map((rule) => rewriteObligation(machine, rule)),
    idioms: machine.idioms.map((rule) => ({ ...rewriteObligation(machine, rule), title: printRule(machine, rule) })),
    selection: sequences.filter((rule) => !rule.derivation).map(selection),
    derived: sequences.filter((rule) => rule.derivation).map(selection),
    algebra: algebraicRules.map((rule) => ({ title: rule, prove: (prover) => prover.algebraic(machine.layout, rule) })),
  };
}

export function rewriteObligation(machine: Description, rule: RewriteRule): Obligation {
  const { name, position } = rule;
  const title = position ? `${position.file.path}:${position.line}:${position.column}: ${name}` : name;
  return { title, prove: (prover) => prover.rewrite(machine, rule) };
}
