/** Values as sums, which show the distance between two addresses, and their alignment, before the program runs. */
import { type IrFunction, type IrLoop, preheaderOf, type Type, type Value, wrap } from "@passloom/ir";

/** `constant` + each term × its coefficient, in wrapping arithmetic. */
export interface Linear {
  readonly terms: ReadonlyMap<Value, number>;
  readonly constant: number;
}

const deepest = 6;

/** What the value is on the loop's first trip. */
export function onFirstTrip(fn: IrFunction, loop: IrLoop, whole: Value): Linear {
  const terms = new Map<Value, number>();
  let constant = 0;
  const addTerm = (term: Value, coefficient: number): void => {
    const sum = Number(wrap(whole.type, (terms.get(term) ?? 0) + coefficient));
    if (sum === 0) terms.delete(term);
    else terms.set(term, sum);
  };
  const add = (value: Value, times: number, depth: number): void => {
    const { op, type, args } = value;
    const right = args[1]?.op === "const" ? Number(args[1].constant) : null;
    if (type.bits > 32 || depth > deepest) addTerm(value, times);
    else if (op === "const" || op === "global" || op === "slot") {
      constant = (constant + Math.imul(Number(value.constant), times)) | 0;
      if (op !== "const") addTerm(op === "slot" ? fn.slotAddress(value.slot) : fn.globalAddress(value.symbol), times);
    } else if (op === "add" || op === "offset" || op === "sub") {
      add(args[0], times, depth + 1);
      add(args[1], op === "sub" ? -times : times, depth + 1);
    } else if (op === "mul" && right !== null) add(args[0], Math.imul(times, right), depth + 1);
    else if (op === "shl" && right !== null && right >= 0 && right < type.bits) add(args[0], times << right, depth + 1);
    else if (op === "phi" && value.block === loop.header)
      add(args[loop.header.predecessors.indexOf(preheaderOf(loop))], times, depth);
    else addTerm(value, times);
  };
  add(whole, 1, 0);
  return { terms, constant };
}

/** `to` − `from`, if the terms cancel. */
export function constantDistance(from: Linear, to: Linear, type: Type): number | null {
  const cancels = from.terms.size === to.terms.size && [...from.terms].every(([term, n]) => to.terms.get(term) === n);
  return cancels ? Number(wrap(type, to.constant - from.constant)) : null;
}
