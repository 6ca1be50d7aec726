import type { Immediate } from "../code/index.ts";
import type { Match } from "./match.ts";

const nowhere: readonly number[] = [];

/** A node of the expression that patterns are laid over. */
export class Term {
  /** By bank, what it costs a user to have this in a register. A missing entry means that it cannot. */
  costs: readonly number[] = nowhere;
  /** Whether a user's pattern may cover it, and so compute it again in the user's place. */
  isOpen = true;
  /** Whether a user may overwrite its register without copying it first. */
  dies = true;
  /** A load may be covered only by a term of the same epoch: between the two, nothing changes memory. */
  epoch = 0;
  volatile = false;
  /** By bank, the cheapest way found to compute it. */
  tiles: (Match | null)[] | null = null;

  constructor(
    /** An IR operation, or `constant`; `slot` for a slot's address; or any other word for what no pattern covers. */
    readonly op: string,
    readonly bits: number,
    readonly args: readonly Term[] = [],
    readonly value: Immediate | null = null,
  ) {}
}

/** Whether the two are written alike, and so have one value. */
export function sameTerm(one: Term, other: Term): boolean {
  if (one === other) return true;
  if (one.op !== other.op || (one.op !== "add" && one.op !== "constant" && one.op !== "slot")) return false;
  if (one.value?.base !== other.value?.base || one.value?.offset !== other.value?.offset) return false;
  return one.isOpen && other.isOpen && one.args.every((arg, index) => sameTerm(arg, other.args[index]));
}
