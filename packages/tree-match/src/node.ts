import type { Value } from "@passloom/ir";
import { type Immediate, type Register, Term } from "@passloom/machine";

/** An IR value as a term, with what the selector has decided about it. */
export class Node extends Term {
  /** By bank, the bank to compute it in when it is wanted there. Sometimes computing elsewhere and moving is cheaper. */
  via: number[] = [];
  /** Its bank: chosen in advance if it is shared, and otherwise by its one user. */
  bank = -1;
  /** Set when the first user asks for it in a register. A value that nobody asks for gets no code. */
  register: Register | null = null;

  constructor(
    readonly source: Value,
    op: string,
    args: readonly Node[],
    value: Immediate | null = null,
  ) {
    super(op, source.type.bits, args, value);
  }
}

/** Changing a value's width without caring for the upper bits takes no code: it stays in its register. */
export function isView({ op }: { readonly op: string }): boolean {
  return op === "trunc" || op === "anyext";
}

export function underViews(node: Node): Node {
  let inner = node;
  while (isView(inner)) inner = inner.args[0] as Node;
  return inner;
}
