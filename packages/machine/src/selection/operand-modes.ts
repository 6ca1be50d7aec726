import type { Mode, OperandClass } from "../model/index.ts";
import type { AddressRule, AddressShape } from "./addressing.ts";
import type { Repertoire } from "./repertoire.ts";

/** A mode, with the cycles that it takes in one operand. */
export interface TimedMode {
  readonly mode: Mode;
  readonly cycles: number;
}

export interface MemoryMode extends TimedMode {
  readonly shape: AddressShape;
  readonly rule: AddressRule | null;
}

/** The modes of an operand class, sorted by what they can stand for. */
export class OperandModes {
  /** Registers and immediates. */
  readonly direct: TimedMode[] = [];
  /** By how many registers the address adds up. */
  readonly inMemory: MemoryMode[][] = [[], [], [], []];
  readonly hasMemory: boolean;
  /** By bank, the mode for its registers. */
  readonly inBank: (Mode | null)[];

  constructor(repertoire: Repertoire, { modes, cycles }: OperandClass) {
    const addPlace = (index: number, shape: AddressShape | null, rule: AddressRule | null): void => {
      if (index < 0 || !shape) return;
      this.inMemory[shape.registers.length]?.push({ mode: modes[index], cycles: cycles[index], shape, rule });
    };
    for (const [index, mode] of modes.entries()) {
      if (mode.kind === "memory") addPlace(index, repertoire.shapes[mode.id], null);
      else this.direct.push({ mode, cycles: cycles[index] });
    }
    for (const rule of repertoire.addressRules) {
      const index = modes.findIndex(({ name }) => name === rule.reaches);
      addPlace(index, rule, rule);
    }
    this.hasMemory = this.direct.length < modes.length;
    const holds = ({ kind, parameters: [it] }: Mode, bank: number): boolean =>
      kind === "register" && it.kind === "register" && repertoire.choicesIn(it.class).banks.includes(bank);
    this.inBank = repertoire.banks.map((_, bank) => modes.find((mode) => holds(mode, bank)) ?? null);
  }
}
