/**
 * Turns a reducible flow graph back into loops and conditionals, after Ramsey's "Beyond Relooper". A block with several
 * ways in follows the code of its dominator, and one that leaves a loop follows the loop.
 */
import { type Block, dominators, type IrFunction, type Loop, loops, reversePostorder } from "@passloom/ir";
import type { Dialect, Statements } from "./statements.ts";
import { indented } from "./text.ts";

/** Where control goes from the end of some lines; and from a plain `continue` and `break` among them. */
interface Surroundings {
  readonly next: Block | null;
  readonly header: Block | null;
  readonly exit: Block | null;
}

export function structure(fn: IrFunction, statements: Statements, dialect: Dialect): string[] {
  const order = reversePostorder(fn.blocks);
  const rank = new Map(order.map((block, index) => [block, index]));
  const [tree, forest] = [dominators<Block>(fn), loops<Block>(fn)];
  const isForward = (from: Block, to: Block): boolean => (rank.get(from) as number) < (rank.get(to) as number);
  const [joins, exits] = [new Map<Block, Block[]>(), new Map<Block, Block[]>()];
  const placed = new Set<Block>();
  const labels = new Set<string>();

  for (const block of order.slice(1)) {
    const dominator = tree.idom(block) as Block;
    const isJoin = block.predecessors.filter((from) => isForward(from, block)).length > 1;
    let left: Loop<Block> | null = null;
    for (let loop = forest.loopOf(dominator); loop && !loop.contains(block); loop = loop.parent) left = loop;
    const staysInside = !isJoin && block.successors.length === 0 && dominator !== left?.header;
    const [owners, owner] = left && !staysInside ? [exits, left.header] : [joins, dominator];
    if (owners === joins && !isJoin) continue;
    owners.set(owner, [...(owners.get(owner) ?? []), block]);
    placed.add(block);
  }

  function region(block: Block, outer: Surroundings): string[] {
    const body = (around: Surroundings): string[] => sequence(joins.get(block), around, (it) => straight(block, it));
    if (forest.loopOf(block)?.header !== block) return body(outer);
    return sequence(exits.get(block), outer, ({ next }) => {
      const lines = body({ next: block, header: block, exit: next });
      return [...(labels.has(`loop${block.id}`) ? [`loop${block.id}:`] : []), "for (;;) {", ...indented(lines), "}"];
    });
  }

  function sequence(followers: Block[] = [], outer: Surroundings, first: (it: Surroundings) => string[]): string[] {
    const before = (index: number): Surroundings => ({ ...outer, next: followers[index] ?? outer.next });
    let lines = first(before(0));
    for (const [index, follower] of followers.entries()) {
      if (labels.has(`to${follower.id}`)) lines = dialect.labelEnd(`to${follower.id}`, lines);
      lines = lines.concat(region(follower, before(index + 1)));
    }
    return lines;
  }

  function straight(block: Block, around: Surroundings): string[] {
    const { lines, holds, fails } = statements.of(block);
    const [yes, no] = block.terminator.targets.map((target) => transfer(block, target, around));
    return lines.concat(no ? conditional([holds, yes], [fails, no]) : (yes ?? []));
  }

  function transfer(from: Block, to: Block, around: Surroundings): string[] {
    if (to === around.next) return [];
    if (to === around.header) return ["continue;"];
    if (to === around.exit) return ["break;"];
    if (isForward(from, to) && !placed.has(to)) return region(to, around);
    const [label, jump] = isForward(from, to) ? [`to${to.id}`, dialect.forward] : [`loop${to.id}`, dialect.backward];
    labels.add(label);
    return [`${jump} ${label};`];
  }

  return region(fn.entry, { next: null, header: null, exit: null });
}

type Arm = readonly [condition: string, lines: string[]];

function leaves(lines: readonly string[]): boolean {
  return /^(break|continue|goto|return)\b/.test(lines.at(-1) ?? "");
}

/** An arm that ends in a jump goes first, and then the other needs no `else`. */
function conditional(one: Arm, other: Arm): string[] {
  const isSwapped = one[1].length === 0 || (leaves(other[1]) && (!leaves(one[1]) || other[1].length < one[1].length));
  const [[condition, yes], [, no]] = isSwapped ? [other, one] : [one, other];
  if (yes.length === 0) return [];
  if (no.length > 0 && !leaves(yes)) return [`if (${condition}) {`, ...indented(yes), "} else {", ...indented(no), "}"];
  return (yes.length === 1 ? [`if (${condition}) ${yes[0]}`] : [`if (${condition}) {`, ...indented(yes), "}"]).concat(
    no,
  );
}
