/** Finds the pairs of references that may touch the same memory, and how many trips of each loop lie between them. */
import { isSolvable, project, rangeOf, type System } from "../algebra/inequalities.ts";
import { Polynomial, type Range } from "../algebra/polynomial.ts";
import type { Nest } from "./nest.ts";
import { describeReference, domainOf, mayShareObject, type Reference } from "./references.ts";
import { overlapCases } from "./subscripts.ts";

/** For each loop, outermost first, the range of a distance. Each range has one sign, which is the direction. */
export type Vector = readonly Range[];

/** `source` must run before `sink`. */
export interface Dependence {
  readonly source: Reference;
  readonly sink: Reference;
  /** Over the loops that are around both. Its first distance that is not zero is positive. */
  readonly vector: Vector;
}

const directions: readonly Range[] = [
  [0, 0],
  [1, Infinity],
  [-Infinity, -1],
];

export function findDependences({ references, facts }: Nest): Dependence[] {
  return references.flatMap((earlier, place) =>
    references.slice(place).flatMap((later) => {
      if (!(earlier.isWrite || later.isWrite)) return [];
      return vectorsBetween(earlier, later, facts).flatMap((vector): Dependence[] => {
        const level = carrierOf(vector);
        if (level >= 0 && vector[level][0] > 0) return [{ source: earlier, sink: later, vector }];
        if (earlier === later) return [];
        if (level < 0) return [{ source: earlier, sink: later, vector }];
        return [{ source: later, sink: earlier, vector: vector.map(negate) }];
      });
    }),
  );
}

/** The level of the loop that carries it, or -1 if it lies within one trip of them all. */
export function carrierOf(vector: Vector): number {
  return vector.findIndex(([low, high]) => low !== 0 || high !== 0);
}

export function negate([low, high]: Range): Range {
  return [0 - high, 0 - low];
}

export function describeDependence({ source, sink, vector }: Dependence): string {
  const [from, to] = [source, sink].map(describeReference);
  if (!areComparable(source, sink)) {
    const isApart = source.location.object !== sink.location.object || !source.location.object;
    const why =
      isApart && source !== sink ? "their pointers may overlap, without 'restrict'" : "a subscript is not affine";
    return `${to} may depend on ${source === sink ? "itself" : from}, as ${why}`;
  }
  const kind = source.isWrite ? (sink.isWrite ? "an output" : "a flow") : "an anti";
  const isExact = vector.every(([low, high]) => low === high);
  const entries = vector.map(([low]) => (isExact ? low : low > 0 ? "<" : low === 0 ? "=" : ">"));
  return `${kind} dependence from ${from} to ${to} has ${isExact ? "distance" : "direction"} (${entries.join(", ")})`;
}

function areComparable({ address: one }: Reference, { address: other }: Reference): boolean {
  return one !== null && one.base === other?.base;
}

/** The distances from a run of `one` to the runs of `other` that may overlap it. */
function vectorsBetween(one: Reference, other: Reference, facts: System): Vector[] {
  const isComparable = areComparable(one, other);
  if (!isComparable && !mayShareObject(one, other)) return [];
  const shared = one.loops.filter(({ index }, level) => other.loops[level]?.index === index);
  const distances = shared.map((_, level) => `d${level}`);
  // The other reference's indices are primed at first, and then written as this one's plus the distances.
  const primed = (value: Polynomial): Polynomial =>
    shared.reduce((result, { index }) => result.substitute(index, Polynomial.of(`${index}'`)), value);
  const shifted = (value: Polynomial): Polynomial =>
    shared.reduce(
      (result, { index, direction }, level) =>
        result.substitute(`${index}'`, Polynomial.of(distances[level]).times(direction).plus(index)),
      value,
    );
  const domain = [...facts, ...domainOf(one.loops), ...domainOf(other.loops).map(primed).map(shifted)];
  const difference = one.address && other.address && one.address.offset.minus(primed(other.address.offset));
  const cases =
    isComparable && difference ? overlapCases(difference, 1 - one.location.size, other.location.size - 1) : [[]];
  return cases.flatMap((overlap) => {
    const system = project([...domain, ...overlap.map(shifted)], (name) => distances.includes(name));
    const vectors = system ? refineDirections(system, distances, []) : [];
    return system && isComparable ? vectors.flatMap((vector) => measure(system, distances, vector)) : vectors;
  });
}

/** Tries each direction for the next loop, and goes on from those that are possible. */
function refineDirections(system: System, distances: readonly string[], chosen: Vector): Vector[] {
  if (!isSolvable([...system, ...confine(distances, chosen)])) return [];
  if (chosen.length === distances.length) return [chosen];
  return directions.flatMap((direction) => refineDirections(system, distances, [...chosen, direction]));
}

/** Narrows directions to distances. One that becomes exact may fix another, so each is visited twice. */
function measure(system: System, distances: readonly string[], directed: Vector): Vector[] {
  const vector = [...directed];
  for (const level of [...distances.keys(), ...distances.keys()]) {
    if (vector[level][0] === vector[level][1]) continue;
    const range = rangeOf([...system, ...confine(distances, vector)], distances[level]);
    if (!range) return [];
    vector[level] = range;
  }
  return [vector];
}

function confine(distances: readonly string[], vector: Vector): System {
  return vector.flatMap(([low, high], level) => [
    ...(Number.isFinite(low) ? [Polynomial.of(distances[level]).minus(low)] : []),
    ...(Number.isFinite(high) ? [Polynomial.of(high).minus(distances[level])] : []),
  ]);
}
