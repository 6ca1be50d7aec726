/** Makes a derived sequence into a rule, just like one that is written beside a description. */
import {
  type Description,
  type Expression,
  hasSideEffects,
  type Macro,
  type Mode,
  type OperandClass,
  type Statement,
  summaryOf,
} from "@passloom/machine";
import type { Assignment } from "./goal.ts";
import { instructionsIn, type Label, linesOf, namesIn, type Sequence } from "./sequence.ts";
import { isVariable, partsOf, type Variable } from "./trees.ts";

/** Gives null for what the selector cannot take: control within the code, and values in memory or in one register. */
export function ruleOf(machine: Description, { place, value }: Assignment, sequence: Sequence): Macro | null {
  const names = namesIn(sequence);
  const inputs = partsOf(value).filter((part) => part.kind === "operand" || part.kind === "register");
  const isOperand = (name: Variable | Label): boolean => name === place || inputs.includes(name as Variable);
  const isStraight = sequence.steps.every(
    (step, index) =>
      step.kind === "instruction" &&
      (summaryOf(step.form).control === "none" || (index === sequence.steps.length - 1 && place.kind === "label")),
  );
  const canAllocate = names.every((name) => isOperand(name) || (isVariable(name) && name.mode?.kind === "register"));
  if (!isStraight || !canAllocate || ![place, ...inputs].every((it) => names.includes(it as Variable))) return null;

  const operands = names.map((name): OperandClass => {
    if (isOperand(name)) return classOf(name, sequence, name === place, inputs.includes(name as Variable));
    const { bits, mode } = name as Variable;
    return { name: `t${names.indexOf(name)}`, bits, modes: [mode as Mode], cycles: [0] };
  });
  const numbered = (tree: Expression): Expression => {
    if (isVariable(tree)) return { kind: "operand", bits: tree.bits, index: names.indexOf(tree) };
    return tree.kind === "apply" ? { ...tree, args: tree.args.map(numbered) } : tree;
  };
  const index = names.indexOf(place as Variable);
  const target = { kind: "operand", bits: operands[index].bits, index } as const;
  const jump: Statement = { kind: "assign", place: { kind: "pc", bits: target.bits }, value: target };
  const effect: Statement =
    place.kind === "label"
      ? { kind: "if", condition: numbered(value), ifSet: [jump], ifClear: [] }
      : { kind: "assign", place: target, value: numbered(value) };
  const code = linesOf(machine, sequence, (name) => `{${names.indexOf(name)}}`);
  const unused = { mnemonic: null, syntax: [], reaches: null, role: null, needs: [] };
  return { ...unused, operands, effect: [effect], code, derivation: sequence.axioms };
}

/** The search kept to one mode. The rule takes any that all the mentions allow, but touches memory only once. */
function classOf(name: Variable | Label, { steps }: Sequence, isTarget: boolean, isInput: boolean): OperandClass {
  const mentions = instructionsIn(steps).flatMap(({ form, args }) =>
    args.flatMap((arg, index) =>
      arg === name ? { ...form.operands[index], isRead: summaryOf(form).reads[index] } : [],
    ),
  );
  const [first] = mentions;
  const mayBeInMemory = mentions.length === 1 && (isInput || !first.isRead);
  const modes = first.modes.filter(
    (mode) =>
      mentions.every((mention) => mention.modes.includes(mode)) &&
      (mode.kind !== "memory" || mayBeInMemory) &&
      (!hasSideEffects(mode) || (isTarget && !isInput)),
  );
  const cyclesOf = (mode: Mode): number => mentions.reduce((sum, it) => sum + it.cycles[it.modes.indexOf(mode)], 0);
  return { name: name.name, bits: first.bits, modes, cycles: modes.map(cyclesOf) };
}
