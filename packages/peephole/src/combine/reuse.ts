/** Ways to use a value that some register is known to hold already. */
import {
  familyOf,
  fits,
  hasSideEffects,
  type MachineInstruction,
  mapRegisters,
  type Register,
  summaryOf,
} from "@passloom/machine";
import { type Code, inheriting } from "../flow/code.ts";
import { bitsOf, type Line } from "../flow/line.ts";
import type { Live } from "../flow/liveness.ts";
import { priceOf } from "../price.ts";
import { recogniserOf } from "../recognise/recogniser.ts";
import { Effect } from "../symbolic/effect.ts";
import type { State } from "../symbolic/state.ts";
import { maskOf, type Term } from "../symbolic/term.ts";
import { agree, Trace } from "../symbolic/trace.ts";
import { isUnderstood } from "../symbolic/understood.ts";

/** How far ahead the uses of a register are renamed. */
const reach = 24;

/** Whether two effects on one state leave the same in memory and in all that is live. */
export function isAsGood(one: Effect, other: Effect, live: Live): boolean {
  const isSame = (register: Register): boolean =>
    !one.isPair(register) && (live[register] === 0 || agree(one.read(register), other.read(register), live[register]));
  return one.memory === other.memory && other.registers.every(isSame) && one.registers.every(isSame);
}

/** Lets the uses of the line's result read another register that holds it, so that the line can go. */
export function renameToHolder(
  code: Code,
  lines: Line[],
  at: number,
  state: State,
  effect: Effect,
  liveAfter: (at: number) => Live,
): boolean {
  const result = soleResult(code, lines[at], effect);
  const holders = result === null ? [] : holdersOf(state, effect.read(result));
  if (result === null || holders.length === 0) return false;
  const live = liveAfter(at);
  if (effect.registers.some((it) => it !== result && live[it] !== 0)) return false;
  const { registers } = code.machine;
  for (const holder of holders.filter((it) => it !== result && registers[it].bits === registers[result].bits)) {
    const renamed: Line[] = [];
    let wanted = live[result];
    for (let index = at + 1; wanted !== 0 && index < Math.min(lines.length, at + reach); index++) {
      const line = reading(code, lines[index], result, holder);
      if (!line) break;
      renamed.push(line);
      wanted &= liveAfter(index)[result] & ~bitsOf(line.kills, result);
      if (line.writes(holder) || line.writes(result)) break;
    }
    if (wanted !== 0) continue;
    lines.splice(at + 1, renamed.length, ...renamed);
    code.report([lines[at]], [], `${registers[holder].name} holds the value already`);
    return true;
  }
  return false;
}

/** The line with another register wherever it reads one, if it can be written so. */
function reading(code: Code, line: Line, from: Register, to: Register): Line | null {
  if (bitsOf(line.reads, from) === 0) return line;
  const { form, operands } = line.instruction;
  const steps = operands.some(({ mode, args }) => hasSideEffects(mode) && (args[0] === from || args[0] === to));
  if (!line.isUnderstood || steps) return null;
  const { writes } = summaryOf(form);
  const renamed = operands.map((it, index) =>
    writes[index] && it.mode.kind === "register"
      ? it
      : mapRegisters(it, (register) => (register === from ? to : register)),
  );
  if (!renamed.every(({ mode, args }) => !args.includes(to) || fits(code.machine, mode, args))) return null;
  const changed = code.lineOf(line.instruction.with(form, renamed));
  return bitsOf(changed.reads, from) === 0 ? changed : null;
}

/** The line with a register in place of a constant or a load, or else a copy of its whole result. */
export function cheaperFromRegisters(code: Code, line: Line, state: State, effect: Effect, live: Live): Line | null {
  const { machine, goal } = code;
  const { form, operands } = line.instruction;
  const recogniser = recogniserOf(machine);
  const proposals: MachineInstruction[] = [];
  for (const [index, { mode }] of operands.entries()) {
    if (mode.kind === "register" || !effect.values[index] || summaryOf(form).writes[index]) continue;
    for (const operand of holdersOf(state, effect.values[index]).flatMap((it) =>
      recogniser.operands.registers(it, mode.bits),
    )) {
      const changed = operands.with(index, operand);
      const forms = familyOf(machine.repertoire(), form).forms.filter(isUnderstood);
      const fitting = forms.filter((it) => changed.every((each, at) => it.operands[at].modes.includes(each.mode)));
      proposals.push(...fitting.map((it) => line.instruction.with(it, changed)));
    }
  }
  const result = soleResult(code, line, effect);
  const isCopy = operands.every(({ mode }) => mode.kind === "register") && line.reads.length === 1;
  for (const holder of result === null || isCopy ? [] : holdersOf(state, effect.read(result))) {
    const copy = result === null ? null : copyOf(code, result, holder);
    if (copy) proposals.push(inheriting(copy, [line]));
  }
  let [best, lowest] = [line.instruction, proposals.length > 0 ? code.price([line]) : 0];
  for (const it of proposals) {
    if (priceOf(goal, it) < lowest && isAsGood(new Effect(state).run(it), effect, live))
      [best, lowest] = [it, priceOf(goal, it)];
  }
  if (best === line.instruction) return null;
  const cheaper = code.lineOf(best);
  code.report([line], [cheaper], "a register holds the value already");
  return cheaper;
}

function copyOf({ machine, goal }: Code, to: Register, from: Register): MachineInstruction | null {
  const { bits } = machine.registers[to];
  if (machine.registers[from].bits !== bits) return null;
  const trace = new Trace(machine);
  trace.state.write(to, trace.state.read(from));
  const live = new Int32Array(machine.registers.length).with(to, maskOf(bits));
  return recogniserOf(machine).cheapest(trace, live, goal, Infinity);
}

/** The one whole register that the line sets, apart from flags. */
function soleResult({ machine }: Code, line: Line, effect: Effect): Register | null {
  const [result] = effect.registers;
  if (line.stores || result === undefined || effect.isPair(result)) return null;
  const isAlone = effect.registers.every((it, at) => (at === 0) === machine.registers[it].bits > 1);
  return isAlone && line.kills[0]?.register === result ? result : null;
}

/** The registers whose low bits are known to be the value. */
function holdersOf(state: State, value: Term): Register[] {
  const holders = state.written.filter((register) => {
    const held = state.peek(register);
    const isJoined = held?.op === "concat" || held?.op === "zext" || held?.op === "sext";
    return held === value || (isJoined && held.args[held.args.length - 1] === value);
  });
  const whole = value.op === "extract" && value.value === 0 ? value.args[0] : value;
  return whole.op === "register" && state.read(whole.value) === whole ? [whole.value, ...holders] : holders;
}
