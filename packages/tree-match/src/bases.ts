/**
 * Where a stretch of code without calls makes several accesses at fixed addresses near one another, puts one of those
 * addresses in a register, and reaches the others from it.
 */
import {
  type Block,
  frequencies,
  type GlobalSymbol,
  type Globals,
  gatheredSections,
  type IrFunction,
  type IrLoop,
  loops,
  type Value,
} from "@passloom/ir";
import type { Goal, Repertoire } from "@passloom/machine";

/** An address, as a distance from a symbol. */
interface Place {
  readonly anchor: GlobalSymbol;
  readonly offset: number;
}

/** Where addresses take an instruction each, how many different ones repay a base; and elsewhere, how many accesses. */
const fewest = { addresses: 3, accesses: 4 };
const reach = 2 ** 15 - 8;

export function shareBases(fn: IrFunction, globals: Globals, repertoire: Repertoire, goal: Goal): void {
  if (
    repertoire.machine.features.includes("microcoded") ||
    fn.instructions().filter(isFixedAccess).length < fewest.addresses
  )
    return;
  const frequency = fn.analysis(frequencies<Block>);
  const { tree } = fn.analysis(loops<Block>);
  const places = placesIn(globals);
  const placeOf = ({ args: [{ symbol, constant }] }: Value): Place => {
    const { anchor, offset } = places.get(symbol) ?? { anchor: symbol, offset: 0 };
    return { anchor, offset: offset + Number(constant) };
  };
  const added = new Map<Value, Value[]>();
  const addBefore = (user: Value, op: "bitcast" | "offset", args: Value[]): Value => {
    const value = fn.create(op, fn.pointerType, args, null, user.position);
    value.block = user.block;
    added.set(user, [...(added.get(user) ?? []), value]);
    return value;
  };
  for (const { accesses, top } of stretchesOf(fn)) {
    for (const anchor of new Set(accesses.map((it) => placeOf(it).anchor))) {
      const group = accesses.filter((it) => placeOf(it).anchor === anchor && Math.abs(placeOf(it).offset) < reach);
      const home =
        top ?? group.reduce((common, { block }) => tree.common(common, block as Block), group[0]?.block ?? fn.entry);
      const runs = ({ block }: Value): number =>
        goal === "size" ? 1 : frequency[(block as Block).id] / frequency[home.id];
      const pays =
        repertoire.addressRules.length > 0
          ? new Set(group.map((it) => it.args[0])).size >= fewest.addresses
          : group.length >= fewest.addresses && group.reduce((sum, it) => sum + runs(it), 0) >= fewest.accesses;
      if (!pays) continue;
      // No analysis looks through the cast, so none takes the other variables for parts of the anchor.
      const base = addBefore(group.find(({ block }) => block === home) ?? home.terminator, "bitcast", [
        fn.globalAddress(anchor),
      ]);
      for (const access of group) {
        const { offset } = placeOf(access);
        access.args[0] = offset === 0 ? base : addBefore(access, "offset", [base, fn.constant(fn.pointerType, offset)]);
      }
    }
  }
  for (const block of added.size > 0 ? fn.blocks : [])
    block.instructions = block.instructions.flatMap((it) => [...(added.get(it) ?? []), it]);
}

function isFixedAccess({ op, args }: Value): boolean {
  return (op === "load" || op === "store") && args[0].op === "global";
}

interface Stretch {
  readonly accesses: Value[];
  /** For a loop, the block before it. */
  readonly top: Block | null;
}

/** The outermost loops without calls; and of the rest, all if it has no call, or else each run between calls. */
function stretchesOf(fn: IrFunction): Stretch[] {
  const forest = fn.analysis(loops<Block>);
  const calls = (block: Block): boolean => block.instructions.some(({ op }) => op === "call");
  const calling = new Set<unknown>();
  for (const block of fn.blocks.filter(calls)) {
    calling.add(fn);
    for (let loop = forest.loopOf(block); loop && !calling.has(loop); loop = loop.parent) calling.add(loop);
  }
  const stretches = new Map<unknown, Stretch>();
  for (const block of fn.blocks) {
    let quiet: IrLoop | null = null;
    for (let loop = forest.loopOf(block); loop && !calling.has(loop); loop = loop.parent) quiet = loop;
    let key: unknown = quiet ?? (calling.has(fn) ? block : fn);
    for (const instruction of block.instructions) {
      if (instruction.op === "call") key = instruction;
      if (!isFixedAccess(instruction)) continue;
      const stretch = stretches.get(key) ?? { accesses: [], top: quiet && forest.tree.idom(quiet.header) };
      stretch.accesses.push(instruction);
      stretches.set(key, stretch);
    }
  }
  return [...stretches.values()];
}

const known = new WeakMap<Globals, ReadonlyMap<GlobalSymbol, Place>>();

/** The variables of a gathered section lie in order, each at its alignment. */
function placesIn(globals: Globals): ReadonlyMap<GlobalSymbol, Place> {
  const found = known.get(globals);
  if (found) return found;
  const places = new Map<GlobalSymbol, Place>();
  for (const section of Object.values(gatheredSections)) {
    const members = globals.data.filter(({ symbol }) => symbol.section === section);
    let end = 0;
    for (const { symbol, size } of members.some(({ symbol }) => symbol.linkage === "weak") ? [] : members) {
      const offset = Math.ceil(end / symbol.align) * symbol.align;
      places.set(symbol, { anchor: members[0].symbol, offset });
      end = offset + size;
    }
  }
  known.set(globals, places);
  return places;
}
