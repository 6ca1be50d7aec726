/** Counters of C's `short` and `char`, which wrap unless their test is known to stop them first. */
import {
  type Block,
  type Comparison,
  comparisons,
  emitAtEnd,
  holdsOnEntry,
  type IrFunction,
  type IrLoop,
  isComparison,
  isOutside,
  knownBits,
  preheaderOf,
  Replacements,
  uses,
  type Value,
} from "@passloom/ir";

/**
 * Where a narrow counter is extended to be stepped and tested, as on a machine that computes only in words, keeps it
 * extended throughout. Returns whether it found any.
 */
export function widenCounters(fn: IrFunction, allLoops: readonly IrLoop[]): boolean {
  const found = allLoops.flatMap((loop) => loop.header.phis().flatMap((phi) => extendedCounter(fn, loop, phi) ?? []));
  const replacements = new Replacements(fn);
  for (const { loop, phi, next, tested, step } of found) {
    const { header } = loop;
    const entry = header.predecessors.indexOf(preheaderOf(loop));
    const start = emitAtEnd(fn, preheaderOf(loop), (code) => code.emit(tested.op, tested.type, [phi.args[entry]]));
    const wide = header.insert(0, fn.create("phi", tested.type, [], null, phi.position));
    const sum = next.args[0];
    wide.args = header.predecessors.map((_, edge) => (edge === entry ? start : sum));
    Object.assign(sum, { args: [wide, fn.constant(wide.type, step)], noOverflow: true });
    for (const [narrow, extended] of [
      [phi, wide],
      [next, sum],
    ]) {
      for (const user of fn.analysis(uses).of(narrow))
        if (user.op === tested.op && user.type === wide.type) replacements.set(user, extended);
    }
    header.instructions.splice(header.instructions.indexOf(phi), 1);
    header.insert(header.phis().length, Object.assign(phi, { op: "trunc", args: [wide] }));
  }
  replacements.apply();
  return found.length > 0;
}

interface ExtendedCounter {
  readonly loop: IrLoop;
  readonly phi: Value;
  readonly next: Value;
  /** The extension of `next` that the latch compares. */
  readonly tested: Value;
  readonly step: number;
}

function extendedCounter(fn: IrFunction, loop: IrLoop, phi: Value): ExtendedCounter | null {
  const back = loop.header.predecessors.indexOf(loop.latches[0]);
  const next = phi.args[back];
  const [old, step] = next.op === "trunc" && next.args[0].op === "add" ? next.args[0].args : [];
  const { op, args, targets } = loop.latches[0].terminator;
  if (step?.op !== "const" || Math.abs(Number(step.constant)) !== 1 || op !== "branch" || !isComparison(args[0].op))
    return null;
  const side = args[0].args.findIndex((it) => it.args[0] === next && (it.op === "sext" || it.op === "zext"));
  if (side < 0) return null;
  const [tested, bound] = [args[0].args[side], args[0].args[1 - side]];
  if (old.op !== tested.op || old.args[0] !== phi || old.type !== tested.type || !isOutside(loop, bound)) return null;
  const stated = side === 0 ? (args[0].op as Comparison) : comparisons[args[0].op as Comparison].swapped;
  const repeats = targets[0] === loop.header ? stated : comparisons[stated].negated;
  const isKept =
    targets[0] !== targets[1] &&
    staysInType(fn, preheaderOf(loop), phi.args[1 - back], tested, repeats, bound, Number(step.constant));
  return isKept ? { loop, phi, next, tested, step: Number(step.constant) } : null;
}

/** Each value that is stepped has passed the test, or is the first, and so is short of the end of its type. */
function staysInType(
  fn: IrFunction,
  preheader: Block,
  start: Value,
  tested: Value,
  op: Comparison,
  bound: Value,
  step: number,
): boolean {
  const { bits } = start.type;
  const isSigned = tested.op === "sext";
  const [least, most] = isSigned ? [-(2 ** (bits - 1)), 2 ** (bits - 1) - 1] : [0, 2 ** bits - 1];
  const { zeros, signBits } = fn.analysis(knownBits).of(bound);
  const fits = tested.type.bits <= 32 && (isSigned ? signBits > tested.type.bits - bits : zeros >> bits === -1);
  const isClear = bound.op === "const" && bound.constant > least && bound.constant < most;
  const [strict, loose] = step > 0 ? ["lt", "le"] : ["gt", "ge"];
  if (!fits || !(op === strict || (op === loose && isClear) || (op === `${strict}u` && !isSigned))) return false;
  if (start.op === "const") {
    const first = isSigned || start.constant >= 0 ? Number(start.constant) : Number(start.constant) + 2 ** bits;
    return first !== (step > 0 ? most : least);
  }
  const extensions = fn
    .analysis(uses)
    .of(start)
    .filter((it) => it.op === tested.op && it.type === tested.type);
  return extensions.some((extended) => holdsOnEntry(fn, preheader, op, extended, bound));
}
