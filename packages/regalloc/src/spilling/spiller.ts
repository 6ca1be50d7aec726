import type { Remarks, Slot } from "@passloom/ir";
import {
  type Banked,
  CodeFinder,
  copy,
  firstVirtual,
  type Goal,
  immediate,
  type Machine,
  type MachineFunction,
  type MachineInstruction,
  type Operand,
  type OperandClass,
  placeholders,
  type Register,
  type Repertoire,
  registerAccess,
  renameRegisters,
  summaryOf,
} from "@passloom/machine";
import { removeDeadConstants } from "./dead-constants.ts";
import { fold, modeInBank, soleMention } from "./folding.ts";
import type { Home } from "./home.ts";
import { reportSpills } from "./report.ts";
import { isHomeMove } from "./slot-transfer.ts";

/** Rewrites the code so that spilled registers live in their homes. */
export class Spiller {
  /** The short ranges that carry spilled values to and from instructions. */
  readonly temporaries = new Set<Register>();
  /** Those that have moved to another bank, and will not move again. */
  readonly refugees = new Set<Register>();
  private readonly repertoire: Repertoire;
  private readonly finder: CodeFinder;
  private homes: ReadonlyMap<Register, Home> = new Map();
  private moved = new Map<Register, Register>();
  private remadeChain = false;

  constructor(
    private readonly machine: Machine,
    private readonly fn: MachineFunction,
    goal: Goal,
    private readonly remarks?: Remarks,
  ) {
    this.repertoire = machine.repertoire();
    this.finder = new CodeFinder(this.repertoire, goal);
  }

  sizeOf(register: Register): number {
    return this.fn.virtual(register).class.bits / this.machine.layout.unitBits;
  }

  newSlot(size: number): Slot {
    return this.fn.addSlot(size, Math.min(size, this.machine.layout.stackAlign), "spill");
  }

  /** Sends each range to a slot of its own. */
  evict(ranges: ReadonlySet<number>): void {
    const registers = [...ranges].map((range) => firstVirtual + range);
    this.rewrite(new Map(registers.map((it) => [it, { kind: "slot", slot: this.newSlot(this.sizeOf(it)) }])));
  }

  rewrite(homes: ReadonlyMap<Register, Home>): void {
    if (this.remarks) reportSpills(this.machine, this.fn, homes, this.remarks);
    this.homes = homes;
    this.moved = new Map();
    this.remadeChain = false;
    for (const block of this.fn.blocks) {
      if (!block.instructions.some((it) => this.concerns(it))) continue;
      const pieces: MachineInstruction[][] = [];
      const liveFlags = new Set<Register>();
      for (const instruction of block.instructions.toReversed()) {
        const code = this.concerns(instruction) ? this.instruction(instruction, liveFlags.size > 0) : [instruction];
        for (const added of code) added.position ??= instruction.position;
        pieces.push(code);
        const { fixedKills, fixedReads } = summaryOf(instruction.form);
        if (liveFlags.size > 0) for (const flag of fixedKills) liveFlags.delete(flag);
        for (const flag of fixedReads) if (this.machine.registers[flag].bits === 1) liveFlags.add(flag);
      }
      block.instructions = pieces.reverse().flat();
    }
    if (this.remadeChain) removeDeadConstants(this.machine, this.fn);
  }

  private concerns({ operands, uses, defines }: MachineInstruction): boolean {
    const { homes } = this;
    const isNamed = operands.some(({ args }) => args.some((arg) => typeof arg === "number" && homes.has(arg)));
    return isNamed || uses.some((it) => homes.has(it)) || defines.some((it) => homes.has(it));
  }

  private instruction(original: MachineInstruction, flagsAreLive: boolean): MachineInstruction[] {
    const { reads, writes } = registerAccess(this.machine, this.fn, original);
    const isSpilled = (register: Register): boolean => register >= firstVirtual && this.homes.has(register);
    if (!reads.some(isSpilled) && !writes.some(isSpilled)) return [original];
    const spilled = new Set([...reads, ...writes].filter(isSpilled));
    if (writes.some((register) => this.homes.get(register)?.kind === "constant")) return [];
    if (isHomeMove(this.repertoire, original, this.homes)) return [];
    if (original.form === placeholders.copy) return this.move(writes[0], reads[0]);

    let instruction = original.with(original.form, original.operands);
    const [before, after]: MachineInstruction[][] = [[], []];
    for (const register of spilled) {
      const folded = this.foldInto(instruction, register, flagsAreLive);
      if (folded) {
        instruction = folded;
        continue;
      }
      const temporary = this.newTemporary(register);
      if (reads.includes(register)) before.push(...this.move(temporary, register));
      if (writes.includes(register)) after.push(...this.move(register, temporary));
      renameRegisters(instruction, (other) => (other === register ? temporary : other));
    }
    return [...before, instruction, ...after];
  }

