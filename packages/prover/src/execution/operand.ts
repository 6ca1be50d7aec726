import type { Expression, Place } from "@passloom/machine";
import { zext } from "../terms/bits.ts";
import { any, firstOf, truth } from "../terms/logic.ts";
import type { Term } from "../terms/term.ts";
import { isRegister, type ModeChoice, type SomeOperand } from "./code.ts";
import type { SomeRegister } from "./registers.ts";
import type { State } from "./state.ts";
import { type Scope, Transfers } from "./transfers.ts";
import { Undecidable } from "./undecidable.ts";

/** Where an instruction lies. */
export interface Site {
  readonly pc: Term;
  readonly next: Term;
}

/** An operand whose mode has been worked out, side effects included. All the modes that it may have are run at once. */
export class FetchedOperand {
  private readonly value: Term;
  private readonly memory: { readonly when: Term; readonly address: Term } | null;

  constructor(
    private readonly state: State,
    private readonly choices: SomeOperand,
    site: Site,
  ) {
    const { path, registers, memory } = state;
    const { bits } = choices[0].mode;
    const running = choices.map((choice) => ({
      ...choice,
      transfers: new Transfers(state, scopeOf(state, choice, site)),
    }));
    const results = running.map(({ when, mode, args, transfers }): [Term, Term] =>
      path.under(when, () => {
        transfers.run(mode.before);
        if (mode.kind === "register") return [when, zext(registers.read(args[0] as SomeRegister), bits)];
        return [when, transfers.evaluate(mode.expression)];
      }),
    );
    const addresses = results.filter((_, index) => choices[index].mode.kind === "memory");
    const values = results.filter((result) => !addresses.includes(result));
    const when = values.length === 0 ? truth(true) : any(addresses.map(([isChosen]) => isChosen));
    this.memory = addresses.length > 0 ? { when, address: firstOf(addresses) } : null;
    if (this.memory) {
      const { address } = this.memory;
      values.push([when, path.under(when, () => memory.peek(address, bits))]);
    }
    this.value = firstOf(values);
    for (const choice of running) path.under(choice.when, () => choice.transfers.run(choice.mode.after));
  }

  get address(): Term {
    if (!this.memory) throw new Undecidable("an effect takes the address of an operand that has none");
    return this.memory.address;
  }

  get registerId(): Term {
    const named = this.choices.filter(({ args }) => args.length > 0 && isRegister(args[0]));
    if (named.length === 0) throw new Undecidable("an effect asks for the register of an operand that has none");
    return firstOf(named.map(({ when, args }) => [when, (args[0] as SomeRegister).id]));
  }

  read(): Term {
    this.ifInMemory((address) => this.state.memory.touch(address, this.value.bits));
    return this.value;
  }

  write(value: Term): void {
    const { path, registers, memory } = this.state;
    this.ifInMemory((address) => memory.store(address, value));
    for (const { when, mode, args } of this.choices) {
      if (mode.kind === "register") path.under(when, () => registers.write(args[0] as SomeRegister, value));
    }
  }

  private ifInMemory(work: (address: Term) => void): void {
    const { memory } = this;
    if (memory) this.state.path.under(memory.when, () => work(memory.address));
  }
}

function scopeOf({ registers }: State, { args }: ModeChoice, site: Site): Scope {
  return {
    read(expression: Expression): Term {
      const { kind, bits } = expression;
      if (kind === "pc" || kind === "next") return site[kind];
      const arg = args[(expression as Expression & { kind: "parameter" | "identity" }).index];
      if (!isRegister(arg)) return zext(arg, bits);
      return zext(kind === "identity" ? arg.id : registers.read(arg), bits);
    },
    assign(place: Place, value: Term): void {
      if (place.kind !== "parameter") throw new Undecidable("an addressing mode jumps");
      registers.write(args[place.index] as SomeRegister, value);
    },
  };
}
