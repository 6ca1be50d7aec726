/** What forms and modes do to registers, in more detail than their summaries give. */
import {
  type Expression,
  type Form,
  hasSideEffects,
  leavesOf,
  type MachineInstruction,
  type Mode,
  type Register,
  registerOf,
  type Statement,
  summaryOf,
} from "@passloom/machine";
import { numberFrom } from "../numbers.ts";
import { remembered } from "../remembered.ts";

export const readsPointer = remembered((mode: Mode) => leavesOf(mode.expression).some(({ kind }) => kind === "memory"));

/** How many low bits of each parameter a mode reads. */
export const widthsReadBy = remembered((mode: Mode) => {
  const widths = widthsRead([mode.expression], "parameter");
  return mode.parameters.map((_, at) => (hasSideEffects(mode) ? Infinity : (widths[at] ?? Infinity)));
});

/** How many low bits of each operand a form reads, and whether it picks registers by number, as from a list. */
export const usageOf = remembered((form: Form) => {
  const { outcome, reads } = summaryOf(form);
  const { transfers, consulted } = outcome;
  const addresses = transfers.flatMap(({ place }) => (place.kind === "memory" ? [place.address] : []));
  const read = [...consulted, ...addresses, ...transfers.map(({ value }) => value)];
  const setsPicked = transfers.some(({ place }) => place.kind === "indexed");
  const picks = setsPicked || read.some((it) => leavesOf(it).some(({ kind }) => kind === "indexed"));
  const widths = widthsRead(read, "operand");
  return { widths: reads.map((isRead, at) => (isRead ? (widths[at] ?? Infinity) : 0)), picks, setsPicked };
});

/** The registers that an instruction may pick by counting from one of its operands, or null if it may pick any. */
export function pickedBy({ form, operands }: MachineInstruction): Register[] | null {
  function reached(statement: Statement): Expression[] {
    if (statement.kind === "assign") return [statement.place, statement.value];
    if (statement.kind === "while") return [statement.condition, ...statement.body.flatMap(reached)];
    if (statement.kind !== "if") return [];
    const { condition, ifSet, ifClear } = statement;
    const known = numberFrom(condition, operands);
    return [condition, ...[...(known === 0 ? [] : ifSet), ...(known === 1 ? [] : ifClear)].flatMap(reached)];
  }
  const picked: Register[] = [];
  for (const leaf of form.effect.flatMap(reached).flatMap(leavesOf)) {
    if (leaf.kind !== "indexed") continue;
    if (leaf.index.kind !== "identity") return null;
    picked.push(leaf.first + registerOf(operands[leaf.index.index]));
  }
  return picked;
}

function widthsRead(expressions: readonly Expression[], kind: "operand" | "parameter"): number[] {
  const widths: number[] = [];
  const parts = new Set(expressions);
  for (const part of parts) {
    const leaf = part.kind === "apply" && part.op === "trunc" ? part.args[0] : part;
    if (leaf.kind === kind) widths[leaf.index] = Math.max(widths[leaf.index] ?? 0, part.bits);
    else if (part.kind === "apply") for (const arg of part.args) parts.add(arg);
    else if (part.kind === "memory") parts.add(part.address);
  }
  return widths;
}
