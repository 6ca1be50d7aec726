/** Makes random VAX instructions, each in a page of its own with some data, and steps them on the simulator. */
import { intType } from "@passloom/ir";
import { Random } from "@passloom/ir/testing";
import {
  type Argument,
  type Description,
  encode,
  type Form,
  hasSideEffects,
  immediate,
  MachineInstruction,
  type Mode,
  type Operand,
  printInstruction,
} from "@passloom/machine";
import { Processor, ProcessorFault } from "@passloom/simulator";

/** Within a case's page, the instruction comes first, and the data that is compared lies at `start`. */
export const slab = { stride: 0x2000, page: 0x1000, start: 0x800, size: 0x180 };

export interface VaxCase {
  readonly name: string;
  readonly page: number;
  readonly bytes: Uint8Array;
  /** r0 to sp, then pc and psl. */
  readonly before: readonly number[];
  /** Null if it traps. */
  readonly after: { readonly registers: readonly number[]; readonly longs: readonly number[] } | null;
}

/** These leave the program, which SIMH would follow into the system. */
const leftOut = "halt bpt chmk chme chms chmu rei ldpctx svpctx mtpr mfpr prober probew".split(" ");
const attempts = 200;
const stackPointer = 14;
/** Kernel mode, with interrupts masked. */
const systemHalf = 0x1f;

export function caseMaker(machine: Description, only: string): (seed: number) => VaxCase[] {
  const forms = machine.forms.filter(({ mnemonic }) => !leftOut.includes(mnemonic) && mnemonic.includes(only));
  return (seed) => {
    const processor = new Processor(machine);
    const random = new Random(seed);
    return forms.map((form, index) => {
      const maker = new CaseMaker(processor, random, (index + 1) * slab.stride);
      for (let attempt = 0; attempt < attempts; attempt++) {
        const made = maker.make(form);
        if (made && (made.after || random.below(4) === 0)) return { ...made, name: `seed ${seed}, ${made.name}` };
      }
      throw new Error(`found no case for ${form.mnemonic} with seed ${seed}`);
    });
  };
}

class CaseMaker {
  private registers: number[] = [];
  private bytes = new Uint8Array(slab.page);
  private shunned: number | null = null;

  constructor(
    private readonly processor: Processor,
    private readonly random: Random,
    private readonly page: number,
  ) {}

  /** Gives null if the instruction strays from its data, or if the architecture leaves its outcome open. */
  make(form: Form): VaxCase | null {
    const { processor, random, page } = this;
    const { machine } = processor;
    // Dividing by this, SIMH's `ediv` reports an overflow even where the quotient fits.
    this.shunned = form.mnemonic === "ediv" ? 0x80000000 : null;
    this.bytes = new Uint8Array(slab.page);
    const view = new DataView(this.bytes.buffer);
    for (let at = slab.start; at < slab.start + slab.size; at += 4) view.setUint32(at, this.long(), true);
    this.registers = Array.from({ length: 15 }, (_, number) => (number >= 12 ? this.pointer() : this.long()));
    const operands = form.operands.map(({ modes }) => this.operand(this.modeAmong(modes)));
    const instruction = new MachineInstruction(form, operands);
    const { units, overflows } = encode(machine, instruction, page);
    if (overflows.length > 0 || operands.some(isUnpredictable) || stepsItsField(form, operands)) return null;
    this.bytes.set(units);
    const before = [...this.registers, page, (systemHalf << 16) | random.below(16)];
    const after = this.step(before);
    // SIMH needs a stack to take a trap.
    if (after === "strays" || (!after && (this.registers[stackPointer] - page) >>> 0 >= slab.page)) return null;
    return { name: printInstruction(machine, instruction), page, bytes: this.bytes, before, after };
  }

