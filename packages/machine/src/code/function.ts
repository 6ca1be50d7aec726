import { AnalysisCache, type GlobalSymbol, type Globals, type Position, type Slot } from "@passloom/ir";
import { firstVirtual, type Register, type RegisterClass } from "../model/index.ts";
import type { MachineInstruction } from "./instruction.ts";

export class MachineBlock {
  /** Until blocks are laid out, control leaves by explicit jumps alone. Afterwards it may fall into the next block. */
  instructions: MachineInstruction[] = [];
  predecessors: MachineBlock[] = [];
  successors: MachineBlock[] = [];

  constructor(readonly id: number) {}

  linkTo(successor: MachineBlock): void {
    this.successors.push(successor);
    successor.predecessors.push(this);
  }
}

export interface VirtualRegister {
  readonly class: RegisterClass;
  /** How many of its low bits matter. A narrower write keeps the rest, and so reads the register too. */
  readonly bits: number;
}

/** The address of each block, in read-only data under the symbol `name`; or its distance, after an instruction that asks. */
export interface JumpTable {
  readonly name: string;
  readonly blocks: MachineBlock[];
}

export class MachineFunction extends AnalysisCache {
  /** The entry comes first. */
  blocks: MachineBlock[] = [];
  blockCount = 0;
  /** A slot's id is its index. */
  slots: Slot[] = [];
  /** Indexed from {@link firstVirtual}. */
  virtuals: VirtualRegister[] = [];
  tables: JumpTable[] = [];
  /** Its code moves the stack pointer by amounts that only show at run time, so slots need a frame pointer. */
  movesStack = false;
  /** A tail call finds its arguments in the incoming area, which therefore cannot serve for spills. */
  passesOn = false;
  /** Of its definition, which is where a line table puts its prologue. */
  position: Position | null = null;

  constructor(
    readonly symbol: GlobalSymbol,
    /** The name of its calling convention. */
    readonly convention: string,
  ) {
    super();
  }

  addBlock(): MachineBlock {
    const block = new MachineBlock(this.blockCount++);
    this.blocks.push(block);
    return block;
  }

  addSlot(size: number, align: number, area: Slot["area"], offset = 0): Slot {
    const slot = { id: this.slots.length, size, align, area, offset };
    this.slots.push(slot);
    return slot;
  }

  addVirtual(registerClass: RegisterClass, bits: number): Register {
    return firstVirtual + this.virtuals.push({ class: registerClass, bits }) - 1;
  }

  virtual(register: Register): VirtualRegister {
    return this.virtuals[register - firstVirtual];
  }
}

/** A translation unit in machine code. */
export class MachineModule {
  readonly form = "machine";
  functions: MachineFunction[] = [];

  constructor(readonly globals: Globals) {}
}
