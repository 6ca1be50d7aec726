import type { Slot } from "@passloom/ir";
import {
  type Family,
  familyOf,
  firstVirtual,
  hasSideEffects,
  type Immediate,
  isBlock,
  isSlot,
  type Machine,
  type MachineBlock,
  type MachineInstruction,
  type Operand,
  placeholders,
  printInstruction,
  type Register,
  summaryOf,
  type VirtualRegister,
} from "@passloom/machine";
import { type Contents, placeOf, type Side, slotLocation } from "./contents.ts";

/**
 * Runs a block as it was and as it is, on symbolic values. An allocator may add or drop moves and the making of
 * constants, so each side runs those by itself. All other instructions must pair off, and read equal values.
 */
export class Lockstep {
  private contents: Contents = new Map();
  private fresh = 0;
  private readonly constants = new Map<string, number>();
  private readonly identities = new Map<unknown, number>();

  constructor(
    private readonly machine: Machine,
    private readonly virtuals: readonly VirtualRegister[],
    /** The slots that the allocator may use as it likes. */
    private readonly homes: ReadonlySet<Slot>,
    private readonly destinationOf: (label: MachineBlock) => MachineBlock,
  ) {}

  run(start: Contents, before: readonly MachineInstruction[], after: readonly MachineInstruction[]): Contents {
    this.contents = new Map(start);
    this.fresh = start.size + 1;
    for (let old = 0, next = 0; ; old++, next++) {
      while (old < before.length && this.runsAlone("before", before[old])) old++;
      while (next < after.length && this.runsAlone("after", after[next])) next++;
      if (old === before.length && next === after.length) return this.contents;
      const fault = before[old] && after[next] ? this.pair(before[old], after[next]) : "has no counterpart";
      if (fault) throw new Error(`'${printInstruction(this.machine, after[next] ?? before[old])}' ${fault}`);
    }
  }

  private runsAlone(side: Side, instruction: MachineInstruction): boolean {
    const { form, operands } = instruction;
    const { writes, fixedReads, fixedWrites, control, outcome, loads, stores } = summaryOf(form);
    const index = writes.indexOf(true);
    if (index < 0 || index !== writes.lastIndexOf(true) || control !== "none" || outcome.traps || loads || stores)
      return false;
    const target = this.wholeLocation(operands[index]);
    if (target === null || fixedReads.length > 0 || fixedWrites.some((it) => this.machine.registers[it].bits > 1))
      return false;
    const from = form === placeholders.copy ? 1 : this.family(instruction).move?.from;
    const source = from === undefined ? null : this.wholeLocation(operands[from]);
    const value = source === null ? this.constantMadeBy(side, instruction) : this.read(side, source);
    if (source === null && value === undefined) return false;
    for (const flag of fixedWrites) this.write(side, flag, undefined);
    this.write(side, target, value);
    return true;
  }

  private constantMadeBy(side: Side, instruction: MachineInstruction): number | undefined {
    const [job] = this.family(instruction).forms;
    const { reads, writes } = summaryOf(job);
    const parts: unknown[] = [this.identify(job)];
    for (const [index, operand] of instruction.operands.entries()) {
      if (writes[index] && !reads[index]) continue;
      const location = this.locationOf(operand);
      if (location === null && operand.mode.kind === "memory" && (reads[index] || hasSideEffects(operand.mode)))
        return undefined;
      for (const arg of location === null ? operand.args : [location]) {
        const value = typeof arg === "number" ? (this.read(side, arg) ?? 0) : this.spell(arg);
        if (typeof value === "number" && value >= 0) return undefined;
        parts.push(value);
      }
    }
    return this.constant(parts.join(" "));
  }

