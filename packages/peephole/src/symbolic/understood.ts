/** Which forms can be run on terms. The passes leave the others alone, and know only what they read and write. */
import { type Form, leavesOf, type Mode, summaryOf, type Transfer } from "@passloom/machine";
import { remembered } from "../remembered.ts";

/** Whether its transfers, taken all at once, say exactly what it does. */
export const isUnderstood = remembered((form: Form): boolean => {
  const { outcome, control, loads, stores, writes } = summaryOf(form);
  if (form.id < 0 || outcome.loops || outcome.traps || (loads && stores)) return false;
  if (control === "call" || control === "jump") return false;
  const setsRegister = outcome.transfers.some(({ place }) => place.kind === "register" && place.bits > 1);
  if (writes.filter(Boolean).length + Number(setsRegister) > 1) return false;
  return outcome.transfers.every(isPlain) && form.operands.every(({ modes }) => modes.every(stepsPlainly));
});

function isPlain({ place, value }: Transfer): boolean {
  const obscure = ["indexed", "undefined", "local", "pc", ...(place.kind === "pc" ? [] : ["next"])];
  const leaves = [...leavesOf(value), ...(place.kind === "pc" ? [] : leavesOf(place))];
  return leaves.every(({ kind }) => !obscure.includes(kind));
}

function stepsPlainly({ before, after }: Mode): boolean {
  const statements = before.length + after.length === 0 ? before : [...before, ...after];
  return statements.every((it) => it.kind === "assign" && it.place.kind === "parameter" && it.place.index === 0);
}
