/** Runs a sequence of instructions on symbols, following its forward branches, skips and delay slots. */
import { type Expression, type Place, summaryOf } from "@passloom/machine";
import { zext } from "../terms/bits.ts";
import { and, any, eq, firstOf, not, or, select, truth } from "../terms/logic.ts";
import { add, sub } from "../terms/sums.ts";
import { constant, isConstant, isZero, partsOf, type Term } from "../terms/term.ts";
import type { FormChoice, SomeInstruction, SomeOperand } from "./code.ts";
import { FetchedOperand, type Site } from "./operand.ts";
import { type Start, State } from "./state.ts";
import { Transfers } from "./transfers.ts";
import { Undecidable } from "./undecidable.ts";

/** A sequence, and the state that it leaves. */
export interface Run {
  readonly code: readonly SomeInstruction[];
  /** Of each instruction, and then of the end. */
  readonly addresses: readonly Term[];
  readonly state: State;
  /** Where control goes next, and how many delay slots are still to run first. */
  readonly pc: Term;
  readonly slots: Term;
}

interface Jump {
  readonly when: Term;
  readonly target: Term;
  /** The index of the instruction after which it takes effect. */
  readonly after: number;
}

export function runSequence(start: Start, code: readonly SomeInstruction[]): Run {
  const state = new State(start);
  const addresses = addressesOf(start, code);
  const reached = addresses.map((_, index) => truth(index === 0));
  const jumps: Jump[] = [];
  const exits: Jump[] = [];

  for (const [index, instruction] of code.entries()) {
    const site = { pc: addresses[index], next: addresses[index + 1] };
    const isInSlot = jumps.some(({ after }) => after >= index);
    for (const { when, form, operands } of instruction) {
      const jump = (target: Term): void => {
        if (isInSlot) throw new Undecidable("there is a jump in a delay slot");
        // Of two assignments in one instruction, the later counts.
        jumps.unshift({ when: state.path.isTaken, target, after: index + form.delaySlots });
      };
      const run = (): void => effectOn(state, operands, site, jump).run(form.effect);
      state.path.under(reached[index], () => state.path.under(when, run));
      const calls =
        summaryOf(form).control === "call" || state.traps.some(({ name }) => name === start.machine.system.trap.name);
      if (calls && index + form.delaySlots < code.length - 1) throw new Undecidable("a call returns into the sequence");
    }
    let goesOn = reached[index];
    for (const jump of jumps.filter(({ after }) => after === index)) {
      const when = and(jump.when, goesOn);
      goesOn = and(goesOn, not(jump.when));
      const landings = landingsOf(jump, addresses, start);
      for (const [at, lands] of landings.entries()) reached[at] = or(reached[at], and(when, lands));
      exits.push({ ...jump, when: and(when, not(any(landings))) });
    }
    reached[index + 1] = or(reached[index + 1], goesOn);
  }

  const pending = jumps.filter(({ after }) => after >= code.length);
  const pc = [...exits, ...pending].reduceRight((rest, { when, target }) => select(when, target, rest), start.end);
  const slotsOf = (rest: Term, { when, after }: Jump): Term => select(when, constant(8, after + 1 - code.length), rest);
  return { code, addresses, state, pc, slots: pending.reduceRight(slotsOf, constant(8, 0)) };
}

/** Fetches the operands in order, and gives the means to run an effect over them. */
export function effectOn(
  state: State,
  choices: readonly SomeOperand[],
  site: Site,
  jump: (target: Term) => void,
): Transfers {
  const operands = choices.map((operand) => new FetchedOperand(state, operand, site));
  const read = (expression: Expression): Term => {
    if (expression.kind === "operand") return operands[expression.index].read();
    if (expression.kind === "address") return operands[expression.operand].address;
    if (expression.kind === "identity") return zext(operands[expression.index].registerId, expression.bits);
    return expression.kind === "pc" ? site.pc : site.next;
  };
  const assign = (place: Place, value: Term): void =>
    place.kind === "operand" ? operands[place.index].write(value) : jump(value);
  return new Transfers(state, { read, assign });
}

export function addressesOf({ end }: Start, code: readonly SomeInstruction[]): Term[] {
  const lengthOf = ({ form, operands }: FormChoice): Term =>
    operands
      .map((choices) => firstOf(choices.map(({ when, mode }) => [when, constant(end.bits, mode.units)])))
      .reduce(add, constant(end.bits, form.units));
  const lengths = code.map((choices) => firstOf(choices.map((choice) => [choice.when, lengthOf(choice)])));
  const addresses = [end];
  for (const length of lengths.toReversed()) addresses.unshift(sub(addresses[0], length));
  return addresses;
}

/** For each instruction, whether the jump lands on it. Only a target that is reckoned from the sequence itself can. */
function landingsOf({ target, after }: Jump, addresses: readonly Term[], { end }: Start): Term[] {
  if (!partsOf([target]).includes(end)) return [];
  const isLabel = addresses.includes(target);
  const landings = addresses.map((address) => (isLabel ? truth(address === target) : eq(target, address)));
  if (!landings.every(isConstant)) throw new Undecidable("a jump may land anywhere in the sequence");
  if (!landings.slice(0, after + 1).every(isZero)) throw new Undecidable("the sequence loops");
  return landings;
}
