/** Moves bits about by constant distances, in values of any width. */
import type { Script } from "./script.ts";
import { fromLimbs, or, shl, shr, shru, signExtend, type Term, truncate, type Value } from "./terms.ts";

/** A value's limbs, and what lies above them. Below them lie zeros. */
export interface Extended {
  readonly limbs: readonly Term[];
  readonly fill: Term;
}

export function zeroExtended(script: Script, { limbs }: Value): Extended {
  return { limbs: limbs.map((limb) => script.share(limb)), fill: 0 };
}

export function signExtended(script: Script, { bits, limbs }: Value): Extended {
  const extended = limbs.map((limb, index) => script.share(signExtend(limb, bits - 32 * index)));
  return { limbs: extended, fill: shr(extended[limbs.length - 1], 31) };
}

/** The `bits` bits from `start` up. A negative start shifts left. */
export function field(source: Extended, start: number, bits: number): Value {
  return fromLimbs(bits, (index) => limbFrom(source, start + 32 * index));
}

export function slice(script: Script, value: Value, start: number, bits: number): Value {
  if (start === 0 && bits === value.bits) return value;
  if (value.bits > 32) return field(zeroExtended(script, value), start, bits);
  const shifted = shru(value.limbs[0], start);
  return { bits, limbs: [start + bits < value.bits ? truncate(shifted, bits) : shifted] };
}

export function concatenate(script: Script, high: Value, low: Value): Value {
  const bits = high.bits + low.bits;
  if (bits <= 32) return { bits, limbs: [or(shl(high.limbs[0], low.bits), low.limbs[0])] };
  const upper = zeroExtended(script, high);
  return fromLimbs(bits, (index) => or(limbFrom(upper, 32 * index - low.bits), low.limbs[index] ?? 0));
}

function limbFrom({ limbs, fill }: Extended, start: number): Term {
  const limb = (index: number): Term => (index < 0 ? 0 : (limbs[index] ?? fill));
  const [index, shift] = [start >> 5, start & 31];
  return shift === 0 ? limb(index) : or(shru(limb(index), shift), shl(limb(index + 1), 32 - shift));
}
