/**
 * Spells each transfer between RM registers as the microinstructions that take it through T. The words are plain
 * and right but for the memory's hazards; the later passes make them few, and then safe.
 */
import { type Comparison, fail, stateWith } from "@passloom/ir";
import {
  type Description,
  defineMachinePass,
  type Immediate,
  labelOf,
  type MachineBlock,
  type MachineFunction,
  type MachineInstruction,
  machineOf,
  type Register,
  registerOf,
  summaryOf,
} from "@passloom/machine";
import { compare } from "./expand/compare.ts";
import { dispatchOn, jumpThrough } from "./expand/control.ts";
import { spell } from "./expand/spell.ts";
import { Speller } from "./expand/speller.ts";
import { Microcode } from "./words/microcode.ts";
import { goto, type Word } from "./words/word.ts";
import { writeClauses } from "./words/write-clauses.ts";

export const expandTransfers = defineMachinePass({
  name: "expand-transfers",
  summary: "Spells transfers between registers as microinstructions",
  requires: { ...stateWith({ form: "machine", scheduled: true }), not: stateWith({ words: true }) },
  needs: ["microcoded"],
  ensures: { words: true, hazardFree: false },
  run(fn, context) {
    const machine = machineOf(context);
    const spellers = new Map(fn.blocks.map((block) => [block, new Speller()]));
    const headOf = (block: MachineBlock): Word => (spellers.get(block) as Speller).words[0];
    for (const [index, block] of fn.blocks.entries()) {
      const out = spellers.get(block) as Speller;
      const jumped = spellBlock(out, machine, fn, block, headOf);
      if (jumped) continue;
      if (block.successors.length > 0) out.last.successors.push(headOf(fn.blocks[index + 1]));
      else if (!leavesForGood(block)) out.emit(null, goto);
    }

    const code = new Microcode([...spellers.values()].flatMap(({ words }) => words));
    code.dropIdle();
    writeClauses(machine, fn, code);
    return true;
  },
});

/** Otherwise the end of a block without successors is never reached, but is still the return point of any last call. */
function leavesForGood({ instructions }: MachineBlock): boolean {
  return instructions.some(({ form }) => summaryOf(form).control === "jump");
}

/** Returns whether the block ends by jumping to others. */
function spellBlock(
  out: Speller,
  machine: Description,
  fn: MachineFunction,
  { instructions }: MachineBlock,
  headOf: (block: MachineBlock) => Word,
): boolean {
  for (const [index, transfer] of instructions.entries()) {
    const [name, variety] = transfer.form.mnemonic.split(".");
    const args = transfer.operands.flatMap((operand) => operand.args);
    const label = labelOf(transfer);
    out.position = transfer.position ?? out.position;
    if (label && name === "if") {
      const { condition, undo } = compare(out, variety as Comparison, args[0] as Register, args[1]);
      out.emit(undo ?? null, { kind: "if", condition }).successors.push(headOf(label));
    } else if (label || variety === "table" || name === "dispatch") {
      const targets = label ? [label] : spellSwitch(out, fn, transfer);
      out.last.successors = out.last.successors.concat(targets.map(headOf));
      return true;
    } else if (sourceOfCopy(transfer, instructions[index + 1]) === undefined) {
      spell(out, machine, transfer, sourceOfCopy(instructions[index - 1], transfer));
    }
  }
  return false;
}

/** Gives the table's entries. */
function spellSwitch(
  out: Speller,
  fn: MachineFunction,
  { form, operands, position }: MachineInstruction,
): MachineBlock[] {
  const args = operands.flatMap((operand) => operand.args);
  const [table, index] = (form.mnemonic === "dispatch" ? args.toReversed() : args) as [Immediate, Register];
  const { blocks } = fn.tables.find(({ name }) => name === table.base) ?? fail("this jump has no table", position);
  if (form.mnemonic === "dispatch") dispatchOn(out, table, index, blocks.length);
  else jumpThrough(out, table, index);
  return blocks;
}

/** Where a copy only sets up a transfer that works in place, the transfer may as well read the copy's source. */
function sourceOfCopy(
  copy: MachineInstruction | undefined,
  user: MachineInstruction | undefined,
): Register | undefined {
  if (copy?.form.mnemonic !== "move" || copy.operands[1].mode.kind !== "register" || !user) return undefined;
  const [to, from] = copy.operands.map(registerOf);
  const { reads, writes } = summaryOf(user.form);
  const [first, ...others] = user.operands.flatMap(({ args }) => args);
  return reads[0] && writes[0] && first === to && !others.includes(to) ? from : undefined;
}
