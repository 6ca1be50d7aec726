/** Where an operation of the IR has a result that a program may rely on. */
import { floatFormats } from "@passloom/ir";
import type { Application } from "@passloom/machine";
import { sext } from "./bits.ts";
import { and, eq, is, isBelow, not, truth } from "./logic.ts";
import { apply } from "./operators.ts";
import { constant, type Term } from "./term.ts";

type Operation = Pick<Application, "op" | "bits" | "from" | "to">;

export function isDefined({ op, bits, from }: Operation, [a, b]: readonly Term[]): Term {
  const least = -(1n << BigInt(bits - 1));
  if (op === "shl" || op === "shr" || op === "shru") return isBelow(b, bits);
  if (op === "divu" || op === "remu") return not(is(b, 0));
  if (op === "div" || op === "rem") return and(not(is(b, 0)), not(and(is(a, least), is(b, -1))));
  if (op === "ftoi") {
    const limit = (value: bigint): Term => apply({ op: "itof", bits: a.bits, to: from }, [constant(bits + 1, value)]);
    return and(
      apply({ op: "fle", bits: 1, from }, [limit(least), a]),
      apply({ op: "flt", bits: 1, from }, [a, limit(-least)]),
    );
  }
  // DEC's reserved operand, which traps, is the one value of its format that is unequal to itself.
  return op === "fneg" && from && floatFormats[from].family !== "ieee"
    ? apply({ op: "feq", bits: 1, from }, [a, a])
    : truth(true);
}

/** Whether the result, read as signed, is the exact one. */
export function avoidsOverflow(operation: Operation, args: readonly Term[]): Term {
  const { op, bits } = operation;
  const result = apply(operation, args);
  if (op === "shl") return eq(apply({ op: "shr", bits }, [result, args[1]]), args[0]);
  const wide = op === "mul" ? 2 * bits : bits + 1;
  const widened = args.map((arg) => sext(arg, wide));
  return eq(apply({ op, bits: wide }, widened), sext(result, wide));
}
