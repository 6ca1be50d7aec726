/** Where a call pushes its return address, that lies between the code of a routine and its caller's frame. */
import {
  type CodeFinder,
  type Expression,
  evaluate,
  fits,
  hasSideEffects,
  immediate,
  type Machine,
  type MachineInstruction,
  type Operand,
  type Register,
  stepOf,
  summaryOf,
} from "@passloom/machine";

export interface Moved {
  readonly instruction: MachineInstruction;
  /** The units that the routine has pushed and not yet popped, after the instruction. */
  readonly depth: number;
}

/** Arbitrary values of the stack pointer. What an instruction adds to both, it adds to any. */
const probes = [0x1000n, 0x7ffen];

export class Stack {
  private readonly pointer: Register;
  /** The units that a call pushes. */
  readonly returnAddress: number;

  constructor(
    private readonly machine: Machine,
    private readonly finder: CodeFinder,
    call: MachineInstruction,
  ) {
    this.pointer = machine.repertoire().stackPointer;
    this.returnAddress = -(this.motionOf(call) ?? 0);
  }

  /** The instruction as a routine must have it, or null if it cannot do there what it does in place. */
  move(instruction: MachineInstruction, depthBefore: number): Moved | null {
    if (this.returnAddress === 0) return { instruction, depth: 0 };
    const { form, operands, stackArguments, popsArguments } = instruction;
    const { control, fixedReads, fixedWrites, writes } = summaryOf(form);
    const isPointer = ({ mode, args }: Operand): boolean => mode.kind === "register" && args[0] === this.pointer;
    if (operands.some((operand, index) => writes[index] && isPointer(operand))) {
      const depth = depthBefore - (this.motionOf(instruction) ?? Infinity);
      return depth >= 0 ? { instruction, depth } : null;
    }

    let depth = depthBefore;
    const moved: Operand[] = [];
    for (const [index, operand] of operands.entries()) {
      const isStepped = hasSideEffects(operand.mode) && operand.args.length === 1 && operand.args[0] === this.pointer;
      if (isStepped) depth -= stepOf(operand.mode, this.pointer);
      const isSame = isStepped || !operand.args.includes(this.pointer);
      const placed = isSame ? operand : this.pastReturnAddress(instruction, index, depth);
      if (!placed || depth < 0) return null;
      moved.push(placed);
    }
    if (control === "call") {
      const isAligned = this.returnAddress % this.machine.layout.stackAlign === 0;
      if (stackArguments === null || stackArguments > depth || !isAligned) return null;
      if (popsArguments) depth -= stackArguments;
    } else if ([...fixedReads, ...fixedWrites].includes(this.pointer)) {
      const motion = this.motionOf(instruction) ?? 0;
      if (motion >= 0) return null;
      depth -= motion;
    }
    return { instruction: instruction.with(form, moved), depth };
  }

  /** An operand in the caller's frame. What the routine has pushed itself is reached only by popping it. */
  private pastReturnAddress({ form, operands }: MachineInstruction, index: number, depth: number): Operand | null {
    const { mode, args } = operands[index];
    if (mode.kind !== "memory" || hasSideEffects(mode)) return null;
    if (args.length === 1) {
      if (depth > 0 || mode.expression.kind !== "parameter") return null;
      const base = this.finder.physical(this.pointer);
      return this.finder.memoryOperand(form.operands[index], immediate(this.returnAddress), base);
    }
    const distance = args.find((arg) => typeof arg !== "number");
    if (args.length > 2 || !distance || distance.base !== null || distance.offset < depth) return null;
    const further = args.map((arg) => (arg === distance ? immediate(distance.offset + this.returnAddress) : arg));
    return fits(this.machine, mode, further) ? { mode, args: further } : null;
  }

  /** What the instruction's effect adds to the stack pointer, if that is a constant. */
  private motionOf({ form, operands }: MachineInstruction): number | null {
    const { pointer } = this;
    const isPointer = (it: Expression): boolean =>
      it.kind === "register"
        ? it.register === pointer
        : it.kind === "operand" &&
          operands[it.index].mode.kind === "register" &&
          operands[it.index].args[0] === pointer;
    const transfer = summaryOf(form).outcome.transfers.find(({ place }) => isPointer(place));
    if (!transfer || transfer.place.bits < this.machine.layout.pointer.bits) return null;
    let isKnown = true;
    const [motion, again] = probes.map((probe) => {
      const inMode = ({ mode, args }: Operand): bigint =>
        evaluate(mode.expression, (leaf) => {
          const arg = leaf.kind === "parameter" ? args[leaf.index] : null;
          if (arg !== null && typeof arg !== "number" && arg.base === null) return BigInt(arg.offset);
          isKnown &&= arg === pointer && !hasSideEffects(mode);
          return probe;
        });
      const leafOf = (leaf: Expression): bigint => {
        if (leaf.kind === "address") return inMode(operands[leaf.operand]);
        if (leaf.kind === "operand" && operands[leaf.index].mode.kind !== "memory") return inMode(operands[leaf.index]);
        isKnown &&= isPointer(leaf);
        return probe;
      };
      return Number(evaluate(transfer.value, leafOf) - probe);
    });
    return isKnown && motion === again && Math.abs(motion) < probes[0] ? motion : null;
  }
}
