/** Tells which argument a two-address instruction can overwrite, and so need not copy. */
import { type Block, isLeaf, operations, type Value, type Variable } from "@passloom/ir";

/** A value that is live in more blocks than this is taken to outlive every use. */
const mostBlocks = 48;

export class Lifetimes {
  /** By value id: its last user in each block that has one, the variable that it is stored in, and the one that it grew from. */
  private readonly lastUsers: (Value[] | undefined)[];
  private readonly destinations: (Variable | undefined)[];
  private readonly origins: (Variable | undefined)[];
  private readonly liveOut: (ReadonlySet<Block> | null | undefined)[];

  /** `instructions` are in order, and have no phis. */
  constructor(instructions: readonly Value[], valueCount: number) {
    [this.lastUsers, this.liveOut] = [new Array(valueCount), new Array(valueCount)];
    [this.destinations, this.origins] = [new Array(valueCount), new Array(valueCount)];
    for (const user of instructions) {
      if (user.op === "get") this.origins[user.id] = user.variable;
      if (user.op === "set") this.destinations[user.args[0].id] = user.variable;
      for (const { id, block } of user.args) {
        if (!block) continue;
        const users = this.lastUsers[id];
        if (!users) this.lastUsers[id] = [user];
        else users[users[users.length - 1].block === user.block ? users.length - 1 : users.length] = user;
      }
    }
  }

  /**
   * For each argument, whether the instruction may overwrite it. Of two that both end here, it should take the one that
   * grew from a variable, since the result mostly goes back there. Instructions must be asked about in order.
   */
  expendable(user: Value): boolean[] {
    const { shape, commutes } = operations[user.op];
    if (shape === "special" || shape === "compare") return user.args.map(() => true);
    const ends = user.args.map((arg) => isLeaf(arg) || this.endsAt(arg, user));
    const [first, second] = user.args.map(({ id }, index) => (ends[index] ? this.origins[id] : undefined));
    const heir = !commutes || !second || (first && second !== this.destinations[user.id]) ? 0 : 1;
    this.origins[user.id] = heir === 0 ? first : second;
    if (commutes && this.origins[user.id] && !isLeaf(user.args[1 - heir])) ends[1 - heir] = false;
    return ends;
  }

  private endsAt(value: Value, user: Value): boolean {
    const users = this.lastUsers[value.id] ?? [];
    if (users.length === 1 && value.block === user.block) return users[0] === user;
    if (users.length > mostBlocks || !users.includes(user)) return false;
    if (this.liveOut[value.id] === undefined) this.liveOut[value.id] = blocksLeftLive(value, users);
    return this.liveOut[value.id]?.has(user.block as Block) === false;
  }
}

function blocksLeftLive(value: Value, users: readonly Value[]): Set<Block> | null {
  const left = new Set<Block>();
  const entered = new Set(users.map(({ block }) => block as Block));
  for (const block of entered) {
    if (left.size > mostBlocks) return null;
    for (const from of block === value.block ? [] : block.predecessors) {
      left.add(from);
      entered.add(from);
    }
  }
  return left;
}
