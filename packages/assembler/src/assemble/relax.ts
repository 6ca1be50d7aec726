/**
 * Gives every fragment its address. Each instruction starts in its shortest encoding and grows while it cannot reach,
 * until nothing changes. Sizes only grow, so the result is the least fixed point.
 */

import { encode } from "@passloom/machine";
import type { Assembly } from "./assembly.ts";
import { type Choice, isNearby, resolve, type Unknown } from "./choice.ts";
import { addressOf, type Relaxable, type Section, type Tail } from "./section.ts";
import { Fault, fault } from "./statements.ts";
import { AssemblySymbol } from "./symbols.ts";
import { reduceTerm } from "./values.ts";

/**
 * A chain of branches, each pushing the next out of reach, could take a round a branch. So after this many rounds a
 * branch must have room to spare, twice as much each round, which ends any chain in logarithmic time.
 */
const exactRounds = 12;
const mostRounds = 60;

export function relax(assembly: Assembly): void {
  const sections = [...assembly.sections.values()];
  const tails = sections.flatMap(({ fragments }) =>
    fragments.flatMap((it) => (it.tail ? [{ fragment: it, tail: it.tail }] : [])),
  );
  for (const { fragment, tail } of tails) {
    if (tail.kind === "relaxable") assembly.attempt(tail.statement, () => keepWidest(assembly, fragment.section, tail));
  }
  assembly.diagnostics.throwIfFailed();
  for (const section of sections) section.isLaidOut = true;
  for (let round = 0; ; round++) {
    const slack = round < exactRounds ? 0 : 16 * 2 ** (round - exactRounds);
    let changed: Tail | undefined;
    for (const section of sections) changed = assignAddresses(section) ?? changed;
    for (const { fragment, tail } of tails) {
      const before = stageOf(tail);
      assembly.attempt(tail.statement, () =>
        grow(assembly, fragment.section, tail, fragment.address + fragment.length, slack),
      );
      if (stageOf(tail) !== before) changed = tail;
    }
    if (changed && round > mostRounds) assembly.attempt(changed.statement, () => fault("this size depends on itself"));
    assembly.diagnostics.throwIfFailed();
    if (!changed) return;
  }
}

/** Two encodings may be of one size, so a size alone does not show that a tail has moved on. */
function stageOf(tail: Tail): unknown {
  return tail.kind === "relaxable" ? tail.encodings[0] : tail.size;
}

/** Gives a padding whose size has changed, if there is one. */
function assignAddresses({ fragments }: Section): Tail | undefined {
  let address = 0;
  let changed: Tail | undefined;
  for (const fragment of fragments) {
    const { tail } = fragment;
    fragment.address = address;
    address += fragment.length;
    if (tail?.kind === "padding") {
      const size = paddingAt(tail, address);
      if (size !== tail.size) changed = tail;
      tail.size = size;
    }
    address += tail?.size ?? 0;
  }
  return changed;
}

/** A fault waits until the addresses are final, when the padding is written. */
function paddingAt(padding: Extract<Tail, { kind: "padding" }>, address: number): number {
  try {
    return padding.sizeAt(address);
  } catch (error) {
    if (error instanceof Fault) return 0;
    throw error;
  }
}

/** What the linker fills in could be anywhere, so only the encodings with the widest fields for it will do. */
function keepWidest({ machine }: Assembly, section: Section, tail: Relaxable & Tail): void {
  function bitsShort({ term, parameter }: Unknown): number {
    const value = reduceTerm(machine, term);
    if (value && isNearby(parameter, value, section)) return 0;
    if (parameter.from !== "zero" && !("" in parameter.relocations)) return Number.MAX_SAFE_INTEGER;
    return Math.max(0, machine.layout.pointer.bits - Math.floor(Math.log2(parameter.max - parameter.min + 1)));
  }
  const shortfall = (encoding: readonly Choice[]): number =>
    encoding.reduce((sum, { unknowns }) => unknowns.reduce((inner, it) => inner + bitsShort(it), sum), 0);
  const shortfalls = tail.encodings.map(shortfall);
  const least = Math.min(...shortfalls);
  const far = least > 0 ? tail.fallbacks.at(-1)?.() : undefined;
  tail.encodings = far && shortfall(far) === 0 ? [far] : tail.encodings.filter((_, at) => shortfalls[at] === least);
  if (far) tail.fallbacks = [];
  tail.size = sizeOf(tail.encodings[0]);
}

function grow({ machine }: Assembly, section: Section, tail: Tail, address: number, slack: number): void {
  if (tail.kind === "varying") tail.size = tail.units(tail.size).length;
  if (tail.kind !== "relaxable") return;
  const { encodings, fallbacks } = tail;
  if (encodings.length + fallbacks.length === 1) return;
  const distance = distanceOf(encodings[0], section, address);
  if (slack === 0 && distance === tail.reached) return;
  const reaches = (encoding: readonly Choice[]): boolean =>
    encoding.every((choice, index) => {
      const start = address + sizeOf(encoding.slice(0, index));
      return encode(machine, resolve(machine, choice, section, start, slack), start).overflows.length === 0;
    });
  while (encodings.length + fallbacks.length > 1 && !reaches(encodings[0])) {
    encodings.shift();
    const fallback = encodings.length === 0 ? fallbacks.shift() : undefined;
    if (fallback) encodings.push(fallback());
  }
  tail.size = sizeOf(encodings[0]);
  tail.reached = distanceOf(encodings[0], section, address);
}

/** How far a plain branch goes, which is then all that its reach depends on. NaN for anything else. */
function distanceOf(encoding: readonly Choice[], section: Section, address: number): number {
  const [{ unknowns }] = encoding;
  if (encoding.length !== 1 || unknowns.length !== 1) return NaN;
  const [{ term, parameter }] = unknowns;
  const place = term instanceof AssemblySymbol && term.equals === null ? term.location : null;
  const isRelative = parameter.from !== "zero" && parameter.from !== "region";
  return isRelative && place?.fragment.section === section ? addressOf(place) - address : NaN;
}

function sizeOf(encoding: readonly Choice[]): number {
  return encoding.reduce((sum, { units }) => sum + units, 0);
}
