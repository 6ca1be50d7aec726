/** `__builtin_add_overflow` and its kin: the exact result of any two integers, and whether a third type holds it. */
import type { Opcode, Position } from "@passloom/ir";
import { assignable, convert } from "../semantics/conversions.ts";
import { decayed } from "../semantics/lvalues.ts";
import { binary, choice, constant, objectAt, once, sequence, store, unary } from "../semantics/nodes.ts";
import type { Translation } from "../semantics/translation.ts";
import type { Expression } from "../syntax/tree.ts";
import type { CType, IntegerType } from "../types/types.ts";
import { type Builtin, type Builtins, integerSuffixes, taking } from "./builtin.ts";

type Operation = "add" | "sub" | "mul";

/** An exact result is `low + high * 2^bits`, unless it is a product that `isHuge`. `high` is a small `int`. */
interface Exact {
  readonly high: Expression;
  readonly isHuge: Expression | null;
}

/** Computes in one unsigned type that is as wide as each of the three. */
class Check {
  private readonly word: IntegerType;

  constructor(
    private readonly unit: Translation,
    private readonly op: Operation,
    private readonly result: IntegerType,
    operands: readonly Expression[],
  ) {
    const [a, b] = operands.map(({ type }) => (type as IntegerType).precision);
    const needed = Math.max(op === "mul" ? a + b : Math.max(a, b), result.precision, unit.types.int.precision);
    this.word = unit.types.leastInteger(needed, false);
  }

  /** `keep` is given the wrapped result. */
  expand(a: Expression, b: Expression, keep: (value: Expression) => Expression[]): Expression {
    const { unit } = this;
    return once(binary(unit, this.op, this.word, this.widen(a), this.widen(b)), (low) =>
      once(convert(unit, low, this.result), (wrapped) => {
        const { high, isHuge } = this.op === "mul" ? this.product(a, b, low) : this.sum(a, b, low);
        const differs = this.int(
          "or",
          this.int("ne", this.widen(wrapped), low),
          this.int("ne", high, this.signOf(wrapped)),
        );
        return sequence(
          keep(wrapped),
          convert(unit, isHuge ? this.int("or", differs, isHuge) : differs, unit.types.bool),
        );
      }),
    );
  }

  private sum(a: Expression, b: Expression, low: Expression): Exact {
    const carry =
      this.op === "add" ? this.int("ltu", low, this.widen(a)) : this.int("ltu", this.widen(a), this.widen(b));
    return { high: this.int(this.op, this.int(this.op, this.signOf(a), this.signOf(b)), carry), isHuge: null };
  }

  private product(a: Expression, b: Expression, low: Expression): Exact {
    const { unit, word } = this;
    const zero = constant(unit.types.int, 0, a.position);
    const high = choice(low, this.int("xor", this.signOf(a), this.signOf(b)), zero);
    if ((a.type as IntegerType).precision + (b.type as IntegerType).precision <= word.precision)
      return { high, isHuge: null };
    const limit = binary(unit, "divu", word, constant(word, -1, a.position), this.magnitude(a));
    return { high, isHuge: choice(a, this.int("gtu", this.magnitude(b), limit), zero) };
  }

  private magnitude(value: Expression): Expression {
    return choice(this.signOf(value), unary(this.unit, "neg", this.word, this.widen(value)), this.widen(value));
  }

  /** -1 for a negative value, and otherwise 0. */
  private signOf(value: Expression): Expression {
    const { int } = this.unit.types;
    if (!(value.type as IntegerType).signed) return constant(int, 0, value.position);
    return unary(this.unit, "neg", int, binary(this.unit, "lt", int, value, 0));
  }

  private widen(value: Expression): Expression {
    return convert(this.unit, value, this.word);
  }

  private int(op: Opcode, left: Expression, right: Expression): Expression {
    return binary(this.unit, op, this.unit.types.int, left, right);
  }
}

function integerType({ report }: Translation, type: CType | null | undefined, position: Position): IntegerType {
  return type?.kind === "integer" ? type : report.abandon("an overflow check needs integers", position);
}

/** The third operand points to the result; or in a `predicate`, only lends its type. */
function checking(op: Operation, form: "generic" | "predicate", fixedType?: string): Builtin {
  return taking(3, (unit, given, position) => {
    const typeOf = ({ type }: Expression): IntegerType =>
      integerType(unit, fixedType ? unit.types.named.get(fixedType) : type, position);
    const [left, right] = given
      .slice(0, 2)
      .map((operand) => assignable(unit, operand, typeOf(operand), "the argument"));
    const third = decayed(unit, given[2]);
    const target = third.type.kind === "pointer" ? third.type.target : null;
    const result = integerType(unit, form === "predicate" ? third.type : target, position);
    const keep = (value: Expression): Expression[] => {
      if (form === "generic") return [store(objectAt(third, result), value)];
      return third.kind === "constant" ? [] : [third];
    };
    return once(left, (a) => once(right, (b) => new Check(unit, op, result, [a, b]).expand(a, b, keep)));
  });
}

export const overflowBuiltins: Builtins = Object.fromEntries(
  (["add", "sub", "mul"] as const).flatMap((op) => [
    [`${op}_overflow`, checking(op, "generic")],
    [`${op}_overflow_p`, checking(op, "predicate")],
    ...Object.entries(integerSuffixes).flatMap(([suffix, type]) => [
      [`s${op}${suffix}_overflow`, checking(op, "generic", type)],
      [`u${op}${suffix}_overflow`, checking(op, "generic", `unsigned ${type}`)],
    ]),
  ]),
);
