/**
 * - `leaf`: stands in no block, and is available everywhere.
 * - `pure`: depends on its arguments alone, and may run anywhere that they are available.
 * - `partial`: pure, but may trap, so it is never run speculatively.
 * - `pinned`: has no effect, but depends on where it stands.
 * - `effect`: changes something other than its result.
 * - `terminator`: ends a block.
 */
export type Behaviour = "leaf" | "pure" | "partial" | "pinned" | "effect" | "terminator";

/** How arguments and result are typed: all alike, a comparison, a conversion, or by the operation's own rule. */
export type Shape = "unary" | "binary" | "compare" | "convert" | "special";

export interface Operation {
  readonly behaviour: Behaviour;
  readonly shape: Shape;
  readonly commutes: boolean;
}

function operation(behaviour: Behaviour, shape: Shape = "special", commutes = false): Operation {
  return { behaviour, shape, commutes };
}

const leaf = operation("leaf");
const unary = operation("pure", "unary");
const binary = operation("pure", "binary");
const commutative = operation("pure", "binary", true);
const division = operation("partial", "binary");
const equality = operation("pure", "compare", true);
const ordering = operation("pure", "compare");
const conversion = operation("pure", "convert");
const pinned = operation("pinned");
const effect = operation("effect");
const terminator = operation("terminator");

export const operations = {
  const: leaf,
  /** The address of `symbol`, plus `constant`. */
  global: leaf,
  /** The address of `slot`, plus `constant`. */
  slot: leaf,
  /** Any value: what a variable holds before it is set. */
  undefined: leaf,

  add: commutative,
  sub: binary,
  /** `offset address, units` adds, and promises that the sum points into the same object as `address`. */
  offset: binary,
  mul: commutative,
  /** The upper half of the signed or unsigned product. */
  mulh: commutative,
  mulhu: commutative,
  div: division,
  divu: division,
  rem: division,
  remu: division,
  /** Divide by the divisor's lower half, and give the remainder above the quotient; or the dividend, if that won't fit. */
  divh: division,
  divhu: division,
  and: commutative,
  or: commutative,
  xor: commutative,
  /** A count has the type of the shifted value. One of that many bits or more gives any result. */
  shl: binary,
  shr: binary,
  shru: binary,
  rotl: binary,
  neg: unary,
  not: unary,

  /** A comparison gives 0 or 1 in its own integer type, which need not be that of its arguments. */
  eq: equality,
  ne: equality,
  lt: ordering,
  le: ordering,
  gt: ordering,
  ge: ordering,
  ltu: ordering,
  leu: ordering,
  gtu: ordering,
  geu: ordering,

  sext: conversion,
  zext: conversion,
  /** Widens, leaving anything in the new bits. */
  anyext: conversion,
  trunc: conversion,

  fadd: commutative,
  fsub: binary,
  fmul: commutative,
  fdiv: binary,
  fneg: unary,
  /** Only `fne` holds for unordered arguments. */
  feq: equality,
  fne: equality,
  flt: ordering,
  fle: ordering,
  itof: conversion,
  utof: conversion,
  ftoi: conversion,
  ftou: conversion,
  ftof: conversion,
  /** Between an integer and a float that have the same image in memory. */
  bitcast: conversion,

  /** Parameter number `constant`. Parameters open the entry block; an aggregate one is the address of its copy. */
  param: pinned,
  /** One argument for each predecessor, in their order. Phis open their block. */
  phi: pinned,
  /** `get` reads `variable` and `set value` writes it. Code in SSA form has neither. */
  get: pinned,
  set: effect,

  /** `load address` and `store address, value`, as `access` describes. A volatile load is an effect. */
  load: pinned,
  store: effect,
  /** `copy to, from` moves `constant` units between objects that are the same or apart. */
  copy: effect,
  /** `clear address` zeroes `constant` units. */
  clear: effect,

  /**
   * `call callee, arguments…`, as `signature` describes. An aggregate argument is the address of its value.
   * For an aggregate result, one more argument, the last, is the address that receives it.
   */
  call: effect,
  /** Inline assembly. The arguments are its inputs, in order. */
  asm: effect,
  /** `result from` is output number `constant` of an `asm` or a lowered call, and follows it directly. */
  result: pinned,
  /** The first value of a `va_list`, which is one pointer on every machine. */
  vastart: pinned,
  /** `vanext list` steps the `va_list` at that address past one `passing`, and gives the argument's address. */
  vanext: effect,
  /** `alloca units` gives stack space that lasts until the return, or a `stackrestore` of an earlier `stacksave`. */
  alloca: effect,
  stacksave: effect,
  stackrestore: effect,
  /** In lowered calls, `push value` puts an argument on the stack. */
  push: effect,

  jump: terminator,
  /** `branch value` goes to the first target unless the value is zero. */
  branch: terminator,
  /** `switch value` goes to target `i + 1` for `cases[i]`, or else to the first. */
  switch: terminator,
  /** `table index` goes to the target with that number, which must exist. */
  table: terminator,
  /** Takes an argument for each of the signature's results; for an aggregate, the address of its value. */
  return: terminator,
  unreachable: terminator,
} as const satisfies Record<string, Operation>;

export type Opcode = keyof typeof operations;

export type Comparison = "eq" | "ne" | "lt" | "le" | "gt" | "ge" | "ltu" | "leu" | "gtu" | "geu";

/** For each integer comparison, the one that gives the opposite answer, and the one for exchanged arguments. */
export const comparisons: Readonly<Record<Comparison, { negated: Comparison; swapped: Comparison }>> = {
  eq: { negated: "ne", swapped: "eq" },
  ne: { negated: "eq", swapped: "ne" },
  lt: { negated: "ge", swapped: "gt" },
  le: { negated: "gt", swapped: "ge" },
  gt: { negated: "le", swapped: "lt" },
  ge: { negated: "lt", swapped: "le" },
  ltu: { negated: "geu", swapped: "gtu" },
  leu: { negated: "gtu", swapped: "geu" },
  gtu: { negated: "leu", swapped: "ltu" },
  geu: { negated: "ltu", swapped: "leu" },
};

export function isComparison(op: string): op is Comparison {
  return Object.hasOwn(comparisons, op);
}
