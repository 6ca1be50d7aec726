/** Narrows an instruction's first units down to the few forms that they may begin. */
import type { Description, Form } from "../model/index.ts";
import { bitsIn, storeBits } from "./words.ts";

/** A form with its fixed bits, unit by unit, as far as the first operand's extension. */
export interface Opcode {
  readonly form: Form;
  readonly masks: readonly number[];
  readonly values: readonly number[];
}

export type DecisionTree =
  | { readonly opcodes: readonly Opcode[] }
  | { readonly unit: number; readonly mask: number; readonly branches: ReadonlyMap<number, DecisionTree> };

export function opcodeOf({ layout }: Description, form: Form): Opcode {
  const masks: number[] = [];
  const values: number[] = [];
  for (const pieces of form.encoding) {
    if (typeof pieces === "number") break;
    let low = bitsIn(pieces);
    const word = { offset: masks.length, units: low / layout.unitBits };
    for (const list of [masks, values]) list.push(...new Array<number>(word.units).fill(0));
    for (const piece of pieces) {
      low -= piece.bits;
      if (piece.kind !== "literal" || piece.ignored) continue;
      storeBits(layout, masks, word, low, piece.bits, -1);
      storeBits(layout, values, word, low, piece.bits, piece.value);
    }
  }
  return { form, masks, values };
}

/** Each node switches on bits that all its opcodes fix and that tell some of them apart. Their order is kept. */
export function decisionTree(opcodes: readonly Opcode[]): DecisionTree {
  const [first] = opcodes;
  for (let unit = 0; unit < (first?.masks.length ?? 0); unit++) {
    const mask = opcodes.reduce((common, { masks }) => common & (masks[unit] ?? 0), -1);
    const keyOf = ({ values }: Opcode): number => values[unit] & mask;
    const keys = [...new Set(opcodes.map(keyOf))];
    if (keys.length === 1) continue;
    const branches = new Map(keys.map((key) => [key, decisionTree(opcodes.filter((it) => keyOf(it) === key))]));
    return { unit, mask, branches };
  }
  return { opcodes };
}

export function formsFor(tree: DecisionTree, unitAt: (offset: number) => number): Form[] {
  let node: DecisionTree | undefined = tree;
  while (node && "branches" in node) node = node.branches.get(unitAt(node.unit) & node.mask);
  const matches = ({ masks, values }: Opcode): boolean =>
    masks.every((mask, offset) => mask === 0 || (unitAt(offset) & mask) === values[offset]);
  return node?.opcodes.filter(matches).map(({ form }) => form) ?? [];
}
