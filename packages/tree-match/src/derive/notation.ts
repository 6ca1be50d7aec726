/** Reads the transformation axioms, and applies one to a tree of any width. */
import { isComparison } from "@passloom/ir";
import type { Expression, Operator } from "@passloom/machine";
import { transformations } from "./axioms.ts";
import { apply, constant, shifts, simplified } from "./trees.ts";

interface Schema {
  readonly head: string;
  readonly args: readonly Schema[];
}

export interface Axiom {
  readonly name: string;
  readonly from: Schema;
  readonly to: Schema;
  /** The primary operators of the two sides. The first is null where any tree will do. */
  readonly takes: string | null;
  readonly gives: string;
}

/** `bits` is the width that the tree computes in, and `narrow` that of its first argument. */
interface Widths {
  readonly bits: number;
  readonly narrow: number;
}

const namedConstants: Readonly<Record<string, (widths: Widths) => bigint | number>> = {
  width: ({ bits }) => bits,
  top: ({ narrow }) => narrow - 1,
  sign: ({ bits }) => 1n << BigInt(bits - 1),
  mask: ({ narrow }) => (1n << BigInt(narrow)) - 1n,
  spare: ({ bits, narrow }) => bits - narrow,
};

export function readAxioms(): Axiom[] {
  return transformations.map(([name, ...sides]) => {
    const [from, to] = sides.map((side) => read(side.match(/[\w-]+|[()]/g) ?? []));
    return { name, from, to, takes: from.args.length > 0 ? operatorOf(from) : null, gives: operatorOf(to) };
  });
}

function read(tokens: string[]): Schema {
  const head = tokens.shift() as string;
  const args: Schema[] = [];
  if (tokens[0] !== "(") return { head, args };
  tokens.shift();
  while (tokens.at(0) !== ")") args.push(read(tokens));
  tokens.shift();
  return { head, args };
}

/** Gives null where the axiom does not apply. All but the new root is simplified. */
export function rewrite({ from, to }: Axiom, tree: Expression): Expression | null {
  const narrow = tree.kind === "apply" ? tree.args[0].bits : tree.bits;
  const widths = { bits: tree.kind === "apply" && isComparison(tree.op) ? narrow : tree.bits, narrow };
  const bound = new Map<string, Expression>();

  function matches(schema: Schema, part: Expression): boolean {
    const number = numberOf(schema, widths);
    if (number !== null) return part.kind === "constant" && part.value === BigInt.asUintN(part.bits, number);
    if (schema.args.length === 0) return bound.set(schema.head, part).has(schema.head);
    if (part.kind !== "apply" || part.op !== operatorOf(schema)) return false;
    if (doubles(schema) && part.bits !== 2 * part.args[0].bits) return false;
    return schema.args.every((arg, index) => matches(arg, part.args[index]));
  }

  function build(schema: Schema, numberBits: number): Expression {
    const number = numberOf(schema, widths);
    if (schema.args.length === 0) return bound.get(schema.head) ?? constant(numberBits, number ?? 0);
    const op = operatorOf(schema) as Operator;
    // A number is as wide as what stands beside it, unless that is a count or a condition.
    const beside = op === "select" || shifts.has(op) ? [] : schema.args.filter((it) => numberOf(it, widths) === null);
    const shared = beside.length > 0 ? build(beside[0], numberBits).bits : widths.bits;
    const args = schema.args.map((arg) => build(arg, shared));
    const built = apply(op, widthOf(schema, args, widths), ...args);
    return schema === to ? built : simplified(built);
  }

  const result = matches(from, tree) ? build(to, widths.bits) : null;
  return result?.bits === tree.bits ? result : null;
}

function widthOf(schema: Schema, args: readonly Expression[], { bits }: Widths): number {
  const op = operatorOf(schema) as Operator;
  if (isComparison(op)) return 1;
  if (doubles(schema) || op === "concat") return 2 * args[0].bits;
  return op === "sext" || op === "zext" || op === "trunc" || op === "select" ? bits : args[0].bits;
}

function numberOf({ head }: Schema, widths: Widths): bigint | null {
  if (Object.hasOwn(namedConstants, head)) return BigInt(namedConstants[head](widths));
  return /^-?\d/.test(head) ? BigInt(head) : null;
}

function doubles({ head }: Schema): boolean {
  return head.endsWith("2");
}

function operatorOf(schema: Schema): string {
  return doubles(schema) ? schema.head.slice(0, -1) : schema.head;
}
