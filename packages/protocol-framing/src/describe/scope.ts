/** The names of a description, which are all in one space. */
import { suggestion } from "@passloom/ir";
import type { Place, Subroutine, Timer } from "../procedure.ts";
import type { Field, Variant } from "../protocol.ts";

export type Meaning =
  | { readonly kind: "constant" | "state" | "cause"; readonly number: number }
  | { readonly kind: "variant"; readonly number: number; readonly variant: Variant }
  | { readonly kind: "field"; readonly field: Field }
  | { readonly kind: "variable" | "value"; readonly place: Place }
  | { readonly kind: "timer"; readonly timer: Timer }
  | { readonly kind: "routine"; readonly routine: Subroutine }
  | { readonly kind: "signal"; readonly number: number }
  | { readonly kind: "request" };

export interface Blamed {
  fail(message: string, hint?: string): never;
}

const keywords = `below deliver drop from goto queue release send signal start stop with frame dropped line_free
  remaining length data queued state cause data_start data_length`.split(/\s+/);

/** Fields, variables and timers become members of C structs. */
const wordsOfC =
  `alignas alignof asm auto bool break case char const constexpr continue default do double else enum errno
  extern false float for goto if inline int long nullptr register restrict return short signed sizeof static
  static_assert struct switch thread_local true typedef typeof union unsigned void volatile while NULL`.split(/\s+/);

export class Scope {
  private readonly meanings: Map<string, Meaning>;

  constructor(outer?: Scope) {
    this.meanings = new Map(outer?.meanings);
  }

  find(name: string): Meaning | undefined {
    return this.meanings.get(name);
  }

  define(name: string, meaning: Meaning, place: Blamed): void {
    if (!/^[A-Za-z]\w{0,39}$/.test(name)) place.fail(`'${name}' is not a name`);
    if (keywords.includes(name) || wordsOfC.includes(name))
      place.fail(`'${name}' is a reserved word`, "choose another name");
    const known = this.find(name);
    if (known) place.fail(`'${name}' is already the name of a ${known.kind}`);
    this.meanings.set(name, meaning);
  }

  /** A scope that also has these values, which cannot be assigned to. */
  giving(...places: readonly Place[]): Scope {
    const inner = new Scope(this);
    for (const place of places) inner.meanings.set(place.name, { kind: "value", place });
    return inner;
  }

  need<Kind extends Meaning["kind"]>(name: string, kind: Kind, place: Blamed): Meaning & { kind: Kind } {
    const meaning = this.find(name);
    if (meaning?.kind === kind) return meaning as Meaning & { kind: Kind };
    if (meaning) return place.fail(`'${name}' is a ${meaning.kind}, not a ${kind}`);
    const names = [...this.meanings].flatMap(([each, it]) => (it.kind === kind ? each : []));
    return place.fail(`there is no ${kind} '${name}'`, suggestion(name, names));
  }

  unknown(name: string, place: Blamed, hint?: string): never {
    return place.fail(`unknown name '${name}'`, suggestion(name, this.meanings.keys()) ?? hint);
  }
}

export function given(name: string, count: number | null = null): Place {
  return { space: "given", name, bits: 16, count };
}
