import { fail, intType, type Passing, type Signature, scalarPassing } from "@passloom/ir";
import {
  type Convention,
  conventionNamed,
  type Description,
  type Placement,
  type PlacementChoice,
  type PlacementRule,
  type Register,
  registerNamed,
} from "@passloom/machine";

/** Where one value goes: its first units in registers, and the rest on the stack. */
export interface Location {
  readonly registers: readonly Register[];
  /** From the start of the arguments, and in whole slots. */
  readonly stack: { readonly offset: number; readonly size: number } | null;
  readonly choice: PlacementChoice;
}

/** All that the placement of earlier values means for the next: a state of Bailey's automaton. */
export interface Progress {
  /** Registers that are assigned or retired. */
  readonly taken: ReadonlySet<Register>;
  readonly offset: number;
}

export interface Step {
  readonly location: Location;
  readonly next: Progress;
}

/** Interprets the arguments' or the results' half of a convention. */
export class Placer {
  readonly start: Progress;
  private readonly lists: Readonly<Record<string, readonly Register[]>>;

  constructor(
    private readonly machine: Description,
    private readonly convention: Convention,
    private readonly placement: Placement,
    private readonly isVariadic: boolean,
  ) {
    const resolve = (names: readonly string[]): Register[] => names.map((name) => registerNamed(machine, name));
    this.lists = Object.fromEntries(Object.entries(placement.lists).map(([name, names]) => [name, resolve(names)]));
    const homes = placement === convention.arguments ? homedRegisters(machine, convention) : [];
    this.start = { taken: new Set(), offset: homes.length * convention.slot };
  }

  /** Null where the convention does not say. */
  step(progress: Progress, passing: Passing): Step | null {
    const rule = this.placement.rules.find((it) => this.matches(it, passing));
    return rule ? this.firstThatFits(rule.to, progress, passing) : null;
  }

  private matches({ kinds, size, variadic, needs }: PlacementRule, passing: Passing): boolean {
    return (
      (!kinds || kinds.includes(passing.kind) || (kinds.includes("scalar") && passing.scalar !== undefined)) &&
      (!size || (passing.size >= size[0] && passing.size <= size[1])) &&
      (variadic === undefined || variadic === this.isVariadic) &&
      (!needs || this.machine.features.includes(needs))
    );
  }

  private firstThatFits(choices: readonly PlacementChoice[], progress: Progress, passing: Passing): Step | null {
    for (const [index, choice] of choices.entries()) {
      const step = this.attempt(choice, progress, passing);
      if (!step) continue;
      const others = choices.slice(index + 1).map((other) => ({ ...other, retires: [] }));
      const shadow = choice.shadow ? this.firstThatFits(others, step.next, passing) : null;
      const retired = (choice.retires ?? []).flatMap((name) => this.lists[name] ?? []);
      return { location: step.location, next: this.taking(shadow?.next ?? step.next, retired) };
    }
    return null;
  }

  private attempt(choice: PlacementChoice, progress: Progress, passing: Passing): Step | null {
    const { slot } = this.convention;
    const align = choice.align === "natural" ? Math.min(passing.align, this.machine.layout.stackAlign) : choice.align;
    if (choice.in === "memory") return { location: { registers: [], stack: null, choice }, next: progress };
    const list = this.lists[choice.in] ?? [];
    const registers: Register[] = [];
    let left = passing.size;
    let position = list.findLastIndex((register) => progress.taken.has(register)) + 1;
    while (position < list.length && (position * this.unitsIn(list[position])) % (align ?? 1) !== 0) position++;
    for (; position < list.length && left > 0; position++) {
      registers.push(list[position]);
      left -= this.unitsIn(list[position]);
    }
    const next = this.taking(progress, list.slice(0, position));
    if (left <= 0) return { location: { registers, stack: null, choice }, next };
    if (choice.in !== "stack" && !choice.split) return null;
    const stack = {
      offset: roundUp(progress.offset, registers.length > 0 ? 1 : (align ?? 1)),
      size: roundUp(left, slot),
    };
    return { location: { registers, stack, choice }, next: { taken: next.taken, offset: stack.offset + stack.size } };
  }

  private taking({ taken, offset }: Progress, registers: readonly Register[]): Progress {
    const overlapping = registers.flatMap((register) => this.machine.registers[register].overlaps);
    return { taken: overlapping.length > 0 ? new Set([...taken, ...overlapping]) : taken, offset };
  }

  private unitsIn(register: Register): number {
    return this.machine.registers[register].bits / this.machine.layout.unitBits;
  }
}

export function homedRegisters(machine: Description, { homed, arguments: { lists } }: Convention): Register[] {
  return (homed ? lists[homed] : []).map((name) => registerNamed(machine, name));
}

export function roundUp(value: number, multiple: number): number {
  return Math.ceil(value / multiple) * multiple;
}

/** Where everything in a signature goes. Caller and callee both work from this, and so cannot disagree. */
export interface CallLayout {
  readonly convention: Convention;
  readonly parameters: readonly Location[];
  /** Null for no result, and for one in memory. */
  readonly result: Location | null;
  /** For a result in memory, where its address goes. */
  readonly resultAddress: Location | null;
  /** After the last parameter. */
  readonly end: Progress;
}

export function layOutCall(machine: Description, signature: Signature): CallLayout {
  const convention = conventionNamed(machine, signature.convention);
  const isVariadic = signature.variadicFrom !== undefined;
  const placer = new Placer(machine, convention, convention.arguments, isVariadic);
  const incomplete = ({ kind, size }: Passing): never =>
    fail(`the calling convention has no place for ${kind} values of size ${size}`);
  let end = placer.start;
  function place(passing: Passing): Location {
    const { location, next } = placer.step(end, passing) ?? incomplete(passing);
    end = next;
    return location;
  }

  const results = new Placer(machine, convention, convention.results, isVariadic);
  const [result] = signature.results.map((it) => (results.step(results.start, it) ?? incomplete(it)).location);
  let resultAddress: Location | null = null;
  if (result?.choice.in === "memory") {
    const { register } = convention.resultAddress;
    resultAddress = register
      ? { registers: [registerNamed(machine, register)], stack: null, choice: result.choice }
      : place(addressPassing(machine));
  }
  const parameters = signature.parameters.map(place);
  return { convention, parameters, result: resultAddress ? null : (result ?? null), resultAddress, end };
}

export function addressPassing({ layout }: Description): Passing {
  return scalarPassing(layout, "pointer", intType(layout.pointer.bits));
}
