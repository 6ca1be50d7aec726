/**
 * After `a[i] += c`, value numbering gives later statements the sum itself in place of `a[i]`. That ties them to the
 * old element, and so to the update. Reading the element again frees them.
 */
import {
  type Block,
  blockOfUse,
  dominators,
  type IrFunction,
  type IrLoop,
  loops,
  uses,
  type Value,
} from "@passloom/ir";

const deepestUpdate = 4;

/** Returns a way to undo it. */
export function reloadUpdates(fn: IrFunction, loop: IrLoop): () => void {
  const tree = fn.analysis(dominators<Block>);
  const reloads = new Map<Value, Value[]>();
  const forget = (): void => {
    if (reloads.size > 0) fn.forgetAnalyses([dominators, loops]);
  };
  const stored = new Map<Value, Value>();
  for (const store of loop.ownBlocks.flatMap((block) => block.instructions).filter(isUpdate)) {
    const [address, value] = store.args;
    const block = store.block as Block;
    const place = block.instructions.indexOf(store);
    const follows = (user: Value): boolean =>
      user.block === block
        ? block.instructions.indexOf(user) > place
        : loop.contains(user.block as Block) && tree.dominates(block, blockOfUse(user, user.args.indexOf(value)));
    const readers = fn.analysis(uses).of(value);
    const later = readers.filter((user) => user.op !== "phi" && user.args.includes(value) && follows(user));
    if (later.length === 0) continue;
    const load = block.insert(place + 1, fn.create("load", value.type, [address], store.access, store.position));
    for (const user of later) user.args = user.args.map((arg) => (arg === value ? load : arg));
    reloads.set(load, later);
    stored.set(load, value);
  }
  forget();
  return () => {
    for (const [load, users] of [...reloads].reverse()) {
      for (const user of users) user.args = user.args.map((arg) => (arg === load ? (stored.get(load) as Value) : arg));
      const { instructions } = load.block as Block;
      instructions.splice(instructions.indexOf(load), 1);
    }
    forget();
  };
}

function isUpdate({ op, args: [address, value], access }: Value): boolean {
  const readsCell = ({ op, args }: Value, depth: number): boolean =>
    op === "load" ? args[0] === address : depth > 0 && op !== "phi" && args.some((arg) => readsCell(arg, depth - 1));
  return op === "store" && !access.volatile && readsCell(value, deepestUpdate);
}
