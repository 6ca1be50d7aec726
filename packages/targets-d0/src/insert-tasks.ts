/**
 * Other tasks get the processor only at a RETURN, so code that shares it with devices must offer one every few words.
 * TASK does that with two words in a row: the first CALLs the second, which RETURNs. Words that are there already
 * serve if their branch clauses are free, and NOPs otherwise.
 */
import { stateWith } from "@passloom/ir";
import { nopBefore } from "./words/microcode.ts";
import type { Word } from "./words/word.ts";
import { countOf, defineWordPass } from "./words/word-pass.ts";

const wordsOfTask = 2;
/** The CALL of a shift's routine, and all of that up to its RETURN. */
const wordsOfRoutine = 8;

export const insertTasks = defineWordPass<{ interval: number }>({
  name: "insert-tasks",
  summary: "Lets other tasks run every few words",
  options: {
    properties: {
      interval: { type: "integer", minimum: 8, default: 8, description: "the most words from one RETURN to the next" },
    },
  },
  // TASK destroys the link that a leaf returns by.
  requires: { ...stateWith({ form: "machine", words: true, hazardFree: true }), not: stateWith({ hasLeaves: true }) },
  run(code, { options: { interval }, remarks }) {
    /** Every word that a TASK could precede is reached with room for one. Callers and loops are taken to leave no more. */
    const most = interval - wordsOfTask;
    const runAfter = new Map<Word, number>();
    const nops = new Map<Word, Word[]>();
    const following = new Map(code.words.map((word, index) => [word, code.words[index + 1]]));
    let count = 0;

    for (const word of code.inOrder()) {
      let run = Math.min(most, Math.max(...word.predecessors.map((source) => runAfter.get(source) ?? most)));
      const needed = word.branch.kind === "call" ? wordsOfRoutine : word.chainLength + wordsOfTask;
      if (run > 0 && run + needed > interval && !word.isBound && !/^(task|resume)$/.test(word.branch.kind)) {
        const pair = canTask(word, following.get(word))
          ? [word, ...word.successors]
          : [nopBefore(word), nopBefore(word)];
        if (pair[0] !== word) nops.set(word, pair);
        pair[0].branch = { kind: "task" };
        pair[1].branch = { kind: "resume" };
        run = 0;
        count++;
      }
      const { kind } = word.branch;
      runAfter.set(word, kind === "call" || kind === "resume" ? 0 : word.isExit ? most : run + 1);
    }

    code.expand((word) => [...(nops.get(word) ?? []), word]);
    remarks?.did(code.words[0].position, `made ${countOf(count, "TASK")}, ${nops.size} of them from NOPs`);
    return true;
  },
});

/** Another task changes the ALU's result, and could find a register unwritten after a reference. */
function canTask(word: Word, next: Word | undefined): boolean {
  if (next?.onlyPredecessor !== word) return false;
  const isPlain = (it: Word): boolean => it.goesOn && it.work?.kind !== "inline" && !it.successors[0].isBound;
  return isPlain(word) && isPlain(next) && !next.reference;
}
