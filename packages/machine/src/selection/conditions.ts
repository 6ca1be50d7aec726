/**
 * Which relation does `cmp; blt` test? Rather than rewrite the flags' formulas, this runs both instructions on the
 * values at which relations differ, and looks for the relation that gives the same answers.
 */
import { comparisons, floatFormats, floatFromNumber, floatNaN } from "@passloom/ir";
import { leavesOf, summaryOf } from "../code/index.ts";
import { evaluate } from "../evaluate/index.ts";
import type { Application, Description, Expression, Form, Operator, Register } from "../model/index.ts";
import { type Branch, branchOf, isFlagTransfer, type Pattern, restrict, selectable } from "./pattern.ts";
import { FormsRecipe } from "./recipe.ts";
import { commutations, isRelation, treeOf, truthTree } from "./tree.ts";

/** An instruction that turns flags into a jump, or into a value that is `ifTrue` or zero. */
interface FlagUser {
  readonly form: Form;
  readonly holds: (flags: ReadonlyMap<Register, bigint>) => boolean;
  readonly flags: readonly Register[];
  readonly target: number;
  readonly ifTrue: Expression | null;
}

/** Patterns made of an instruction that only sets flags, followed by one that only reads them. */
export function comparisonPatterns(machine: Description, forms: readonly Form[]): Pattern[] {
  const users = forms.flatMap((form) => flagUser(form) ?? []).sort((one, other) => one.form.units - other.form.units);
  return forms.flatMap((setter) => {
    const subject = subjectOf(setter);
    if (!subject) return [];
    const samples = samplesFor(setter, subject);
    const flags = samples.map((sample) => flagsAfter(setter, sample));
    const answers = users.map((user) =>
      user.flags.every((flag) => flags[0].has(flag)) ? flags.map((it) => Number(user.holds(it))).join("") : null,
    );
    return relationsLike(subject).flatMap((relation) => {
      const wanted = samples.map((sample) => evaluate(relation, operandsFrom(sample))).join("");
      const matching = users.filter((_, index) => answers[index] === wanted);
      const best = [matching.find(({ ifTrue }) => !ifTrue), matching.find(({ ifTrue }) => ifTrue)];
      return best.flatMap((user) => (user ? compose(machine, setter, relation, user) : []));
    });
  });
}

function compose(machine: Description, setter: Form, relation: Application, user: FlagUser): Pattern[] {
  const [test, ifTrue] = [treeOf(relation), user.ifTrue && treeOf(user.ifTrue)];
  const tree = test && ifTrue ? truthTree(test, ifTrue) : test;
  // Reaching a far slot could disturb the flags, so the user never writes memory.
  const userOperands = user.form.operands.map((operand) => restrict(operand, ({ kind }) => kind !== "memory"));
  const operands = [...setter.operands, ...userOperands].map((operand) => selectable(machine, operand));
  if (!tree || operands.some(({ modes }) => modes.length === 0)) return [];
  const shared = {
    operands,
    target: setter.operands.length + user.target,
    recipe: new FormsRecipe([setter, user.form]),
  };
  return commutations(tree).map((it) => ({
    ...shared,
    purpose: ifTrue ? "assign" : "branch",
    tree: it,
    rereads: false,
  }));
}

function flagUser(form: Form): FlagUser | null {
  const { outcome, fixedReads } = summaryOf(form);
  if (outcome.transfers.length !== 1 || outcome.traps || form.operands.length !== 1) return null;
  const [{ place, value }] = outcome.transfers;
  if (value.kind !== "apply" || value.op !== "select") return null;
  const [condition, ifSet, ifClear] = value.args;
  const branch = place.kind === "pc" ? branchOf(value) : null;
  const setsValue = place.kind === "operand" && ifClear.kind === "constant" && ifClear.value === 0n;
  const onFlags = leavesOf(condition).every(
    (it) => it.kind === "constant" || (it.kind === "register" && it.bits === 1),
  );
  if (!onFlags || !(branch || setsValue)) return null;
  const sense = branch?.takenIfSet === false ? 0n : 1n;
  const holds = (flags: ReadonlyMap<Register, bigint>): boolean =>
    evaluate(condition, (it) => (it.kind === "register" && flags.get(it.register)) || 0n) === sense;
  return { form, holds, flags: fixedReads, target: 0, ifTrue: branch ? null : ifSet };
}

