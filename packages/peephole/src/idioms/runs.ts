/** Finds runs: stretches of a block in which a register only has constants added to it, and serves as a base. */
import { type Description, hasSideEffects, type Operand, type Register, summaryOf } from "@passloom/machine";
import type { Footprint } from "../flow/footprint.ts";
import type { Line, Part } from "../flow/line.ts";
import { type Live, stepBack } from "../flow/liveness.ts";
import { Effect } from "../symbolic/effect.ts";
import { State } from "../symbolic/state.ts";
import { distance } from "../symbolic/sums.ts";
import { initial, signed, type Term, widest } from "../symbolic/term.ts";

/** `at` is the index of a line. */
export type Item =
  | { readonly kind: "access"; readonly at: number; readonly operand: number; readonly offset: number }
  | { readonly kind: "step"; readonly at: number; readonly amount: number; readonly live: Live };

export interface Run {
  readonly register: Register;
  readonly items: Item[];
  /** Whether its value matters after the last item. */
  readonly isNeeded: boolean;
}

const longestRun = 64;

/** Whether two lines might be of one run. Most blocks have none, and need no liveness. */
export function mayHaveRuns(machine: Description, lines: readonly Line[]): boolean {
  const seen: Register[] = [];
  for (const line of lines) {
    for (const { register } of candidatesIn(machine, line)) {
      if (seen.includes(register)) return true;
      seen.push(register);
    }
  }
  return false;
}

export function runsIn(machine: Description, lines: readonly Line[], live: Live): Run[] {
  const runs: Run[] = [];
  const open = machine.registers.map((): Run | null => null);
  for (let at = lines.length - 1; at >= 0; at--) {
    const line = lines[at];
    const items = itemsIn(machine, line, at, live);
    for (const parts of runs.length > 0 ? [line.reads, line.kills, line.touches] : []) {
      for (const { register } of parts)
        if (open[register] && !items.some((it) => it.register === register)) open[register] = null;
    }
    for (const item of items) {
      const { register } = item;
      let run = open[register];
      if (!run || run.items.length === longestRun) {
        run = { register, items: [], isNeeded: live[register] !== 0 };
        open[register] = run;
        runs.push(run);
      }
      run.items.unshift(item);
    }
    stepBack(line, live);
  }
  return runs.filter(({ items }) => items.length > 1);
}

/** A step may be moved only if nothing else that it writes is live. */
function itemsIn(machine: Description, line: Line, at: number, live: Live): (Item & { register: Register })[] {
  return candidatesIn(machine, line).flatMap<Item & { register: Register }>(({ register, operand, offset }) => {
    if (operand !== null) return { kind: "access", register, at, operand, offset };
    const isAlone = (part: Part): boolean => part.register === register || live[part.register] === 0;
    if (!line.kills.every(isAlone) || !line.touches.every(isAlone)) return [];
    return { kind: "step", register, at, amount: offset, live: live.slice() };
  });
}

/** An access at an offset from a register or, with no operand, a step of it. */
interface Candidate {
  readonly register: Register;
  readonly operand: number | null;
  readonly offset: number;
}

const candidates = new WeakMap<Footprint, Candidate[]>();

function candidatesIn(machine: Description, line: Line): Candidate[] {
  if (line.isBarrier || summaryOf(line.instruction.form).control !== "none") return [];
  let found = candidates.get(line.footprint);
  if (!found) {
    found = line.loads || line.stores ? accessesIn(machine, line) : stepIn(machine, line);
    candidates.set(line.footprint, found);
  }
  return found;
}

function accessesIn(machine: Description, line: Line): Candidate[] {
  return line.instruction.operands.flatMap((it, operand) => {
    const register = it.mode.kind === "memory" ? baseOf(it) : null;
    if (register === null || line.writes(register)) return [];
    const isAlone = line.reads.filter((part) => part.register === register).length === 1;
    const offset = isAlone ? offsetOf(machine, it, register) : null;
    return offset === null ? [] : { register, operand, offset };
  });
}

function stepIn(machine: Description, line: Line): Candidate[] {
  const register = line.reads[0]?.register;
  if (!line.isUnderstood || register === undefined || line.kills[0]?.register !== register) return [];
  if (line.reads.some((it) => it.register !== register)) return [];
  const offset = offsetFrom(machine, register, new Effect(new State(machine)).run(line.instruction).read(register));
  return offset === null ? [] : [{ register, operand: null, offset }];
}

function baseOf({ mode, args }: Operand): Register | null {
  const registers = args.filter((arg) => typeof arg === "number");
  return registers.length === 1 && !hasSideEffects(mode) ? registers[0] : null;
}

function offsetOf(machine: Description, operand: Operand, register: Register): number | null {
  return offsetFrom(machine, register, new Effect(new State(machine)).evaluate(operand, 0, false).addresses[0]);
}

export function offsetFrom({ registers }: Description, register: Register, term: Term): number | null {
  const { bits } = registers[register];
  const offset = bits === term.bits && bits <= widest ? distance(term, initial(register, bits)) : null;
  return offset === null ? null : signed(offset, bits);
}
