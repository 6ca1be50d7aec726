/** What the selector would pay for a goal with the patterns that it already has. */
import { type Goal, immediate, type Match, Matcher, type Repertoire, Term, type Tree, treeOf } from "@passloom/machine";
import type { Assignment } from "./goal.ts";
import { isVariable, partsOf, type Variable } from "./trees.ts";

/** Gives the root's tile, whose cost includes the others'. An input that is not the target must survive. */
export function tilingOf(repertoire: Repertoire, { place, value }: Assignment, goal: Goal): Match | null {
  const matcher = new Matcher(repertoire, goal);
  const tree = treeOf(value);
  const variables = partsOf(value).filter(isVariable);

  function bankOf({ mode }: Variable): number {
    const [parameter] = mode?.parameters ?? [];
    return parameter?.kind === "register" ? repertoire.banks.indexOf(parameter.class) : 0;
  }

  function cellOf({ bits }: Variable): Term {
    const address = new Term("register", repertoire.machine.layout.pointer.bits);
    address.costs = repertoire.banks.map(() => 0);
    return new Term("load", bits, [address]);
  }

  function termOf({ op, bits, args, value: number }: Tree): Term {
    const variable = op === "operand" && variables.find(({ index }) => index === number);
    if (variable && variable.mode?.kind === "memory") return cellOf(variable);
    const term = new Term(
      variable ? "register" : op,
      bits,
      args.map(termOf),
      op === "constant" ? immediate(number) : null,
    );
    term.dies = !variable || variable === place;
    term.costs = variable ? Object.assign([], { [bankOf(variable)]: 0 }) : [tile(term, 0)?.cost ?? Infinity];
    return term;
  }

  function tile(term: Term, to: number | Term): Match | null {
    return matcher.best(repertoire.find("assign", to instanceof Term ? "memory" : to, term.op, term.bits), term, to, 0);
  }

  if (!tree || repertoire.banks.length === 0) return null;
  const term = termOf(tree);
  if (isVariable(place)) return tile(term, place.mode?.kind === "memory" ? cellOf(place) : bankOf(place));
  if (place.kind !== "label") return null;
  return matcher.best(repertoire.find("branch", null, term.op, term.args[0].bits), term, null, 0);
}
