import type { Type } from "./types.ts";

/** What a calling convention needs to know about one argument or result. */
export interface Passing {
  readonly kind: "signed" | "unsigned" | "pointer" | "float" | "aggregate";
  /** The type of the IR value. For an aggregate, that of its address. */
  readonly type: Type;
  readonly size: number;
  readonly align: number;
  /** For an aggregate that gcc would hold as one integer or float, that type: some ABIs return those in registers. */
  readonly scalar?: Type;
  readonly restrict?: boolean;
  /** A scalar parameter may name its register. Once calls are lowered, every passing is a scalar in one. */
  readonly register?: string;
}

/** The convention of a function that an interrupt enters, and that nothing calls. */
export const interruptConvention = "interrupt";

export interface Signature {
  /** A call lists all its arguments; a definition lists its named parameters. */
  readonly parameters: readonly Passing[];
  /** At most one, which is the call's value. A lowered call has no value, and may have several `result`s. */
  readonly results: readonly Passing[];
  /** For a variadic function, the number of named parameters. */
  readonly variadicFrom?: number;
  /** A convention's name in the machine description, if not the default. */
  readonly convention?: string;
  /** As `setjmp` does. */
  readonly returnsTwice?: boolean;
  /** The callee has no effect but its result, which depends on its arguments and, if it is only `pure`, on memory. */
  readonly purity?: "const" | "pure";
  /** Such a callee may still never return. */
  readonly mayLoop?: boolean;
  /**
   * The callee can do without the caller's frame. Lowered, it is a jump, and the callee returns in the caller's place:
   * its arguments lie in the incoming area, and `unreachable` follows it.
   */
  readonly tail?: boolean;
  /** For a lowered call, the units that its `push`es put on the stack. */
  readonly pushed?: number;
}

/** Whether a call is sure to return, and to have done nothing but find its result. */
export function isIdle({ purity, mayLoop }: Signature): boolean {
  return purity !== undefined && !mayLoop;
}
