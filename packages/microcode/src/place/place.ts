/** The placer, which does MicroD's job: it gives every instruction an address that the D0's branches can reach. */
import { fail, type Position } from "@passloom/ir";
import { encodeOperation, encodeWord, f1, f2, jc, noOperation, pageSize, storeSize, withF } from "../format.ts";
import type { Step } from "../link/program.ts";
import { type Constraints, constraintsOf } from "./constraints.ts";
import { PageFiller, type Policy } from "./fill.ts";
import { sizeOf, unitsOf } from "./units.ts";
import type { Word } from "./word.ts";

export interface Placement {
  readonly words: readonly Word[];
  /** By id: the word at which a step is entered. */
  readonly entries: readonly Word[];
}

/** A placement as bits. The lists are by address, except for `entries`. */
export interface Store {
  readonly words: readonly (number | undefined)[];
  readonly positions: readonly (Position | undefined)[];
  /** Undefined for a word that the placer added. */
  readonly steps: readonly (Step | undefined)[];
  readonly entries: readonly number[];
}

/** Routines and loops are kept whole if the store has room for that. Otherwise each page is filled to the brim. */
const policies: readonly Policy[] = [
  { savesSpace: false, loop: 20, emptyWord: 0.05 },
  { savesSpace: true, loop: 1, emptyWord: 0.6 },
  { savesSpace: true, loop: 1, emptyWord: 1.5 },
  { savesSpace: true, loop: 1, emptyWord: 0.3 },
];

export function place(steps: readonly Step[]): Placement {
  if (steps.length > storeSize) refuseTooLarge(steps, `it has ${steps.length} instructions`);
  const constraints = constraintsOf(steps);
  for (const policy of policies) {
    const placement = fillPages(constraints, policy);
    if (placement) return placement;
  }
  return refuseTooLarge(steps, `its ${steps.length} instructions need more words for pages and pairs`);
}

function fillPages(constraints: Constraints, policy: Policy): Placement | null {
  const units = unitsOf(constraints);
  const words: Word[] = [];
  const entries = new Array<Word>(constraints.isAutomatic.length);
  for (let page = 0; page < storeSize / pageSize; page++) {
    if (sizeOf(units.flat()) > storeSize - page * pageSize) return null;
    const filler = new PageFiller(page, constraints, policy);
    filler.fill(units);
    words.push(...filler.plan.words);
    for (const [{ id }, word] of filler.plan.entries) entries[id] = word;
  }
  return units.length === 0 ? { words, entries } : null;
}

function refuseTooLarge(steps: readonly Step[], reason: string): never {
  const sizes = new Map<string, number>();
  for (const { instruction } of steps) sizes.set(instruction.routine, (sizes.get(instruction.routine) ?? 0) + 1);
  const largest = [...sizes].sort((a, b) => b[1] - a[1]).slice(0, 10);
  const list = largest.map(([name, size]) => `\n${String(size).padStart(7)}  ${name}`).join("");
  fail(
    `the program does not fit in the control store of ${storeSize} words: ${reason}. The largest functions are:${list}`,
  );
}

export function encode({ words, entries }: Placement): Store {
  const store = {
    words: new Array<number | undefined>(storeSize).fill(undefined),
    positions: new Array<Position | undefined>(storeSize).fill(undefined),
    steps: new Array<Step | undefined>(storeSize).fill(undefined),
    entries: entries.map(({ address }) => address),
  };
  for (const word of words) {
    store.words[word.address] = bitsOf(word.original ?? word, store.entries);
    store.positions[word.address] = word.step.position;
    if (!word.isAdded) store.steps[word.address] = word.step;
  }
  return store;
}

/** An added word passes on the ALU's result, unless it needs its F fields for a LOADPAGE. */
const addedOperation = encodeOperation({ ...noOperation, f2: f2.freezeResult });

function bitsOf({ step, isAdded, next, far, loadsPageOf }: Word, entries: readonly number[]): number {
  let operation = isAdded ? addedOperation : step.operation;
  if (loadsPageOf) operation = withF(operation, f1.loadPage * 16 + (entries[loadsPageOf.id] >> 8));
  const ja = (far ? entries[far.id] : (next?.address ?? 0)) % pageSize;
  const { jump, condition } = step.instruction;
  if (isAdded) return encodeWord({ operation, jc: jc.goto, ja });
  switch (jump) {
    case "data":
      return operation * 16;
    case "branch":
      return encodeWord({ operation, jc: condition >> 1, ja: ja | (condition & 1) });
    case "coreturn":
      return encodeWord({ operation, jc: jc.return, ja: 1 });
    case "dispatch":
      return encodeWord({ operation, jc: jc.dispatch, ja: ja & ~15 });
    default:
      return encodeWord({ operation, jc: jc[jump], ja });
  }
}
