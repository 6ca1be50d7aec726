import { type Block, frequencies, type IrFunction, Uses, type Value } from "@passloom/ir";

/** An extension that runs less often than this, for each run of its load, stays where it is. */
const leastShare = 0.45;

/**
 * Where a narrow load is wanted both as it is and extended, extends it at once, and lets the other users read the low
 * part of that. The two then need one register, and often one instruction.
 */
export function extendLoadsAtOnce(fn: IrFunction): boolean {
  const users = new Uses(fn);
  const moved = new Set<Value>();
  const followers = new Map<Value, Value[]>();
  for (const load of fn.instructions()) {
    if (load.op !== "load" || users.count(load) < 2) continue;
    const all = users.of(load);
    const [extension, another] = all.filter((it) => (it.op === "sext" || it.op === "zext") && users.count(it) > 0);
    if (!extension || another || users.of(extension).every((it) => absorbs(it, extension))) continue;
    const frequency = fn.analysis(frequencies<Block>);
    if (frequency[(extension.block as Block).id] < leastShare * frequency[(load.block as Block).id]) continue;
    const low = fn.create("trunc", load.type, [extension], null, load.position);
    for (const user of all) if (user !== extension) user.args = user.args.map((arg) => (arg === load ? low : arg));
    low.block = extension.block = load.block;
    moved.add(extension);
    followers.set(load, [load, extension, low]);
  }
  for (const block of moved.size > 0 ? fn.blocks : []) {
    block.instructions = block.instructions.flatMap((value) => followers.get(value) ?? (moved.has(value) ? [] : value));
  }
  return moved.size > 0;
}

/** A multiplication or an index may take the narrow value as it is. */
function absorbs({ op, args }: Value, extension: Value): boolean {
  return op === "mul" || (op === "offset" && extension.op === "sext" && args[1] === extension);
}
