/** Means-ends analysis: transforms a tree into an action's, by the axioms that remove each difference. */
import { comparisons, isComparison, type Opcode, operations } from "@passloom/ir";
import type { Application, Expression } from "@passloom/machine";
import { type Axiom, readAxioms, rewrite } from "./notation.ts";
import { constant, primaryOperator, shifts } from "./trees.ts";

/** What each operand and register of the action must hold, and the axioms that led there. */
export interface Fit {
  readonly inputs: readonly (readonly [leaf: Expression, tree: Expression])[];
  readonly axioms: readonly string[];
}

export class MeansEnds {
  /** By the operator that they give. */
  private readonly index = new Map<string, Axiom[]>();
  private readonly axioms = readAxioms();

  constructor() {
    for (const axiom of this.axioms) this.index.set(axiom.gives, [...(this.index.get(axiom.gives) ?? []), axiom]);
  }

  /** The primary operators of the actions that are semantically close: the tree's own, and those one axiom away. */
  closeTo(tree: Expression): Set<string> {
    const own = [primaryOperator(tree), ...readingsOf(tree).map(primaryOperator)];
    const applicable = this.axioms.filter(({ takes }) => (takes ? own.includes(takes) : tree.kind !== "apply"));
    return new Set([...own, ...applicable.map(({ gives }) => gives), "location"]);
  }

  /** Every way to lay `wanted` over the tree with at most `budget` axioms. */
  transform(tree: Expression, wanted: Expression, budget: number, isRoot = true): Fit[] {
    if (tree.bits !== wanted.bits) return [];
    if (wanted.kind === "constant") {
      return tree.kind === "constant" && tree.value === wanted.value ? [{ inputs: [], axioms: [] }] : [];
    }
    if (wanted.kind !== "apply") return [{ inputs: [[wanted, tree]], axioms: [] }];
    const fits = this.matchArguments(tree, wanted, budget);
    if (budget === 0) return fits;
    const own = primaryOperator(tree);
    for (const axiom of this.index.get(wanted.op) ?? []) {
      // An axiom for any tree would leave a root's work still to be done.
      const reducesDifference = axiom.takes
        ? axiom.takes === own
        : own !== wanted.op && !(isRoot && tree.kind === "apply");
      const rewritten = reducesDifference && rewrite(axiom, tree);
      for (const { inputs, axioms } of rewritten ? this.matchArguments(rewritten, wanted, budget - 1) : []) {
        fits.push({ inputs, axioms: [axiom.name, ...axioms] });
      }
    }
    return fits;
  }

  private matchArguments(tree: Expression, wanted: Application, budget: number): Fit[] {
    return readingsOf(tree)
      .filter(({ op }) => op === wanted.op)
      .flatMap(({ op, args }) => {
        let fits: Fit[] = [{ inputs: [], axioms: [] }];
        for (const [index, arg] of args.entries()) {
          const part = wanted.args[index];
          const isCount = index === 1 && shifts.has(op) && arg.kind === "constant";
          fits = fits.flatMap((done) =>
            this.transform(
              isCount ? constant(part.bits, arg.value) : arg,
              part,
              budget - done.axioms.length,
              false,
            ).map((next) => ({ inputs: [...done.inputs, ...next.inputs], axioms: [...done.axioms, ...next.axioms] })),
          );
        }
        return fits;
      });
  }
}

/** An application as it is, and with its arguments exchanged if its operator allows that. */
function readingsOf(tree: Expression): Application[] {
  if (tree.kind !== "apply") return [];
  const { op } = tree;
  const swapped = isComparison(op) ? comparisons[op].swapped : operations[op as Opcode]?.commutes && op;
  return swapped ? [tree, { ...tree, op: swapped, args: tree.args.toReversed() }] : [tree];
}
