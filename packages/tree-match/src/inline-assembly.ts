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
  const outputRegisters = outputs.map(({ constraint, type }) => {
    const bank = bankFor(repertoire, constraint) ?? forest.homes.banksFor(type)[0];
    return namedIn(repertoire, node, constraint) ?? emitter.newRegister(bank, type.bits);
  });
  /** For each input, the register that it has to be in. */
  const places = inputs.map(
    ({ constraint }) => namedIn(repertoire, node, constraint) ?? outputRegisters[Number.parseInt(constraint, 10)],
  );
  const inputOperands = inputs.map(({ constraint }, index) =>
    places[index] === undefined
      ? inputOperand(emitter, node, node.args[index], constraint)
      : registerOperand(places[index]),
  );
  for (const [index, place] of places.entries()) {
    if (place !== undefined) emitter.emit(copy(place, emitter.anywhere(node.args[index])));
  }
  const untied = outputRegisters.filter((register) => !places.includes(register));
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
function isPlainWord({ machine }: Repertoire, { parameters: [parameter], fields, extension, syntax }: Mode): boolean {
  const isEncoded = Object.keys(fields).length + extension.length > 0;
  if (parameter?.kind !== "constant" || parameter.from !== "zero" || !isEncoded || syntax[0] === "{0}") return false;
  return parameter.max - parameter.min + 1 >= 2 ** machine.layout.wordBits;
}

/** As in gcc, a letter names the bank whose name starts with it: `d` for data, `a` for address, `f` for float. */
function bankFor({ banks }: Repertoire, constraint: string): number | undefined {
  const bank = /[rg]/.test(constraint) ? -1 : banks.findIndex(({ name }) => constraint.includes(name[0]));
  return bank < 0 ? undefined : bank;
}

/** The register of a constraint such as `{d0}`. */
function namedIn(repertoire: Repertoire, node: Node, constraint: string): Register | undefined {
  const name = /\{(.*)\}/.exec(constraint)?.[1];
  const register = name === undefined ? undefined : lookUp(repertoire, node, name);
  const isUsable = register === undefined || repertoire.bankOf(register) >= 0;
  return isUsable ? register : fail(`the register '${name}' cannot hold an operand`, node.source.position);
}

function clobberedRegisters(repertoire: Repertoire, node: Node, names: readonly string[]): Register[] {
  const { registers } = repertoire.machine;
  const flags = [...registers.keys()].filter((register) => registers[register].bits === 1);
  const named = names.filter((name) => name !== "cc" && name !== "memory");
  return [...flags, ...named.map((name) => lookUp(repertoire, node, name))];
}

function lookUp({ machine }: Repertoire, { source }: Node, written: string): Register {
  return findRegister(machine, written.replace(/^[%$]/, "")) ?? fail(`unknown register '${written}'`, source.position);
}
