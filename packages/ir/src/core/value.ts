import type { Position } from "../diagnostics/source.ts";
import type { Block } from "./block.ts";
import type { GlobalSymbol } from "./module.ts";
import { type Opcode, operations } from "./operations.ts";
import type { Passing, Signature } from "./signature.ts";
import type { Constant, Type } from "./types.ts";

/** Storage in a function's frame. */
export interface Slot {
  readonly id: number;
  readonly size: number;
  readonly align: number;
  /** Lowered calls add slots for arguments in memory. They may overlap others of their area. */
  readonly area: "local" | "spill" | "incoming" | "outgoing";
  /** From the start of the arguments, in the two argument areas. */
  readonly offset: number;
}

/** A scalar that may be set many times, and has no address. */
export interface Variable {
  readonly id: number;
  readonly type: Type;
  /** Its name in the source, or the empty string. */
  readonly name: string;
}

export interface Access {
  /** What the address is known to be a multiple of. */
  readonly align: number;
  readonly volatile: boolean;
  /** Accesses of two different classes never overlap, unless one is 0. */
  readonly aliasClass: number;
}

export interface Destinations {
  /** May name a block more than once. Change them through {@link Block}, which keeps the edges in step. */
  readonly targets: Block[];
  /** A switch's values, in ascending signed order. */
  readonly cases: readonly Constant[];
}

export interface InlineAssembly {
  /** With gcc's `%0` for operands, outputs first, and `%%` for a percent sign. */
  readonly template: string;
  /**
   * gcc's constraint letters, or a register's name in braces. An output here is in a register: one in memory is an "m"
   * input, its address.
   */
  readonly outputs: readonly { readonly constraint: string; readonly type: Type }[];
  readonly inputs: readonly { readonly constraint: string }[];
  readonly clobbers: readonly string[];
}

export type Detail = GlobalSymbol | Slot | Variable | Access | Signature | Passing | Destinations | InlineAssembly;

/** An instruction and the value that it computes, or a leaf. Each is defined once, and its definition dominates its uses. */
export class Value {
  /** Null for a leaf, and for an instruction that is not placed yet. */
  block: Block | null = null;
  constant: Constant = 0;
  /** For `add`, `sub`, `mul`, `neg` and `shl`: the program is wrong if this overflows as a signed number. */
  noOverflow = false;

  constructor(
    /** Dense within the function, and below its `valueCount`. */
    readonly id: number,
    public op: Opcode,
    public type: Type,
    public args: Value[],
    /** What the operation needs besides arguments. The accessors below read it by kind. */
    public detail: Detail | null,
    public position: Position | null,
  ) {}

  get symbol(): GlobalSymbol {
    return this.detail as GlobalSymbol;
  }
  get slot(): Slot {
    return this.detail as Slot;
  }
  get variable(): Variable {
    return this.detail as Variable;
  }
  get access(): Access {
    return this.detail as Access;
  }
  get signature(): Signature {
    return this.detail as Signature;
  }
  get passing(): Passing {
    return this.detail as Passing;
  }
  get assembly(): InlineAssembly {
    return this.detail as InlineAssembly;
  }
  get targets(): readonly Block[] {
    return (this.detail as Destinations).targets;
  }
  get cases(): readonly Constant[] {
    return (this.detail as Destinations).cases;
  }
}

export function isLeaf(value: Value): boolean {
  return value.block === null && operations[value.op].behaviour === "leaf";
}

export function hasSideEffect(value: Value): boolean {
  const { behaviour } = operations[value.op];
  return behaviour === "effect" || behaviour === "terminator" || (value.op === "load" && value.access.volatile);
}
