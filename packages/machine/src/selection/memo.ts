import { Trie } from "@passloom/ir";

const mostQuestions = 2 ** 20;

/** A trie of answers that now and then starts afresh, so that a process that compiles for long does not grow. */
export class Memo<Item> {
  private root = new Trie<Item>();
  private questions = 0;

  at(key: unknown): Trie<Item> {
    if (++this.questions % mostQuestions === 0) this.root = new Trie();
    return this.root.at(key);
  }
}
