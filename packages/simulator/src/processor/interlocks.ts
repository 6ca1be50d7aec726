/** The stalls of a machine whose slow instructions run in functional units, beside the ones that follow. */
import { type Description, type MachineInstruction, type Register, summaryOf } from "@passloom/machine";
import { writtenBy } from "./hazards.ts";

/** Indices into `ready`: what an instruction waits for, and what it then keeps busy for its cycles. */
export interface Wait {
  readonly awaited: readonly number[];
  readonly held: readonly number[];
}

export class Interlocks {
  private readonly units: readonly string[];
  /** The registers that some unit may be working on. Instructions that touch none of them never wait. */
  private readonly watched = new Set<Register>();
  /** When each register, and after them each unit, is ready. */
  readonly ready: Float64Array;

  constructor(private readonly machine: Description) {
    const slow = machine.forms.filter(({ unit }) => unit);
    this.units = [...new Set(slow.flatMap(({ unit }) => unit ?? []))];
    this.ready = new Float64Array(machine.registers.length + this.units.length);
    for (const form of slow) {
      const { writes, fixedWrites } = summaryOf(form);
      const parameters = form.operands.filter((_, index) => writes[index]).flatMap(({ modes }) => modes[0].parameters);
      const members = parameters.flatMap((parameter) => (parameter.kind === "register" ? parameter.class.members : []));
      for (const cell of this.cellsOf([...fixedWrites, ...members])) this.watched.add(cell);
    }
  }

  reset(): void {
    this.ready.fill(0);
  }

  /** Null for an instruction that never waits. */
  waitFor(instruction: MachineInstruction): Wait | null {
    if (this.units.length === 0) return null;
    const { form, operands } = instruction;
    const { fixedReads, fixedWrites } = summaryOf(form);
    const named = operands.flatMap(({ args }) => args.filter((arg) => typeof arg === "number"));
    const unit = form.unit ? [this.machine.registers.length + this.units.indexOf(form.unit)] : [];
    const touched = this.cellsOf([...named, ...fixedReads, ...fixedWrites]).filter((cell) => this.watched.has(cell));
    const awaited = [...touched, ...unit];
    const held = form.unit ? [...this.cellsOf(writtenBy(instruction)), ...unit] : [];
    return awaited.length > 0 ? { awaited: [...new Set(awaited)], held } : null;
  }

  private cellsOf(registers: readonly Register[]): Register[] {
    return registers.flatMap((register) => {
      const { parts } = this.machine.registers[register];
      return parts.length > 0 ? parts : register;
    });
  }
}
