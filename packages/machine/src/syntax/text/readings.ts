import { quoteWord } from "@passloom/ir";
import {
  fits,
  type MachineBlock,
  type MachineFunction,
  type MachineInstruction,
  type Operand,
  placeholders,
} from "../../code/index.ts";
import { type Description, type Form, firstVirtual, type Register } from "../../model/index.ts";
import { compoundForms } from "../../selection/compound-forms.ts";
import { candidatesAmong, type LocalNames } from "../parse.ts";
import { printInstruction } from "../print.ts";
import { vocabularyOf } from "../vocabulary.ts";

/** The readings of lines within one function, in an order on which the printer and the parser agree. */
export class LineReadings {
  private readonly known = new Map<string, MachineInstruction[]>();

  constructor(
    private readonly machine: Description,
    private readonly fn: MachineFunction,
    private readonly blockOf: (id: number) => MachineBlock | undefined,
  ) {}

  readonly names: LocalNames = (name) => {
    const id = Number(name.slice(2));
    return name.startsWith("@s") ? this.fn.slots[id] : name.startsWith("@b") ? this.blockOf(id) : undefined;
  };

  /** Those whose arguments fit come first, and among them those that are printed just so. */
  of(line: string): readonly MachineInstruction[] {
    let readings = this.known.get(line);
    if (!readings) {
      const all = candidatesAmong(this.machine, line, this.formsOf, this.names);
      const rank = (it: MachineInstruction): number =>
        (it.operands.every((operand) => this.suits(operand)) ? 0 : 2) +
        Number(printInstruction(this.machine, it) !== line);
      readings = all.sort((one, other) => rank(one) - rank(other));
      this.known.set(line, readings);
    }
    return readings;
  }

  private readonly formsOf = (mnemonic: string): readonly Form[] =>
    vocabularyOf(this.machine).forms.get(mnemonic) ??
    [...Object.values(placeholders), ...compoundForms(this.machine).values()].filter((it) => it.mnemonic === mnemonic);

  private suits({ mode, args }: Operand): boolean {
    const isOfClass = mode.parameters.every((parameter, index) => {
      const arg = args[index];
      if (parameter.kind !== "register" || typeof arg !== "number" || arg < firstVirtual) return true;
      return this.fn.virtuals[arg - firstVirtual]?.class.members.every((it) => parameter.class.members.includes(it));
    });
    return isOfClass && fits(this.machine, mode, args);
  }
}

/** As the notes after an instruction write it. */
export function registerName({ registers }: Description, register: Register): string {
  return register >= firstVirtual ? `@${register - firstVirtual}` : quoteWord(registers[register].name);
}
