/** Every word names its successor, so jumping costs nothing, and one word can serve for all that are like it. */
import type { Word } from "./words/word.ts";
import { countOf, defineWordPass, looseWords } from "./words/word-pass.ts";

export const shareTails = defineWordPass({
  name: "share-tails",
  summary: "Keeps one of the words that have the same clauses and successors",
  requires: looseWords,
  run(code, { remarks }) {
    const firstByClauses = new Map<string, Word>();
    const twins = new Map<Word, Word>();
    const keptFor = (word: Word): Word => twins.get(word) ?? word;
    for (const word of code.inOrder().reverse()) {
      if (word.work?.kind === "inline") continue;
      const clauses = JSON.stringify([
        word.work,
        word.branch,
        word.isBound,
        word.successors.map((it) => keptFor(it).id),
      ]);
      const twin = firstByClauses.get(clauses);
      if (twin) twins.set(word, twin);
      else firstByClauses.set(clauses, word);
    }
    if (twins.size === 0) return false;
    remarks?.did(code.words[0].position, `shared ${countOf(twins.size, "word")}`);
    code.redirect(keptFor);
    return true;
  },
});
