import { heldIn } from "../model/derivations.ts";
import { type Description, derivation, type Expression, type Form, type Register } from "../model/index.ts";
import { leavesOf, type Outcome, outcomeOf, type Transfer } from "./outcome.ts";

/** What a form reads and writes, apart from what its operands' modes do. */
export interface Summary {
  readonly outcome: Outcome;
  /** By operand. One that is only sometimes written counts as read too. */
  readonly reads: readonly boolean[];
  readonly writes: readonly boolean[];
  /** Fixed registers and flags. Reading one only to compute its own next value does not count as a read. */
  readonly fixedReads: readonly Register[];
  readonly fixedWrites: readonly Register[];
  /** Those of `fixedWrites` whose old value is lost, and those that may keep it. */
  readonly fixedKills: readonly Register[];
  readonly fixedTouches: readonly Register[];
  /** Memory other than its operands. */
  readonly loads: boolean;
  readonly stores: boolean;
  readonly control: "none" | "branch" | "jump" | "call";
}

const summaries = new WeakMap<Form, Summary>();
/** By the low bits of a form's id, the last that was asked about. Passes ask for every instruction, so this is in front. */
const latest = new Array<{ form: Form; summary: Summary } | null>(2048).fill(null);

export function summaryOf(form: Form): Summary {
  const known = latest[form.id & 2047];
  return known?.form === form ? known.summary : lookUp(form);
}

function lookUp(form: Form): Summary {
  const summary = summaries.get(form) ?? summarise(form);
  summaries.set(form, summary);
  latest[form.id & 2047] = { form, summary };
  return summary;
}

export const allSummaries = derivation("summaries", ({ forms }) => forms.map(summaryOf));

/** Takes over the summaries that the tables hold, if they do. */
export function adoptSummaries(machine: Description): void {
  if (!(allSummaries.key in heldIn(machine))) return;
  for (const [index, summary] of allSummaries(machine).entries()) summaries.set(machine.forms[index], summary);
}

function summarise(form: Form): Summary {
  const outcome = outcomeOf(form.effect);
  const { transfers } = outcome;
  const isFlag = ({ place }: Transfer): boolean => place.kind === "register" && place.bits === 1;
  const keepsItself = (transfer: Transfer): boolean =>
    isFlag(transfer) && leavesOf(transfer.value).some((leaf) => sameRegister(leaf, transfer.place));
  const read = [
    ...outcome.consulted.flatMap(leavesOf),
    ...transfers.flatMap(({ place }) => (place.kind === "memory" ? leavesOf(place.address) : [])),
    ...transfers.flatMap((transfer) =>
      leavesOf(transfer.value).filter((leaf) => !isFlag(transfer) || !sameRegister(leaf, transfer.place)),
    ),
  ];
  const written = transfers.map(({ place }) => place);
  const byOperand = (places: readonly Expression[]): boolean[] =>
    form.operands.map((_, index) => places.some((place) => place.kind === "operand" && place.index === index));
  return {
    outcome,
    reads: byOperand(read),
    writes: byOperand(written),
    fixedReads: registersAmong(read),
    fixedWrites: registersAmong(written),
    fixedKills: registersAmong(transfers.filter((transfer) => !keepsItself(transfer)).map(({ place }) => place)),
    fixedTouches: registersAmong(transfers.filter(keepsItself).map(({ place }) => place)),
    loads: read.some(({ kind }) => kind === "memory"),
    stores: written.some(({ kind }) => kind === "memory"),
    control: controlOf(transfers),
  };
}

function controlOf(transfers: readonly Transfer[]): Summary["control"] {
  const jump = transfers.find(({ place }) => place.kind === "pc");
  if (!jump) return "none";
  const savesAddress = ({ value }: Transfer): boolean =>
    leavesOf(value).some(({ kind }) => kind === "next" || kind === "pc");
  if (transfers.some((transfer) => transfer !== jump && savesAddress(transfer))) return "call";
  return leavesOf(jump.value).some(({ kind }) => kind === "next") ? "branch" : "jump";
}

function sameRegister(one: Expression, other: Expression): boolean {
  return one.kind === "register" && other.kind === "register" && one.register === other.register;
}

function registersAmong(places: readonly Expression[]): Register[] {
  return [...new Set(places.flatMap((place) => (place.kind === "register" ? [place.register] : [])))];
}
