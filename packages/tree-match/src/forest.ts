import {
  type Block,
  hasSideEffect,
  type IrFunction,
  isLeaf,
  type Opcode,
  operations,
  reversePostorder,
  type Slot,
  type Value,
} from "@passloom/ir";
import {
  type Destination,
  type Goal,
  immediate,
  type Match,
  Matcher,
  type Purpose,
  type Repertoire,
  Term,
} from "@passloom/machine";
import { Homes } from "./homes.ts";
import { Lifetimes } from "./lifetimes.ts";
import { isView, Node, underViews } from "./node.ts";

const keepsEpoch: ReadonlySet<Opcode> = new Set(["load", "set", "push"]);

/** A function as trees of terms, each labelled with its cheapest tile for each bank. */
export class Forest {
  /** Definitions before uses. */
  readonly order: readonly Block[];
  readonly homes: Homes;
  readonly matcher: Matcher;
  /** By the IR's slot ids, which may have gaps. Machine code has only those that it uses. */
  readonly slots = new Map<Slot, Slot>();
  private readonly lifetimes: Lifetimes;
  private readonly nodes: (Node | undefined)[];
  private readonly useCounts: Int32Array;
  /** By value id, the block of its last user. */
  private readonly userBlocks: (Block | undefined)[];

  constructor(
    readonly fn: IrFunction,
    readonly repertoire: Repertoire,
    readonly goal: Goal,
  ) {
    this.order = reversePostorder(fn.blocks);
    this.matcher = new Matcher(repertoire, goal);
    this.nodes = new Array(fn.valueCount);
    this.useCounts = new Int32Array(fn.valueCount);
    this.userBlocks = new Array(fn.valueCount);
    // A callee may use its arguments' homes even where the caller stores nothing.
    for (const slot of fn.slots) if (slot.area === "outgoing") this.slotFor(slot);
    const live = this.countUses();
    this.homes = new Homes(fn, repertoire, live);
    this.lifetimes = new Lifetimes(live, fn.valueCount);
    let epoch = 0;
    for (const instruction of live) {
      const node = this.plant(instruction);
      // A volatile load ends an epoch and belongs to the next, so it may join a user that follows at once.
      if (node.volatile && instruction.op === "load") epoch++;
      node.epoch = epoch;
      this.label(node);
      if (hasSideEffect(instruction) && !keepsEpoch.has(instruction.op)) epoch++;
    }
  }

  /** Undefined for an instruction that is dead. */
  nodeOf(instruction: Value): Node | undefined {
    return this.nodes[instruction.id];
  }

  isUnused({ id }: Value): boolean {
    return this.useCounts[id] === 0;
  }

  /** The cheapest pattern that does something with a term, at the place of `user`. */
  match(purpose: Purpose, term: Term, destination: Destination, user: Node): Match | null {
    const place = destination instanceof Term ? "memory" : destination;
    const bits = purpose === "branch" ? term.args[0].bits : term.bits;
    return this.matcher.best(this.repertoire.find(purpose, place, term.op, bits), term, destination, user.epoch);
  }

  /** Gives the instructions that are not dead, in order. There are no phis, so one backward sweep finds them. */
  private countUses(): Value[] {
    const live: Value[] = [];
    for (const block of this.order.toReversed()) {
      for (const instruction of block.instructions.toReversed()) {
        if (this.useCounts[instruction.id] === 0 && !hasSideEffect(instruction)) continue;
        live.push(instruction);
        for (const { id } of instruction.args) {
          this.useCounts[id]++;
          this.userBlocks[id] = block;
        }
      }
    }
    return live.reverse();
  }

  private plant(instruction: Value): Node {
    const { op, id } = instruction;
    const args = instruction.args.map((arg) => this.nodes[arg.id] ?? this.plantLeaf(arg));
    const node = new Node(instruction, op === "offset" ? "add" : op, args);
    node.volatile = (op === "load" || op === "store") && instruction.access.volatile;
    this.nodes[id] = node;
    const expendable = this.lifetimes.expendable(instruction);
    for (const [index, arg] of args.entries()) arg.dies = expendable[index];
    return node;
  }

