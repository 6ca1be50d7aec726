/** The reads and writes of memory in a nest. */
import { type Aliases, type Block, type Location, mayAlias, type Value } from "@passloom/ir";
import type { System } from "../algebra/inequalities.ts";
import type { CountedLoop } from "./counted-loop.ts";
import type { Address, Reader } from "./reader.ts";

export interface Reference {
  readonly instruction: Value;
  readonly isWrite: boolean;
  readonly location: Location;
  /** What its address is derived from by `offset`s. */
  readonly origin: Value;
  /** Null where it is not affine. */
  readonly address: Address | null;
  /** The counted loops around it, outermost first. */
  readonly loops: readonly CountedLoop[];
}

export function referencesOf(
  instruction: Value,
  counted: readonly CountedLoop[],
  reader: Reader,
  aliases: Aliases,
): Reference[] {
  const { op, args } = instruction;
  const block = instruction.block as Block;
  const reference = (pointer: Value, isWrite: boolean): Reference => {
    let origin = pointer;
    while (origin.op === "offset") [origin] = origin.args;
    const location = isWrite ? aliases.destination(instruction) : aliases.source(instruction);
    const loops = counted.filter(({ loop }) => loop.contains(block));
    return { instruction, isWrite, location, origin, address: reader.address(pointer, block), loops };
  };
  const reads = op === "load" || op === "copy" ? [reference(args[args.length - 1], false)] : [];
  return op === "store" || op === "copy" || op === "clear" ? [...reads, reference(args[0], true)] : reads;
}

export function domainOf(loops: readonly CountedLoop[]): System {
  return loops.flatMap(({ bounds }) => bounds);
}

/** Whether they may meet on any two trips. Their anchors are set aside, as those compare within one trip. */
export function mayShareObject({ location: one }: Reference, { location: other }: Reference): boolean {
  if (one.readOnly || other.readOnly) return false;
  return mayAlias({ ...one, anchor: { kind: "local", escapes: false, leaks: false } }, other);
}

/** Such as "the write to 'grid' on line 4". */
export function describeReference({ instruction, isWrite, origin }: Reference): string {
  const line = instruction.position ? ` on line ${instruction.position.line}` : "";
  const action = isWrite ? "the write" : "the read";
  if (origin.op === "global") return `${action} ${isWrite ? "to" : "of"} '${origin.symbol.name}'${line}`;
  return origin.op === "param" ? `${action} through parameter ${Number(origin.constant) + 1}${line}` : action + line;
}
