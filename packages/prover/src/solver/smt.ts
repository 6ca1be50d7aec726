/** Writes a formula in SMT-LIB. Memory is an array, and each floating operation a function of which nothing is known. */
import { isConstant, partsOf, type Term } from "../terms/term.ts";

export interface Script {
  /** Declarations and one assertion. Names follow the formula's shape alone, so like formulas give the same text. */
  readonly text: string;
  /** The name of each variable, and of each term that is treated as one. */
  readonly unknowns: ReadonlyMap<Term, string>;
}

const operators: Readonly<Record<string, string>> = {
  ...{ mul: "bvmul", div: "bvsdiv", divu: "bvudiv", rem: "bvsrem", remu: "bvurem", concat: "concat" },
  ...{ and: "bvand", or: "bvor", xor: "bvxor", not: "bvnot", shl: "bvshl", shr: "bvashr", shru: "bvlshr" },
};
const relations: Readonly<Record<string, string>> = { eq: "=", lt: "bvslt", ltu: "bvult" };
const connectives: ReadonlySet<string> = new Set(["and", "or", "xor", "not"]);

export function isFloating(term: Term): boolean {
  return (term.from ?? term.to) !== undefined;
}

/** An opaque term may have any value. */
export function scriptOf(formula: Term, isOpaque: (term: Term) => boolean = () => false): Script {
  const declarations = new Set<string>();
  const bindings: string[] = [];
  const unknowns = new Map<Term, string>();
  const names = new Map<Term, string>();

  /** Z3 reasons better about truths than about vectors of one bit, so a term of one bit is named as a truth. */
  const asTruth = (term: Term): string => names.get(term) ?? String(term.value !== 0n);
  const asVector = (term: Term): string => {
    if (isConstant(term)) return numeral(term.bits, term.value);
    return term.bits === 1 ? `(ite ${names.get(term)} #b1 #b0)` : `${names.get(term)}`;
  };

  function definitionOf(term: Term, index: number): string {
    const { op, bits, args } = term;
    if (op === "variable" || isOpaque(term)) return fromVector(term, declare(term, index));
    if (op in relations) return `(${relations[op]} ${args.map(asVector).join(" ")})`;
    if (bits === 1 && connectives.has(op)) return `(${op} ${args.map(asTruth).join(" ")})`;
    if (op !== "select") return fromVector(term, vectorOf(term, args.map(asVector), declarations));
    const sides = args.slice(1).map(bits === 1 ? asTruth : asVector);
    return `(ite ${asTruth(args[0])} ${sides.join(" ")})`;
  }

  function declare(term: Term, index: number): string {
    unknowns.set(term, `v${index}`);
    declarations.add(`(declare-const v${index} ${sortOf(term)})`);
    return `v${index}`;
  }

  const reads: string[] = [];
  for (const [index, term] of partsOf([formula], isOpaque).entries()) {
    if (isConstant(term)) continue;
    bindings.push(`(let ((t${index} ${definitionOf(term, index)}))`);
    names.set(term, `t${index}`);
    if (term.op === "read" && !isOpaque(term)) reads.push(`(= ${declare(term, index)} ${asVector(term)})`);
  }
  const body = `(and ${asTruth(formula)} ${reads.join(" ")})`;
  const text = [...declarations, "(assert", ...bindings, body + ")".repeat(bindings.length + 1)].join("\n");
  return { text, unknowns };
}

function vectorOf(term: Term, args: readonly string[], declarations: Set<string>): string {
  const { op, bits, value } = term;
  if (op in operators) return `(${operators[op]} ${args.join(" ")})`;
  if (op === "slice") return `((_ extract ${Number(value) + bits - 1} ${value}) ${args[0]})`;
  if (op === "sext") return `((_ sign_extend ${bits - term.args[0].bits}) ${args[0]})`;
  if (op === "sum")
    return args.reduce((sum, arg, at) => addend(sum, arg, bits, term.factors[at]), numeral(bits, value));
  const sorts = term.args.map(sortOf).join(" ");
  if (op === "read") {
    declarations.add(`(declare-const memory (Array ${sorts} ${sortOf(term)}))`);
    return `(select memory ${args[0]})`;
  }
  const name = [op, term.from, term.to, term.args[0].bits, bits].join(".");
  declarations.add(`(declare-fun ${name} (${sorts}) ${sortOf(term)})`);
  return `(${name} ${args.join(" ")})`;
}

function addend(sum: string, arg: string, bits: number, factor: bigint): string {
  const size = factor < 0n ? -factor : factor;
  const places = size.toString(2).length - 1;
  const scaled =
    size === 1n << BigInt(places) ? `(bvshl ${arg} ${numeral(bits, places)})` : `(bvmul ${arg} ${numeral(bits, size)})`;
  return `(${factor < 0n ? "bvsub" : "bvadd"} ${sum} ${size === 1n ? arg : scaled})`;
}

function fromVector({ bits }: Term, vector: string): string {
  return bits === 1 ? `(= ${vector} #b1)` : vector;
}

function numeral(bits: number, value: bigint | number): string {
  return `(_ bv${value} ${bits})`;
}

function sortOf({ bits }: Term): string {
  return `(_ BitVec ${bits})`;
}
