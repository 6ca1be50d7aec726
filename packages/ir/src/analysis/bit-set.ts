/** A set of small integers, for dense data-flow facts. Sets that are combined have the same capacity. */
export class BitSet {
  private readonly words: Int32Array;

  constructor(readonly capacity: number) {
    this.words = new Int32Array((capacity + 31) >>> 5);
  }

  has(member: number): boolean {
    return (this.words[member >>> 5] & (1 << member)) !== 0;
  }

  add(member: number): void {
    this.words[member >>> 5] |= 1 << member;
  }

  delete(member: number): void {
    this.words[member >>> 5] &= ~(1 << member);
  }

  clear(): void {
    this.words.fill(0);
  }

  /** Adds every number below the capacity. */
  fill(): this {
    this.words.fill(-1);
    if (this.capacity % 32 !== 0) this.words[this.words.length - 1] = ~(-1 << this.capacity);
    return this;
  }

  clone(): BitSet {
    const copy = new BitSet(this.capacity);
    copy.words.set(this.words);
    return copy;
  }

  /** Like `intersect` and `subtract`, works in place and returns whether the set changed. */
  union(other: BitSet): boolean {
    const { words } = this;
    let changed = 0;
    for (let index = 0; index < words.length; index++) {
      changed |= other.words[index] & ~words[index];
      words[index] |= other.words[index];
    }
    return changed !== 0;
  }

  intersect(other: BitSet): boolean {
    return this.keep(other, 0);
  }

  subtract(other: BitSet): boolean {
    return this.keep(other, -1);
  }

  equals(other: BitSet): boolean {
    return this.words.every((word, index) => word === other.words[index]);
  }

  /** Visits the members in ascending order. */
  forEach(visit: (member: number) => void): void {
    const { words } = this;
    for (let index = 0; index < words.length; index++) {
      for (let word = words[index]; word !== 0; word &= word - 1) visit(index * 32 + 31 - Math.clz32(word & -word));
    }
  }

  toArray(): number[] {
    const members: number[] = [];
    this.forEach((member) => {
      members.push(member);
    });
    return members;
  }

  /** Keeps the members of `other`, or with `invert` at -1, those of its complement. */
  private keep(other: BitSet, invert: number): boolean {
    const { words } = this;
    let changed = 0;
    for (let index = 0; index < words.length; index++) {
      const kept = other.words[index] ^ invert;
      changed |= words[index] & ~kept;
      words[index] &= kept;
    }
    return changed !== 0;
  }
}
