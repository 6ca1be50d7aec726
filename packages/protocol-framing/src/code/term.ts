/** Unsigned expressions for generated code. A term is a recipe: each use computes it afresh. */
import type { Block, Comparison, Opcode, Value } from "@passloom/ir";
import type { Code } from "./code.ts";

/** A `word` has at least 16 bits, a `size` is C's `unsigned`, and a `long` has 32. */
const widths = ["word", "size", "long"] as const;
export type Width = (typeof widths)[number];
export type Operand = Term | number;

type Test = (code: Code, yes: Block, no: Block) => void;

export class Term {
  constructor(
    readonly width: Width,
    readonly emit: (code: Code) => Value,
    /** Branches on whether the term is other than zero. */
    readonly test: Test = (code, yes, no) => code.builder.branch(emit(code), yes, no),
  ) {}

  plus(other: Operand): Term {
    return other === 0 ? this : binary("add", this, other);
  }
  minus(other: Operand): Term {
    return other === 0 ? this : binary("sub", this, other);
  }
  and(other: Operand): Term {
    return binary("and", this, other);
  }
  or(other: Operand): Term {
    return other === 0 ? this : binary("or", this, other);
  }
  xor(other: Operand): Term {
    return other === 0 ? this : binary("xor", this, other);
  }
  shl(count: Operand): Term {
    return count === 0 ? this : binary("shl", this, count);
  }
  shr(count: Operand): Term {
    return count === 0 ? this : binary("shru", this, count);
  }
  eq(other: Operand): Term {
    return compare("eq", this, other);
  }
  ne(other: Operand): Term {
    return compare("ne", this, other);
  }
  lt(other: Operand): Term {
    return compare("ltu", this, other);
  }
  le(other: Operand): Term {
    return compare("leu", this, other);
  }
  gt(other: Operand): Term {
    return compare("gtu", this, other);
  }
  ge(other: Operand): Term {
    return compare("geu", this, other);
  }

  /** Compares with each run of neighbouring values at once. */
  isIn(values: readonly number[]): Term {
    const set = new Set(values);
    const runs = [...set].filter((value) => !set.has(value - 1));
    return any(
      ...runs.map((first) => {
        let last = first;
        while (set.has(last + 1)) last++;
        return first === last ? this.eq(first) : this.minus(first).le(last - first);
      }),
    );
  }

  as(width: Width): Term {
    return width === this.width ? this : new Term(width, (code) => code.value(this, width));
  }

  /** Drops the bits above 16 that a word may have gained. */
  wrapped(): Term {
    return this.width === "word" ? new Term("word", (code) => code.cut(this.emit(code), 16)) : this;
  }
}

export function term(operand: Operand): Term {
  if (typeof operand !== "number") return operand;
  const width = operand > 0xffff ? "long" : "word";
  const test: Test = (code, yes, no) => code.builder.jump(operand === 0 ? no : yes);
  return new Term(width, (code) => code.value(operand, width), test);
}

function wider(left: Operand, right: Operand): Width {
  return widths[Math.max(widths.indexOf(term(left).width), widths.indexOf(term(right).width))];
}

export function binary(op: Opcode, left: Operand, right: Operand): Term {
  const width = wider(left, right);
  return new Term(width, (code) => code.builder.binary(op, code.value(left, width), code.value(right, width)));
}

export function compare(op: Comparison, left: Operand, right: Operand): Term {
  const width = wider(left, right);
  return new Term("word", (code) =>
    code.builder.compare(op, code.program.typeOf("word"), code.value(left, width), code.value(right, width)),
  );
}

/** A truth that is found by branching. As a value it is 0 or 1. */
function condition(test: Test): Term {
  const emit = (code: Code): Value => {
    const truth = code.let("truth", 0);
    code.if(result, () => truth.set(1));
    return truth.emit(code);
  };
  const result: Term = new Term("word", emit, test);
  return result;
}

export function not(operand: Term): Term {
  return condition((code, yes, no) => operand.test(code, no, yes));
}

/** Stops at the first that is zero. */
export function all(...terms: readonly Term[]): Term {
  return condition((code, yes, no) => {
    for (const each of terms.slice(0, -1)) {
      const next = code.fn.addBlock();
      each.test(code, next, no);
      code.builder.block = next;
    }
    (terms.at(-1) ?? term(1)).test(code, yes, no);
  });
}

export function any(...terms: readonly Term[]): Term {
  return not(all(...terms.map(not)));
}
