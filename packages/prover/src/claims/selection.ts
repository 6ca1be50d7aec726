/**
 * States what a selection rule or a derived sequence claims: that its code does what its effect says, wherever the IR
 * defines that. The code may destroy its temporaries, the flags, the fixed registers that it writes, and the bits of
 * its target's register above the result.
 */
import {
  type Description,
  type Expression,
  fillHoles,
  hasSideEffects,
  isAvailable,
  leavesOf,
  type Macro,
  outcomeOf,
} from "@passloom/machine";
import { readOperand } from "../assembly/line.ts";
import { readLines } from "../assembly/lines.ts";
import { Names } from "../assembly/names.ts";
import type { SomeOperand } from "../execution/code.ts";
import { FetchedOperand } from "../execution/operand.ts";
import { fixedRegister, isAmong, registerIdBits, type SomeRegister } from "../execution/registers.ts";
import { effectOn, type Run, runSequence } from "../execution/sequence.ts";
import { Start } from "../execution/state.ts";
import type { Transfers } from "../execution/transfers.ts";
import { Undecidable } from "../execution/undecidable.ts";
import { isDefined } from "../terms/definedness.ts";
import { ne, not, select } from "../terms/logic.ts";
import { constant, isConstant, type Term } from "../terms/term.ts";
import { type Dead, type Fault, faultsBetween } from "./compare.ts";
import type { Equivalence } from "./settle.ts";
import { Unknowns } from "./unknowns.ts";

export function selectionClaim(machine: Description, rule: Macro): Equivalence {
  const unknowns = new Unknowns(machine);
  const [names, start] = [new Names(unknowns), new Start(machine)];
  const { values, inputs, targets } = rolesIn(rule);

  // The selector uses no mode with side effects, and gives a temporary the first of its modes.
  const operands = rule.operands.map(({ name, modes }, index) => {
    const usable = modes.filter((mode) => isAvailable(machine, mode) && !hasSideEffects(mode));
    return unknowns.operand(name, inputs.has(index) || targets.has(index) ? usable : usable.slice(0, 1));
  });
  const texts = operands.map((operand) => names.spell(operand));
  const fill = (line: string): string => fillHoles(line, (index) => texts[index]);
  const code = readLines(names, start, rule.code.map(fill), refuse);

  const clobbered = clobberedBy(runSequence(start, code), rule, operands);
  const dead: Dead[] = clobbered.map((register) => ({ register, from: 0 }));
  for (const [index, operand] of operands.entries()) {
    for (const register of clobbered) unknowns.assumeApart(operand, register);
    if (inputs.has(index) && !targets.has(index)) continue;
    assumeFresh(unknowns, operand, operands);
    dead.push(...deadIn(operand, targets.has(index)));
  }

  const after = runSequence(start, code);
  const idle = runSequence(start, []);
  const site = { pc: after.addresses[0], next: start.end };
  let { pc } = idle;
  const effect = effectOn(idle.state, operands, site, (target) => {
    pc = select(idle.state.path.isTaken, target, pc);
  });
  for (const value of values) assumeDefined(unknowns, effect, value);
  effect.run(rule.effect);
  // An effect says where a branch goes, and leaves its delay slots to the code.
  const before: Run = { ...idle, pc, slots: after.slots };

  const faults = faultsBetween(before, after, dead);
  if (rule.reaches)
    faults.push(addressFault(names, after, effect.evaluate(rule.reaches.address), fill(rule.reaches.text)));
  return { unknowns, before, after, faults };
}

/** What the rule works out, and which operands it reads and assigns. The others are temporaries. */
function rolesIn({ effect, reaches }: Macro): { values: Expression[]; inputs: Set<number>; targets: Set<number> } {
  const { transfers, consulted } = outcomeOf(effect);
  const addresses = transfers.flatMap(({ place }) => (place.kind === "memory" ? place.address : []));
  const values = [
    ...transfers.map(({ value }) => value),
    ...consulted,
    ...addresses,
    ...(reaches ? [reaches.address] : []),
  ];
  const operandsAmong = (leaves: readonly Expression[]): Set<number> =>
    new Set(leaves.flatMap((it) => (it.kind === "operand" ? it.index : it.kind === "address" ? it.operand : [])));
  return {
    values,
    inputs: operandsAmong(values.flatMap(leavesOf)),
    targets: operandsAmong(transfers.map(({ place }) => place)),
  };
}

/** The fixed registers that the code writes and that are not the rule's business. The stack pointer must be put back. */
function clobberedBy({ state }: Run, { effect }: Macro, operands: readonly SomeOperand[]): SomeRegister[] {
  const numberOf = ({ id }: SomeRegister): number[] => (isConstant(id) ? [Number(id.value)] : []);
  const kept = [
    state.start.machine.system.stackPointer,
    ...outcomeOf(effect).transfers.flatMap(({ place }) => (place.kind === "register" ? place.register : [])),
    ...operands.flat().flatMap(({ mode, args }) => (mode.kind === "register" ? numberOf(args[0] as SomeRegister) : [])),
  ];
  const written = new Set(state.registers.written.flatMap(({ register }) => numberOf(register)));
  return [...written].filter((register) => !kept.includes(register)).map(fixedRegister);
}

/** All of a temporary, or what a target's register holds above the result. */
function deadIn(operand: SomeOperand, isTarget: boolean): Dead[] {
  return operand
    .filter(({ mode }) => mode.kind === "register")
    .map(({ when, mode, args }) => {
      const { id, members } = args[0] as SomeRegister;
      const noRegister = constant(registerIdBits, -1);
      return { register: { id: select(when, id, noRegister), members }, from: isTarget ? mode.bits : 0 };
    });
}

/** A temporary or a target is a register that nothing else names: a target that is an input too starts as a copy. */
function assumeFresh(unknowns: Unknowns, operand: SomeOperand, all: readonly SomeOperand[]): void {
  const { registers } = unknowns.machine;
  const inRegister = operand.filter(({ mode }) => mode.kind === "register");
  for (const other of all) if (other !== operand) unknowns.assumeApart(inRegister, other);
  for (const register of inRegister.map(({ args }) => args[0] as SomeRegister)) {
    const hardwired = register.members.filter((member) => registers[member].hardwired !== null);
    unknowns.assume(not(isAmong(register, hardwired)));
  }
}

function assumeDefined(unknowns: Unknowns, transfers: Transfers, expression: Expression): void {
  if (expression.kind !== "apply") return;
  for (const arg of expression.args) assumeDefined(unknowns, transfers, arg);
  const args = expression.args.map((arg) => transfers.evaluate(arg));
  unknowns.assume(isDefined(expression, args));
}

/** After the code of a rule for addressing, the operand written `text` must lie at `wanted`. */
function addressFault(names: Names, { state, pc }: Run, wanted: Term, text: string): Fault {
  const modes = names.machine.modes.filter(({ kind }) => kind === "memory");
  const { choices, fits } = readOperand(names, text, modes);
  if (choices.length === 0) throw new Undecidable("no mode fits its operand");
  names.unknowns.assume(fits);
  const { address } = new FetchedOperand(state, choices, { pc, next: pc });
  return { kind: "address", before: wanted, after: address, when: ne(wanted, address) };
}

function refuse(index: number): never {
  throw new Undecidable(`no instruction fits line ${index + 1} of its code`);
}
