import { intType } from "@passloom/ir";
import { conventionNamed, type Machine, type MachineFunction, type Register, registerNamed } from "@passloom/machine";

const palettes = new WeakMap<Machine, Map<string, Palette>>();

export function paletteFor(machine: Machine, fn: MachineFunction): Palette {
  const known = palettes.get(machine) ?? new Map<string, Palette>();
  const key = `${fn.convention} ${fn.movesStack}`;
  const palette = known.get(key) ?? new Palette(machine, fn);
  palettes.set(machine, known.set(key, palette));
  return palette;
}

/** The registers that a function may use. A set of colours is a mask over one bank's registers, best first. */
export class Palette {
  /** By bank. */
  readonly colours: readonly (readonly Register[])[];
  /** The banks that hold integers, between which a range may move. */
  readonly integerBanks: readonly number[];
  /** By physical register and then by bank, the colours that overlap it; or null if none does. */
  readonly masks: readonly (readonly number[] | null)[];
  private readonly preserved: ReadonlySet<Register>;
  /** By bank and physical register, the colours that overlap it. */
  private readonly overlaps: readonly Int32Array[];
  /** By two banks, how many colours of the first one register of the second can take away. */
  private readonly squeezes: readonly (readonly number[])[];
  private readonly clobberMasks = new WeakMap<readonly Register[], number[]>();

  constructor(machine: Machine, fn: MachineFunction) {
    const repertoire = machine.repertoire();
    const convention = conventionNamed(machine, fn.convention);
    const named = (name: string): Register => registerNamed(machine, name);
    const reserved = fn.movesStack ? machine.registers[named(convention.framePointer)].overlaps : [];
    const allocatable = convention.allocatable.map(named).filter((register) => !reserved.includes(register));
    this.colours = repertoire.banks.map(({ members }) => allocatable.filter((it) => members.includes(it)).slice(0, 32));
    this.integerBanks = repertoire.banksFor(intType(machine.layout.wordBits));
    this.preserved = new Set(convention.preserved.flatMap((name) => machine.registers[named(name)].overlaps));
    this.overlaps = this.colours.map((colours) => {
      const masks = new Int32Array(machine.registers.length);
      for (const [index, register] of colours.entries()) {
        for (const other of machine.registers[register].overlaps) masks[other] |= 1 << index;
      }
      return masks;
    });
    this.masks = machine.registers.map((_, register) => {
      const byBank = this.overlaps.map((masks) => masks[register]);
      return byBank.some((mask) => mask !== 0) ? byBank : null;
    });
    this.squeezes = this.overlaps.map((masks) =>
      this.colours.map((others) => Math.max(0, ...others.map((it) => countOf(masks[it])))),
    );
  }

  get bankCount(): number {
    return this.colours.length;
  }

  all(bank: number): number {
    return (2 ** this.colours[bank].length - 1) | 0;
  }

  overlapping(bank: number, register: Register): number {
    return this.overlaps[bank][register];
  }

  /** By bank, the colours that overlap any of the registers. */
  overlappingAny(registers: readonly Register[]): readonly number[] {
    let masks = this.clobberMasks.get(registers);
    if (!masks) {
      masks = this.overlaps.map((byRegister) => registers.reduce((mask, register) => mask | byRegister[register], 0));
      this.clobberMasks.set(registers, masks);
    }
    return masks;
  }

  isColour(register: Register): boolean {
    return Boolean(this.masks[register]);
  }

  squeeze(bank: number, neighbourBank: number): number {
    return this.squeezes[bank][neighbourBank];
  }

  /** Using it costs a save and a restore. */
  isPreserved(register: Register): boolean {
    return this.preserved.has(register);
  }

  best(bank: number, mask: number): Register {
    return this.colours[bank][31 - Math.clz32(mask & -mask)];
  }
}

export function countOf(mask: number): number {
  let count = 0;
  for (let rest = mask; rest !== 0; rest &= rest - 1) count++;
  return count;
}
