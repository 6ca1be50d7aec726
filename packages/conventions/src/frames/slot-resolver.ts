import type { Slot } from "@passloom/ir";
import {
  type CodeFinder,
  fits,
  type Immediate,
  immediate,
  isSlot,
  type Machine,
  type MachineInstruction,
  type Operand,
  placeholders,
  type Register,
  registerNamed,
  registerOf,
  summaryOf,
} from "@passloom/machine";
import type { Frame } from "./frame.ts";
import { effectMotion, operandMotion } from "./stack-motion.ts";

/** Turns slots into displacements, following the stack pointer through a block's pushes. */
export class SlotResolver {
  /** The units pushed below the foot of the frame. */
  depth = 0;

  /** `havens` keep the registers that are borrowed to reach far slots, on a machine without a scratch register. */
  constructor(
    private readonly machine: Machine,
    private readonly frame: Frame,
    private readonly finder: CodeFinder,
    private readonly havens: readonly Slot[],
  ) {}

  resolve(instruction: MachineInstruction, isSave = false): MachineInstruction[] {
    const { finder, frame } = this;
    if (instruction.form === placeholders.slotAddress) {
      const [to, slot] = instruction.operands;
      const { base, offset } = this.locate(slot.args[0] as Immediate, isSave);
      return finder.addConstant(finder.physical(registerOf(to)), finder.physical(base), offset);
    }
    if (instruction.operands.some(({ args }) => args.some((arg) => typeof arg !== "number" && isSlot(arg.base))))
      return this.withSlots(instruction, isSave);
    for (const operand of instruction.operands) this.depth -= operandMotion(operand, frame.stackPointer);
    this.followEffect(instruction);
    return [instruction];
  }

  private withSlots(instruction: MachineInstruction, isSave: boolean): MachineInstruction[] {
    const { finder, frame } = this;
    const before: MachineInstruction[] = [];
    const borrowed: Register[] = [];
    const depthBefore = this.depth;
    instruction.operands = instruction.operands.map((operand, index) => {
      const slot = operand.args.find((arg): arg is Immediate => typeof arg !== "number" && isSlot(arg.base));
      if (!slot) {
        this.depth -= operandMotion(operand, frame.stackPointer);
        return operand;
      }
      const { base, offset } = this.locate(slot, isSave);
      const near = this.displaced(instruction, index, base, offset);
      if (near) return near;
      const depth = this.depth;
      this.depth = depthBefore;
      const temporary = this.borrow(instruction, borrowed, before);
      const far = this.locate(slot, isSave);
      before.push(...finder.addConstant(finder.physical(temporary), finder.physical(far.base), far.offset));
      this.depth = depth;
      return this.displaced(instruction, index, temporary, 0) as Operand;
    });
    this.followEffect(instruction);
    const after = borrowed.flatMap((register, index) =>
      finder.load(finder.physical(register), immediate(0, this.havens[index])).flatMap((load) => this.resolve(load)),
    );
    return [...before, instruction, ...after];
  }

  private followEffect(instruction: MachineInstruction): void {
    if (summaryOf(instruction.form).control === "none")
      this.depth -= effectMotion(instruction, this.frame.stackPointer);
    if (instruction.popsArguments) this.depth -= instruction.stackArguments ?? 0;
  }

  private locate({ base, offset }: Immediate, isSave: boolean): { base: Register; offset: number } {
    const place = this.frame.locate(base as Slot, this.depth, isSave);
    return { base: place.base, offset: place.offset + offset };
  }

  /** The operand with its slot replaced, in the shortest mode that fits. */
  private displaced(
    { form, operands }: MachineInstruction,
    index: number,
    base: Register,
    offset: number,
  ): Operand | null {
    const { finder } = this;
    const { mode, args } = operands[index];
    if (args.length === 2 && form.operands[index]) {
      return finder.memoryOperand(form.operands[index], immediate(offset), finder.physical(base));
    }
    const replaced = args.map((arg) =>
      typeof arg !== "number" ? immediate(offset) : arg === this.frame.stackPointer ? base : arg,
    );
    return fits(this.machine, mode, replaced) ? { mode, args: replaced } : null;
  }

  private borrow(instruction: MachineInstruction, borrowed: Register[], before: MachineInstruction[]): Register {
    const { machine, frame, finder } = this;
    const { scratch, allocatable } = frame.convention;
    if (scratch) return registerNamed(machine, scratch);
    const { bank } = finder.physical(frame.stackPointer);
    const busy = [frame.framePointer, ...borrowed, ...instruction.operands.flatMap(({ args }) => args)];
    const register = allocatable
      .map((name) => registerNamed(machine, name))
      .find((it) => finder.physical(it).bank === bank && !busy.includes(it)) as Register;
    const save = finder.store(immediate(0, this.havens[borrowed.length]), finder.physical(register));
    before.push(...save.flatMap((store) => this.resolve(store)));
    borrowed.push(register);
    return register;
  }
}
