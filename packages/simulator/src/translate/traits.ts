/** What the translator must know of a form before it starts on an instruction. */
import { type Expression, type Form, leavesOf, type Statement, summaryOf } from "@passloom/machine";

export interface Traits {
  /** The operands whose values its effect or timing names. */
  readonly fetched: ReadonlySet<number>;
  readonly jumps: boolean;
  /** The names of its traps. */
  readonly traps: readonly string[];
}

const traitsByForm = new WeakMap<Form, Traits>();

export function traitsOf(form: Form): Traits {
  let traits = traitsByForm.get(form);
  if (!traits) {
    const statements = [...form.timing, ...form.effect].flatMap(statementsIn);
    const leaves = statements.flatMap(expressionsIn).flatMap(leavesWithin);
    traits = {
      fetched: new Set(leaves.flatMap((leaf) => (leaf.kind === "operand" ? leaf.index : []))),
      jumps: statements.some((statement) => statement.kind === "assign" && statement.place.kind === "pc"),
      traps: statements.flatMap((statement) => (statement.kind === "trap" ? statement.name : [])),
    };
    traitsByForm.set(form, traits);
  }
  return traits;
}

/** A delayed instruction that merges into its own destination sees a result that is still on its way there. */
export function isForwarded(form: Form, operand: number): boolean {
  return form.resultDelay > 0 && summaryOf(form).writes[operand];
}

function statementsIn(statement: Statement): Statement[] {
  if (statement.kind === "if") return [statement, ...[...statement.ifSet, ...statement.ifClear].flatMap(statementsIn)];
  return statement.kind === "while" ? [statement, ...statement.body.flatMap(statementsIn)] : [statement];
}

function expressionsIn(statement: Statement): Expression[] {
  switch (statement.kind) {
    case "assign": {
      const { place, value } = statement;
      return place.kind === "memory" || place.kind === "indexed" ? [place, value] : [value];
    }
    case "if":
    case "while":
      return [statement.condition];
    case "trap":
      return statement.code ? [statement.code] : [];
    case "spend":
      return [statement.cycles];
  }
}

function leavesWithin(expression: Expression): Expression[] {
  return leavesOf(expression).flatMap((leaf) => {
    if (leaf.kind === "undefined") return leavesWithin(leaf.likely);
    return leaf.kind === "indexed" ? leavesWithin(leaf.index) : leaf;
  });
}
