/** Calls, returns and jumps through tables. */
import { type Description, type Immediate, immediate, type MachineInstruction, type Register } from "@passloom/machine";
import { Link, Mem, singlesOf, T, Temp } from "../words/registers.ts";
import { type Branch, noOperation, returnPoint } from "../words/word.ts";
import { operate } from "./arithmetic.ts";
import { load, type Value } from "./constants.ts";
import { formula, type Speller } from "./speller.ts";

type Linkage = Pick<Branch, "uses" | "clobbers">;

export function linkageOf(machine: Description, { uses, defines, clobbers }: MachineInstruction): Linkage {
  return { uses: singlesOf(machine, uses), clobbers: [...new Set(singlesOf(machine, [...defines, ...clobbers]))] };
}

/** Goes to another routine, which comes back to the next word by way of Link. */
export function call(out: Speller, target: Value, { uses = [], clobbers }: Linkage): void {
  load(out, Link, immediate(0, returnPoint));
  leave(out, target, { uses: [...uses, Link], clobbers });
}

export function leave(out: Speller, target: Value, linkage: Linkage): void {
  if (typeof target === "number") jumpTo(out, target, { kind: "return", ...linkage });
  else if (target.offset === 0) out.emit(null, { kind: "leave", target: target.base as string, ...linkage });
  else {
    load(out, Temp, target);
    leave(out, Temp, linkage);
  }
}

/** The computed jump. */
function jumpTo(out: Speller, register: Register, branch: Branch): void {
  out.emit({ ...noOperation, register, notifies: true });
  out.emit(null, branch);
}

/** The table is one of addresses, in main memory. */
export function jumpThrough(out: Speller, table: Immediate, index: Register): void {
  load(out, T, table);
  out.assign(T, formula(index, "add"));
  out.emit({ kind: "fetch", base: Mem, displacement: null, register: Temp, count: 1 });
  jumpTo(out, Temp, { kind: "return", target: table.base as string });
}

/** The table is one of words, in the control store. */
export function dispatchOn(out: Speller, table: Immediate, index: Register, entries: number): void {
  const register = table.offset === 0 ? index : Temp;
  operate(out, "add", register, index, immediate(table.offset));
  const size = Math.max(1, Math.ceil(Math.log2(entries)));
  out.emit({ ...noOperation, register, source: { shifter: "dispatch", counts: [16 - size, size] } });
  out.emit(null, { kind: "disp", target: table.base as string });
}
