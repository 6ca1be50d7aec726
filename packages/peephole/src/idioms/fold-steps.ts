/**
 * Moves the steps of a register into the accesses that it serves as a base. Each access may step the register or make
 * up for the difference with a displacement, and each step may go or take what is left. Dynamic programming over the
 * drift, which is how far the register is from where it used to be, finds the cheapest choice.
 */
import {
  type Description,
  hasSideEffects,
  type MachineInstruction,
  type Operand,
  type Register,
  summaryOf,
} from "@passloom/machine";
import { type Code, inheriting } from "../flow/code.ts";
import type { Line } from "../flow/line.ts";
import type { Live } from "../flow/liveness.ts";
import { rolesOf } from "../flow/roles.ts";
import { priceOf } from "../price.ts";
import { recogniserOf } from "../recognise/recogniser.ts";
import { remembered } from "../remembered.ts";
import { Effect } from "../symbolic/effect.ts";
import { State } from "../symbolic/state.ts";
import { plus } from "../symbolic/sums.ts";
import { initial } from "../symbolic/term.ts";
import { Trace } from "../symbolic/trace.ts";
import { type Item, mayHaveRuns, offsetFrom, type Run, runsIn } from "./runs.ts";

/** What an item becomes, and the drift after it. */
interface Choice {
  readonly instruction: MachineInstruction | null;
  readonly drift: number;
}

interface Plan extends Choice {
  readonly price: number;
  readonly earlier: Plan | null;
}

/** Only the cheapest plans are carried on, beside the one with no drift. */
const mostPlans = 6;

export function foldSteps(code: Code): void {
  for (const block of code.fn.blocks) {
    const lines: (Line | null)[] = code.lines[block.id];
    if (lines.length < 2 || !mayHaveRuns(code.machine, code.lines[block.id])) continue;
    const { changes } = code;
    for (const run of runsIn(code.machine, code.lines[block.id], code.liveAtEndOf(block))) {
      if (mayGain(code, run)) fold(code, lines, run);
    }
    if (code.changes !== changes) code.lines[block.id] = lines.filter((line) => line !== null);
  }
}

function mayGain({ machine }: Code, { items, isNeeded }: Run): boolean {
  return items.some(({ kind }) => kind === "step") || (!isNeeded && hasSteppingModes(machine));
}

const hasSteppingModes = remembered((machine: Description) => machine.modes.some(hasSideEffects));

function fold(code: Code, lines: (Line | null)[], run: Run): void {
  const old = run.items.map(({ at }) => lines[at] as Line);
  const best = cheapestPlan(code, run, old);
  if (!best || best.price >= code.price(old)) return;
  let plan: Plan | null = best;
  for (let index = old.length - 1; plan && index >= 0; index--, plan = plan.earlier) {
    lines[run.items[index].at] = plan.instruction && code.lineOf(plan.instruction);
  }
  const made = run.items.flatMap(({ at }) => lines[at] ?? []);
  code.report(old, made, `the steps of ${code.machine.registers[run.register].name} are folded`);
}

function cheapestPlan(code: Code, { register, items, isNeeded }: Run, old: readonly Line[]): Plan | undefined {
  const isStack = register === rolesOf(code.machine).stackPointer;
  let plans: Plan[] = [{ instruction: null, drift: 0, price: 0, earlier: null }];
  for (const [index, item] of items.entries()) {
    // What lies below the stack pointer is lost, so that may be ahead of itself only from one line to the next.
    const mayLead = !isStack || items[index + 1]?.at === item.at + 1;
    const byDrift = new Map<number, Plan>();
    for (const earlier of plans) {
      for (const { instruction, drift } of choicesFor(code, register, item, old[index], earlier.drift, isStack)) {
        const price = earlier.price + (instruction ? priceOf(code.goal, instruction) : 0);
        const isBest = price < (byDrift.get(drift)?.price ?? Infinity);
        if (isBest && (drift <= 0 || mayLead)) byDrift.set(drift, { instruction, drift, price, earlier });
      }
    }
    const sorted = [...byDrift.values()].sort((one, other) => one.price - other.price);
    plans = sorted.filter(({ drift }, rank) => rank < mostPlans || drift === 0);
  }
  return plans.find(({ drift }) => drift === 0 || !isNeeded);
}

function choicesFor(code: Code, register: Register, item: Item, line: Line, drift: number, isStack: boolean): Choice[] {
  const { machine } = code;
  const { instruction } = line;
  if (item.kind === "step") {
    const rest = drift === 0 ? instruction : stepBy(code, register, item.amount - drift, item.live);
    const kept = rest ? [{ instruction: rest === instruction ? rest : inheriting(rest, [line]), drift: 0 }] : [];
    return [...kept, { instruction: null, drift: drift - item.amount }];
  }
  const { form, operands } = instruction;
  const { modes, bits } = form.operands[item.operand];
  const offset = item.offset - drift;
  const address = plus(initial(register, machine.registers[register].bits), offset);
  const stepOf = (operand: Operand): number | null =>
    hasSideEffects(operand.mode)
      ? offsetFrom(machine, register, new Effect(new State(machine)).evaluate(operand, 0, false).read(register))
      : 0;
  return recogniserOf(machine)
    .operands.places(address, bits)
    .flatMap((operand) => {
      const step = modes.includes(operand.mode) ? stepOf(operand) : null;
      const { reads, writes } = summaryOf(form);
      if (step === null || (step !== 0 && !reads[item.operand] && !writes[item.operand])) return [];
      if (isStack && offset < Math.min(step, 0)) return [];
      return { instruction: instruction.with(form, operands.with(item.operand, operand)), drift: drift + step };
    });
}

function stepBy({ machine, goal }: Code, register: Register, amount: number, live: Live): MachineInstruction | null {
  if (amount === 0) return null;
  const trace = new Trace(machine);
  trace.state.write(register, plus(trace.state.read(register), amount));
  return recogniserOf(machine).cheapest(trace, live, goal, Infinity);
}
