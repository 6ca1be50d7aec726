/** The trees that the search rewrites: register transfers over variables. */
import { comparisons, isComparison } from "@passloom/ir";
import {
  type Application,
  type Description,
  type Expression,
  evaluate,
  type Mode,
  type Operator,
  type Register,
} from "@passloom/machine";

/** An operand of a goal, or a temporary. Without a mode, the machine has nowhere to keep a value of its width. */
export interface Variable {
  readonly kind: "operand";
  readonly bits: number;
  readonly index: number;
  readonly name: string;
  readonly mode: Mode | null;
}

export type Fixed = Extract<Expression, { kind: "register" }>;

export type Location = Variable | Register;

export const shifts: ReadonlySet<string> = new Set(["shl", "shr", "shru", "rotl", "rotr"]);
export const divisions: ReadonlySet<string> = new Set(["div", "divu", "rem", "remu"]);

export function constant(bits: number, value: number | bigint): Expression {
  return { kind: "constant", bits, value: BigInt.asUintN(bits, BigInt(value)) };
}

export function apply(op: Operator, bits: number, ...args: Expression[]): Application {
  return { kind: "apply", bits, op, args };
}

export function isVariable(tree: { readonly kind: string }): tree is Variable {
  return tree.kind === "operand";
}

/** The tree and all that is under it. */
export function partsOf(tree: Expression): Expression[] {
  return tree.kind === "apply" ? [tree, ...tree.args.flatMap(partsOf)] : [tree];
}

export function locationOf(place: Variable | Fixed): Location {
  return isVariable(place) ? place : place.register;
}

export function locationsIn(tree: Expression): Location[] {
  return partsOf(tree).flatMap((part) => (isVariable(part) || part.kind === "register" ? [locationOf(part)] : []));
}

const identities = new WeakMap<Expression, string>();

/** The same for equal trees alone. */
export function identityOf(tree: Expression): string {
  if (tree.kind === "operand") return `v${tree.index}`;
  if (tree.kind === "register") return `r${tree.register}`;
  if (tree.kind === "constant") return `${tree.value}:${tree.bits}`;
  if (tree.kind !== "apply") return tree.kind;
  const identity = identities.get(tree) ?? `${tree.op}${tree.bits}(${tree.args.map(identityOf)})`;
  identities.set(tree, identity);
  return identity;
}

/** Cattell's primary operator, by which instructions and axioms are indexed. */
export function primaryOperator(tree: Expression): string {
  return tree.kind === "apply" ? tree.op : tree.kind === "constant" ? "constant" : "location";
}

/** Folds constants and double negations at the root. */
export function simplified(tree: Application): Expression {
  const { op, bits, args } = tree;
  if (args.every(({ kind }) => kind === "constant"))
    return constant(
      bits,
      evaluate(tree, () => 0n),
    );
  const [inner] = args;
  if (inner.kind !== "apply") return tree;
  if ((op === "not" || op === "neg") && inner.op === op) return inner.args[0];
  return op === "not" && isComparison(inner.op) ? { ...inner, op: comparisons[inner.op].negated } : tree;
}

export function negation(condition: Expression): Expression {
  return simplified(apply("not", 1, condition));
}

const signs: Partial<Record<Operator, string>> = {
  ...{ add: "+", sub: "-", mul: "*", div: "/", divu: "/u", rem: "%", remu: "%u", and: "&", or: "|", xor: "^" },
  ...{ shl: "<<", shr: ">>", shru: ">>>", concat: "++", not: "~", neg: "-", eq: "==", ne: "!=" },
  ...{ lt: "<", le: "<=", gt: ">", ge: ">=", ltu: "<u", leu: "<=u", gtu: ">u", geu: ">=u" },
};

/** In the notation of descriptions. */
export function show(machine: Description, tree: Expression, isInner = false): string {
  if (tree.kind === "constant") return String(tree.bits > 1 ? BigInt.asIntN(tree.bits, tree.value) : tree.value);
  if (tree.kind === "register") return machine.registers[tree.register].name;
  if (isVariable(tree)) return tree.name;
  if (tree.kind !== "apply") return tree.kind;
  const sign = signs[tree.op];
  const args = tree.args.map((arg) => show(machine, arg, sign !== undefined));
  if (!sign) return `${tree.op}(${[...args, ...(/^(.ext|trunc)$/.test(tree.op) ? [tree.bits] : [])].join(", ")})`;
  if (args.length === 1) return sign + args[0];
  return isInner ? `(${args.join(` ${sign} `)})` : args.join(` ${sign} `);
}
