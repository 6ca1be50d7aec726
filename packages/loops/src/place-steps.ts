import {
  type Block,
  blockOfUse,
  definePass,
  dominators,
  type IrFunction,
  isAccessAt,
  isComparison,
  type LoopForest,
  loops,
  type Opcode,
  ssaForm,
  type Uses,
  uses,
  type Value,
} from "@passloom/ir";

/** A value with more uses is left alone, which keeps the pass linear. */
const mostUses = 64;
const tallestTree = 32;

/**
 * Keeps a variable's values from before and after its step from being alive together. They can then share a register
 * with no copy, and an access with its step can become an auto-increment. `gvn` undoes this, so it runs last.
 */
export const placeSteps = definePass({
  name: "place-steps",
  summary: "Moves each increment to just after the last use of the old value",
  requires: ssaForm,
  preserves: [dominators, loops],
  run(fn) {
    const users = fn.analysis(uses);
    const isStep = (value: Value): boolean =>
      isDisplacement(value) &&
      value.args[0].block !== null &&
      users.count(value.args[0]) <= mostUses &&
      users.of(value).some(({ op }) => op === "phi");
    const steps = fn.instructions().filter(isStep);
    if (steps.length === 0) return false;
    const placer = new Placer(fn, users, fn.analysis(loops<Block>));
    for (const step of steps) {
      placer.move(step);
      placer.rebaseLaterUses(step);
    }
    return placer.finish();
  },
});

class Placer {
  /** By value id, a number that orders its block. A moved instruction takes a fraction. */
  private readonly places: number[];
  private readonly disturbed = new Set<Block>();

  constructor(
    private readonly fn: IrFunction,
    private readonly users: Uses,
    private readonly forest: LoopForest<Block>,
  ) {
    this.places = new Array(fn.valueCount).fill(0);
    let place = 0;
    for (const block of forest.tree.preorder) {
      for (const { id, op } of block.instructions) this.places[id] = op === "result" ? place : ++place;
    }
  }

  move(step: Value): void {
    const { places, forest } = this;
    const [old] = step.args;
    const block = step.block as Block;
    const loop = forest.loopOf(block);
    const rivals = this.rivalsOf(step).filter(
      (user) => user.op !== "phi" && (loop?.contains(user.block as Block) ?? true),
    );
    const last = rivals.at(-1);
    const above = last?.block ?? block;
    const isDeadAfter = rivals.length === this.rivalsOf(step).length;
    const isEveryTrip =
      isDeadAfter && old.block === loop?.header && loop.latches.every((latch) => forest.tree.dominates(block, latch));
    const rises =
      last &&
      isAccessAt(last, old) &&
      isEveryTrip &&
      forest.loopOf(above) === loop &&
      forest.tree.dominates(above, block);
    const home = rises ? above : block;
    const ownUses = this.users.of(step).filter((user) => user.op !== "phi" && user.block === home);
    const deadline = ownUses.reduce((first, { id }) => Math.min(first, places[id]), places[home.terminator.id]);
    const roots = rivals.filter((user) => user.block === home).map((user) => this.rootOf(user, deadline));
    // A tree under the branch is emitted after every step, so its access is better rebased.
    const isTest = (root: Value): boolean => home.terminator.args[0] === root && this.users.count(root) === 1;
    const anchors = roots.filter(
      (root) => places[root.id] < deadline && Number.isInteger(places[root.id]) && !isTest(root),
    );
    const anchor = anchors.sort((one, other) => places[one.id] - places[other.id]).at(-1);
    if (anchor && (rises || places[anchor.id] > places[step.id])) this.put(step, anchor, 0.5);
  }

  /** Expresses the uses that the step dominates in terms of the new value, if that is free for them all. */
  rebaseLaterUses(step: Value): void {
    const { fn, forest } = this;
    const [old, { constant }] = step.args;
    const block = step.block as Block;
    const follows = (user: Value, index: number): boolean => {
      const where = blockOfUse(user, index);
      return where === block
        ? user.op === "phi" || this.places[user.id] > this.places[step.id]
        : forest.tree.dominates(block, where);
    };
    const later = this.rivalsOf(step).filter((user) =>
      user.args.some((arg, index) => arg === old && follows(user, index)),
    );
    const isRare = (user: Value): boolean =>
      user.op !== "phi" && forest.loopOf(block)?.contains(user.block as Block) === false;
    const isFree = (user: Value): boolean =>
      isDisplacement(user) || isShiftable(user, step) || isAccessAt(user, old) || user.op === "branch";
    if (old.type.bits > 32 || !later.every((user) => isFree(user) || isRare(user))) return;
    const amount = Number(constant);
    for (const user of later) {
      const before = (op: Opcode, by: number): Value =>
        this.put(fn.create(op, old.type, [step, fn.constant(old.type, by)], null, user.position), user, -0.25);
      if (isDisplacement(user) || isShiftable(user, step)) {
        user.args = [
          step,
          fn.constant(old.type, Number(user.args[1].constant) + (isShiftable(user, step) ? amount : -amount)),
        ];
        user.noOverflow = false;
        this.disturbed.add(user.block as Block);
      } else {
        const restored = user.op === "branch" ? before("ne", amount) : before(step.op, -amount);
        user.args = user.args.map((arg) => (arg === old ? restored : arg));
      }
    }
  }

  finish(): boolean {
    for (const block of this.disturbed) {
      const own = new Set(block.instructions.filter((instruction) => instruction.block === block));
      block.instructions = [...own].sort((one, other) => this.places[one.id] - this.places[other.id]);
    }
    return this.disturbed.size > 0;
  }

  /** The selector delays a value with one use until that use, so the old value lives until the root of the tree. */
  private rootOf(start: Value, deadline: number): Value {
    let root = start;
    for (let height = 0; height < tallestTree && this.users.count(root) === 1; height++) {
      const [user] = this.users.of(root);
      if (user.op === "phi" || user.block !== root.block || this.places[user.id] >= deadline) break;
      root = user;
    }
    return root;
  }

  /** The other users of the old value, in order. */
  private rivalsOf(step: Value): Value[] {
    const [old] = step.args;
    const rivals = [...new Set(this.users.of(old))].filter((user) => user !== step && user.args.includes(old));
    return rivals.sort((one, other) => this.places[one.id] - this.places[other.id]);
  }

  /** `anchor` has not moved, and `side` is a fraction of the gap after it, or if negative, before it. */
  private put(instruction: Value, anchor: Value, side: number): Value {
    const block = anchor.block as Block;
    this.places[instruction.id] = this.places[anchor.id] + side;
    if (instruction.block) this.disturbed.add(instruction.block);
    this.disturbed.add(block);
    block.instructions.splice(-1, 0, instruction);
    instruction.noOverflow &&= instruction.block === block;
    instruction.block = block;
    return instruction;
  }
}

function isDisplacement({ op, args }: Value): boolean {
  return (op === "add" || op === "offset") && args[1].op === "const";
}

/** Whether the instruction compares with a constant, and says the same if both sides take the step. */
function isShiftable({ op, args: [{ type }, bound] }: Value, { noOverflow, args: [, amount] }: Value): boolean {
  if (!isComparison(op) || bound.op !== "const") return false;
  const fits = Math.abs(Number(bound.constant) + Number(amount.constant)) < 2 ** (type.bits - 1);
  return op === "eq" || op === "ne" || (noOverflow && fits && !op.endsWith("u"));
}
