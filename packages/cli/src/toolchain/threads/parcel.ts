/** A function of machine code as one thread hands it to another. Threads share no objects, and numbers copy fastest. */
import type { Position, SourceFile } from "@passloom/ir";
import {
  anyImmediate,
  type Form,
  type Machine,
  MachineInstruction,
  type Mode,
  placeholders,
  registerOperand,
} from "@passloom/machine";

export interface Parcel {
  readonly numbers: Float64Array;
  /** What the numbers cannot hold, and name by index. */
  readonly values: readonly unknown[];
}

/** Stands for a number that is not there. */
export const absent = -1;

/** An instruction's other fields travel only if they differ from these. */
export const blank = new MachineInstruction(placeholders.mark, []);
export const otherFields = Object.keys(blank).filter(
  (key) => !["form", "operands", "position"].includes(key),
) as (keyof MachineInstruction)[];

/** What each thread has its own copy of, by the numbers that they all use. */
export class Catalogue {
  readonly forms: ReadonlyMap<number, Form>;
  readonly modes: ReadonlyMap<number, Mode>;
  private readonly files = new Map<number, SourceFile>();
  private readonly fileNumbers = new Map<SourceFile, number>();

  constructor(machine: Machine) {
    const forms = [...machine.repertoire().forms, ...Object.values(placeholders)];
    const modes = [...machine.modes, anyImmediate, registerOperand(0).mode];
    this.forms = new Map(forms.map((form) => [form.id, form]));
    this.modes = new Map(modes.map((mode) => [mode.id, mode]));
  }

  numberOf({ file }: Position): number {
    return this.fileNumbers.get(file) ?? this.add(file, this.files.size);
  }

  /** Only the main thread has the files themselves. The others need just to tell them apart. */
  file(number: number): SourceFile {
    if (!this.files.has(number)) this.add({ path: `<file ${number}>`, text: "" }, number);
    return this.files.get(number) as SourceFile;
  }

  private add(file: SourceFile, number: number): number {
    this.files.set(number, file);
    this.fileNumbers.set(file, number);
    return number;
  }
}
