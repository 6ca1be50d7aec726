import { fail, type Slot } from "@passloom/ir";
import {
  type Convention,
  conventionNamed,
  type InterruptConvention,
  isInterruptConvention,
  isSlot,
  type Machine,
  type MachineFunction,
  type Register,
  registerAccess,
  registerNamed,
  summaryOf,
} from "@passloom/machine";
import { roundUp } from "../placement/placement.ts";
import { savedByInterrupt } from "./interrupts.ts";
import { shareSpace } from "./slot-sharing.ts";

/** Below this, no slot can be out of a displacement's reach, even with pushes. */
const smallFrame = 2 ** 14;

/**
 * From the foot of the frame upwards lie: outgoing arguments; spills; locals, smallest first, so that most are within
 * a short displacement; saved registers; a return address, if the call pushed one; and incoming arguments.
 */
export class Frame {
  readonly convention: Convention;
  /** Null for a function that is called. */
  readonly interrupt: InterruptConvention | null;
  readonly stackPointer: Register;
  /** Unless the call instruction has set it, it points at the foot of the frame. */
  readonly framePointer: Register | null;
  readonly preserved: readonly Register[];
  /** The others that its callers have been told that it leaves alone. */
  readonly spared: readonly Register[];
  /** The preserved registers that the function changes. */
  readonly saved: readonly Register[];
  readonly isSmall: boolean;
  readonly hasCalls: boolean;
  /** What the prologue takes from the stack pointer, besides any pushes. */
  size = 0;
  private readonly used = new Set<Slot>();
  private readonly offsets = new Map<Slot, number>();
  private incomingOffset = 0;

  constructor(
    private readonly machine: Machine,
    private readonly fn: MachineFunction,
  ) {
    const named = (name: string): Register => registerNamed(machine, name);
    this.convention = conventionNamed(machine, fn.convention);
    this.stackPointer = named(this.convention.stackPointer);
    this.framePointer = fn.movesStack || this.convention.linkage ? named(this.convention.framePointer) : null;
    // A helper that is written in C must leave alone what its callers expect of the library's.
    const promised = Object.entries(this.convention.helpers ?? {}).find(([name]) => name === fn.symbol.name)?.[1];
    this.preserved = [...new Set([...this.convention.preserved, ...(promised ?? [])])].map(named);
    this.spared = (fn.symbol.spares ?? []).map(named);
    // A call that builds a frame sets these, and its return sets them back.
    const { linkage, framePointer } = conventionNamed(machine);
    const linked = linkage ? [named(linkage.argumentPointer), named(framePointer)] : [];
    const changed = new Set(this.framePointer === null ? [] : [this.framePointer]);
    for (const { instructions } of fn.blocks) {
      for (const instruction of instructions) {
        for (const register of registerAccess(machine, fn, instruction).writes) {
          if (!linked.includes(register) || summaryOf(instruction.form).control !== "call") changed.add(register);
        }
        for (const register of instruction.clobbers) changed.add(register);
        for (const { args } of instruction.operands) {
          for (const arg of args) if (typeof arg !== "number" && isSlot(arg.base)) this.used.add(arg.base);
        }
      }
    }
    this.isSmall = [...this.used].reduce((total, { size, offset }) => total + size + offset, 0) < smallFrame;
    this.hasCalls = fn.blocks.some(({ instructions }) => instructions.some(({ clobbers }) => clobbers.length > 0));
    this.interrupt = isInterruptConvention(fn.convention) ? (this.convention.interrupt ?? null) : null;
    const forInterrupt = this.interrupt && savedByInterrupt(machine, fn, this.preserved);
    this.saved = this.preserved.filter((register) =>
      forInterrupt
        ? forInterrupt.includes(register) || register === this.framePointer
        : machine.registers[register].overlaps.some((it) => changed.has(it)),
    );
    if (fn.movesStack && !this.convention.linkage) this.checkFramePointerIsFree(named(this.convention.framePointer));
  }

  /** The source may have named it for a variable, a parameter or an operand. */
  private checkFramePointerIsFree(framePointer: Register): void {
    const { blocks, symbol, convention } = this.fn;
    const { name } = this.machine.registers[framePointer];
    const code = blocks.flatMap(({ instructions }) => instructions);
    const user = code.find(({ uses, defines }) => uses.includes(framePointer) || defines.includes(framePointer));
    if (!user && !convention.split(" ").includes(name, 1)) return;
    const message = `'${symbol.name}' needs ${name} as its frame pointer, so nothing else can be in that register`;
    const position = user?.position ?? code.find((it) => it.position)?.position;
    fail(message, position, "a function has a frame pointer if it uses alloca, setjmp or an array of variable size");
  }

  addSlot(register: Register, area: Slot["area"]): Slot {
    const { unitBits, stackAlign } = this.machine.layout;
    const size = this.machine.registers[register].bits / unitBits;
    const slot = this.fn.addSlot(size, Math.min(size, stackAlign), area);
    this.used.add(slot);
    return slot;
  }

  /** `first` go below all but the outgoing arguments; `pushed` is what the call and the prologue have pushed. */
  arrange(first: readonly Slot[], pushed: number): void {
    const { stackAlign } = this.machine.layout;
    const inArea = (wanted: Slot["area"]): Slot[] => [...this.used].filter(({ area }) => area === wanted);
    const outgoing = this.fn.slots.filter(({ area }) => area === "outgoing");
    let top = roundUp(
      outgoing.reduce((most, { size }) => Math.max(most, size), 0),
      stackAlign,
    );
    const spills = [...new Set([...first, ...inArea("spill")])].map((slot) => [slot]);
    const locals = shareSpace(this.fn, inArea("local")).sort(([one], [other]) => one.size - other.size);
    for (const group of [...spills, ...locals]) {
      top = roundUp(top, Math.max(...group.map(({ align }) => align)));
      for (const slot of group) this.offsets.set(slot, top);
      top += group[0].size;
    }
    this.size = roundUp(top + pushed, stackAlign) - pushed;
    this.incomingOffset = this.size + pushed;
  }

  /** Where the slot is, when `depth` units have been pushed. Saves are made while the frame pointer is not valid. */
  locate(slot: Slot, depth: number, isSave: boolean): { base: Register; offset: number } {
    const { framePointer, stackPointer } = this;
    const { linkage } = this.convention;
    const offset = this.offsets.get(slot) ?? slot.offset + (slot.area === "incoming" ? this.incomingOffset : 0);
    if (framePointer === null) return { base: stackPointer, offset: offset + depth };
    if (isSave || slot.area === "outgoing") return { base: stackPointer, offset };
    if (!linkage) return { base: framePointer, offset };
    if (slot.area !== "incoming") return { base: framePointer, offset: offset - this.size };
    return { base: registerNamed(this.machine, linkage.argumentPointer), offset: linkage.firstArgument + slot.offset };
  }
}