  /** A leaf is made anew wherever it is wanted, so all its uses share one label. */
  private plantLeaf(leaf: Value): Node {
    const offset = Number(leaf.constant);
    const base = leaf.op === "global" ? leaf.symbol.name : leaf.op === "slot" ? this.slotFor(leaf.slot) : null;
    const isConstant = leaf.op === "const" || leaf.op === "global";
    const node = new Node(
      leaf,
      isConstant ? "constant" : leaf.op,
      [],
      leaf.op === "undefined" ? null : immediate(offset, base),
    );
    this.nodes[leaf.id] = node;
    this.price(node);
    return node;
  }

  private slotFor(slot: Slot): Slot {
    const renumbered = this.slots.get(slot) ?? { ...slot, id: this.slots.size };
    this.slots.set(slot, renumbered);
    return renumbered;
  }

  private label(node: Node): void {
    const { source } = node;
    if (source.type.kind === "void") return;
    const isOwned = this.useCounts[source.id] === 1 && this.userBlocks[source.id] === source.block;
    if (isView(node)) this.labelView(node, isOwned);
    else {
      // Several tiles may each cover a shared extension, and so must not cover a volatile load beneath it.
      if (!isOwned && node.args[0]?.volatile) node.args[0].isOpen = false;
      this.price(node);
      if (!isOwned) this.share(node);
    }
  }

  private labelView(node: Node, isOwned: boolean): void {
    const inner = underViews(node);
    if (!isOwned && inner.bank < 0 && !isLeaf(inner.source)) this.share(inner);
    node.costs = inner.costs;
  }

  /** Finds the cheapest tile for each bank, then closes the costs under moves between banks. */
  private price(node: Node): void {
    const { repertoire, goal } = this;
    const banks = this.homes.banksFor(node.source.type);
    const direct = banks.map((bank) => this.directCost(node, bank));
    const costs = byBank<number>(banks);
    node.via = byBank(banks);
    for (const bank of banks) {
      for (const [index, from] of banks.entries()) {
        const cost = direct[index] + (from === bank ? 0 : repertoire.moveCost(goal, bank, from));
        if (index > 0 && cost >= costs[bank]) continue;
        costs[bank] = cost;
        node.via[bank] = from;
      }
    }
    node.costs = costs;
  }

  private directCost(node: Node, bank: number): number {
    const { repertoire, goal } = this;
    const { source } = node;
    if (source.op === "undefined") return 0;
    if (source.op === "slot") {
      return bank === repertoire.bankOf(repertoire.stackPointer) ? 2 * repertoire.moveCost(goal, bank, bank) : Infinity;
    }
    if (!isTiled(source)) return bank === this.homes.ofValue(source) ? 0 : Infinity;
    const tile = node.op === "constant" ? this.matchConstant(node, bank) : this.match("assign", node, bank, node);
    node.tiles ??= repertoire.banks.map(() => null);
    node.tiles[bank] = tile;
    return tile?.cost ?? Infinity;
  }

  /** Code that makes a whole word, as `moveq` does, also makes any narrower constant. */
  private matchConstant(node: Node, bank: number): Match | null {
    const { bits } = this.repertoire.banks[bank];
    const exact = this.match("assign", node, bank, node);
    const wide = bits > node.bits ? this.match("assign", new Term("constant", bits, [], node.value), bank, node) : null;
    return wide && wide.cost <= (exact?.cost ?? Infinity) ? wide : exact;
  }

  /** A shared value is computed once, in its home bank, and is free to those who want it there. */
  private share(node: Node): void {
    const home = this.homes.ofValue(node.source);
    const costs = node.costs as number[];
    for (const bank of this.homes.banksFor(node.source.type)) {
      costs[bank] = bank === home ? 0 : this.repertoire.moveCost(this.goal, bank, home);
    }
    node.bank = home;
    // A widening multiply must see the extensions of its arguments, however many users they have.
    node.isOpen = node.op === "sext" || node.op === "zext";
  }
}

/** With just enough room, as there is one for every value. */
function byBank<Item>(banks: readonly number[]): Item[] {
  return new Array(banks.length > 0 ? banks[banks.length - 1] + 1 : 0);
}

/** The rest only copy registers about. */
export function isTiled({ op }: Value): boolean {
  const { shape } = operations[op];
  return op === "load" || op === "const" || op === "global" || (shape !== "special" && op !== "bitcast");
}
