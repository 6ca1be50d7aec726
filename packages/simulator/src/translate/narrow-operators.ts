/** Integer operators on one limb. */
import type { Operator } from "@passloom/machine";
import { countOnes, quotient, remainder, unsignedQuotient, unsignedRemainder } from "./helpers.ts";
import type { Script } from "./script.ts";
import {
  add,
  and,
  choose,
  compare,
  compareUnsigned,
  mul,
  or,
  shl,
  shr,
  shru,
  signExtend,
  sub,
  type Term,
  truncate,
  xor,
} from "./terms.ts";

/** `bits` is the width of `a`. */
type Rule = (a: Term, b: Term, bits: number, script: Script) => Term;

export const narrowOperators: Partial<Record<Operator, Rule>> = {
  add: (a, b, bits) => truncate(add(a, b), bits),
  sub: (a, b, bits) => truncate(sub(a, b), bits),
  mul: (a, b, bits) => truncate(mul(a, b), bits),
  neg: (a, _, bits) => truncate(sub(0, a), bits),
  div: (a, b, bits, script) => truncate(script.call(quotient, signExtend(a, bits), signExtend(b, bits)), bits),
  rem: (a, b, bits, script) => truncate(script.call(remainder, signExtend(a, bits), signExtend(b, bits)), bits),
  divu: (a, b, bits, script) => truncate(script.call(unsignedQuotient, a, b), bits),
  remu: (a, b, _, script) => script.call(unsignedRemainder, a, b),
  and,
  or,
  xor,
  not: (a, _, bits) => xor(a, truncate(-1, bits)),
  shl: (a, b, bits, script) => truncate(shift(script, shl, a, b), bits),
  shru: (a, b, _, script) => shift(script, shru, a, b),
  shr: (a, b, bits, script) => truncate(shr(signExtend(a, bits), atMost(script, b, 31)), bits),
  popcount: (a, _b, _bits, script) => script.call(countOnes, a),
  eq: (a, b) => compare(a, "===", b),
  ne: (a, b) => compare(a, "!==", b),
  lt: (a, b, bits) => compare(signExtend(a, bits), "<", signExtend(b, bits)),
  le: (a, b, bits) => compare(signExtend(a, bits), "<=", signExtend(b, bits)),
  ltu: (a, b, bits) => (bits < 32 ? compare(a, "<", b) : compareUnsigned(a, "<", b)),
  leu: (a, b, bits) => (bits < 32 ? compare(a, "<=", b) : compareUnsigned(a, "<=", b)),
};

/** JavaScript takes a count modulo 32, where a transfer shifts everything out. */
function shift(script: Script, byFewerThan32: typeof shl, a: Term, count: Term): Term {
  const shared = script.share(count);
  return choose(and(shared, ~31), 0, byFewerThan32(a, shared));
}

/** The lesser of an unsigned count and a limit that is one less than a power of two. */
export function atMost(script: Script, count: Term, limit: number): Term {
  const shared = script.share(count);
  return choose(and(shared, ~limit), limit, shared);
}
