import { operations, type Value } from "@passloom/ir";

/** Finds an earlier instruction that computes the same thing. */
export class ValueTable {
  private readonly buckets = new Map<number, Value[]>();

  /** Blocks come in the dominator tree's preorder, so an entry that is not available never will be again. */
  constructor(private readonly isAvailable: (earlier: Value) => boolean) {}

  /** Gives the earlier instruction, or records this one and gives it back. */
  intern(instruction: Value): Value {
    const key = hash(instruction);
    const bucket = this.buckets.get(key);
    const index = bucket?.findIndex((earlier) => areCongruent(earlier, instruction)) ?? -1;
    if (!bucket) this.buckets.set(key, [instruction]);
    else if (index < 0) bucket.push(instruction);
    else if (this.isAvailable(bucket[index])) return bucket[index];
    else bucket[index] = instruction;
    return instruction;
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
