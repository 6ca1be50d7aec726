/** Finds operands with which one form might do what a trace does. */
import {
  combinations,
  hasSideEffects,
  immediate,
  MachineInstruction,
  type Operand,
  type Register,
  registerOf,
} from "@passloom/machine";
import type { Term } from "../symbolic/term.ts";
import type { Trace } from "../symbolic/trace.ts";
import { type Bind, match } from "./match.ts";
import type { OperandFinder } from "./operands.ts";
import type { Entry } from "./repertory.ts";

/** A value that must be put somewhere. */
export interface Result {
  readonly value: Term;
  /** What was there before. */
  readonly old: Term;
  readonly address: Term | null;
  readonly places: readonly Operand[];
}

/** An operand may have a side effect only on one of the `stepped` registers. */
export function fill(
  finder: OperandFinder,
  entry: Entry,
  result: Result | null,
  trace: Trace,
  stepped: readonly Register[],
): MachineInstruction[] {
  const made: MachineInstruction[] = [];
  const { form, transfer, branch } = entry;
  const choices: (readonly Operand[] | undefined)[] = [];
  const values: (Term | undefined)[] = [];
  const offer = (index: number, operands: readonly Operand[]): boolean => {
    const { modes } = form.operands[index];
    choices[index] = operands.filter(
      (it) => modes.includes(it.mode) && (!hasSideEffects(it.mode) || stepped.includes(registerOf(it))),
    );
    return choices[index].length > 0;
  };
  const bind: Bind = (leaf, term, next) => {
    if (leaf.kind === "register") next();
    if (leaf.kind !== "operand" && leaf.kind !== "address") return;
    const index = leaf.kind === "operand" ? leaf.index : leaf.operand;
    if (values[index] === term) next();
    if (values[index]) return;

    const ways = leaf.kind === "operand" ? finder.sources(term) : finder.places(term, form.operands[index].bits);
    values[index] = term;
    if (ways.length > 0 && offer(index, ways)) next();
    values[index] = choices[index] = undefined;
  };
  const emit = (): void => {
    const all = combinations(form.operands.map((_, index) => choices[index] ?? []));
    for (const operands of all) if (stepsAlone(operands)) made.push(new MachineInstruction(form, operands));
  };
  const matchBranch = (): void => {
    if (!branch || !trace.taken) return;
    choices[branch.label] = [{ mode: form.operands[branch.label].modes[0], args: [immediate(0, trace.label)] }];
    if (form.operands.some((_, index) => !choices[index])) match(branch.condition, trace.taken, bind, emit);
    else if (transfer || isOnFlags(trace.taken)) emit();
  };

  const place = transfer?.place;
  if (place?.kind === "operand") {
    if (!result || !offer(place.index, result.places)) return made;
    values[place.index] = result.old;
  } else if (place?.kind === "memory" && !result?.address) return made;
  if (!transfer) matchBranch();
  else {
    const value = place?.kind === "register" ? trace.state.read(place.register) : result?.value;
    if (value) match(transfer.value, value, bind, branch ? matchBranch : emit);
  }
  return made;
}

function isOnFlags({ op, args }: Term): boolean {
  return op === "select" ? args.every(isOnFlags) : op === "register" || op === "constant";
}

/** Processors of one family differ on an instruction that steps a register and also uses it. */
function stepsAlone(operands: readonly Operand[]): boolean {
  const isAlone = (stepping: Operand, at: number): boolean =>
    operands.every(({ args }, index) => index === at || !args.includes(registerOf(stepping)));
  return operands.every((it, at) => !hasSideEffects(it.mode) || isAlone(it, at));
}