  private step(before: readonly number[]): VaxCase["after"] | "strays" {
    const { processor, page, bytes } = this;
    const { registers, memory } = processor;
    const status = Object.entries({ C: 0, V: 1, Z: 2, N: 3, enables: 4, system: 16 });
    memory.map(page, slab.page, "write");
    memory.fill(page, bytes);
    for (const [number, value] of this.registers.entries()) registers.set(number, value);
    for (const [name, shift] of status) registers.set(registers.named(name), before[16] >>> shift);
    processor.pc = page;
    let left: Uint8Array;
    try {
      processor.step();
      left = bytes.map((_, at) => memory.peek(page + at));
    } catch (error) {
      if (!(error instanceof ProcessorFault)) throw error;
      return error.kind === "trap" ? null : "strays";
    } finally {
      memory.unmap(page, slab.page);
    }
    const isData = (at: number): boolean => at >= slab.start && at < slab.start + slab.size;
    if (processor.pc === 0 || left.some((byte, at) => byte !== bytes[at] && !isData(at))) return "strays";
    const psl = status.reduce((sum, [name, shift]) => sum | (Number(registers.get(registers.named(name))) << shift), 0);
    const view = new DataView(left.buffer);
    return {
      registers: [...this.registers.map((_, number) => Number(registers.get(number))), processor.pc, psl],
      longs: Array.from({ length: slab.size / 4 }, (_, index) => view.getUint32(slab.start + 4 * index, true)),
    };
  }

  /** Each kind of operand is as likely as another, however many modes it has. */
  private modeAmong(modes: readonly Mode[]): Mode {
    const kind = this.random.pick([...new Set(modes.map((mode) => mode.kind))]);
    return this.random.pick(modes.filter((mode) => mode.kind === kind));
  }

  /** A memory operand is aimed at the data: its base points there, and what is added to that is small. */
  private operand(mode: Mode): Operand {
    const { random } = this;
    const hasBase = mode.parameters.some(({ name }) => name === "r");
    const args = mode.parameters.map((parameter): Argument => {
      if (parameter.kind === "register") {
        const register = random.pick(parameter.class.members);
        if (mode.kind === "memory") this.registers[register] = parameter.name === "r" ? this.pointer() : this.small();
        return register;
      }
      if (mode.kind === "memory" && hasBase) return immediate(4 * (this.small() | 0));
      if (parameter.kind === "constant" && parameter.max === 127 && parameter.from !== "zero") {
        return immediate(this.page + random.below(200) - 80);
      }
      if (mode.kind === "memory" || (parameter.kind === "constant" && parameter.from !== "zero")) {
        return immediate(this.pointer());
      }
      return immediate(parameter.kind === "constant" ? this.long() % (parameter.max + 1) : 0);
    });
    return { mode, args };
  }

  private long(): number {
    const { random } = this;
    const fraction = random.below(2 ** 16) << random.pick([16, 24, 30]);
    const float = fraction | (random.below(2) << 15) | ((112 + random.below(64)) << 7) | random.below(128);
    const value = random.pick([this.pointer(), Number(random.integer(intType(32))), random.below(40), float]) >>> 0;
    return value === this.shunned ? this.long() : value;
  }

  private pointer(): number {
    return this.page + slab.start + 0x80 + 4 * this.random.below(32) + this.random.pick([0, 0, 0, 1, 2]);
  }

  private small(): number {
    return (this.random.below(9) - 4) >>> 0;
  }
}

/** An index that its own base steps, or the stack pointer as a value, which a quadword or a field would run past. */
function isUnpredictable({ mode, args }: Operand): boolean {
  const registers = args.filter((arg) => typeof arg === "number");
  if (mode.kind === "register") return registers[0] === stackPointer;
  return registers.length === 2 && registers[0] === registers[1];
}

/** A field may run on into the next register. The description reads that after a later operand has stepped it. */
function stepsItsField({ mnemonic }: Form, operands: readonly Operand[]): boolean {
  const [, , base, last] = operands;
  if (!/^(ff[sc]|(ext|cmp)z?v)$/.test(mnemonic) || base.mode.kind !== "register") return false;
  return hasSideEffects(last.mode) && last.args[0] === Number(base.args[0]) + 1;
}
