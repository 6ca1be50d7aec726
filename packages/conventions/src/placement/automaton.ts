/**
 * Bailey's placement automaton: a Mealy machine that reads a value's type and writes its location. Every call is laid
 * out on it, and the checks and the test vectors walk it. A transition is worked out when it is first taken.
 */
import type { Passing } from "@passloom/ir";
import type { Convention, Description, Register } from "@passloom/machine";
import { type Location, Placer, type Progress } from "./placement.ts";

export type Half = "arguments" | "results";

/** Its `offset` is only the distinguishing low bits of the next place on the stack. */
export interface State extends Progress {
  /** A bit for each register that is assigned or retired, and then the offset. */
  readonly label: string;
  readonly transitions: Map<string, Transition | null>;
}

export interface Transition {
  /** A stack offset counts from the first unit that was free. */
  readonly location: Location;
  /** The units of stack that it uses up, padding included. */
  readonly advance: number;
  readonly to: State;
}

export class Automaton {
  readonly start: State;
  /** The first unit of stack that is free at the start. */
  readonly base: number;
  /** The registers of all the lists, in the order of a label's bits. */
  readonly registers: readonly Register[];
  /** Offsets that agree modulo this are placed alike, and leave the stack as well aligned. */
  readonly modulus: number;
  private readonly placer: Placer;
  private readonly states = new Map<string, State>();

  constructor(
    readonly machine: Description,
    readonly convention: Convention,
    readonly half: Half,
    readonly isVariadic: boolean,
  ) {
    const placement = convention[half];
    const aligns = placement.rules.flatMap(({ to }) =>
      to.flatMap(({ align }) => (typeof align === "number" ? align : [])),
    );
    this.placer = new Placer(machine, convention, placement, isVariadic);
    this.registers = [...new Set([...this.placer.lists.values()].flat())];
    this.modulus = Math.max(machine.layout.stackAlign, ...aligns);
    this.base = this.placer.start.offset;
    this.start = this.stateOf(this.placer.start);
  }

  /** Null where the convention is incomplete. */
  next(state: State, passing: Passing): Transition | null {
    const symbol = `${passing.kind} ${passing.size} ${passing.align} ${passing.scalar !== undefined}`;
    let transition = state.transitions.get(symbol);
    if (transition === undefined) {
      transition = this.interpret(state, passing);
      state.transitions.set(symbol, transition);
    }
    return transition;
  }

  /** The label comes from the interpreter's state and not from its output, which misses registers that are skipped. */
  stateOf(progress: Progress): State {
    const offset = progress.offset % this.modulus;
    const label = `${this.registers.map((register) => Number(progress.taken.has(register))).join("")}/${offset}`;
    const state = this.states.get(label) ?? { label, taken: progress.taken, offset, transitions: new Map() };
    this.states.set(label, state);
    return state;
  }

  private interpret(state: State, passing: Passing): Transition | null {
    const step = this.placer.step(state, passing);
    if (!step) return null;
    const { location, next } = step;
    return { location: movedBy(location, -state.offset), advance: next.offset - state.offset, to: this.stateOf(next) };
  }
}

/** Reads the values of one signature, and keeps the whole offset that the states cut short. */
export class Walk {
  state: State;
  offset: number;

  constructor(private readonly automaton: Automaton) {
    this.state = automaton.start;
    this.offset = automaton.base;
  }

  place(passing: Passing): Location | null {
    const transition = this.automaton.next(this.state, passing);
    if (!transition) return null;
    const location = movedBy(transition.location, this.offset);
    this.state = transition.to;
    this.offset += transition.advance;
    return location;
  }
}

const built = new WeakMap<Description, Map<Convention, Map<string, Automaton>>>();

export function automatonOf(machine: Description, convention: Convention, half: Half, isVariadic: boolean): Automaton {
  const ofMachine = built.get(machine) ?? new Map<Convention, Map<string, Automaton>>();
  const ofConvention = ofMachine.get(convention) ?? new Map<string, Automaton>();
  const key = isVariadic ? `variadic ${half}` : half;
  let automaton = ofConvention.get(key);
  if (!automaton) {
    automaton = new Automaton(machine, convention, half, isVariadic);
    built.set(machine, ofMachine.set(convention, ofConvention.set(key, automaton)));
  }
  return automaton;
}

function movedBy(location: Location, units: number): Location {
  const { stack } = location;
  return stack ? { ...location, stack: { offset: stack.offset + units, size: stack.size } } : location;
}
