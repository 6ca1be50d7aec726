/**
 * The five ways in which the memory silently gives wrong results (the Guide, sections 5.3 to 5.5). A word's result
 * reaches RM or T only during the next word that is not a reference, and is bypassed only to the very next word.
 *
 * 1. A reference reads the odd half of its base too early for the bypass.
 * 2. So does a store the registers that it stores.
 * 3. After a reference, the result of the word before it is neither bypassed nor written yet.
 * 4. Registers that are not aligned escape the interlock. The description has no such doubles or quads.
 * 5. So does a function that loads from the A bus, unless the word also says `LU ←`.
 */
import { fail, type Remarks } from "@passloom/ir";
import { areIndependent, isMovable, loadedByReturn, readsOf, writesOf } from "./words/access.ts";
import { nopBefore, splitBranch } from "./words/microcode.ts";
import { B0, Nil, R0, type Registers, runOf, SPtr, setOf, T } from "./words/registers.ts";
import { plain, type Word } from "./words/word.ts";
import { defineWordPass, looseWords } from "./words/word-pass.ts";

/** How many words ahead other work is looked for. */
const reach = 4;

export const repairHazards = defineWordPass({
  name: "repair-hazards",
  summary: "Keeps words apart where the memory would give wrong results",
  requires: looseWords,
  ensures: { hazardFree: true },
  run(code, { remarks }) {
    const hazards = new Hazards(code.caller);
    for (const word of code.words) {
      checkAlignment(word);
      engageInterlock(word);
      delayBehindLater(word, hazards, remarks);
    }
    code.expand((word) => {
      const sources = word.predecessors.filter((source) => hazards.between(source, word) !== null);
      if (sources.length > 0) remarks?.did(word.position, `added a NOP: ${hazards.between(sources[0], word)}`);
      const nops = sources.length > 0 ? [nopBefore(word, sources)] : [];
      return [...nops, word, ...(hazards.escapes(word) ? [splitBranch(word)] : [])];
    });
    return true;
  },
});

function checkAlignment({ reference, position }: Word): void {
  if (!reference || reference.register % reference.count === 0) return;
  fail(`the ${reference.count} registers of a reference must be aligned, or it escapes the interlock`, position);
}

function engageInterlock(word: Word): void {
  const { operation } = word;
  if (operation?.notifies && !operation.alu) word.work = { ...operation, source: plain, alu: "a" };
}

/** Lets work from just ahead go first, if that leaves no hazard nearby, and so saves the NOP. */
function delayBehindLater(word: Word, hazards: Hazards, remarks: Remarks | undefined): void {
  if (!hazards.at(word)) return;
  const run = [word];
  while (run.length <= reach) {
    const [{ goesOn, successors, work }] = run.slice(-1);
    const [donor] = successors;
    if (!goesOn || work?.kind === "inline" || !donor.goesOn || !donor.onlyPredecessor) return;
    const isFree = isMovable(donor.operation) && !donor.successors[0].isBound;
    const canPass = isFree && run.every((it) => areIndependent(it.work, donor.work));
    run.push(donor);
    if (!canPass) continue;

    const works = run.map((it) => it.work);
    for (const [index, it] of run.entries()) it.work = works.at(index - 1) ?? null;
    if (![...run, ...donor.successors].some((it) => hazards.at(it))) {
      remarks?.did(word.position, "moved other work in, where the memory needs a word's wait");
      return;
    }
    for (const [index, it] of run.entries()) it.work = works[index];
  }
}

/** A routine's first word may follow the load of any register that compiled code changes. */
const loadedByCaller = (runOf(R0, B0 - R0) & ~setOf(Nil)) | setOf(SPtr, T);

class Hazards {
  constructor(private readonly caller: Word) {}

  at(word: Word): boolean {
    return word.predecessors.some((source) => this.between(source, word) !== null);
  }

  /** What would go wrong if `word` ran straight after `source`. */
  between(source: Word, { work, reference }: Word): string | null {
    if (work?.kind === "inline") return null;
    const [bypassed, delayed] = [this.bypassedBy(source), this.delayedBy(source)];
    if ((delayed & readsOf(work)) !== 0n) return "a result is read before a reference has let it be written";
    if (!reference) return null;
    if (((bypassed | delayed) & setOf(reference.base + 1)) !== 0n) return "the base's upper half has just been loaded";
    const data = runOf(reference.register, reference.count);
    return ((bypassed | delayed) & data) === 0n
      ? null
      : `a ${reference.kind} uses a register that has just been loaded`;
  }

  /** Whether the word would leave another routine with more unwritten than that allows for. */
  escapes(word: Word): boolean {
    if (!word.isExit) return false;
    if (word.reference) return (this.delayedInto(word) & (~setOf(T) | setOf(...(word.branch.uses ?? [])))) !== 0n;
    return word.branch.kind === "return" && !word.isBound && (writesOf(word.work) & ~loadedByReturn) !== 0n;
  }

  /** The results that only the bypass holds, as control leaves the word or comes back from its call. */
  private bypassedBy(word: Word): Registers {
    if (word === this.caller) return loadedByCaller;
    return word.isExit ? loadedByReturn : writesOf(word.operation);
  }

  private delayedBy(word: Word): Registers {
    return word.reference && !word.isExit ? this.delayedInto(word) : 0n;
  }

  /** The results of the words before a run of references. */
  private delayedInto(last: Word): Registers {
    const run = new Set([last]);
    let delayed = 0n;
    for (const { predecessors } of run) {
      for (const source of predecessors) {
        if (source.reference && !source.isExit) run.add(source);
        else delayed |= this.bypassedBy(source);
      }
    }
    return delayed;
  }
}
