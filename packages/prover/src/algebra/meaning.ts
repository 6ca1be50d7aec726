/** The meaning of an algebraic rule at one choice of types. It builds results and guards just as the simplifier does. */
import { type DataLayout, floatFormatOf, intType, type Opcode, operations, type Type } from "@passloom/ir";
import { bindingOf, numberOf, type Term as Pattern, typeOfTerm } from "@passloom/ir/algebra";
import type { Operator } from "@passloom/machine";
import { Undecidable } from "../execution/undecidable.ts";
import { concat, sext, slice, zext } from "../terms/bits.ts";
import { avoidsOverflow, isDefined } from "../terms/definedness.ts";
import { firstOf, truth } from "../terms/logic.ts";
import { apply } from "../terms/operators.ts";
import { mul } from "../terms/sums.ts";
import { constant, type Term, variable } from "../terms/term.ts";
import { type Typing, takes } from "./typings.ts";

export interface Typed {
  readonly type: Type;
  readonly term: Term;
  /** The compiler knows it, and so folds it. */
  readonly isKnown: boolean;
}

export class Meaning {
  /** By letter. */
  readonly bound: Typed[] = [];
  /** Under these, what has been matched or built is defined. */
  conditions: Term[] = [];
  private extensions = 0;

  constructor(
    private readonly layout: DataLayout,
    private readonly typing: Typing,
    /** Letters whose values are given. */
    private readonly pinned: ReadonlyMap<string, bigint>,
  ) {}

  /** Binds the pattern's letters, and `r` to the whole. */
  matchWhole(pattern: Pattern): Typed {
    this.bound[bindingOf("r")] = this.match(pattern);
    return this.bound[bindingOf("r")];
  }

  build(part: Pattern, expected: Type): Typed {
    const { kind, name, args } = part;
    const known = (term: Term): Typed => ({ type: expected, term, isKnown: true });
    if (kind === "value" || kind === "constant") return this.bound[part.binding];
    if (kind !== "operation") return known(constant(expected.bits, numberOf(name, expected)));
    if (name === "bits") return known(constant(expected.bits, (this.typeOf(args[0]) as Type).bits));
    if (name === "log2") return known(highestOne(this.build(args[0], expected).term, expected.bits));
    const type = (part.typedAs ? this.typeOf(part) : null) ?? expected;
    const { shape } = operations[name as Opcode];
    const from =
      shape === "compare" || shape === "convert" ? (this.typeOf(args[0]) ?? this.typeOf(args[1]) ?? type) : type;
    const operands = args.map((arg) => this.build(arg, from));
    if (shape === "convert" && from === type) return operands[0];
    const op = shape === "convert" && type.bits < from.bits ? "trunc" : (name as Opcode);
    if (!operands.every((it) => it.type === from) || !takes(op, from, type)) this.conditions.push(truth(false));
    const fitted = operands.map((it) => ({ ...it, term: zext(it.term, from.bits) }));
    return this.operate(
      op,
      part.noOverflow,
      type,
      fitted,
      operands.every(({ isKnown }) => isKnown),
    );
  }

  typeOf(part: Pattern | undefined): Type | null {
    return typeOfTerm(part, this.bound);
  }

  /** A guard's argument, at the type that its letters give it. */
  argument(part: Pattern, otherwise: Type = intType(32)): Typed {
    return this.build(part, this.typeOf(part) ?? otherwise);
  }

  private match(part: Pattern): Typed {
    const { kind, name, binding } = part;
    const type = this.typing.get(part) as Type;
    if (kind === "number" || kind === "word") return this.build(part, type);
    if (kind === "operation") {
      const operands = part.args.map((arg) => this.match(arg));
      const result = this.operate(name as Opcode, part.noOverflow, type, operands, false);
      if (binding >= 0) this.bound[binding] = result;
      return result;
    }
    const value = this.pinned.get(name);
    const term = value === undefined ? variable(name, type.bits, 1) : constant(type.bits, value);
    this.bound[binding] = { type, term, isKnown: kind === "constant" };
    return this.bound[binding];
  }

  /** A shift that is folded moves every bit out if its count is too large, and an overflow in folding wraps. */
  private operate(
    opcode: Opcode,
    noOverflow: boolean,
    type: Type,
    operands: readonly Typed[],
    isKnown: boolean,
  ): Typed {
    const { bits } = type;
    const args = operands.map(({ term }) => term);
    const result = (term: Term): Typed => ({ type, term: zext(term, bits), isKnown });
    if (opcode === "bitcast") return result(args[0]);
    if (opcode === "anyext")
      return result(concat(variable(`extension ${this.extensions++}`, bits - args[0].bits), args[0]));
    if (opcode === "mulh" || opcode === "mulhu") {
      const [one, other] = args.map((arg) => (opcode === "mulh" ? sext : zext)(arg, 2 * bits));
      return result(slice(mul(one, other), bits, bits));
    }
    if (/^([iuf]tof|fto[iu])$/.test(opcode)) throw new Undecidable(`'${opcode}' is not modelled`);
    const from = operands[0].type.kind === "float" ? floatFormatOf(this.layout, operands[0].type).name : undefined;
    const op = (opcode === "offset" ? "add" : opcode) as Operator;
    const operation = { op, bits: operations[opcode].shape === "compare" ? 1 : bits, from };
    if (!isKnown || !op.startsWith("sh")) this.conditions.push(isDefined(operation, args));
    if (!isKnown && noOverflow) this.conditions.push(avoidsOverflow(operation, args));
    return result(apply(operation, args));
  }
}

function highestOne(term: Term, bits: number): Term {
  const places = Array.from({ length: term.bits }, (_, index) => term.bits - 1 - index);
  return firstOf(places.map((place) => [slice(term, place, 1), constant(bits, place)]));
}
