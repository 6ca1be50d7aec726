/**
 * Cross-jumping. Where two blocks end with the same code and then go the same way, one jumps into the other instead.
 * The ends are read backwards into a trie, so each block finds its longest match in one walk.
 */
import type { Remarks } from "@passloom/ir";
import { CodeFinder, defineMachinePass, type Goal, type MachineBlock, machineOf } from "@passloom/machine";
import { isMicrocoded, keyOf, laidOutCode, unitsOf } from "./code.ts";
import { Layout } from "./layout.ts";

/** A merge can make the blocks before it alike. */
const mostRounds = 6;
/** An ending runs once a call, so one of this many instructions is worth a jump even for speed. */
const longEnding = 6;

export const mergeTails = defineMachinePass({
  name: "merge-tails",
  summary: "Shares the ends of blocks that finish alike; for speed, only long endings and where no jump is added",
  requires: laidOutCode,
  run(fn, context) {
    const { goal, remarks } = context;
    const machine = machineOf(context);
    if (fn.blocks.length < 3 || isMicrocoded(machine)) return false;
    const layout = new Layout(machine, fn, new CodeFinder(machine.repertoire(), goal));
    // Earlier passes may have emptied a block, which leaves a jump over nothing.
    layout.tidy();
    for (let round = 0; round < mostRounds; round++) {
      const merges = findMerges(layout, goal, machine.features.includes("pipelined"));
      if (merges.length === 0) break;
      apply(layout, merges, remarks);
      layout.tidy();
    }
    layout.finish();
    return true;
  },
});

/** A node of the trie: some code that ends a block, and a place where it stands. */
interface Tail {
  readonly block: MachineBlock;
  readonly start: number;
  readonly units: number;
  /** How many jumps are taken from there to the common way onward. */
  readonly jumps: number;
  /** By the instruction before it. Most ends match no other, so this is made only when one does. */
  longer: Map<string, Tail> | null;
}

/** The block's code from `start` on gives way to a jump. */
interface Merge {
  readonly block: MachineBlock;
  readonly start: number;
  readonly into: Tail;
}

function findMerges({ fn, onward, cases, jumpUnits }: Layout, goal: Goal, isPipelined: boolean): Merge[] {
  const ends = fn.blocks.map((block, index) => ({
    block,
    jumps: onward[block.id] && onward[block.id] !== fn.blocks[index + 1] ? 1 : 0,
    isFallenInto: index === 0 || onward[fn.blocks[index - 1].id] === block,
  }));
  const arrivals = new Map<MachineBlock | undefined, number>();
  for (const { id } of fn.blocks) arrivals.set(onward[id], (arrivals.get(onward[id]) ?? 0) + 1);
  const tries = new Map<MachineBlock | undefined, Map<string, Tail>>();
  const merges: Merge[] = [];
  // A block that falls onward keeps its code, since jumping into it adds nothing.
  for (const { block, jumps, isFallenInto } of ends.sort((one, other) => one.jumps - other.jumps)) {
    if (cases[block.id]) continue;
    const { id, instructions } = block;
    if (arrivals.get(onward[id]) === 1) continue;
    let longer = tries.get(onward[id]) ?? new Map<string, Tail>();
    tries.set(onward[id], longer);
    let start = instructions.length;
    let match: Tail | undefined;
    for (let next = longer.get(keyBefore(block, start)); next; next = longer.get(keyBefore(block, start))) {
      next.longer ??= extend(new Map(), next);
      [match, longer] = [next, next.longer];
      start--;
    }

    let jumpsNow = jumps;
    if (match) {
      const vanishes = start === 0 && !isFallenInto;
      const added = (vanishes ? 0 : 1) - jumps;
      // A cut block leaves the scheduler less to fill its delays with.
      const isFree = added + match.jumps <= 0 && (!isPipelined || (vanishes && match.start === 0));
      const isLongEnding = !onward[block.id] && instructions.length - start >= longEnding;
      if (match.units > added * jumpUnits && (goal === "size" || isFree || isLongEnding)) {
        merges.push({ block, start, into: match });
        jumpsNow = match.jumps + 1;
      }
    }
    extend(longer, { block, start, units: match?.units ?? 0, jumps: jumpsNow });
  }
  return merges;
}

/** Adds the tail that is one instruction longer, if there can be one. */
function extend(longer: Map<string, Tail>, { block, start, units, jumps }: Omit<Tail, "longer">): Map<string, Tail> {
  const key = keyBefore(block, start);
  if (key === "") return longer;
  const added = unitsOf(block.instructions[start - 1]);
  return longer.set(key, { block, start: start - 1, units: units + added, jumps, longer: null });
}

function keyBefore({ instructions }: MachineBlock, start: number): string {
  return (start > 0 && keyOf(instructions[start - 1])) || "";
}

function apply(layout: Layout, merges: readonly Merge[], remarks: Remarks | undefined): void {
  const { fn } = layout;
  const targets = [...new Set(merges.map(({ into }) => into))].sort((one, other) => other.start - one.start);
  for (const { block, start, into } of merges) {
    const [{ position }] = block.instructions.splice(start);
    remarks?.did(position, `shared ${into.units} bytes of code with another path that ends alike`);
  }
  // Until it is cut in its turn, the last piece of a block holds the way onward.
  const lastPieces = new Map<MachineBlock, MachineBlock>();
  const rests = new Map<MachineBlock, MachineBlock[]>();
  const entrances = new Map<Tail, MachineBlock>();
  for (const tail of targets) {
    const { block, start } = tail;
    const rest = layout.split(block, start);
    entrances.set(tail, rest);
    if (!lastPieces.has(block)) lastPieces.set(block, rest);
    rests.set(block, [rest, ...(rests.get(block) ?? [])]);
  }
  for (const { block, into } of merges) layout.onward[(lastPieces.get(block) ?? block).id] = entrances.get(into);
  fn.blocks = fn.blocks.flatMap((block) => [block, ...(rests.get(block) ?? [])]);
}
