/** The interpreter of the convention language, from which the placement automaton is built. */
import { intType, type Passing, scalarPassing } from "@passloom/ir";
import {
  type Convention,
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
  /** What lies there is the address of a copy. */
  readonly isReference?: boolean;
}

/** All that the placement of earlier values means for the next. */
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
  readonly lists: ReadonlyMap<string, readonly Register[]>;

  constructor(
    private readonly machine: Description,
    private readonly convention: Convention,
    private readonly placement: Placement,
    private readonly isVariadic: boolean,
  ) {
    const resolve = (names: readonly string[]): Register[] => names.map((name) => registerNamed(machine, name));
    this.lists = new Map(Object.entries(placement.lists).map(([name, names]) => [name, resolve(names)]));
    const homes = placement === convention.arguments ? homedRegisters(machine, convention) : [];
    this.start = { taken: new Set(), offset: homes.length * convention.slot };
  }

  /** Null where the convention does not say. */
  step(progress: Progress, passing: Passing): Step | null {
    const rule = this.placement.rules.find((it) => this.matches(it, passing));
    if (!rule?.byReference) return rule ? this.firstThatFits(rule.to, progress, passing) : null;
    const step = this.firstThatFits(rule.to, progress, addressPassing(this.machine));
    return step && { ...step, location: { ...step.location, isReference: true } };
  }

  private matches({ kinds, size, align, variadic, needs, byReference }: PlacementRule, passing: Passing): boolean {
    return (
      (!kinds || kinds.includes(passing.kind) || (kinds.includes("scalar") && passing.scalar !== undefined)) &&
      (!size || (passing.size >= size[0] && passing.size <= size[1])) &&
      (!align || (passing.align >= align[0] && passing.align <= align[1])) &&
      (!byReference || passing.kind === "aggregate") &&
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
      const retired = (choice.retires ?? []).flatMap((name) => this.lists.get(name) ?? []);
      return { location: step.location, next: this.taking(shadow?.next ?? step.next, retired) };
    }
    return null;
  }

  private attempt(written: PlacementChoice, progress: Progress, passing: Passing): Step | null {
    const { slot } = this.convention;
    const choice: PlacementChoice = passing.size > slot ? { ...written, justify: "start" } : written;
    const align = choice.align === "natural" ? Math.min(passing.align, this.machine.layout.stackAlign) : choice.align;
    if (choice.in === "memory") return { location: { registers: [], stack: null, choice }, next: progress };
    const list = this.lists.get(choice.in) ?? [];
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

export function addressPassing({ layout }: Description): Passing {
  return scalarPassing(layout, "pointer", intType(layout.pointer.bits));
}

/** What really travels in a value's location. */
export function carriedAs(machine: Description, passing: Passing, { isReference }: Location): Passing {
  return isReference ? addressPassing(machine) : passing;
}

/** Where a value that is smaller than its stack slot starts within it. */
export function paddingBefore(
  { layout }: Description,
  passing: Passing,
  { stack, choice, registers }: Location,
): number {
  const isAtStart = passing.kind === "aggregate" && choice.justify === "start";
  const isAtEnd = layout.byteOrder === "big" && !isAtStart && registers.length === 0;
  return stack && isAtEnd ? stack.size - passing.size : 0;
}

/** The units of the value that are in registers. */
export function unitsInRegisters(machine: Description, { registers }: Location): number {
  return registers.reduce((units, register) => units + machine.registers[register].bits / machine.layout.unitBits, 0);
}