/** The two things that a flag-setting instruction compares. */
function subjectOf(form: Form): Application | null {
  const { transfers, traps } = summaryOf(form).outcome;
  if (traps || form.operands.length === 0 || !transfers.every(isFlagTransfer)) return null;
  const tests = transfers.flatMap(({ value }) => (value.kind === "apply" && isRelation(value.op) ? [value] : []));
  const test = tests.find(({ op }) => op === "eq") ?? tests.find(({ from }) => from);
  if (!test || !leavesOf(test).every(({ kind }) => kind === "operand" || kind === "constant")) return null;
  const [left, right] = test.args;
  const isDifference = left.kind === "apply" && left.op === "sub" && right.kind === "constant" && right.value === 0n;
  return isDifference ? { ...test, args: left.args } : test;
}

function relationsLike(subject: Application): Application[] {
  if (!subject.from) return Object.keys(comparisons).map((op) => ({ ...subject, op: op as Operator }));
  const orders = [subject.args, subject.args.toReversed()];
  return (["feq", "flt", "fle"] as const).flatMap((op) => orders.map((args) => ({ ...subject, op, args })));
}

function cornersOf(bits: number): bigint[] {
  const sign = 1n << BigInt(bits - 1);
  return [0n, 1n, 2n, sign - 1n, sign, 2n * sign - 1n];
}

/** Every combination of telling values for the operands. */
function samplesFor({ operands }: Form, subject: Application | null): bigint[][] {
  const format = subject?.from && floatFormats[subject.from];
  const floats = format && [...[0, 1, -1, 2].map((number) => floatFromNumber(format, number)), floatNaN(format)];
  return operands.reduce<bigint[][]>(
    (samples, { bits }) => {
      const values = floats ? floats.filter((value) => value !== null) : cornersOf(bits);
      return samples.flatMap((sample) => values.map((value) => [...sample, value]));
    },
    [[]],
  );
}

function operandsFrom(sample: readonly bigint[]): (leaf: Expression) => bigint {
  return (leaf) => (leaf.kind === "operand" ? sample[leaf.index] : 0n);
}

function flagsAfter(setter: Form, sample: readonly bigint[]): Map<Register, bigint> {
  const flags = new Map<Register, bigint>();
  for (const { place, value } of summaryOf(setter).outcome.transfers) {
    if (place.kind !== "register" || !dependsOnOperands(value)) continue;
    flags.set(place.register, evaluate(value, operandsFrom(sample)));
  }
  return flags;
}

function dependsOnOperands(value: Expression): boolean {
  if (value.kind === "apply") return value.args.every(dependsOnOperands);
  return value.kind === "operand" || value.kind === "constant";
}

/** For each conditional branch, the one with the same operands that is taken in just the other cases. */
export function oppositeBranches(forms: readonly Form[]): Map<Form, Form> {
  const flags = [...new Set(forms.filter(isPlainBranch).flatMap((form) => summaryOf(form).fixedReads))];
  const tables = forms.filter(isPlainBranch).map((form) => ({ form, table: truthTable(form, flags) }));
  const opposites = new Map<Form, Form>();
  for (const { form, table } of tables) {
    const negated = table.replace(/./g, (digit) => (digit === "0" ? "1" : "0"));
    const takesSame = (other: Form): boolean =>
      other.operands.every((it, n) => it.modes[0] === form.operands[n]?.modes[0]);
    const opposite = tables.find((other) => other.table === negated && takesSame(other.form));
    if (opposite) opposites.set(form, opposite.form);
  }
  return opposites;
}

function isPlainBranch(form: Form): boolean {
  const { transfers } = summaryOf(form).outcome;
  return transfers.length === 1 && transfers[0].place.kind === "pc" && branchOf(transfers[0].value) !== null;
}

function truthTable(form: Form, flags: readonly Register[]): string {
  const { condition, takenIfSet, label } = branchOf(summaryOf(form).outcome.transfers[0].value) as Branch;
  const samples = samplesFor({ ...form, operands: form.operands.slice(0, label) }, null);
  const settings = Array.from({ length: 2 ** flags.length }, (_, setting) => setting);
  const answer = (sample: bigint[], setting: number): bigint =>
    evaluate(condition, (leaf) =>
      leaf.kind === "register" ? BigInt((setting >> flags.indexOf(leaf.register)) & 1) : operandsFrom(sample)(leaf),
    );
  return samples.flatMap((sample) => settings.map((it) => answer(sample, it) ^ (takenIfSet ? 0n : 1n))).join("");
}
