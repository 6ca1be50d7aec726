/**
 * Portable code reads a word as `p[0] | p[1] << 8 | …`. Where that is the machine's own byte order, and the machine
 * can load from such an address, this makes it one load.
 */
import {
  type DataLayout,
  definePass,
  dominators,
  hasSideEffect,
  intType,
  loops,
  plainAccess,
  rewriteInstructions,
  sizeOfType,
  stateWith,
  type Value,
} from "@passloom/ir";

export const mergeLoads = definePass({
  name: "merge-loads",
  summary: "Makes one load of narrow ones that are only put together",
  requires: stateWith({ form: "ir", legal: false }),
  preserves: [dominators, loops],
  run(fn, { target: { layout }, remarks }) {
    /** The loads since memory last may have changed. */
    const current = new Set<Value>();
    return rewriteInstructions(fn, (instruction, builder) => {
      if (hasSideEffect(instruction)) current.clear();
      else if (instruction.op === "load") current.add(instruction);
      const parts = instruction.op === "or" && current.size > 1 ? partsOf(instruction, current, mostDepth) : null;
      const whole = parts && wholeOf(parts, layout);
      if (!whole || whole.bits > instruction.type.bits) return instruction;
      const load = builder.load(intType(whole.bits), whole.first.args[0], plainAccess(whole.first.access.align));
      remarks?.did(instruction.position, `read the ${whole.bits} bits with one load`);
      current.add(load);
      return builder.resize(load, instruction.type, "zext");
    });
  },
});

/** Enough for the bytes of a word, however they are bracketed. */
const mostDepth = 5;

interface Part {
  readonly load: Value;
  readonly shift: number;
}

/** The loads that make up the value, with nothing but zeros between them. */
function partsOf(value: Value, current: ReadonlySet<Value>, depth: number): Part[] | null {
  const { op, args } = value;
  if (current.has(value)) return [{ load: value, shift: 0 }];
  if (depth === 0 || (op !== "or" && op !== "zext" && op !== "shl")) return null;
  const parts = partsOf(args[0], current, depth - 1);
  if (!parts || op === "zext") return parts;
  if (op === "or") return partsOf(args[1], current, depth - 1)?.concat(parts) ?? null;
  const count = args[1].op === "const" ? Number(args[1].constant) : -1;
  const losesNothing =
    count >= 0 && parts.every(({ load, shift }) => shift + count + load.type.bits <= value.type.bits);
  return losesNothing ? parts.map(({ load, shift }) => ({ load, shift: shift + count })) : null;
}

/** The one load that gives the same bits, if there is one: its width, and the part at its address. */
function wholeOf(parts: Part[], layout: DataLayout): { bits: number; first: Value } | null {
  parts.sort((one, other) => one.shift - other.shift);
  let bits = 0;
  for (const { load, shift } of parts) {
    if (shift !== bits) return null;
    bits += load.type.bits;
  }
  const loads = (layout.byteOrder === "little" ? parts : parts.toReversed()).map(({ load }) => load);
  const [base, start] = placeOf(loads[0]);
  let size = 0;
  for (const load of loads) {
    const [ownBase, offset] = placeOf(load);
    if (ownBase !== base || offset !== start + size) return null;
    size += sizeOfType(layout, load.type);
  }
  const isLoadable = bits <= layout.wordBits && Number.isInteger(Math.log2(size));
  return isLoadable && loads[0].access.align >= Math.min(size, layout.strictAlign) ? { bits, first: loads[0] } : null;
}

function placeOf({ args: [address] }: Value): [base: unknown, offset: number] {
  if (address.op === "global" || address.op === "slot") return [address.detail, Number(address.constant)];
  const isDisplaced = address.op === "offset" && address.args[1].op === "const";
  return isDisplaced ? [address.args[0], Number(address.args[1].constant)] : [address, 0];
}
