import { fail } from "@passloom/ir";
import {
  copy,
  findRegister,
  immediateOperand,
  MachineInstruction,
  type Mode,
  type Operand,
  operandOf,
  placeholders,
  type Register,
  type Repertoire,
  registerOperand,
  type Term,
} from "@passloom/machine";
import { copyOut } from "./calls.ts";
import type { Emitter } from "./emitter.ts";
import type { Node } from "./node.ts";

/** Every output is treated as written early, so it shares a register only with the input that is tied to it. */
export function emitAssembly(emitter: Emitter, node: Node, results: readonly Node[]): void {
  const { template, outputs, inputs, clobbers } = node.source.assembly;
  const { repertoire, forest } = emitter;
  const outputRegisters = outputs.map(({ constraint, type }) =>
    emitter.newRegister(bankFor(repertoire, constraint) ?? forest.homes.banksFor(type)[0], type.bits),
  );
  const tied = inputs.map(({ constraint }) => outputRegisters[Number.parseInt(constraint, 10)]);
  const inputOperands = inputs.map(({ constraint }, index) => {
    if (tied[index] === undefined) return inputOperand(emitter, node, node.args[index], constraint);
    emitter.emit(copy(tied[index], emitter.anywhere(node.args[index])));
    return registerOperand(tied[index]);
  });
  const untied = outputRegisters.filter((register) => !tied.includes(register));
  if (untied.length > 0) emitter.mark(untied);

  const instruction = new MachineInstruction(placeholders.assembly, [
    ...outputRegisters.map(registerOperand),
    ...inputOperands,
  ]);
  instruction.text = template;
  instruction.volatile = true;
  instruction.uses = instruction.operands.flatMap(({ args }) => args.filter((arg) => typeof arg === "number"));
  instruction.defines = outputRegisters;
  instruction.clobbers = clobberedRegisters(repertoire, node, clobbers);
  emitter.emit(instruction);
  copyOut(emitter, results, outputRegisters);
}

function inputOperand(emitter: Emitter, { source }: Node, term: Term, constraint: string): Operand {
  const { repertoire, forest } = emitter;
  if (constraint === "m") {
    const modes = repertoire.machine.modes.filter((mode) => isUnindexed(repertoire, mode));
    const binding = forest.matcher.inMemory({ name: "m", bits: 0, modes, cycles: modes.map(() => 0) }, term);
    const code: MachineInstruction[] = [];
    const operand = operandOf(binding ?? fail("no addressing mode fits this operand", source.position), emitter, code);
    emitter.emit(...code);
    return operand;
  }
  if (term.op === "constant" && term.value && /[ginsI-PX]/.test(constraint)) {
    const mode = repertoire.machine.modes.findLast((it) => it.kind === "immediate" && isPlainWord(repertoire, it));
    return mode ? { mode, args: [term.value] } : immediateOperand(term.value);
  }
  if (/^[insI-P]+$/.test(constraint))
    fail(`an operand with the constraint '${constraint}' must be a constant`, source.position);
  const bank = bankFor(repertoire, constraint);
  return registerOperand(bank === undefined ? emitter.anywhere(term) : emitter.input({ term, bank }));
}

/** The size of the access is unknown, and an index may be scaled by it. */
function isUnindexed({ machine, shapes }: Repertoire, { id, bits }: Mode): boolean {
  const registers = shapes[id]?.registers;
  return (
    bits === machine.layout.wordBits &&
    !!registers &&
    registers.length <= 1 &&
    registers.every(({ op }) => op === "parameter")
  );
}

/** Whether the mode writes any word as a constant, with whatever sign the machine's syntax puts before one. */
function isPlainWord({ machine }: Repertoire, { parameters: [parameter], fields, extension }: Mode): boolean {
  const isEncoded = Object.keys(fields).length + extension.length > 0;
  if (parameter?.kind !== "constant" || parameter.from !== "zero" || !isEncoded) return false;
  return parameter.max - parameter.min + 1 >= 2 ** machine.layout.wordBits;
}

/** As in gcc, a letter names the bank whose name starts with it: `d` for data, `a` for address, `f` for float. */
function bankFor({ banks }: Repertoire, constraint: string): number | undefined {
  const bank = /[rg]/.test(constraint) ? -1 : banks.findIndex(({ name }) => constraint.includes(name[0]));
  return bank < 0 ? undefined : bank;
}

function clobberedRegisters({ machine }: Repertoire, { source }: Node, names: readonly string[]): Register[] {
  const flags = [...machine.registers.keys()].filter((register) => machine.registers[register].bits === 1);
  const named = names.flatMap((written) => {
    if (written === "cc" || written === "memory") return [];
    const register = findRegister(machine, written.replace(/^[%$]/, ""));
    return register ?? fail(`unknown register '${written}' among the clobbers`, source.position);
  });
  return [...flags, ...named];
}
