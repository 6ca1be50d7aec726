/** Calls, parameters and returns. `lower-calls` has named a register for everything that is not on the stack. */
import { fail, type Passing } from "@passloom/ir";
import {
  type Banked,
  CodeFinder,
  clobberedBy,
  conventionNamed,
  copy,
  type Immediate,
  immediate,
  immediateOperand,
  MachineInstruction,
  placeholders,
  type Register,
  registerForTailCall,
  registerNamed,
  summaryOf,
  type Term,
} from "@passloom/machine";
import type { Emitter } from "./emitter.ts";
import type { Node } from "./node.ts";

export function emitParameters(emitter: Emitter, parameters: readonly Node[]): void {
  const registers = registersOf(emitter, emitter.forest.fn.signature.parameters);
  if (registers.length > 0) emitter.mark(registers);
  copyOut(emitter, parameters, registers);
}

export function emitCall(emitter: Emitter, call: Node, results: readonly Node[]): void {
  const { repertoire, forest, fn } = emitter;
  const { signature } = call.source;
  const [callee, ...args] = call.args;
  const argumentRegisters = registersOf(emitter, signature.parameters);
  const resultRegisters = registersOf(emitter, signature.results);
  // The callee's address is found first, so that no code comes between the arguments' copies and the call.
  callee.isOpen &&= callee.op !== "load";
  const { linkage, slot } = conventionNamed(repertoire.machine, signature.convention);
  const pushed = signature.pushed ?? 0;
  const counted = linkage && pushed <= linkage.mostCounted * slot ? pushed : 0;
  const near = linkage ? null : nearCallee(call);
  const nearCode = near === null ? null : new CodeFinder(repertoire, forest.goal).nearCall(near);
  if (nearCode) emitter.emit(...nearCode);
  else emitter.tile(forest.match("call", callee, null, call), immediate(counted / slot), call);
  const code = emitter.take(null);
  const start = code.findIndex(({ form }) => summaryOf(form).control === "call");
  const instruction = code[start];
  instruction.uses = [...argumentRegisters, repertoire.stackPointer];
  instruction.defines = resultRegisters;
  instruction.stackArguments = signature.pushed ?? null;
  instruction.popsArguments = counted > 0;
  instruction.clobbers = clobberedBy(repertoire.machine, signature.convention);
  emitter.emit(...code.slice(0, start));
  copyIn(emitter, args, argumentRegisters);
  emitter.emit(...code.slice(start));
  if (pushed > counted) {
    emitter.emit(new MachineInstruction(placeholders.pop, [immediateOperand(immediate(pushed))]));
  }
  copyOut(emitter, results, resultRegisters);
  // After a `longjmp`, only a frame pointer still knows where the frame is.
  fn.movesStack ||= signature.returnsTwice === true;
}

/** The epilogue will come before the jump, so an address that is not constant waits in a register that it leaves alone. */
export function emitTailCall(emitter: Emitter, call: Node, finder: CodeFinder): void {
  const {
    repertoire: { machine },
    fn,
  } = emitter;
  const { signature } = call.source;
  const [callee, ...args] = call.args;
  const argumentRegisters = registersOf(emitter, signature.parameters);
  let target: Immediate | Banked | null = callee.op === "constant" ? callee.value : null;
  if (!target) {
    const register = registerForTailCall(machine, signature.convention, argumentRegisters);
    target = finder.physical(
      register ?? fail("no register is free for the address of a tail call", call.source.position),
    );
    copyIn(emitter, [callee], [target.register]);
  }
  copyIn(emitter, args, argumentRegisters);
  const near = nearCallee(call);
  const code = (near === null ? null : finder.nearJump(near)) ?? finder.tailCall(target);
  code[code.length - 1].uses = argumentRegisters;
  emitter.emit(...code);
  fn.passesOn = true;
}

export function emitReturn(emitter: Emitter, { args }: Node, finder: CodeFinder): void {
  const registers = registersOf(emitter, emitter.forest.fn.signature.results);
  copyIn(emitter, args, registers);
  const { linkage } = conventionNamed(emitter.repertoire.machine, emitter.fn.convention);
  const code = linkage ? finder.role("return") : finder.nearReturn();
  code[code.length - 1].uses = registers;
  emitter.emit(...code);
}

/** The callee's name, if it may well lie in the caller's section. The assembler settles how far the call must reach. */
function nearCallee({ source: { args } }: Node): string | null {
  const [{ op, symbol, constant }] = args;
  const isNear =
    op === "global" && Number(constant) === 0 && (symbol.linkage === "internal" || symbol.section !== null);
  return isNear ? symbol.name : null;
}

function registersOf({ repertoire }: Emitter, passings: readonly Passing[]): Register[] {
  return passings.map(({ register }) => registerNamed(repertoire.machine, register ?? ""));
}

function copyIn(emitter: Emitter, values: readonly Term[], registers: readonly Register[]): void {
  for (const [index, register] of registers.entries()) {
    emitter.emit(copy(register, emitter.preferably(values[index], emitter.repertoire.bankOf(register))));
  }
}

export function copyOut(emitter: Emitter, nodes: readonly Node[], registers: readonly Register[]): void {
  for (const { register, source } of nodes) {
    if (register !== null) emitter.emit(copy(register, registers[Number(source.constant)]));
  }
}
