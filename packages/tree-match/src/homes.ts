/**
 * Chooses a register bank for each value that several tiles share: a 68000 keeps pointers in address registers and
 * numbers in data registers. Values that flow into one another vote together, and each use votes against the banks
 * in which the machine cannot serve it.
 */
import { frequencies, type IrFunction, intType, type Type, type Value, type Variable } from "@passloom/ir";
import { isRelation, type Repertoire } from "@passloom/machine";

/** The vote of pointer arithmetic for the bank of addresses, against 1 for a use that would need a move. */
const pointerBias = 0.25;

export class Homes {
  /** Union-find over values, then variables. */
  private readonly leaders: Int32Array;
  private readonly objections: Float64Array;
  private readonly banksByType = new Map<Type, number[]>();
  private readonly bankCount: number;

  constructor(
    private readonly fn: IrFunction,
    private readonly repertoire: Repertoire,
    instructions: readonly Value[],
  ) {
    const word = intType(repertoire.machine.layout.wordBits);
    const size = this.banksFor(word).length > 1 ? fn.valueCount + fn.variables.length : 0;
    this.bankCount = repertoire.banks.length;
    this.leaders = new Int32Array(size).map((_, index) => index);
    this.objections = new Float64Array(size * this.bankCount);
    if (size === 0) return;
    const frequency = fn.analysis(frequencies);
    for (const instruction of instructions) this.join(instruction);
    for (const instruction of instructions) this.vote(instruction, frequency[instruction.block?.id ?? 0]);
  }

  /** Where a value of the type may be. Only whole words leave the first bank. */
  banksFor(type: Type): readonly number[] {
    let banks = this.banksByType.get(type);
    if (!banks) {
      const isNarrow = type.kind === "int" && type.bits < this.repertoire.machine.layout.wordBits;
      banks = this.repertoire.banksFor(type).slice(0, isNarrow ? 1 : undefined);
      this.banksByType.set(type, banks);
    }
    return banks;
  }

  ofValue({ id, type }: Value): number {
    return this.elect(id, type);
  }

  ofVariable({ id, type }: Variable): number {
    return this.elect(this.fn.valueCount + id, type);
  }

  private elect(member: number, type: Type): number {
    const banks = this.banksFor(type);
    if (banks.length === 1) return banks[0];
    const row = this.leaderOf(member) * this.bankCount;
    return banks.reduce((best, bank) => (this.objections[row + bank] < this.objections[row + best] ? bank : best));
  }

  private join(instruction: Value): void {
    const { op, id, args } = instruction;
    const unite = (one: number, other: number): void => {
      this.leaders[this.leaderOf(one)] = this.leaderOf(other);
    };
    if (op === "get") unite(id, this.fn.valueCount + instruction.variable.id);
    else if (op === "set" && args[0].block) unite(args[0].id, this.fn.valueCount + instruction.variable.id);
    else if (op === "offset" && args[0].block) unite(id, args[0].id);
  }

  private vote(instruction: Value, weight: number): void {
    const { op, args, type } = instruction;
    const { repertoire } = this;
    const addressBank = 1 << repertoire.bankOf(repertoire.stackPointer);
    if (op === "load" || op === "store" || op === "call") this.object(args[0], weight, addressBank);
    else if (op === "offset") this.object(instruction, weight * pointerBias, addressBank);
    else if (op === "trunc") this.object(args[0], weight, 1);
    else if (args.length > 0 && type.kind === "int" && !isRelation(op) && op !== "result") {
      let computing = 0;
      for (let bank = 0; bank < this.bankCount; bank++) {
        if (repertoire.find("assign", bank, op, type.bits).some(({ tree }) => tree.op === op)) computing |= 1 << bank;
      }
      this.object(instruction, weight, computing);
      for (const arg of args) this.object(arg, weight, computing);
    }
  }

  /** `serving` has a bit for each bank that there is no objection to. */
  private object({ id }: Value, strength: number, serving: number): void {
    const row = this.leaderOf(id) * this.bankCount;
    for (let bank = 0; bank < this.bankCount; bank++)
      if (!(serving & (1 << bank))) this.objections[row + bank] += strength;
  }

  private leaderOf(member: number): number {
    const { leaders } = this;
    let current = member;
    while (leaders[current] !== current) {
      leaders[current] = leaders[leaders[current]];
      current = leaders[current];
    }
    return current;
  }
}
