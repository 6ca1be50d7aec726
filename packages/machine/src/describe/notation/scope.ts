import type { Expression, Register, RegisterInfo, Settings } from "../../model/index.ts";
import type { Phrase } from "../source/phrase.ts";
import type { Block, Term } from "./tree.ts";
import type { Value } from "./value.ts";

export interface Routine<Body> {
  readonly parameters: readonly string[];
  readonly body: Body;
}

/** The names that every transfer of a machine may use. */
export interface Vocabulary {
  readonly settings: Settings;
  readonly registers: readonly RegisterInfo[];
  readonly registerNames: ReadonlyMap<string, Register>;
  readonly functions: ReadonlyMap<string, Routine<Term>>;
  readonly procedures: ReadonlyMap<string, Routine<Block>>;
}

export interface Binding {
  readonly value: Value;
  readonly isAssignable: boolean;
}

const deepestCall = 16;
/** Functions that each call the next twice would otherwise take for ever. */
const mostSteps = 50_000;

/** The names in force at one point of an effect. */
export class Scope {
  private readonly bindings = new Map<string, Binding>();

  constructor(
    readonly vocabulary: Vocabulary,
    private readonly outer: Scope | null = null,
    private readonly depth = 0,
    /** For the whole effect. */
    private readonly counts = { locals: 0, steps: 0 },
  ) {}

  get wordBits(): number {
    return this.vocabulary.settings.layout.wordBits;
  }

  get addressBits(): number {
    return this.vocabulary.settings.layout.pointer.bits;
  }

  bind(name: string, value: Value, isAssignable = false): void {
    this.bindings.set(name, { value, isAssignable });
  }

  find(name: string): Binding | undefined {
    return this.bindings.get(name) ?? this.outer?.find(name);
  }

  names(): string[] {
    return [...this.bindings.keys(), ...(this.outer?.names() ?? [])];
  }

  inner(): Scope {
    return new Scope(this.vocabulary, this, this.depth, this.counts);
  }

  /** A routine's body sees its arguments and none of its caller's names. */
  enter({ parameters }: Routine<unknown>, args: readonly Binding[], at: Phrase): Scope {
    checkArity(at, args.length, parameters.length);
    if (this.depth === deepestCall) at.fail(`'${at.text}' calls itself, or its calls are nested too deeply`);
    const scope = new Scope(this.vocabulary, null, this.depth + 1, this.counts);
    for (const [index, name] of parameters.entries()) scope.bindings.set(name, args[index]);
    return scope;
  }

  newLocal(bits: number): Expression & { kind: "local" } {
    return { kind: "local", bits, index: this.counts.locals++ };
  }

  step(at: Phrase): void {
    if (++this.counts.steps > mostSteps) at.fail("this effect expands to too much");
  }
}

export function checkArity(at: Phrase, given: number, least: number, most = least): void {
  if (given >= least && given <= most) return;
  const wanted = least === most ? `${least}` : `${least} or ${most}`;
  at.fail(`'${at.text}' takes ${wanted} argument${most === 1 ? "" : "s"}, not ${given}`);
}
