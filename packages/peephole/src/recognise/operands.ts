/** The operands, in any of a machine's modes, that give a value or lie at an address. */
import {
  type Argument,
  acceptsConstant,
  type ConstantParameter,
  type Description,
  hasSideEffects,
  type Immediate,
  immediate,
  isAvailable,
  type Mode,
  type Operand,
  type Parameter,
  type Register,
} from "@passloom/machine";
import { remembered } from "../remembered.ts";
import { Effect } from "../symbolic/effect.ts";
import { State } from "../symbolic/state.ts";
import { sumIn } from "../symbolic/sums.ts";
import { signed, type Term } from "../symbolic/term.ts";
import { type Bind, match } from "./match.ts";

/** No addressing mode works out more than this. */
const largestAddress = 9;

export class OperandFinder {
  private readonly byWidth: Mode[][] = [];
  private readonly placesByWidth = remembered((_address: Term): Operand[][] => []);

  constructor(private readonly machine: Description) {
    for (const mode of machine.modes) {
      this.byWidth[mode.bits] ??= [];
      if (isAvailable(machine, mode)) this.byWidth[mode.bits].push(mode);
    }
  }

  /** Those that give the value, in the state at the start. */
  readonly sources = remembered((term: Term): readonly Operand[] => {
    if (term.op === "load") return term.args[1].op === "memory" ? this.places(term.args[0], term.bits) : [];
    const register = this.holderOf(term.op === "extract" && term.value === 0 ? term.args[0] : term);
    const constants = term.isFixed ? this.matching("immediate", term, term.bits) : [];
    return register === null ? constants : [...this.registers(register, term.bits), ...constants];
  });

  /** Those of this width that lie at the address, with or without a side effect. */
  places(address: Term, bits: number): readonly Operand[] {
    if (address.size > largestAddress) return [];
    const known = this.placesByWidth(address);
    known[bits] ??= this.matching("memory", address, bits);
    return known[bits];
  }

  registers(register: Register, bits: number): Operand[] {
    const modes = (this.byWidth[bits] ?? []).filter(
      (it) => it.kind === "register" && takes(it.parameters[0], register),
    );
    return modes.map((mode) => ({ mode, args: [register] }));
  }

  private matching(kind: Mode["kind"], term: Term, bits: number): Operand[] {
    const found: Operand[] = [];
    for (const mode of this.byWidth[bits] ?? []) {
      if (mode.kind !== kind) continue;
      const right = this.guesses(mode, term).find((args) => {
        const { values, addresses } = new Effect(new State(this.machine)).evaluate(
          { mode, args },
          0,
          kind !== "memory",
        );
        return (kind === "memory" ? addresses : values)[0] === term;
      });
      if (right) found.push({ mode, args: right });
    }
    return found;
  }

  private guesses(mode: Mode, term: Term): Argument[][] {
    const guesses: Argument[][] = [];
    const args: (Argument | null)[] = mode.parameters.map(() => null);
    const bind: Bind = (leaf, part, next) => {
      if (leaf.kind !== "parameter") return;
      args[leaf.index] = this.argumentFor(mode.parameters[leaf.index], part);
      if (args[leaf.index] !== null) next();
    };
    // A mode that steps its register first is guessed without the step.
    const [stepped] = mode.before.length > 0 ? sumIn(term).args : [term];
    if (!stepped || (hasSideEffects(mode) && mode.parameters.length > 1)) return guesses;
    match(mode.expression, stepped, bind, () => {
      if (args.every((arg) => arg !== null)) guesses.push([...args]);
    });
    return guesses;
  }

  private argumentFor(parameter: Parameter, term: Term): Argument | null {
    if (parameter.kind === "constant") return term.isFixed ? this.immediateFor(parameter, term) : null;
    const register = this.holderOf(term);
    return register !== null && takes(parameter, register) ? register : null;
  }

  private immediateFor(parameter: ConstantParameter, term: Term): Immediate | null {
    if (term.op === "constant") return numberFor(parameter, term.value, term.bits);
    const { args, numbers, value } = sumIn(term);
    const { address } = args[0];
    if (!address || args.length > 1 || numbers[0] !== 1 || (address.modifier !== null && value !== 0)) return null;
    const whole = value === 0 ? address : { ...address, offset: signed(value, term.bits) };
    return holdsAddress(this.machine, parameter, whole) ? whole : null;
  }

  private holderOf({ op, value }: Term): Register | null {
    if (op === "register") return value;
    const register = op === "constant" ? this.machine.registers.findIndex((it) => it.hardwired === value) : -1;
    return register < 0 ? null : register;
  }
}

export function takes(parameter: Parameter, register: Register): boolean {
  return parameter.kind === "register" && parameter.class.members.includes(register);
}

/** The signed or else the unsigned reading of some bits, whichever fits. */
export function numberFor(parameter: ConstantParameter, value: number, bits: number): Immediate | null {
  return [immediate(signed(value, bits)), immediate(value)].find((it) => acceptsConstant(parameter, it)) ?? null;
}

/** Whether a symbol fits wherever the linker may put it. */
export function holdsAddress({ layout }: Description, parameter: ConstantParameter, address: Immediate): boolean {
  const isWide = parameter.max - parameter.min + 1 >= 2 ** layout.pointer.bits;
  return acceptsConstant(parameter, address) && (isWide || address.modifier !== null);
}