  /** Gives a fault, or null. */
  private pair(old: MachineInstruction, next: MachineInstruction): string | null {
    if (this.family(old).forms[0] !== this.family(next).forms[0]) return `stands where '${old.form.mnemonic}' did`;
    const { reads, writes, fixedReads, fixedWrites } = summaryOf(old.form);
    // A call may save the flags in its frame, but the convention passes nothing in them.
    const isPassed = (register: Register): boolean =>
      this.machine.registers[register].bits > 1 || !old.clobbers.includes(register);
    const fixed = fixedReads.filter(isPassed);
    const inputs = [...zip(old.uses, next.uses), ...zip(fixed, fixed)];
    const outputs = zip(old.defines, next.defines);
    for (const [index, operand] of old.operands.entries()) {
      const counterpart = next.operands[index];
      const [was, is] = [this.locationOf(operand), this.locationOf(counterpart)];
      if (was !== null) {
        if (is === null) return `has lost operand ${index + 1}`;
        const isPartial = writes[index] && operand.mode.bits < (this.virtuals[was - firstVirtual]?.bits ?? 0);
        if (reads[index] || isPartial) inputs.push([was, is]);
        if (writes[index]) outputs.push([was, is]);
      } else if (operand.mode !== counterpart.mode) return `has changed the mode of operand ${index + 1}`;
      else if (!this.pairArguments(operand, counterpart, inputs, outputs)) return `has changed a constant`;
    }
    for (const [was, is] of inputs) {
      const wanted = this.read("before", was);
      const matters = was >= firstVirtual || wanted !== undefined;
      if (matters && (wanted === undefined || wanted !== this.read("after", is)))
        return `reads a wrong value for register ${was}`;
    }
    for (const register of old.clobbers) this.write("before", register, undefined);
    for (const register of [...next.clobbers, ...summaryOf(next.form).fixedWrites])
      this.write("after", register, undefined);
    for (const register of fixedWrites) {
      if (summaryOf(next.form).fixedWrites.includes(register)) outputs.push([register, register]);
      else this.write("before", register, ++this.fresh);
    }
    for (const [was, is] of outputs) {
      this.write("before", was, ++this.fresh);
      this.write("after", is, this.fresh);
    }
    return null;
  }

  private pairArguments(operand: Operand, counterpart: Operand, inputs: number[][], outputs: number[][]): boolean {
    return operand.args.every((arg, position) => {
      const other = counterpart.args[position];
      if (typeof arg !== "number") return typeof other !== "number" && this.spell(arg) === this.spell(other);
      inputs.push([arg, other as Register]);
      if (position === 0 && hasSideEffects(operand.mode)) outputs.push([arg, other as Register]);
      return true;
    });
  }

  /** The register or home whose low bits the operand is. */
  private locationOf({ mode, args }: Operand): number | null {
    if (mode.kind === "register") return args[0] as Register;
    const at = args.find((arg) => typeof arg !== "number");
    if (mode.kind !== "memory" || !at || !isSlot(at.base) || !this.homes.has(at.base)) return null;
    const { byteOrder, unitBits } = this.machine.layout;
    return at.offset === (byteOrder === "big" ? at.base.size - mode.bits / unitBits : 0)
      ? slotLocation(at.base.id)
      : null;
  }

  private wholeLocation(operand: Operand): number | null {
    const { mode, args } = operand;
    const [parameter] = mode.parameters;
    const slot = args.find((arg) => typeof arg !== "number")?.base;
    const slotBits = slot && isSlot(slot) ? slot.size * this.machine.layout.unitBits : 0;
    const bits = mode.kind === "register" && parameter.kind === "register" ? parameter.class.bits : slotBits;
    return mode.bits === bits ? this.locationOf(operand) : null;
  }

  private read(side: Side, location: number): number | undefined {
    const hardwired = this.machine.registers[location]?.hardwired ?? null;
    return hardwired === null ? this.contents.get(placeOf(side, location)) : this.constant(`${hardwired}`);
  }

  private write(side: Side, location: number, value: number | undefined): void {
    for (const other of this.machine.registers[location]?.overlaps ?? [location])
      this.contents.delete(placeOf(side, other));
    if (value !== undefined) this.contents.set(placeOf(side, location), value);
  }

  private family({ form }: MachineInstruction): Family {
    return familyOf(this.machine.repertoire(), form);
  }

  private constant(key: string): number {
    if (!this.constants.has(key)) this.constants.set(key, -1 - this.constants.size);
    return this.constants.get(key) as number;
  }

  private spell({ base, offset, modifier }: Immediate): string {
    return `${modifier}(#${this.identify(isBlock(base) ? this.destinationOf(base) : base)}+${offset})`;
  }

  private identify(thing: unknown): number {
    if (!this.identities.has(thing)) this.identities.set(thing, this.identities.size);
    return this.identities.get(thing) as number;
  }
}

function zip(one: readonly number[], other: readonly number[]): number[][] {
  return one.map((item, index) => [item, other[index]]);
}
