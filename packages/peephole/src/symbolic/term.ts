/** Symbolic values. Each is made once, and in a normal form, so two terms that are the same object are equal. */
import { Trie } from "@passloom/ir";
import type { Immediate, Operator, Register } from "@passloom/machine";

/**
 * Beside the description's operators: a `sum` is `value` plus each argument times its entry in `numbers`; an `extract`
 * takes the bits from `value` up; `store(memory, address, value)` is memory itself, and `load(address, memory)` reads it.
 */
export type Op =
  | Operator
  | ("constant" | "symbol" | "register" | "unknown")
  | ("sum" | "extract" | "isZero")
  | ("memory" | "store" | "load");

/** Arithmetic is simplified up to this width. Wider terms are only taken apart and compared. */
export const widest = 32;

const none: readonly never[] = [];

export class Term {
  /** How many nodes it has as a tree, up to a limit. */
  readonly size: number;
  /** Whether it is known once the program is linked. */
  readonly isFixed: boolean;
  /** The bits that are certainly 0. */
  zeros = 0;
  /** What a `symbol` stands for. */
  address: Immediate | null = null;
  /** The next in its row of the table. */
  next: Term | undefined = undefined;

  constructor(
    readonly op: Op,
    readonly bits: number,
    readonly args: readonly Term[],
    readonly value: number,
    readonly numbers: readonly number[],
    /** It depends on the structure alone, and so orders terms alike in every run. */
    readonly hash: number,
  ) {
    let size = 1;
    let isFixed = args.length > 0 || op === "constant" || op === "symbol";
    for (const arg of args) {
      if (arg.bits > 0) size += arg.size;
      isFixed &&= arg.isFixed;
    }
    this.size = Math.min(size, 1000);
    this.isFixed = isFixed;
  }
}

/** By the low bits of the hash. */
let table = new Array<Term | undefined>(2 ** 10);
let symbols = new Trie<Term>();
let count = 0;
const mostTerms = 50_000;
/** The commonest constants are found without hashing. */
const smallest = 4;
const smallConstants: Term[] = [];
const initials: Term[] = [];

/** Bounds the memory that terms take. Those made before and after it must not be compared. */
export function forgetOldTerms(): void {
  if (count < mostTerms) return;
  table.fill(undefined);
  symbols = new Trie();
  count = 0;
  smallConstants.length = 0;
  initials.length = 0;
}

/** The term as it stands, with no simplification. */
export function make(op: Op, bits: number, args: readonly Term[], value = 0, numbers: readonly number[] = none): Term {
  let hash = mix(mix(op.charCodeAt(0) + (op.charCodeAt(op.length - 1) << 8) + (bits << 16), op.length), value);
  for (const arg of args) hash = mix(hash, arg.hash);
  for (const number of numbers) hash = mix(hash, number);
  for (let it = table[hash & (table.length - 1)]; it; it = it.next) {
    if (it.hash !== hash || it.op !== op || it.bits !== bits || it.value !== value) continue;
    if (same(it.args, args) && same(it.numbers, numbers)) return it;
  }
  const term = new Term(op, bits, args, value, numbers, hash);
  if (bits <= widest) term.zeros = zerosOf(term) & maskOf(bits);
  if (++count > table.length) growTable();
  enter(term);
  return term;
}

function enter(term: Term): void {
  const row = term.hash & (table.length - 1);
  term.next = table[row];
  table[row] = term;
}

function growTable(): void {
  const rows = table;
  table = new Array(8 * rows.length);
  for (let term of rows) {
    while (term) {
      const { next } = term;
      enter(term);
      term = next;
    }
  }
}

export function constant(value: number, bits: number): Term {
  if (bits <= widest && value >= 0 && value < smallest) {
    const at = bits * smallest + value;
    smallConstants[at] ??= make("constant", bits, none, wrap(value, bits));
    return smallConstants[at];
  }
  if (bits <= widest) return make("constant", bits, none, wrap(value, bits));
  return make("concat", bits, [constant(Math.floor(value / 2 ** widest), bits - widest), constant(value, widest)]);
}

/** What a register held at the start. */
export function initial(register: Register, bits: number): Term {
  if (initials[register]?.bits !== bits) initials[register] = make("register", bits, none, register);
  return initials[register];
}

/** An address that only the linker knows. One under a modifier includes its offset. */
export function symbol(address: Immediate, bits: number): Term {
  const { base, modifier, offset } = address;
  const name = typeof base === "object" && base !== null ? base.id : base;
  const known = symbols.at(name).at(modifier).at(offset).at(bits);
  if (known.item && known.item.address?.base === base) return known.item;
  const text = `${bits} ${modifier} ${offset} ${typeof name === "number" ? "@" : ""}${name}`;
  let hash = 0;
  for (let index = 0; index < text.length; index++) hash = mix(hash, text.charCodeAt(index));
  known.item = new Term("symbol", bits, none, 0, none, hash);
  known.item.address = address;
  count++;
  return known.item;
}

export function isConstant(term: Term, value: number): boolean {
  return term.op === "constant" && term.value === wrap(value, term.bits);
}

export function maskOf(bits: number): number {
  return bits >= 32 ? -1 : (1 << bits) - 1;
}

export function wrap(value: number, bits: number): number {
  return (value & maskOf(bits)) >>> 0;
}

export function signed(value: number, bits: number): number {
  return (value << (32 - bits)) >> (32 - bits);
}

/** The order of a commutative operator's arguments: constants last. */
export function precedes(one: Term, other: Term): boolean {
  if ((one.op === "constant") !== (other.op === "constant")) return other.op === "constant";
  return one.hash < other.hash;
}

function mix(hash: number, more: number): number {
  const mixed = Math.imul(hash ^ more, 0x9e3779b1) + (more >>> 15);
  return (mixed ^ (mixed >>> 15)) & 0x3fffffff;
}

function same<Item>(one: readonly Item[], other: readonly Item[]): boolean {
  if (one.length !== other.length) return false;
  for (let index = 0; index < one.length; index++) if (one[index] !== other[index]) return false;
  return true;
}

function zerosOf({ op, bits, value, args: [a, b, c] }: Term): number {
  switch (op) {
    case "constant":
      return ~value;
    case "and":
      return a.zeros | b.zeros;
    case "or":
    case "xor":
      return a.zeros & b.zeros;
    case "select":
      return b.zeros & c.zeros;
    case "zext":
      return a.zeros | ~maskOf(a.bits);
    case "concat":
      return (a.zeros << b.bits) | b.zeros;
    case "extract":
      return a.bits <= widest ? a.zeros >>> value : 0;
    case "shru":
      return b.op === "constant" && b.value < bits ? (a.zeros >>> b.value) | ~(maskOf(bits) >>> b.value) : 0;
    default:
      return 0;
  }
}
