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
import { type Dead, faultsBetween } from "./compare.ts";
import type { Equivalence } from "./settle.ts";
import { Unknowns } from "./unknowns.ts";

export function selectionClaim(machine: Description, rule: Macro): Equivalence {
  const unknowns = new Unknowns(machine);
  const [names, start] = [new Names(unknowns), new Start(machine)];
  const { transfers, consulted } = outcomeOf(rule.effect);
  const values = [
    ...transfers.map(({ value }) => value),
    ...consulted,
    ...(rule.reaches ? [rule.reaches.address] : []),
  ];
  const addresses = transfers.flatMap(({ place }) => (place.kind === "memory" ? place.address : []));
  const inputs = operandsAmong([...values, ...addresses].flatMap(leavesOf));
  const targets = operandsAmong(transfers.map(({ place }) => place));

  // The selector uses no mode with side effects, and gives a temporary the first of its modes.
  const operands = rule.operands.map(({ name, modes }, index) => {
    const usable = modes.filter((mode) => isAvailable(machine, mode) && !hasSideEffects(mode));
    return unknowns.operand(name, inputs.has(index) || targets.has(index) ? usable : usable.slice(0, 1));
  });
  for (const [index, operand] of operands.entries()) if (!inputs.has(index)) assumeFresh(unknowns, operand, operands);
  const texts = operands.map((operand) => names.spell(operand));
  const lines = rule.code.map((line) => fillHoles(line, (index) => texts[index]));
  const after = runSequence(start, readLines(names, start, lines, refuse));

  const site = { pc: after.addresses[0], next: start.end };
  const idle = runSequence(start, []);
  let { pc } = idle;
  const jump = (target: Term): void => {
    pc = select(idle.state.path.isTaken, target, pc);
  };
  const effect = effectOn(idle.state, operands, site, jump);
  for (const value of values) assumeDefined(unknowns, effect.transfers, value);
  effect.transfers.run(rule.effect);
  const before: Run = { ...idle, pc, slots: after.slots };

  const clobbered = clobberedBy(after, before);
  const dead: Dead[] = clobbered.map((register) => ({ register, from: 0 }));
  for (const [index, operand] of operands.entries()) {
    for (const register of clobbered) unknowns.assumeApart(operand, register);
    if (inputs.has(index) && !targets.has(index)) continue;
    for (const { when, mode, args } of operand.filter((choice) => choice.mode.kind === "register")) {
      const { id, members } = args[0] as SomeRegister;
      const register = { id: select(when, id, constant(registerIdBits, -1)), members };
      dead.push({ register, from: targets.has(index) ? mode.bits : 0 });
    }
  }
  const faults = faultsBetween(before, after, dead);
  if (!rule.reaches) return { unknowns, before, after, faults };

  const text = fillHoles(rule.reaches.text, (index) => texts[index]);
  const reached = readOperand(
    names,
    text,
    machine.modes.filter(({ kind }) => kind === "memory"),
  );
  if (reached.choices.length === 0) refuse(0, rule.reaches.text);
  unknowns.assume(reached.fits);
  const [wanted, given] = [
    effect.transfers.evaluate(rule.reaches.address),
    new FetchedOperand(after.state, reached.choices, site).address,
  ];
  return {
    unknowns,
    before,
    after,
    faults: [...faults, { kind: "address", before: wanted, after: given, when: ne(wanted, given) }],
  };
}

function refuse(_: number, line: string): never {
  throw new Undecidable(`no instruction fits '${line.split(" ")[0]}' with its operands`);
}

function operandsAmong(leaves: readonly Expression[]): Set<number> {
  return new Set(leaves.flatMap((it) => (it.kind === "operand" ? it.index : it.kind === "address" ? it.operand : [])));
}

function assumeDefined(unknowns: Unknowns, transfers: Transfers, expression: Expression): void {
  if (expression.kind !== "apply") return;
  for (const arg of expression.args) assumeDefined(unknowns, transfers, arg);
  const args = expression.args.map((arg) => transfers.evaluate(arg));
  unknowns.assume(isDefined(expression, args));
}

/** A temporary, and a target that is not also an input, is a register that nothing else names. */
function assumeFresh(unknowns: Unknowns, operand: SomeOperand, all: readonly SomeOperand[]): void {
  const { registers } = unknowns.machine;
  const inRegister = operand.filter(({ mode }) => mode.kind === "register");
  for (const other of all) if (other !== operand) unknowns.assumeApart(inRegister, other);
  for (const register of inRegister.map(({ args }) => args[0] as SomeRegister)) {
    const hardwired = register.members.filter((member) => registers[member].hardwired !== null);
    unknowns.assume(not(isAmong(register, hardwired)));
  }
}

/** The fixed registers that the code writes and the effect does not. The stack pointer must be put back. */
function clobberedBy(code: Run, effect: Run): SomeRegister[] {
  const fixedIn = ({ state }: Run): number[] =>
    state.registers.written.flatMap(({ register: { id } }) => (isConstant(id) ? Number(id.value) : []));
  const kept = [...fixedIn(effect), code.state.start.machine.system.stackPointer];
  return [...new Set(fixedIn(code))].filter((register) => !kept.includes(register)).map(fixedRegister);
}
