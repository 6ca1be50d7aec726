import { hasSideEffects, leavesOf, type Outcome, outcomeOf, type Transfer } from "../code/index.ts";
import { evaluate } from "../evaluate/index.ts";
import { type Description, type Expression, isAvailable, type Mode, type OperandClass } from "../model/index.ts";
import type { Register } from "../model/registers.ts";
import type { Recipe } from "./recipe.ts";
import { commutations, isRelation, leaf, leavesIn, node, type Tree, treeOf } from "./tree.ts";

/** What code does with the value of its tree. */
export type Purpose = "assign" | "push" | "branch" | "jump" | "call" | "tailCall";

/** A tile: a tree, and the code that computes it. */
export interface Pattern {
  readonly purpose: Purpose;
  readonly tree: Tree;
  /** The operand that is assigned, that pushes, that names a branch's label or that counts a call's arguments; or -1. */
  readonly target: number;
  /** Only the modes that the selector may choose. */
  readonly operands: readonly OperandClass[];
  readonly recipe: Recipe;
  /** It reads its target although the tree does not, which a volatile store must not do. */
  readonly rereads: boolean;
}

/** An instruction or a rule. */
export interface Source {
  readonly operands: readonly OperandClass[];
  readonly outcome: Outcome;
  readonly recipe: Recipe;
}

export function isFlagTransfer({ place }: Transfer): boolean {
  return place.kind === "register" && place.bits === 1;
}

const selectables = new WeakMap<Description, Map<OperandClass, OperandClass>>();

/** Forms share their classes, and so do their patterns. */
export function selectable(machine: Description, operand: OperandClass): OperandClass {
  const known = selectables.get(machine) ?? new Map<OperandClass, OperandClass>();
  const kept = known.get(operand) ?? restrict(operand, (mode) => isAvailable(machine, mode) && !hasSideEffects(mode));
  selectables.set(machine, known.set(operand, kept));
  return kept;
}

export function restrict(operand: OperandClass, keep: (mode: Mode) => boolean): OperandClass {
  const cycles = operand.cycles.filter((_, index) => keep(operand.modes[index]));
  return { ...operand, modes: operand.modes.filter(keep), cycles };
}

/** Trapping is part of what these mean in the IR too. */
const mayTrap = /^(div|divu|rem|remu|f[a-z]+)$/;

/** An effect is its own pattern, if it has one result besides flags and the IR can say what that is. */
export function patternsOf(machine: Description, stackPointer: Register, source: Source): Pattern[] {
  const results = source.outcome.transfers.filter((transfer) => !isFlagTransfer(transfer));
  if (source.outcome.loops) return [];
  const operands = source.operands.map((operand) => selectable(machine, operand));
  const make = (purpose: Purpose, value: Expression, target: number, classes = operands): Pattern[] => {
    const tree = treeOf(value);
    if (!tree || (source.outcome.traps && !mayTrap.test(tree.op))) return [];
    const mentionsTarget = (leaves: Expression[]): boolean =>
      leaves.some((it) => it.kind === "operand" && it.index === target);
    const rereads = mentionsTarget(source.outcome.consulted.flatMap(leavesOf)) && !mentionsTarget(leavesOf(value));
    return variants({ purpose, tree, target, operands: classes, recipe: source.recipe, rereads });
  };

  const pushed = pushedBy(results, stackPointer);
  if (pushed) return make("push", pushed, -1);
  if (results.length !== 1) return [];
  const [{ place, value }] = results;
  if (place.kind === "operand") {
    const pushing = restrict(source.operands[place.index], (mode) => pushes(machine, mode, stackPointer));
    const readsTarget = leavesOf(value).some((it) => it.kind === "operand" && it.index === place.index);
    const asPush = pushing.modes.length > 0 && !readsTarget;
    return [
      ...make("assign", value, place.index),
      ...(asPush ? make("push", value, place.index, operands.with(place.index, pushing)) : []),
    ];
  }
  if (place.kind !== "pc") return [];
  const branch = branchOf(value);
  if (!branch) return make("jump", value, -1);
  return branch.takenIfSet
    ? make("branch", branch.condition, branch.label).filter(({ tree }) => isRelation(tree.op))
    : [];
}

export interface Branch {
  readonly condition: Expression;
  readonly takenIfSet: boolean;
  readonly label: number;
}

/** Takes apart what a conditional branch assigns to the program counter. */
export function branchOf(value: Expression): Branch | null {
  if (value.kind !== "apply" || value.op !== "select") return null;
  const [condition, ifSet, ifClear] = value.args;
  const [label, fallThrough] = ifClear.kind === "next" ? [ifSet, ifClear] : [ifClear, ifSet];
  if (label.kind !== "operand" || fallThrough.kind !== "next") return null;
  return { condition, takenIfSet: label === ifSet, label: label.index };
}

function variants(pattern: Pattern): Pattern[] {
  const { tree, operands, purpose, target } = pattern;
  const indices = leavesIn(tree).flatMap(({ op, value }) => (op === "constant" ? [] : [value]));
  if (new Set(indices).size < indices.length || operands.some(({ modes }) => modes.length === 0)) return [];
  const trees = commutations(tree);
  const [first, second] = tree.args;
  // The IR subtracts a constant by adding its negative.
  if (tree.op === "sub" && second.op === "operand")
    trees.push(node("add", tree.bits, first, node("neg", tree.bits, second)));
  const found = trees.map((variant) => ({ ...pattern, tree: variant }));
  // A load that extends also serves for a plain narrow load.
  if (purpose === "assign" && /^[sz]ext$/.test(tree.op) && first.op === "operand" && first.value !== target) {
    const inMemory = restrict(operands[first.value], ({ kind, bits }) => kind === "memory" && bits === first.bits);
    const narrow = { tree: leaf("operand", first.bits, first.value), operands: operands.with(first.value, inMemory) };
    if (inMemory.modes.length > 0) found.push({ ...pattern, ...narrow });
  }
  return found;
}

/** An arbitrary address, for seeing what a transfer does to the stack pointer. */
const probe = 0x1000n;

function pushedBy(results: readonly Transfer[], stackPointer: Register): Expression | null {
  const isStackPointer = (it: Expression): boolean => it.kind === "register" && it.register === stackPointer;
  const step = results.find(({ place }) => isStackPointer(place));
  const store = results.find(({ place }) => place.kind === "memory");
  if (results.length !== 2 || !step || store?.place.kind !== "memory") return null;
  const parts = [step.value, store.place.address];
  if (!parts.flatMap(leavesOf).every((it) => it.kind === "constant" || isStackPointer(it))) return null;
  const [top, address] = parts.map((part) => evaluate(part, () => probe));
  return top === address && top < probe ? store.value : null;
}

/** How far the mode's side effects move `register`, when that is its first parameter. */
export function stepOf(mode: Mode, register: Register): number {
  const [transfer] = outcomeOf([...mode.before, ...mode.after]).transfers;
  if (!transfer) return 0;
  return Number(evaluate(transfer.value, ({ kind }) => (kind === "identity" ? BigInt(register) : probe)) - probe);
}

function pushes(machine: Description, mode: Mode, stackPointer: Register): boolean {
  if (mode.before.length === 0 || mode.expression.kind !== "parameter" || mode.parameters.length !== 1) return false;
  return stepOf(mode, stackPointer) * machine.layout.unitBits === -mode.bits;
}
