/** The forms that the recogniser may propose, indexed by what they do. */
import {
  type Description,
  derivation,
  type Expression,
  type Form,
  isAvailable,
  leavesOf,
  summaryOf,
  type Transfer,
} from "@passloom/machine";
import { remembered } from "../remembered.ts";
import type { Op, Term } from "../symbolic/term.ts";
import { isUnderstood } from "../symbolic/understood.ts";

export interface Entry {
  readonly form: Form;
  /** What it is known by: the operand or memory that it sets, or for a test, its most telling flag. */
  readonly transfer: Transfer | null;
  /** For a branch, its condition and the operand that is its label. */
  readonly branch: { readonly condition: Expression; readonly label: number } | null;
}

/** The kinds of term that an operator may give, beside its own. */
const gives: Partial<Record<Op, readonly Op[]>> = {
  add: ["sum"],
  sub: ["sum"],
  mul: ["sum"],
  neg: ["sum", "constant"],
  shl: ["sum", "constant"],
  not: ["xor", "constant"],
  and: ["zext"],
  sext: ["constant"],
  zext: ["constant", "select"],
  trunc: ["extract"],
};

export class Repertory {
  /** Those that only set flags. */
  readonly tests: Entry[] = [];
  /** Those that only branch. */
  readonly branches: Entry[] = [];
  /** Whether some branch makes its own test. */
  readonly branchesOnOperands: boolean;
  /** The widths of the counters that a branch can step, narrowest first. */
  readonly countingWidths: number[];
  /** Those that set an operand or memory, by its width. */
  private readonly results: Entry[][] = [];
  private readonly byOp: Map<Op, Entry[]>[] = [];

  constructor(machine: Description) {
    for (const entry of entriesOf(machine)) {
      const place = entry.transfer?.place;
      if (!place) this.branches.push(entry);
      else if (place.kind === "register") this.tests.push(entry);
      else if (!this.results[place.bits]?.push(entry)) this.results[place.bits] = [entry];
    }
    this.branchesOnOperands = this.branches.some(({ form }) => form.operands.length > 1);
    this.countingWidths = this.results.flatMap((entries, bits) => (entries.some(({ branch }) => branch) ? bits : []));
  }

  /** Those whose result might be the term. */
  giving({ op, bits }: Term): readonly Entry[] {
    this.byOp[bits] ??= new Map();
    let entries = this.byOp[bits].get(op);
    if (!entries) {
      entries = (this.results[bits] ?? []).filter(({ transfer }) => transfer && mayGive(transfer.value, op));
      this.byOp[bits].set(op, entries);
    }
    return entries;
  }
}

export const entriesOf = derivation("entries", (machine) =>
  machine.forms.flatMap(
    (form) => (isAvailable(machine, form) && !form.isAvoided && isUnderstood(form) && entryOf(machine, form)) || [],
  ),
);

export const repertoryOf = remembered((machine: Description) => new Repertory(machine));

function mayGive(pattern: Expression, op: Op): boolean {
  if (pattern.kind === "constant") return op === "constant";
  if (pattern.kind !== "apply") return true;
  if (pattern.op === "select") return pattern.args.slice(1).some((arm) => arm.kind === "apply" && mayGive(arm, op));
  return pattern.op === op || (gives[pattern.op]?.includes(op) ?? false);
}

function entryOf(machine: Description, form: Form): Entry | null {
  const { transfers } = summaryOf(form).outcome;
  const jump = transfers.find(({ place }) => place.kind === "pc")?.value;
  const results = transfers.filter(({ place }) => place.kind === "operand" || place.kind === "memory");
  const flags = transfers.filter(({ place }) => place.kind === "register" && place.bits === 1);
  if (results.length > 1) return null;
  if (!jump) {
    if (results.length === 0 && flags.length < transfers.length) return null;
    const telling = flags.find(({ value }) => value.kind === "apply" && value.op === "eq") ?? flags[0];
    return (results[0] ?? telling) ? { form, transfer: results[0] ?? telling, branch: null } : null;
  }
  if (jump.kind !== "apply" || jump.op !== "select" || !reachesAnywhere(machine, form)) return null;
  const [condition, target] = jump.args;
  const label = leavesOf(target).find((leaf) => leaf.kind === "operand");
  return label ? { form, transfer: results[0] ?? null, branch: { condition, label: label.index } } : null;
}

/** Whether the assembler can make this branch reach a label however far away it is. */
export function reachesAnywhere({ forms }: Description, { far, relaxed }: Form): boolean {
  return far !== undefined || (relaxed !== null && forms.some((it) => it.relaxed === relaxed && it.far !== undefined));
}
