/** Reads a machine function's clauses as a graph of words. */
import { fail } from "@passloom/ir";
import {
  type Immediate,
  labelOf,
  type MachineBlock,
  type MachineFunction,
  type MachineInstruction,
  placeholders,
  type Register,
} from "@passloom/machine";
import { Microcode } from "./microcode.ts";
import { T } from "./registers.ts";
import { type AluFunction, type Branch, type Condition, goto, noOperation, type Source, Word } from "./word.ts";

export function readClauses(fn: MachineFunction): Microcode {
  const wordsByBlock = new Map(fn.blocks.map((block) => [block, wordsIn(fn, block)]));
  for (const [block, words] of wordsByBlock) {
    const heads = targetsOf(fn, block, words[words.length - 1].branch).flatMap((it) => wordsByBlock.get(it)?.[0] ?? []);
    for (const [index, word] of words.entries()) word.successors = words[index + 1] ? [words[index + 1]] : heads;
  }
  return new Microcode([...wordsByBlock.values()].flat());
}

function wordsIn(fn: MachineFunction, { instructions }: MachineBlock): Word[] {
  const malformed = (): never => fail(`a block of '${fn.symbol.name}' does not begin with 'word'`);
  const words: Word[] = [];
  for (const clause of instructions) {
    if (clause.form.mnemonic === "word") words.push(new Word(null, goto, clause.position));
    else addClause(words.at(-1) ?? malformed(), clause);
  }
  return words.length > 0 ? words : malformed();
}

function targetsOf(fn: MachineFunction, block: MachineBlock, { kind, target }: Branch): readonly MachineBlock[] {
  if (kind === "if") return block.instructions.slice(-2).flatMap((clause) => labelOf(clause) ?? []);
  const table = kind === "disp" || kind === "return" ? fn.tables.find(({ name }) => name === target) : undefined;
  return table?.blocks ?? block.successors;
}

const branchKinds: Readonly<Record<string, Branch["kind"]>> = {
  ...{ goto: "leave", "call.leaf": "call", "return.leaf": "return", "return.into": "return" },
  ...{ disp: "disp", task: "task", resume: "resume" },
};

function addClause(word: Word, clause: MachineInstruction): void {
  const { form, operands, uses, clobbers, position } = clause;
  const [family, member] = form.mnemonic.split(".");
  const args = operands.map((operand) => operand.args[0]);
  const register = args[0] as Register;
  const numberAt = (index: number): number => (args[index] as Immediate).offset;
  const operation = word.operation ?? noOperation;

  if (form === placeholders.assembly) word.work = { kind: "inline", instruction: clause };
  else if (family === "a") {
    const source = { shifter: member, counts: args.slice(1).map((_, index) => numberAt(index + 1)) } as Source;
    word.work = { ...operation, source, register: register ?? null };
  } else if (family === "alu") {
    word.work = { ...operation, alu: member as AluFunction, constant: typeof args[0] === "object" ? args[0] : null };
  } else if (family === "into") {
    word.work = register === T ? { ...operation, loadsT: true } : { ...operation, loadsRegister: true, register };
  } else if (family === "notify") word.work = { ...operation, notifies: true, register };
  else if (family === "pfetch" || family === "pstore") {
    const [kind, displacement] = [family === "pfetch" ? "fetch" : "store", args[2] === T ? null : numberAt(2)] as const;
    word.work = { kind, base: register, register: args[1] as Register, displacement, count: numberAt(3) };
  } else if (family === "on") word.branch = { kind: "if", condition: member as Condition };
  else if (!labelOf(clause)) {
    const kind = branchKinds[form.mnemonic] ?? fail(`'${form.mnemonic}' is a transfer, not a clause`, position);
    word.branch = { kind, target: (args[0] as Immediate | undefined)?.base as string | undefined, uses, clobbers };
  }
}
