import { operations, type Value } from "@passloom/ir";

interface Entry {
  value: Value;
  readonly key: number;
  next: Entry | undefined;
}

/** Finds an earlier instruction that computes the same thing. */
export class ValueTable {
  private buckets: (Entry | undefined)[] = new Array(64);
  private count = 0;

  /** Blocks come in the dominator tree's preorder, so an entry that is not available never will be again. */
  constructor(private readonly isAvailable: (earlier: Value) => boolean) {}

  /** Gives the earlier instruction, or records this one and gives it back. */
  intern(instruction: Value): Value {
    const key = hash(instruction);
    for (let entry = this.buckets[key & (this.buckets.length - 1)]; entry; entry = entry.next) {
      if (entry.key !== key || !areCongruent(entry.value, instruction)) continue;
      if (!this.isAvailable(entry.value)) entry.value = instruction;
      return entry.value;
    }
    if (++this.count > this.buckets.length) this.grow();
    this.add({ value: instruction, key, next: undefined });
    return instruction;
  }

  private add(entry: Entry): void {
    const index = entry.key & (this.buckets.length - 1);
    entry.next = this.buckets[index];
    this.buckets[index] = entry;
  }

  private grow(): void {
    const { buckets } = this;
    this.buckets = new Array(8 * buckets.length);
    for (let entry of buckets) {
      while (entry) {
        const { next } = entry;
        this.add(entry);
        entry = next;
      }
    }
  }
}

function hash({ op, args, block }: Value): number {
  let sum = op === "phi" ? (block?.id ?? 0) : op.charCodeAt(1);
  for (const { id } of args) sum = (sum + Math.imul(id + 1, id + 0x9e3779b1)) | 0;
  return sum >> 2;
}

export function areCongruent(one: Value, other: Value): boolean {
  if (one.op !== other.op || one.type !== other.type || (one.op === "phi" && one.block !== other.block)) return false;
  if (one.args.every((arg, index) => arg === other.args[index])) return true;
  return operations[one.op].commutes && one.args[0] === other.args[1] && one.args[1] === other.args[0];
}
