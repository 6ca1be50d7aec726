/** Tests a formula that Z3 could not decide: on every combination of narrow values, and then on seeded wide ones. */
import { and } from "../terms/logic.ts";
import { partsOf, type Term } from "../terms/term.ts";
import { Valuation } from "../terms/valuation.ts";

export interface Trials {
  /** How many cases met the premise. */
  readonly count: number;
  readonly failure: Valuation | null;
}

const mostNarrowBits = 12;
const wideCases = 300;

/** The variables in `varied` are tried. The rest keep their values in `base`. */
export function runTrials(premise: Term, fault: Term, varied: readonly Term[], base: Valuation): Trials {
  const parts = partsOf([and(premise, fault), premise]);
  const fixed = parts.filter((part) => part.op === "variable").map((part) => [part, base.of(part)] as const);
  let count = 0;
  for (const values of [...narrowCasesOf(varied), ...wideCasesOf(varied)]) {
    const given = varied.map((term, index) => [term, BigInt.asUintN(term.bits, values[index])] as const);
    const valuation = new Valuation([...fixed, ...given], (address) => scramble(address + (values[0] ?? 0n)));
    valuation.ofLast(parts);
    if (!valuation.holds(premise)) continue;
    count++;
    if (valuation.holds(fault)) return { count, failure: valuation };
  }
  return { count, failure: null };
}

/** The variables share out the bits, and each takes every signed value of its share. */
function narrowCasesOf(variables: readonly Term[]): bigint[][] {
  const shares = variables.map(() => 0);
  let total = 0;
  for (let round = 0; round < mostNarrowBits; round++) {
    for (const [index, { bits }] of variables.entries()) {
      if (total === mostNarrowBits || shares[index] === bits) continue;
      shares[index]++;
      total++;
    }
  }
  return Array.from({ length: 2 ** total }, (_, number) => {
    let rest = number;
    return shares.map((share) => {
      const value = BigInt.asIntN(share, BigInt(rest));
      rest >>= share;
      return value;
    });
  });
}

/** Next to a power of two, or any value of some width. */
function wideCasesOf(variables: readonly Term[]): bigint[][] {
  let seed = 0n;
  const random = (): bigint => scramble(++seed);
  const below = (limit: number): bigint => random() % BigInt(limit);
  const pick = ({ bits }: Term): bigint => {
    const width = below(2) === 0n ? BigInt(bits) : below(bits) + 1n;
    const size = below(2) === 0n ? (1n << (width - 1n)) + below(3) - 1n : random() % (1n << width);
    return below(3) === 0n ? -size : size;
  };
  return Array.from({ length: wideCases }, () => variables.map(pick));
}

function scramble(seed: bigint): bigint {
  const mix = (value: bigint): bigint => BigInt.asUintN(64, (value ^ (value >> 29n)) * 0x9e3779b97f4a7c15n);
  return mix(mix(mix(seed + 1n)));
}
