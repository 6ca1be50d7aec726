/** What is true wherever a guard of an algebraic rule holds. */

import { intType, operations } from "@passloom/ir";
import { bindingOf, type Term as Pattern } from "@passloom/ir/algebra";
import { Undecidable } from "../execution/undecidable.ts";
import { sext } from "../terms/bits.ts";
import { avoidsOverflow } from "../terms/definedness.ts";
import { and, eq, is, isBelow, lt, not, or, truth } from "../terms/logic.ts";
import { apply } from "../terms/operators.ts";
import { plus } from "../terms/sums.ts";
import { constant, type Term } from "../terms/term.ts";
import type { Meaning, Typed } from "./meaning.ts";

const isNegative = (term: Term): Term => lt(term, constant(term.bits, 0));

const facts: Readonly<Record<string, (one: Typed, other: Typed) => Term>> = {
  pow2: ({ term }) => and(not(is(term, 0)), is(and(term, plus(term, -1)), 0)),
  sums: ({ term: c }, { term: d }) => avoidsOverflow({ op: "add", bits: c.bits }, [c, sext(d, c.bits)]),
  zeros: ({ term: x }, mask) => is(and(x, sext(mask.term, x.bits)), 0),
  ones: ({ term: x }, mask) => is(and(not(x), sext(mask.term, x.bits)), 0),
  signs: ({ term: x }, { term: count }) => {
    const shifted = (op: "shl" | "shr", term: Term): Term => apply({ op, bits: x.bits }, [term, count]);
    return or(isNegative(count), and(isBelow(count, x.bits), eq(shifted("shr", shifted("shl", x)), x)));
  },
  natural: ({ term }) => not(isNegative(term)),
  alike: (x, y) => truth(x.type === y.type),
};

/** These only judge whether a rule pays, so it must be right without them. */
const advisory: ReadonlySet<string> = new Set(["near", "once", "has", "unsigned"]);

export function factOf(guard: Pattern, meaning: Meaning): Term {
  const { name, args } = guard;
  if (advisory.has(name)) return truth(true);
  if (name === "cheap") {
    const wide = meaning.typeOf(args[1]) ?? meaning.bound[bindingOf("r")].type;
    return truth((meaning.typeOf(guard) ?? wide).bits < wide.bits);
  }
  if (name in operations) return not(is(meaning.build(guard, intType(32)).term, 0));
  if (!(name in facts)) throw new Undecidable(`the guard '${name}' has no known meaning`);
  const first = meaning.argument(args[0]);
  return facts[name](first, args[1] ? meaning.argument(args[1], first.type) : first);
}
