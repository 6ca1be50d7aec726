/**
 * The instructions as the search sees them: one action for each effect that an instruction can serve for, with what
 * makes up for its other effects. These are Cattell's pseudo-instructions, from the first two steps of Select.
 */
import { type Expression, type Form, isAvailable, type Register, summaryOf, type Transfer } from "@passloom/machine";
import { compensations } from "./axioms.ts";
import { registerLiteral } from "./sequence.ts";
import type { Storage } from "./storage.ts";
import { constant, divisions, type Fixed, negation, partsOf, primaryOperator, shifts } from "./trees.ts";

/** For a jump or a skip, the action's value is its condition. */
export type Target =
  | Fixed
  | { readonly kind: "operand" | "jump"; readonly index: number }
  | { readonly kind: "skip"; readonly units: number };

export interface Action {
  readonly form: Form;
  readonly target: Target;
  readonly value: Expression;
  /** The operands that are chosen already. */
  readonly given: readonly Fixed[];
  /** The fixed registers that the instruction writes. */
  readonly writes: readonly Register[];
  /** Instructions that do nothing, to follow it. */
  readonly padding: readonly Form[];
  readonly compensations: readonly string[];
}

export const always: Expression = constant(1, 1);

/** By primary operator and width, as in `add 16`. */
export function indexActions(storage: Storage): Map<string, Action[]> {
  const { machine } = storage;
  // A form without an encoding is for its own target's passes to complete.
  const forms = machine.forms.filter((form) => isAvailable(machine, form) && !form.isAvoided && form.units > 0);
  const nop = forms.find(({ effect, operands }) => effect.length + operands.length === 0);
  const actions = forms.flatMap((form) => actionsOf(storage, form, nop));
  const index = new Map<string, Action[]>();
  for (const action of [...actions, ...movesOfResults(actions)]) {
    const key = `${primaryOperator(action.value)} ${action.value.bits}`;
    index.set(key, [...(index.get(key) ?? []), action]);
  }
  return index;
}

/** A result that an instruction leaves in one particular register is fetched by a move that names that register. */
function movesOfResults(actions: readonly Action[]): Action[] {
  const results = new Map(
    actions.flatMap(({ target }) => (target.kind === "register" ? [[target.register, target]] : [])),
  );
  return actions.flatMap((action) => {
    const { form, value, target } = action;
    if (value.kind !== "operand" || target.kind !== "operand" || target.index === value.index) return [];
    return [...results.values()]
      .filter((result) => registerLiteral(form.operands[value.index], result))
      .map((result) => ({ ...action, value: result, given: Object.assign([], { [value.index]: result }) }));
  });
}

function actionsOf(storage: Storage, form: Form, nop: Form | undefined): Action[] {
  const { outcome, fixedWrites, reads, writes, loads, stores } = summaryOf(form);
  const { transfers } = outcome;
  if (outcome.loops || loads || stores || fixedWrites.some((it) => storage.kindOf(it) === "reserved")) return [];
  const onlySetsFlags = transfers.every(({ place }) => isFlag(place));

  return transfers.flatMap((transfer) => {
    const main = isFlag(transfer.place) && !onlySetsFlags ? null : mainEffect(transfer);
    if (!main) return [];
    const { target } = main;
    const others = transfers.filter((other) => other !== transfer).map((other) => sideEffect(storage, other, nop));
    const needed = others.map(({ kind }) => compensations[kind]);
    if (needed.includes(null)) return [];
    const isTarget = (index: number): boolean => target.kind === "operand" && target.index === index;
    const isLabel = (index: number): boolean => target.kind === "jump" && target.index === index;

    const isUsable = (value: Expression): boolean => {
      const parts = partsOf(value);
      // An allocator that reloads an operand would change the flags on the way.
      if (parts.some(isFlag) && reads.some((isRead, index) => isRead && !isLabel(index))) return false;
      if (outcome.traps && !parts.some(isDivision)) return false;
      return parts.every((part) => {
        if (part.kind === "operand") return !writes[part.index] || isTarget(part.index);
        if (part.kind === "register") return storage.kindOf(part.register) !== "reserved";
        return part.kind === "apply" || part.kind === "constant";
      });
    };
    const shared = {
      ...{ form, target, given: [], writes: fixedWrites, padding: others.flatMap(({ padding }) => padding) },
      compensations: needed.filter((name) => name) as string[],
    };
    return casesOf(main.value)
      .filter(isUsable)
      .map((value) => ({ ...shared, value: withPlainCounts(value) }));
  });
}

function mainEffect({ place, value }: Transfer): Pick<Action, "target" | "value"> | null {
  if (place.kind === "register" || place.kind === "operand") return { target: place, value };
  if (place.kind !== "pc") return null;
  const [condition, ifSet, ifClear] = value.kind === "apply" && value.op === "select" ? value.args : [always, value];
  if (ifClear && ifSet.kind !== "next" && ifClear.kind !== "next") return null;
  const [when, to] = ifClear && ifSet.kind === "next" ? [negation(condition), ifClear] : [condition, ifSet];
  if (to.kind === "operand") return { target: { kind: "jump", index: to.index }, value: when };
  if (to.kind === "address") return { target: { kind: "jump", index: to.operand }, value: when };
  const [base, distance] = to.kind === "apply" && to.op === "add" ? to.args : [];
  if (base?.kind !== "next" || distance.kind !== "constant") return null;
  return { target: { kind: "skip", units: Number(distance.value) }, value: when };
}

function sideEffect(
  storage: Storage,
  transfer: Transfer,
  nop: Form | undefined,
): { kind: keyof typeof compensations; padding: Form[] } {
  const target = mainEffect(transfer)?.target;
  if (target?.kind === "register") return { kind: storage.kindOf(target.register), padding: [] };
  if (target?.kind === "operand") return { kind: "general", padding: [] };
  if (target?.kind !== "skip" || !nop || target.units % nop.units !== 0) return { kind: "reserved", padding: [] };
  return { kind: "skip", padding: new Array(target.units / nop.units).fill(nop) };
}

/**
 * A shift or a division often does something else for counts and divisors that the IR leaves open. Each such case is
 * offered as if it always held, and running the sequence shows whether that was right.
 */
function casesOf(value: Expression): Expression[] {
  if (value.kind !== "apply" || value.op !== "select") return [value];
  const isPartial = (it: Expression): boolean =>
    isDivision(it) || (it.kind === "apply" && shifts.has(it.op) && it.args[1].kind !== "constant");
  const cases = value.args.slice(1).filter((arm) => partsOf(arm).some(isPartial));
  return cases.length > 0 ? cases.flatMap(casesOf) : [value];
}

/** For the same reason, it does not matter how a machine masks or resizes a count. */
function withPlainCounts(tree: Expression): Expression {
  if (tree.kind !== "apply") return tree;
  const args = tree.args.map(withPlainCounts);
  return { ...tree, args: shifts.has(tree.op) ? [args[0], plainCount(args[1])] : args };
}

function plainCount(count: Expression): Expression {
  if (count.kind !== "apply") return count;
  const inner = plainCount(count.args[0]);
  if (count.op === "neg") return { ...count, bits: inner.bits, args: [inner] };
  const isMasked = count.op === "and" && count.args[1].kind === "constant";
  return isMasked || ["trunc", "zext", "sext"].includes(count.op) ? inner : count;
}

function isFlag(place: Expression): boolean {
  return place.kind === "register" && place.bits === 1;
}

function isDivision(tree: Expression): boolean {
  return tree.kind === "apply" && divisions.has(tree.op);
}
