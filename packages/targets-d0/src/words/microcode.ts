/** A function as a graph of words. Each word names its successors, so their order matters only to the reader. */
import { reversePostorder } from "@passloom/ir";
import { goto, Word } from "./word.ts";

export class Microcode {
  /** Stands for whatever enters the function, and is not among its words. */
  readonly caller = new Word(null, { kind: "leave" }, null);

  /** The entry comes first. */
  constructor(public words: Word[]) {
    this.caller.successors = [words[0]];
    this.relink();
  }

  /** Call it after changing successors. It drops what is no longer reached, and numbers the rest afresh. */
  relink(): void {
    const all = [this.caller, ...this.words];
    for (const [id, word] of all.entries()) Object.assign(word, { id, predecessors: [] });
    const reached = new Set(reversePostorder(all));
    const [entry] = this.caller.successors;
    this.words = [entry, ...this.words.filter((word) => word !== entry && reached.has(word))];
    for (const word of [this.caller, ...this.words]) for (const next of word.successors) next.predecessors.push(word);
  }

  /** Each word comes after its predecessors, except round a loop. */
  inOrder(): Word[] {
    return reversePostorder([this.caller, ...this.words]).slice(1);
  }

  /** Sends every edge to the word that `replace` gives for its target. */
  redirect(replace: (word: Word) => Word): void {
    for (const word of [this.caller, ...this.words]) word.successors = word.successors.map(replace);
    this.relink();
  }

  /** Removes the words that do nothing, but for one in each empty loop. */
  dropIdle(): void {
    const finals = new Map<Word, Word>();
    this.redirect((word) => {
      const passed = new Set<Word>();
      let last = word;
      while (!last.work && last.goesOn && !passed.has(last) && !finals.has(last)) {
        passed.add(last);
        [last] = last.successors;
      }
      const final = finals.get(last) ?? last;
      for (const idle of passed) finals.set(idle, final);
      return final;
    });
  }

  /** Lets `visit` put new words before and after each word. It links them itself, and gives all of them in order. */
  expand(visit: (word: Word) => readonly Word[]): void {
    this.words = this.words.flatMap(visit);
    this.relink();
  }
}

/** Puts a NOP on the edges from some of a word's predecessors. */
export function nopBefore(word: Word, sources: readonly Word[] = word.predecessors): Word {
  const nop = new Word(null, goto, word.position);
  nop.successors = [word];
  nop.predecessors = [...sources];
  for (const source of sources) source.successors = source.successors.map((next) => (next === word ? nop : next));
  word.predecessors = [nop, ...word.predecessors.filter((source) => !sources.includes(source))];
  return nop;
}

/** Hands a word's branch to a new word after it. */
export function splitBranch(word: Word): Word {
  const heir = new Word(null, word.branch, word.position);
  heir.successors = word.successors;
  heir.predecessors = [word];
  for (const next of heir.successors) next.predecessors = next.predecessors.map((it) => (it === word ? heir : it));
  word.branch = goto;
  word.successors = [heir];
  return heir;
}
