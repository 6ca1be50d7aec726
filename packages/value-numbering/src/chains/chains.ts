/** Finds the trees of one associative operation, and flattens them to their terms. */
import { type IrFunction, type Opcode, uses, type Value } from "@passloom/ir";

export interface Term {
  readonly value: Value;
  readonly isNegated: boolean;
  /** The link that takes it in. */
  readonly user: Value;
}

export interface Chain {
  /** A sum, `add`, also has links that subtract and negate. */
  readonly op: Opcode;
  readonly root: Value;
  /** The tree's instructions, in the order of their block. Only the root has a use outside it. */
  readonly links: readonly Value[];
  readonly terms: readonly Term[];
}

/** A longer chain counts as several, which keeps the search for pairs quick. */
const mostLinks = 12;

export function familyOf(op: Opcode): Opcode | null {
  if (op === "add" || op === "sub" || op === "neg") return "add";
  return op === "mul" || op === "and" || op === "or" || op === "xor" ? op : null;
}

/** The chains of at least three terms. */
export function chainsOf(fn: IrFunction): Chain[] {
  const chains: Chain[] = [];
  const isTaken = new Uint8Array(fn.valueCount);
  const places = new Int32Array(fn.valueCount);
  for (const { instructions } of fn.blocks) {
    for (const [place, { id }] of instructions.entries()) places[id] = place;
    for (const root of instructions.toReversed()) {
      const op = familyOf(root.op);
      if (!op || isTaken[root.id]) continue;
      const { links, terms } = flatten(fn, op, root);
      for (const { id } of links) isTaken[id] = 1;
      if (terms.length >= 3) chains.push({ op, root, links: links.sort((a, b) => places[a.id] - places[b.id]), terms });
    }
  }
  return chains;
}

function flatten(fn: IrFunction, op: Opcode, root: Value): { links: Value[]; terms: Term[] } {
  const links: Value[] = [];
  const terms: Term[] = [];
  const isLink = (value: Value): boolean =>
    familyOf(value.op) === op &&
    value.block === root.block &&
    links.length < mostLinks &&
    fn.analysis(uses).count(value) === 1;

  function visit(link: Value, isLinkNegated: boolean): void {
    links.push(link);
    for (const [index, value] of link.args.entries()) {
      const isNegated = isLinkNegated !== (link.op === "neg" || (link.op === "sub" && index === 1));
      if (isLink(value)) visit(value, isNegated);
      else terms.push({ value, isNegated, user: link });
    }
  }
  visit(root, false);
  return { links, terms };
}
