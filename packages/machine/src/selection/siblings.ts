import { summaryOf, type Transfer } from "../code/index.ts";
import { derivation, type Expression, type Form } from "../model/index.ts";
import { usableForms } from "./compound-forms.ts";
import { isFlagTransfer } from "./pattern.ts";
import type { Repertoire } from "./repertoire.ts";

/** Forms that do one job with their operands in different modes, as `add`, `adda` and `addi` do. */
export interface Family {
  readonly forms: readonly Form[];
  /** It copies operand `from` to operand `to`, and at most sets flags besides. */
  readonly move: { readonly to: number; readonly from: number } | null;
}

const known = new WeakMap<Repertoire, Map<Form, Family>>();

/** Siblings may set flags differently, unless setting flags is all that they do. */
export function familyOf(repertoire: Repertoire, form: Form): Family {
  let families = known.get(repertoire);
  if (!families) {
    families = new Map(
      allFamilies(repertoire.machine).flatMap((family) => family.forms.map((it) => [it, family] as const)),
    );
    known.set(repertoire, families);
  }
  return families.get(form) ?? { forms: [form], move: null };
}

export const allFamilies = derivation("families", (machine) => groupForms(usableForms(machine)));

function groupForms(forms: readonly Form[]): Family[] {
  const byJob = new Map<string, { forms: Form[]; move: Family["move"] }>();
  for (const form of forms) {
    const { outcome, control } = summaryOf(form);
    if (outcome.loops || control !== "none" || outcome.transfers.length === 0) continue;
    const results = outcome.transfers.filter((transfer) => !isFlagTransfer(transfer));
    const transfers = (results.length > 0 ? results : outcome.transfers).map(spellTransfer).sort();
    const job = [form.operands.map(({ bits }) => bits), outcome.traps, ...transfers].join(" ");
    const family = byJob.get(job) ?? { forms: [], move: moveIn(results) };
    family.forms.push(form);
    byJob.set(job, family);
  }
  return [...byJob.values()];
}

function moveIn(results: readonly Transfer[]): Family["move"] {
  if (results.length !== 1) return null;
  const [{ place, value }] = results;
  return place.kind === "operand" && value.kind === "operand" ? { to: place.index, from: value.index } : null;
}

function spellTransfer({ place, value }: Transfer): string {
  return `${spell(place)}=${spell(value)}`;
}

function spell(expression: Expression): string {
  if (expression.kind === "apply") {
    return `${expression.op}${expression.bits}${expression.from ?? ""}(${expression.args.map(spell)})`;
  }
  if (expression.kind === "memory") return `memory${expression.bits}(${spell(expression.address)})`;
  return Object.values(expression).join(":");
}

export function isFlagsOnly(form: Form): boolean {
  return summaryOf(form).outcome.transfers.every(isFlagTransfer);
}
