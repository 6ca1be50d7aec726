/** Facts that follow from a description, and that its tables may hold ready so that no compile has to work them out. */
import type { Description } from "./machine.ts";

export interface Derivation<Fact> {
  (machine: Description): Fact;
  readonly key: string;
}

/** `derive` must give plain data, which may hold parts of the description, and read only what `basisOf` lists. */
export function derivation<Fact>(key: string, derive: (machine: Description) => Fact): Derivation<Fact> {
  const known = new WeakMap<Description, Fact>();
  function factOf(machine: Description): Fact {
    if (!known.has(machine)) known.set(machine, (heldIn(machine)[key] as Fact | undefined) ?? derive(machine));
    return known.get(machine) as Fact;
  }
  return Object.assign(factOf, { key });
}

export function withDerivations(machine: Description, derivations: readonly Derivation<unknown>[]): Description {
  const added = Object.fromEntries(derivations.map((factOf) => [factOf.key, factOf(machine)]));
  return { ...machine, derived: { basis: basisOf(machine), facts: { ...heldIn(machine), ...added } } };
}

/** A copy of a description with other instructions or rules has no use for the facts of the original. */
export function heldIn(machine: Description): Readonly<Record<string, unknown>> {
  const { derived } = machine;
  return derived && basisOf(machine).every((part, index) => part === derived.basis[index]) ? derived.facts : {};
}

function basisOf({ registers, modes, forms, sequences, features, conventions, convention }: Description): unknown[] {
  return [registers, modes, forms, sequences, features, conventions[convention].stackPointer];
}
