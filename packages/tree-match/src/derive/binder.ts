/** Chooses an action's operands. What is not yet where the action reads it becomes a subgoal: fetch decomposition. */
import {
  acceptsConstant,
  type Description,
  type Expression,
  evaluate,
  immediate,
  isAvailable,
  type OperandClass,
  summaryOf,
} from "@passloom/machine";
import type { Action } from "./actions.ts";
import { storageDecompositions } from "./axioms.ts";
import type { Assignment } from "./goal.ts";
import type { Fit } from "./means-ends.ts";
import { type Instruction, type Literal, registerLiteral } from "./sequence.ts";
import type { Storage } from "./storage.ts";
import { type Fixed, identityOf, isVariable, type Location, locationOf, type Variable } from "./trees.ts";

export interface Subgoal {
  readonly place: Variable | Fixed;
  readonly value: Expression;
}

export interface Binding {
  readonly instructions: readonly Instruction[];
  /** The inputs that are in place already. */
  readonly ready: readonly Location[];
  readonly subgoals: readonly Subgoal[];
  /** Whether the action only moves a value, which is its one subgoal. */
  readonly isMove: boolean;
  readonly axioms: readonly string[];
}

type Source = Assignment["place"] | Literal;

export class Binder {
  /** Equal trees share a temporary. */
  private readonly temporaries = new Map<string, Variable>();

  constructor(private readonly storage: Storage) {}

  bind(action: Action, { inputs, axioms }: Fit, place: Assignment["place"]): Binding | null {
    const { form, target } = action;
    const sources: Source[] = [...action.given];
    if ("index" in target) sources[target.index] = place;
    const [ready, subgoals]: [Location[], Subgoal[]] = [[], []];
    for (const [at, [leaf, value]] of inputs.entries()) {
      const earlier = inputs.slice(0, at).find(([other]) => identityOf(other) === identityOf(leaf));
      if (earlier && identityOf(earlier[1]) !== identityOf(value)) return null;
      if (earlier) continue;
      const source =
        leaf.kind === "operand"
          ? (sources[leaf.index] ?? this.sourceOf(form.operands[leaf.index], value))
          : (leaf as Fixed);
      if (!source) return null;
      if (leaf.kind === "operand") sources[leaf.index] = source;
      if (source.kind !== "operand" && source.kind !== "register") continue;
      if (identityOf(source) === identityOf(value)) ready.push(locationOf(source));
      else subgoals.push({ place: source, value });
    }
    const instructions = this.instructionsFor(action, sources);
    if (!instructions) return null;
    const isMove = action.value.kind !== "apply" && subgoals.length > 0;
    if (isMove && subgoals[0].place === place) return null;
    const decomposition = subgoals.length > 0 ? [storageDecompositions[isMove ? "whole" : "part"]] : [];
    return { instructions, ready, subgoals, isMove, axioms: [...axioms, ...decomposition, ...action.compensations] };
  }

  /** The tree itself if the operand can be that, or else a temporary for it. */
  private sourceOf(operand: OperandClass, tree: Expression): Source | null {
    const { storage } = this;
    if ((isVariable(tree) || tree.kind === "register") && takes(operand, tree)) return tree;
    const literal = tree.kind === "constant" && literalFor(storage.machine, operand, tree.value);
    if (literal) return literal;
    const temporary = this.temporaries.get(identityOf(tree)) ?? storage.variable("t", tree.bits);
    this.temporaries.set(identityOf(tree), temporary);
    return takes(operand, temporary) ? temporary : null;
  }

  /** An operand that only a side effect writes is given a temporary of its own. */
  private instructionsFor({ form, writes, padding }: Action, given: readonly Source[]): Instruction[] | null {
    const summary = summaryOf(form);
    const sources = form.operands.map((operand, index) => {
      const spare = given[index] || summary.reads[index] ? null : this.storage.variable("t", operand.bits);
      return given[index] ?? (spare && takes(operand, spare) ? spare : null);
    });
    if (sources.includes(null as never)) return null;
    const args = sources.map((it, index) => (it.kind === "register" ? registerLiteral(form.operands[index], it) : it));
    const written = sources.filter((_, index) => summary.writes[index]).map((it) => locationOf(it as Variable | Fixed));
    const own = { form, args: args as Instruction["args"], writes: [...writes, ...written] };
    const nops = padding.map((nop) => ({ form: nop, args: [], writes: [] }));
    return [own, ...nops].map((it) => ({ kind: "instruction", ...it, serves: null }));
  }
}

export function reaches({ form, target }: Action, place: Assignment["place"]): boolean {
  if (target.kind === "register") return place.kind === "register" && place.register === target.register;
  if (target.kind === "skip") return place.kind === "skip" && place.units === target.units;
  const operand = form.operands[target.index];
  if (target.kind === "jump") return place.kind === "label" && operand.modes[0].kind !== "register";
  return (place.kind === "operand" || place.kind === "register") && takes(operand, place);
}

function takes(operand: OperandClass, place: Variable | Fixed): boolean {
  if (place.kind === "register") return registerLiteral(operand, place) !== null;
  return place.mode !== null && operand.modes.includes(place.mode);
}

/** The shortest way to write the constant as this operand. */
function literalFor(machine: Description, operand: OperandClass, value: bigint): Literal | null {
  const literals = operand.modes.flatMap((mode): Literal[] => {
    const [parameter] = mode.parameters;
    if (mode.kind === "memory" || mode.parameters.length !== 1 || !isAvailable(machine, mode)) return [];
    if (parameter.kind === "register") {
      const register = parameter.class.members.find((it) => machine.registers[it].hardwired === Number(value));
      return register === undefined ? [] : [{ kind: "literal", mode, args: [register] }];
    }
    return [BigInt.asIntN(mode.bits, value), value]
      .filter((number) => parameter.kind === "constant" && acceptsConstant(parameter, immediate(Number(number))))
      .filter((number) => evaluate(mode.expression, () => number) === value)
      .map((number) => ({ kind: "literal", mode, args: [immediate(Number(number))] }));
  });
  return literals.sort((one, other) => one.mode.units - other.mode.units)[0] ?? null;
}
