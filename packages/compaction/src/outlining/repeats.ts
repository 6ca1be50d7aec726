/**
 * Finds the sequences that occur more than once. They are the inner nodes of the text's suffix trie, which is walked
 * without being built: the places where a sequence starts are parted by the letter that follows it.
 */
import { isExit, type Machine, type MachineInstruction, registerAccess, summaryOf } from "@passloom/machine";
import { cyclesOf, unitsOf } from "../code.ts";
import type { Kind, Linkage } from "./linkage.ts";
import { type Place, stop } from "./text.ts";

export interface Repeat {
  readonly kind: Kind;
  /** In ascending order. Occurrences may overlap. */
  readonly starts: readonly number[];
  readonly length: number;
  readonly cycles: number;
  /** What each occurrence saves, and what the routine takes. */
  readonly saving: number;
  readonly cost: number;
}

/** A node of the trie. */
interface Sequence {
  readonly starts: readonly number[];
  readonly length: number;
  readonly cycles: number;
  readonly units: number;
  /** Its size and what it leaves pushed, behind a call. Null if it cannot stand there. */
  readonly called: { readonly units: number; readonly depth: number } | null;
}

/** The depth of the trie, which keeps the search linear. A longer repeat is shared in pieces. */
const longest = 64;

export function findRepeats(machine: Machine, text: readonly Place[], linkage: Linkage): Repeat[] {
  const repeats: Repeat[] = [];
  const pending: Sequence[] = [
    { starts: [...text.keys()], length: 0, cycles: 0, units: 0, called: { units: 0, depth: 0 } },
  ];
  for (let shorter = pending.pop(); shorter; shorter = pending.pop()) {
    for (const starts of continuations(text, shorter)) {
      const place = text[starts[0] + shorter.length];
      const { instruction: last } = place;
      const sequence: Sequence = {
        starts,
        length: shorter.length + 1,
        cycles: shorter.cycles + cyclesOf(last),
        units: shorter.units + unitsOf(last),
        called: behindCall(machine, linkage, shorter, place),
      };
      const offer = (kind: Kind, units: number): void => {
        const saving = sequence.units - linkage.unitsAtSite(kind, last);
        const cost = units + linkage.unitsInRoutine(kind, last);
        const { length, cycles } = sequence;
        if (saving * starts.length > cost) repeats.push({ kind, starts, length, cycles, saving, cost });
      };
      if (isExit(last)) offer("tail", sequence.units);
      else if (shorter.called?.depth === 0 && linkage.canBecomeJump(last)) {
        offer("prelude", shorter.called.units + unitsOf(last));
      } else if (sequence.called?.depth === 0) offer("subroutine", sequence.called.units);
      if (sequence.length < longest && !isExit(last)) pending.push(sequence);
    }
  }
  return repeats;
}

/** The starts of each sequence that is one letter longer, and still repeats. */
function continuations(text: readonly Place[], { starts, length }: Sequence): number[][] {
  const byLetter = new Map<number, number[]>();
  for (const start of starts) {
    const { letter } = text[start + length];
    if (letter !== stop && !byLetter.get(letter)?.push(start)) byLetter.set(letter, [start]);
  }
  return [...byLetter.values()].filter((group) => group.length > 1);
}

function behindCall(machine: Machine, linkage: Linkage, { called }: Sequence, place: Place): Sequence["called"] {
  const { instruction, fn } = place;
  if (!called || isExit(instruction) || hidesRegisters(instruction)) return null;
  const { reads, writes, touches } = registerAccess(machine, fn, instruction);
  if ([...reads, ...writes, ...touches].some((register) => linkage.links.includes(register))) return null;
  const moved = linkage.stack.move(instruction, called.depth);
  return moved && { units: called.units + unitsOf(moved.instruction), depth: moved.depth };
}

/** Whether it reaches registers by a list or a mask. A call says what it does with those. */
export function hidesRegisters({ form, operands }: MachineInstruction): boolean {
  const { control, outcome } = summaryOf(form);
  return (control === "none" && outcome.loops) || operands.some(({ mode }) => mode.parameters[0]?.kind === "list");
}
