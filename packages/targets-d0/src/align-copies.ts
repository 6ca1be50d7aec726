/**
 * A block copy would become a call of `memcpy`, which moves a word at a time. This spells out the short ones whose
 * blocks are aligned, or can be made so, in the order that `merge-references` turns into double and quad references.
 */
import { definePass, type Globals, intType, rewriteInstructions, stateWith, type Value } from "@passloom/ir";

/** A copy that takes more pairs of references is longer than the call. */
const mostPairs = 2;

export const alignCopies = definePass({
  name: "align-copies",
  summary: "Spells out short block copies for double and quad references",
  requires: stateWith({ form: "ir", expanded: false }),
  needs: ["microcoded"],
  run(fn, context) {
    const { globals, remarks, target } = context;
    return rewriteInstructions(fn, (instruction, builder) => {
      if (instruction.op !== "copy" || instruction.access.volatile) return instruction;
      const { args, access, position } = instruction;
      const size = Number(instruction.constant);
      const align = [4, 2].find(
        (it) => it <= size && (access.align >= it || args.every((arg) => canAlign(arg, it, globals))),
      );
      if (!align || Math.ceil(size / align) > mostPairs) {
        if (size > 1) remarks?.declined(position, align ? "the block is long" : "the blocks may not be aligned");
        return instruction;
      }

      if (access.align < align) for (const address of args) raiseAlignment(address, align);
      for (let offset = 0; offset < size; offset++) {
        const [to, from] = args.map((address) => builder.offset(address, offset));
        const here = { ...access, align: Math.min(align, offset & -offset || align) };
        builder.store(to, builder.load(intType(target.layout.unitBits), from, here), here);
      }
      remarks?.did(position, `copies ${size} words, ${align} at a time`);
      return null;
    });
  },
});

/** The alignment of a local, and of a datum that only this file can define, is ours to choose. */
function canAlign(address: Value, align: number, { data }: Globals): boolean {
  if (Number(address.constant) % align !== 0) return false;
  if (address.op === "slot") return address.slot.area === "local";
  return (
    address.op === "global" && address.symbol.linkage !== "weak" && data.some((it) => it.symbol === address.symbol)
  );
}

function raiseAlignment(address: Value, align: number): void {
  const object = address.op === "slot" ? address.slot : address.symbol;
  Object.assign(object, { align: Math.max(object.align, align) });
}
