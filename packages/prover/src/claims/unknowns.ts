/** Makes the unknown registers, constants and operands of one rule, and gathers what is assumed of them. */
import type { Description, Mode, Parameter, Register } from "@passloom/machine";
import { isRegister, type SomeArgument, type SomeOperand } from "../execution/code.ts";
import { cellsOf, fixedRegister, isOneOf, overlap, registerIdBits, type SomeRegister } from "../execution/registers.ts";
import { sext, zext } from "../terms/bits.ts";
import { all, and, any, implies, is, isBelow, not, or, select, truth } from "../terms/logic.ts";
import { apply } from "../terms/operators.ts";
import { plus } from "../terms/sums.ts";
import { constant, isAllOnes, type Term, variable } from "../terms/term.ts";

export class Unknowns {
  readonly premises: Term[] = [];
  readonly choices: Term[] = [];

  constructor(readonly machine: Description) {}

  assume(premise: Term): void {
    if (!isAllOnes(premise) && !this.premises.includes(premise)) this.premises.push(premise);
  }

  /** Truths of which exactly one holds. */
  oneOf(count: number): Term[] {
    if (count === 1) return [truth(true)];
    const choice = this.choice(Math.ceil(Math.log2(count)), 0);
    this.assume(isBelow(choice, count));
    return Array.from({ length: count }, (_, index) => is(choice, index));
  }

  register(name: string, members: readonly Register[]): SomeRegister {
    if (members.length === 1) return { ...fixedRegister(members[0]), name };
    // Registers that are likely to differ make it likely that the first guess meets a rule's guards.
    const id = this.choice(registerIdBits, members[(this.choices.length + 1) % members.length]);
    this.assume(isOneOf(id, members));
    return { id, members, name, avoids: new Set() };
  }

  /** Its modes share their arguments where they can, since only one of them is chosen. */
  operand(name: string, modes: readonly Mode[]): SomeOperand {
    const shared = new Map<string, SomeRegister>();
    const argumentFor = (parameter: Parameter, place: number, when: Term): SomeArgument => {
      if (parameter.kind === "register") {
        const key = `${place} ${parameter.class.id}`;
        shared.set(key, shared.get(key) ?? this.register(name, parameter.class.members));
        return shared.get(key) as SomeRegister;
      }
      if (parameter.kind === "list") return variable(`${name} list`, parameter.members.length);
      const value = variable(`${name} constant ${place}`, parameter.bits, Math.max(parameter.min, 0));
      this.assume(implies(when, this.fit(value, parameter).fits));
      return value;
    };
    return this.oneOf(modes.length).map((when, index) => {
      const { parameters } = modes[index];
      const placeOf = (parameter: Parameter): number =>
        parameters.filter(({ kind }) => kind === parameter.kind).indexOf(parameter);
      return { when, mode: modes[index], args: parameters.map((it) => argumentFor(it, placeOf(it), when)) };
    });
  }

  /**
   * A constant fits if its signed or its unsigned reading does, and `arg` is that reading at `bits`. Where both fit and
   * they differ, it is either.
   */
  fit(value: Term, parameter: Exclude<Parameter, { kind: "register" }>, bits?: number): { fits: Term; arg: Term } {
    if (parameter.kind === "list") return { fits: truth(true), arg: zext(value, parameter.members.length) };
    const width = bits ?? parameter.bits;
    if (parameter.from !== "zero") return { fits: truth(true), arg: zext(value, width) };
    const [signed, unsigned] = [-(1n << BigInt(value.bits - 1)), 0n].map((least) => isInRange(value, least, parameter));
    const fits = or(signed, unsigned);
    if (width <= value.bits) return { fits, arg: zext(value, width) };
    const isSigned =
      parameter.min >= 0 || BigInt(parameter.max) >> BigInt(value.bits - 1) === 0n
        ? truth(parameter.min < 0)
        : and(signed, or(not(unsigned), this.choice(1, 1)));
    return { fits, arg: select(isSigned, sext(value, width), zext(value, width)) };
  }

  /** No register that the one names overlaps any that the other does. */
  assumeApart(one: Named, other: Named): void {
    for (const [when, register] of registersIn(one)) {
      for (const [also, another] of registersIn(other)) {
        this.assume(not(all([when, also, overlap(this.machine, register, another)])));
        for (const { id } of cellsOf(this.machine, another)) register.avoids?.add(id);
        for (const { id } of cellsOf(this.machine, register)) another.avoids?.add(id);
      }
    }
  }

  private choice(bits: number, likely: number): Term {
    const choice = variable(`choice ${this.choices.length}`, bits, likely);
    this.choices.push(choice);
    return choice;
  }
}

type Named = SomeRegister | SomeOperand;

function registersIn(named: Named): [when: Term, register: SomeRegister][] {
  if ("members" in named) return [[truth(true), named]];
  const registers = new Set(named.flatMap(({ args }) => args.filter(isRegister)));
  return [...registers].map((it) => [any(named.flatMap(({ when, args }) => (args.includes(it) ? when : []))), it]);
}

/** Whether the parameter takes `value`, read as a number from `least` upwards. */
function isInRange(
  value: Term,
  least: bigint,
  { min, max, multipleOf, excluded }: Parameter & { kind: "constant" },
): Term {
  const { bits } = value;
  const greatest = least + (1n << BigInt(bits)) - 1n;
  const [low, high] = [min > least ? BigInt(min) : least, max < greatest ? BigInt(max) : greatest];
  if (low > high) return truth(false);
  const remainder = (): Term => apply({ op: least < 0n ? "rem" : "remu", bits }, [value, constant(bits, multipleOf)]);
  return all([
    isBelow(plus(value, -low), high - low + 1n),
    multipleOf === 1 ? truth(true) : is(remainder(), 0),
    ...excluded.filter((number) => number >= low && number <= high).map((number) => not(is(value, number))),
  ]);
}
