/** Finds runs: stretches of a block in which a register only has constants added to it, and serves as a base. */
import { type Description, hasSideEffects, type Operand, type Register, summaryOf } from "@passloom/machine";
import type { Line } from "../flow/line.ts";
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

export function runsIn(machine: Description, lines: readonly Line[], live: Live): Run[] {
  const runs: Run[] = [];
  const open: (Run | null)[] = [];
  for (let at = lines.length - 1; at >= 0; at--) {
    const line = lines[at];
    const items = itemsIn(machine, line, at, live);
    for (const parts of [line.reads, line.kills, line.touches]) {
      for (const { register } of parts) if (!items?.has(register)) open[register] = null;
    }
    for (const [register, item] of items ?? []) {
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

function itemsIn(machine: Description, line: Line, at: number, live: Live): Map<Register, Item> | null {
  const { form, operands } = line.instruction;
  if (line.isBarrier || summaryOf(form).control !== "none") return null;
  if (!line.loads && !line.stores) return stepIn(machine, line, at, live);
  const items = new Map<Register, Item>();
  for (const [operand, it] of operands.entries()) {
    const register = it.mode.kind === "memory" ? baseOf(it) : null;
    if (register === null || line.writes(register)) continue;
    const isAlone = line.reads.filter((part) => part.register === register).length === 1;
    const offset = isAlone ? offsetOf(machine, it, register) : null;
    if (offset !== null) items.set(register, { kind: "access", at, operand, offset });
  }
  return items;
}

function stepIn(machine: Description, line: Line, at: number, live: Live): Map<Register, Item> | null {
  const register = line.reads[0]?.register;
  if (!line.isUnderstood || register === undefined || line.kills[0]?.register !== register) return null;
  const isAlone = [...line.kills, ...line.touches].every((it) => it.register === register || live[it.register] === 0);
  if (!isAlone || line.reads.some((it) => it.register !== register)) return null;
  const amount = offsetFrom(machine, register, new Effect(new State(machine)).run(line.instruction).read(register));
  return amount === null ? null : new Map([[register, { kind: "step", at, amount, live: live.slice() }]]);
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
