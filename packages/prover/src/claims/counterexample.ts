/** Turns the values that refute a rule into real instructions and a real state. */
import { type Argument, immediate, MachineInstruction, type Operand, type Parameter } from "@passloom/machine";
import { isRegister, type SomeArgument, type SomeOperand } from "../execution/code.ts";
import { onBus, unitsOf } from "../execution/memory.ts";
import type { Run } from "../execution/sequence.ts";
import { intern, type Term } from "../terms/term.ts";
import type { Valuation } from "../terms/valuation.ts";
import type { Counterexample, Difference, Ending } from "../verdict.ts";
import type { Equivalence } from "./settle.ts";

export function counterexampleOf(equivalence: Equivalence, valuation: Valuation): Omit<Counterexample, "remedy"> {
  const { before, after, faults } = equivalence;
  const { machine, registers, end } = before.state.start;
  const numberOf = (term: Term): number => Number(valuation.of(term));
  const initialUnit = (address: Term): Term => intern("read", machine.layout.unitBits, [onBus(machine, address)]);
  const shown = new Set(faults.filter(({ when }) => valuation.holds(when)).map(({ kind }) => kind));
  // Memory that only strays touch is left out, so that they fault.
  const touched = (shown.has("stray") && shown.size === 1 ? [before] : [before, after])
    .flatMap(({ state }) => state.memory.accesses)
    .filter(({ when }) => valuation.holds(when))
    .flatMap(unitsOf);
  const cells = registers.cells.map(({ register, value }) => [numberOf(register.id), valuation.of(value)] as const);
  return {
    before: before.code.length > 0 ? codeOf(before, valuation) : null,
    after: codeOf(after, valuation),
    end: numberOf(end),
    registers: new Map(cells.filter(([register]) => machine.registers[register]?.hardwired === null)),
    memory: new Map(touched.map((at) => [numberOf(onBus(machine, at)), numberOf(initialUnit(at))])),
    differences: differencesOf(equivalence, valuation, shown),
  };
}

/** Where the two end in different ways, their states are beside the point. */
function differencesOf({ before, after, faults }: Equivalence, valuation: Valuation, shown: Set<string>): Difference[] {
  const { machine } = before.state.start;
  const [ending, otherEnding] = [before, after].map((run) => endingOf(run, valuation));
  if (shown.has("misaligned")) return [{ kind: "ending", before: ending, after: { kind: "misaligned" } }];
  if (shown.has("ending")) return [{ kind: "ending", before: ending, after: otherEnding }];
  const differences = new Map<string, Difference>();
  for (const fault of faults) {
    if (fault.kind === "address" && shown.has("address")) {
      return [{ kind: "address", before: valuation.of(fault.before), after: valuation.of(fault.after) }];
    }
    if (fault.kind !== "register" || !valuation.holds(fault.when)) continue;
    const [register, one, other] = [fault.register.id, fault.before, fault.after].map((term) => valuation.of(term));
    differences.set(`register ${register}`, {
      kind: "register",
      register: Number(register),
      before: one,
      after: other,
    });
  }
  for (const at of shown.has("memory") ? [...before.state.memory.written, ...after.state.memory.written] : []) {
    const [one, other] = [before, after].map(({ state }) =>
      valuation.of(state.memory.peek(at, machine.layout.unitBits)),
    );
    const address = Number(valuation.of(onBus(machine, at)));
    if (one !== other) differences.set(`memory ${address}`, { kind: "memory", address, before: one, after: other });
  }
  return differences.size > 0
    ? [...differences.values()]
    : [{ kind: "ending", before: ending, after: { kind: "stray" } }];
}

function endingOf({ state, pc, slots }: Run, valuation: Valuation): Ending {
  const trap = state.traps.find(({ when }) => valuation.holds(when));
  if (trap) return { kind: "trap", name: trap.name, code: trap.code && Number(valuation.of(trap.code)) };
  return { kind: "continues", pc: Number(valuation.of(pc)), slots: Number(valuation.of(slots)) };
}

function codeOf({ code }: Run, valuation: Valuation): MachineInstruction[] {
  const chosen = <Choice extends { readonly when: Term }>(choices: readonly Choice[]): Choice =>
    choices.find(({ when }) => valuation.holds(when)) ?? choices[0];
  const argumentOf = (arg: SomeArgument, parameter: Parameter): Argument => {
    if (isRegister(arg)) return Number(valuation.of(arg.id));
    const value = valuation.of(arg);
    const isSigned = parameter.kind === "constant" && parameter.from === "zero" && parameter.min < 0;
    const signed = Number(BigInt.asIntN(arg.bits, value));
    return immediate(isSigned && signed >= parameter.min ? signed : Number(value));
  };
  const operandOf = (choices: SomeOperand): Operand => {
    const { mode, args } = chosen(choices);
    return { mode, args: args.map((arg, index) => argumentOf(arg, mode.parameters[index])) };
  };
  return code.map(chosen).map(({ form, operands }) => new MachineInstruction(form, operands.map(operandOf)));
}
