/** PO's expander: runs one instruction on terms, addressing modes and all. */
import {
  type Expression,
  type MachineInstruction,
  type Operand,
  type Register,
  registerOf,
  type Statement,
  summaryOf,
} from "@passloom/machine";
import { concat, extract } from "./bits.ts";
import { choose } from "./conditions.ts";
import { type Leaves, parametersOf, termOf } from "./meaning.ts";
import { load, store } from "./memory.ts";
import { type Content, forced, type State } from "./state.ts";
import { constant, type Term } from "./term.ts";

export interface Access {
  readonly isStore: boolean;
  readonly address: Term;
  readonly bits: number;
}

/** What an instruction would do to a state. */
export class Effect {
  readonly registers: Register[] = [];
  readonly contents: Content[] = [];
  readonly accesses: Access[] = [];
  /** By operand: the value that was fetched, and where one in memory lies. */
  readonly values: Term[] = [];
  readonly addresses: Term[] = [];
  memory: Term;
  /** For a branch, when it is taken. */
  taken: Term | null = null;

  constructor(private readonly state: State) {
    this.memory = state.memory;
  }

  /** Only for a form that `isUnderstood`. */
  run({ form, operands }: Pick<MachineInstruction, "form" | "operands">): this {
    const { outcome, reads, fixedReads, fixedTouches, loads } = summaryOf(form);
    for (let index = 0; index < operands.length; index++) this.evaluate(operands[index], index, reads[index]);
    const fixed: Term[] = [];
    for (const register of fixedReads) fixed[register] = this.read(register);
    for (const register of fixedTouches) fixed[register] = this.read(register);
    const leaves: Leaves = (leaf) => {
      if (leaf.kind === "operand") return this.values[leaf.index];
      if (leaf.kind === "register") return fixed[leaf.register];
      if (leaf.kind === "address") return this.addresses[leaf.operand];
      if (leaf.kind === "identity") return constant(registerOf(operands[leaf.index]), leaf.bits);
      return leaf.kind === "memory" ? this.load(termOf(leaf.address, leaves), leaf.bits) : null;
    };
    for (const { place, value } of outcome.transfers) {
      if (place.kind === "pc") this.taken = jumps(value, leaves);
      else if (place.kind === "memory") this.store(termOf(place.address, leaves), termOf(value, leaves));
      else if (place.kind === "operand") this.assign(operands[place.index], place.index, termOf(value, leaves));
      else if (place.kind === "register") {
        this.write(place.register, place.bits === 1 && !loads ? () => termOf(value, leaves) : termOf(value, leaves));
      }
    }
    return this;
  }

  /** Does an operand's side effects, and finds its address, and if it `isRead`, its value. */
  evaluate(operand: Operand, index: number, isRead: boolean): this {
    const { mode } = operand;
    if (mode.kind === "register") {
      if (isRead) this.values[index] = extract(this.read(registerOf(operand)), 0, mode.bits);
      return this;
    }
    const read = (register: Register): Term => this.read(register);
    const leaves: Leaves = parametersOf(operand, this.state.machine.layout.pointer.bits, read, (leaf) => {
      if (leaf.kind === "memory") return this.load(termOf(leaf.address, leaves), leaf.bits);
      return leaf.kind === "register" ? read(leaf.register) : null;
    });
    this.step(mode.before, operand, leaves);
    const term = termOf(mode.expression, leaves);
    this.step(mode.after, operand, leaves);
    if (mode.kind === "memory") this.addresses[index] = term;
    if (isRead) this.values[index] = mode.kind === "memory" ? this.load(term, mode.bits) : term;
    return this;
  }

  /** What a register holds afterwards. */
  read(register: Register): Term {
    for (let at = this.registers.length - 1; at >= 0; at--) {
      if (this.registers[at] === register) return forced(this.contents[at]);
    }
    return this.state.read(register);
  }

  isPair(register: Register): boolean {
    return this.state.machine.registers[register].parts.length > 0;
  }

  commit(): void {
    for (let at = 0; at < this.registers.length; at++) this.state.write(this.registers[at], this.contents[at]);
    this.state.memory = this.memory;
  }

  private step(statements: readonly Statement[], operand: Operand, leaves: Leaves): void {
    for (const it of statements) if (it.kind === "assign") this.write(registerOf(operand), termOf(it.value, leaves));
  }

  private assign(operand: Operand, index: number, value: Term): void {
    const register = registerOf(operand);
    const kept = operand.mode.kind === "register" ? this.state.machine.registers[register].bits - value.bits : 0;
    if (operand.mode.kind === "memory") this.store(this.addresses[index], value);
    else this.write(register, kept > 0 ? concat(extract(this.read(register), value.bits, kept), value) : value);
  }

  private write(register: Register, content: Content): void {
    this.registers.push(register);
    this.contents.push(content);
  }

  private load(address: Term, bits: number): Term {
    this.accesses.push({ isStore: false, address, bits });
    return load(this.state.machine.layout, this.state.memory, address, bits);
  }

  private store(address: Term, value: Term): void {
    this.accesses.push({ isStore: true, address, bits: value.bits });
    this.memory = store(this.state.machine.layout, this.memory, address, value);
  }
}

/** When a value for `pc` is other than the next instruction's address. */
function jumps(value: Expression, leaves: Leaves): Term {
  if (value.kind !== "apply" || value.op !== "select") return constant(Number(value.kind !== "next"), 1);
  const [condition, ifSet, ifClear] = value.args;
  return choose(termOf(condition, leaves), jumps(ifSet, leaves), jumps(ifClear, leaves));
}