  private move(to: Register, from: Register): MachineInstruction[] {
    const [target, source] = [this.homes.get(to), this.homes.get(from)];
    if (target?.kind === "slot" && source?.kind === "slot" && target.slot === source.slot) return [];
    if (source?.kind === "constant") {
      const isDirect = to >= firstVirtual && !target && this.fn.virtual(to).class === this.fn.virtual(from).class;
      const made = isDirect ? to : this.newTemporary(from);
      return [...this.remake(source, source.register, made), ...(isDirect ? [] : this.move(to, made))];
    }
    if (source?.kind === "slot" && target?.kind === "slot") {
      const carrier = this.newTemporary(from);
      return [...this.move(carrier, from), ...this.move(to, carrier)];
    }
    if (source?.kind === "slot") return this.finder.load(this.banked(to), immediate(0, source.slot));
    if (target?.kind === "slot") return this.finder.store(immediate(0, target.slot), this.banked(from));
    return [copy(this.current(to), this.current(from))];
  }

  /** Repeats the definition of `constant`, and of any constant that it reads, into `to`. */
  private remake(home: Home & { kind: "constant" }, constant: Register, to: Register): MachineInstruction[] {
    const definition = home.definitions.definitionOf(constant) as MachineInstruction;
    const instruction = definition.with(definition.form, definition.operands);
    const before: MachineInstruction[] = [];
    renameRegisters(instruction, (register) => {
      if (register === constant || register < firstVirtual) return register === constant ? to : register;
      const part = this.newTemporary(register);
      this.remadeChain = true;
      before.push(...this.remake(home, register, part));
      return part;
    });
    return [...before, instruction];
  }

  /** Lets the instruction work on the register's home directly. */
  private foldInto(
    instruction: MachineInstruction,
    register: Register,
    flagsAreLive: boolean,
  ): MachineInstruction | null {
    const home = this.homes.get(register) as Home;
    const index = soleMention(instruction, register);
    if (index < 0 || home.kind === "constant") return null;
    const operand = instruction.operands[index];
    const make = (operandClass: OperandClass): Operand | null =>
      home.kind === "slot"
        ? this.inSlot(operand, operandClass, home.slot)
        : this.inBank(operand, operandClass, register, home.bank);
    return fold(this.repertoire, instruction, index, flagsAreLive, make);
  }

  private inSlot({ mode }: Operand, operandClass: OperandClass, slot: Slot): Operand | null {
    const { byteOrder, unitBits } = this.machine.layout;
    const lowPart = byteOrder === "big" ? slot.size - mode.bits / unitBits : 0;
    return mode.kind === "register" ? this.finder.memoryOperand(operandClass, immediate(lowPart, slot)) : null;
  }

  private inBank(operand: Operand, operandClass: OperandClass, register: Register, bank: number): Operand | null {
    const mode = modeInBank(this.repertoire, operand, operandClass, register, bank);
    return mode && { mode, args: operand.args.map((arg) => (arg === register ? this.current(register) : arg)) };
  }

  /** The register itself, or its stand-in if it has moved to another bank. */
  private current(register: Register): Register {
    const home = this.homes.get(register);
    if (home?.kind !== "bank") return register;
    const refugee =
      this.moved.get(register) ?? this.fn.addVirtual(this.repertoire.banks[home.bank], this.fn.virtual(register).bits);
    this.moved.set(register, refugee);
    this.refugees.add(refugee);
    return refugee;
  }

  private banked(original: Register): Banked {
    const register = this.current(original);
    if (register < firstVirtual) return this.finder.physical(register);
    return { register, bank: this.repertoire.banks.indexOf(this.fn.virtual(register).class) };
  }

  private newTemporary(like: Register): Register {
    const { class: bank, bits } = this.fn.virtual(like);
    const temporary = this.fn.addVirtual(bank, bits);
    this.temporaries.add(temporary);
    return temporary;
  }
}
