/** Puts a graph of words into a machine function, as the clauses of machines/d0/clauses.yaml. */
import {
  type Argument,
  type Description,
  immediate,
  type MachineBlock,
  type MachineFunction,
  type MachineInstruction,
} from "@passloom/machine";
import { make, symbolNamed } from "./forms.ts";
import type { Microcode } from "./microcode.ts";
import { T } from "./registers.ts";
import { type Operation, takesB, type Word, type Work } from "./word.ts";

export function writeClauses(machine: Description, fn: MachineFunction, { words }: Microcode): void {
  Object.assign(fn, { blocks: [], blockCount: 0, tables: [] });
  const blocks: MachineBlock[] = [];
  for (const [index, word] of words.entries()) {
    const before = words[index - 1];
    blocks[word.id] = before?.goesOn && word.onlyPredecessor === before ? blocks[before.id] : fn.addBlock();
  }

  for (const [index, word] of words.entries()) {
    const block = blocks[word.id];
    const endsBlock = index === words.length - 1 || blocks[words[index + 1].id] !== block;
    const targets = endsBlock ? word.successors.map(({ id }) => blocks[id]) : [];
    for (const target of new Set(targets)) block.linkTo(target);
    const { kind, target: name } = word.branch;
    if (name !== undefined && (kind === "disp" || kind === "return")) fn.tables.push({ name, blocks: targets });

    const clauses = [
      make(machine, "word"),
      ...workClauses(machine, word.work),
      ...branchClauses(machine, word, targets),
    ];
    clauses[0].position = word.position;
    block.instructions.push(...clauses);
  }
}

function workClauses(machine: Description, work: Work | null): MachineInstruction[] {
  if (!work) return [];
  if (work.kind === "inline") return [work.instruction];
  if (work.kind === "operation") return operationClauses(machine, work);
  const { kind, base, register, displacement, count } = work;
  const offset = displacement === null ? T : immediate(displacement);
  return [make(machine, `p${kind}`, base, register, offset, immediate(count))];
}

function operationClauses(machine: Description, operation: Operation): MachineInstruction[] {
  const { register, source, alu, constant } = operation;
  const named = register === null ? [] : [register];
  const clauses: MachineInstruction[] = [];
  const add = (mnemonic: string, ...args: Argument[]): unknown => clauses.push(make(machine, mnemonic, ...args));
  if (source) add(`a.${source.shifter}`, ...named, ...source.counts.map((count) => immediate(count)));
  if (alu) add(`alu.${alu}`, ...(takesB(alu) ? [constant ?? T] : []));
  if (operation.loadsRegister) add("into", ...named);
  if (operation.loadsT) add("into", T);
  if (operation.notifies) add("notify", ...named);
  return clauses;
}

function branchClauses(machine: Description, word: Word, targets: readonly MachineBlock[]): MachineInstruction[] {
  const { kind, condition, target, uses = [], clobbers = [] } = word.branch;
  const jumps = targets.map((block) => immediate(0, block));
  if (kind === "goto") return jumps.map((label) => make(machine, "goto", label));
  if (kind === "if") return [make(machine, `on.${condition}`, jumps[0]), make(machine, "goto", jumps[1])];
  const mnemonics = { call: "call.leaf", leave: "goto", return: target ? "return.into" : "return.leaf" };
  const mnemonic = kind === "call" || kind === "leave" || kind === "return" ? mnemonics[kind] : kind;
  return [Object.assign(make(machine, mnemonic, ...(target ? [symbolNamed(target)] : [])), { uses, clobbers })];
}
