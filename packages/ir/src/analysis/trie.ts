/** A table whose keys are sequences, for remembering answers without spelling out their questions as strings. */
export class Trie<Item> {
  item: Item | undefined = undefined;
  /** Most nodes have one child, which needs no map. */
  private firstKey: unknown = undefined;
  private first: Trie<Item> | null = null;
  private others: Map<unknown, Trie<Item>> | null = null;

  /** The node for the keys so far and then this one. */
  at(key: unknown): Trie<Item> {
    if (this.first === null) {
      this.firstKey = key;
      this.first = new Trie();
    }
    if (key === this.firstKey) return this.first;
    this.others ??= new Map();
    let child = this.others.get(key);
    if (!child) {
      child = new Trie();
      this.others.set(key, child);
    }
    return child;
  }
}
