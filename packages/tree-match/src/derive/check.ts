/** Runs a sequence against its goal, by the effects in the description: on telling values, and on every shift count. */
import { type Description, type Expression, evaluate, type Immediate, registerOf, summaryOf } from "@passloom/machine";
import type { Goal } from "./goal.ts";
import { type Instruction, type Label, type Sequence, sizeOf } from "./sequence.ts";
import {
  divisions,
  type Fixed,
  type Location,
  locationOf,
  locationsIn,
  partsOf,
  shifts,
  type Variable,
} from "./trees.ts";

type State = Map<Location, bigint>;

/** What every location holds until it is given a value. */
const junk = 0x5a3c96e1d2b4870fn;
/** The address of a label that is not in the sequence, which begins at 0. */
const elsewhere = 0x7f;

export function agrees(machine: Description, goal: Goal, sequence: Sequence): boolean {
  const { place, value } = "body" in goal ? goal.body : goal;
  const trees = "body" in goal ? [goal.condition, value] : [value];
  return statesFor(trees).every((before) => {
    const read = (tree: Expression): bigint => evaluate(tree, (leaf) => before.get(locationOf(leaf as Fixed)) ?? junk);
    if (!trees.flatMap(partsOf).every((part) => isDefined(part, read))) return true;
    const after = new Map(before);
    const end = run(machine, sequence, after);
    const happens = !("body" in goal) || read(goal.condition) === 1n;
    if (place.kind === "label") return end === (happens && read(value) === 1n ? elsewhere : sequence.units);
    if (place.kind === "skip") return end === sequence.units + Number(read(value)) * place.units;
    const result = BigInt.asUintN(place.bits, after.get(locationOf(place)) ?? junk);
    const others = trees.flatMap(locationsIn).filter((it) => typeof it !== "number" && it !== place);
    return (
      end === sequence.units &&
      result === read(happens ? value : place) &&
      others.every((it) => after.get(it) === before.get(it))
    );
  });
}

function statesFor(trees: readonly Expression[]): State[] {
  const parts = trees.flatMap(partsOf);
  const counts = parts.flatMap((part) => (part.kind === "apply" && shifts.has(part.op) ? partsOf(part.args[1]) : []));
  const widest = Math.max(...parts.map(({ bits }) => bits));
  let states: State[] = [new Map()];
  for (const leaf of new Set(parts.filter(({ kind }) => kind === "operand" || kind === "register"))) {
    const sign = 1n << BigInt(leaf.bits - 1);
    const values = counts.includes(leaf)
      ? Array.from({ length: 2 * widest }, (_, index) => BigInt(index - widest))
      : [0n, 1n, 2n, -1n, -3n, sign, sign - 1n, junk, ~junk];
    states = states.flatMap((state) =>
      values.map((value) => new Map(state).set(locationOf(leaf as Variable), BigInt.asUintN(leaf.bits, value))),
    );
  }
  return states;
}

/** Whether the IR says what this operation gives. */
function isDefined(tree: Expression, read: (tree: Expression) => bigint): boolean {
  if (tree.kind !== "apply" || tree.args.length !== 2) return true;
  const [left, right] = tree.args.map((arg) => BigInt.asIntN(arg.bits, read(arg)));
  if (shifts.has(tree.op)) return right >= 0 && right < tree.bits;
  const overflows = !tree.op.endsWith("u") && left === -(1n << BigInt(tree.bits - 1)) && right === -1n;
  return !divisions.has(tree.op) || (right !== 0n && !overflows);
}

/** Gives the address at which control leaves. Derived code only goes forwards. */
function run(machine: Description, { steps }: Sequence, state: State): number {
  const addresses = new Map<Label | Instruction, number>();
  let size = 0;
  for (const step of steps) {
    addresses.set(step, size);
    if (step.kind === "instruction") size += sizeOf(step).units;
  }
  let pc = 0;
  for (const step of steps) {
    if (step.kind === "label" || addresses.get(step) !== pc) continue;
    const next = pc + sizeOf(step).units;
    const argument = (index: number): bigint => {
      const arg = step.args[index];
      if (arg.kind === "label") return BigInt(addresses.get(arg) ?? elsewhere);
      if (arg.kind === "operand") return state.get(arg) ?? junk;
      const [given] = arg.args;
      if (typeof given === "number") return BigInt(machine.registers[given].hardwired ?? state.get(given) ?? junk);
      return evaluate(arg.mode.expression, () => BigInt((given as Immediate).offset));
    };
    const leafValue = (leaf: Expression): bigint => {
      if (leaf.kind === "operand") return argument(leaf.index);
      if (leaf.kind === "address") return argument(leaf.operand);
      if (leaf.kind === "register") return state.get(leaf.register) ?? junk;
      return leaf.kind === "next" ? BigInt(next) : junk;
    };
    const { transfers } = summaryOf(step.form).outcome;
    const values = transfers.map(({ value }) => evaluate(value, leafValue));
    pc = next;
    for (const [index, { place }] of transfers.entries()) {
      if (place.kind === "pc") pc = Number(values[index]);
      else if (place.kind === "register") state.set(place.register, values[index]);
      else if (place.kind === "operand") state.set(locationOfArgument(step.args[place.index]), values[index]);
    }
  }
  return pc;
}

function locationOfArgument(arg: Instruction["args"][number]): Location {
  return arg.kind === "literal" ? registerOf(arg) : (arg as Variable);
}
