/** Lays out each frame, writes prologues and epilogues, and turns slots and placeholders into real instructions. */
import { type FunctionContext, stateWith } from "@passloom/ir";
import {
  CodeFinder,
  defineMachinePass,
  type Immediate,
  isExit,
  type Machine,
  type MachineBlock,
  type MachineFunction,
  type MachineInstruction,
  machineOf,
  placeholders,
  registerNamed,
  registerOf,
  startOfExits,
} from "@passloom/machine";
import { Frame } from "./frame.ts";
import { leaveInterrupt } from "./interrupts.ts";
import { splitPairMove } from "./pairs.ts";
import { planSaves, type Saves } from "./saves.ts";
import { shrinkWrap, unwrapped, type Wrapping } from "./shrink-wrapping/shrink-wrap.ts";
import { SlotResolver } from "./slot-resolver.ts";
import { effectMotion } from "./stack-motion.ts";
import { saveLiveAtSwitches } from "./switches.ts";

export interface LayFramesOptions {
  readonly shrinkWrap: boolean;
}

export const layFrames = defineMachinePass<LayFramesOptions>({
  name: "lay-frames",
  summary: "Gives slots their addresses, and functions their prologues and epilogues",
  options: {
    properties: {
      shrinkWrap: { type: "boolean", default: true, description: "Sets up the frame only on the paths that need it" },
    },
  },
  requires: stateWith({ form: "machine", registers: "physical", framed: false }),
  ensures: { framed: true },
  run(fn, context) {
    saveLiveAtSwitches(machineOf(context), fn, context);
    const framer = new Framer(machineOf(context), fn, context);
    for (const block of fn.blocks) block.instructions = framer.block(block);
    fn.slots = [];
    return true;
  },
});

/** Arguments of several calls are popped together, but no more than this many units wait. */
const mostUnpopped = 64;

class Framer {
  private readonly frame: Frame;
  private readonly finder: CodeFinder;
  private readonly saves: Saves;
  private readonly resolver: SlotResolver;
  private readonly wrapping: Wrapping;
  private unpopped = 0;

  constructor(
    private readonly machine: Machine,
    private readonly fn: MachineFunction,
    { goal, options, remarks }: FunctionContext<LayFramesOptions>,
  ) {
    const frame = new Frame(machine, fn);
    const { scratch } = frame.convention;
    this.frame = frame;
    this.finder = new CodeFinder(machine.repertoire(), goal, scratch ? registerNamed(machine, scratch) : null);
    this.saves = planSaves(machine, frame, this.finder, goal);
    const havens = scratch || frame.isSmall ? [] : [0, 1].map(() => frame.addSlot(frame.stackPointer, "spill"));
    const popped = frame.convention.linkage ? [] : this.finder.nearReturn();
    const returnAddress = popped.reduce((units, it) => units + effectMotion(it, frame.stackPointer), 0);
    frame.arrange(havens, returnAddress + this.saves.pushed);
    this.resolver = new SlotResolver(machine, frame, this.finder, havens);
    const setting = { machine, fn, frame, finder: this.finder, goal, remarks };
    this.wrapping = options.shrinkWrap ? shrinkWrap(setting) : unwrapped(fn);
  }

  block(block: MachineBlock): MachineInstruction[] {
    const { bare, opening, closing } = this.wrapping;
    this.resolver.depth = 0;
    this.unpopped = 0;
    const code = opening.has(block) ? this.prologue() : closing.has(block) ? this.epilogue() : [];
    const exits = startOfExits(this.machine, block);
    // Without the frame, the stack pointer is still above it.
    this.resolver.depth = bare.has(block) ? -(this.frame.size + this.saves.pushed) : 0;
    for (const [index, instruction] of block.instructions.entries()) {
      if (index === exits && block.successors.length > 0) code.push(...this.pop());
      if (isExit(instruction) && block.successors.length === 0) {
        if (!bare.has(block)) code.push(...this.epilogue());
        instruction.uses = [
          ...instruction.uses,
          ...this.frame.preserved,
          ...this.frame.spared,
          this.frame.stackPointer,
        ];
        if (this.frame.interrupt?.leave) {
          code.push(leaveInterrupt(this.frame.interrupt.leave, instruction));
          continue;
        }
      }
      for (const expanded of this.expand(instruction)) {
        expanded.position ??= instruction.position;
        code.push(expanded);
      }
    }
    return code.flatMap((instruction) => splitPairMove(this.machine, instruction));
  }

  private expand(instruction: MachineInstruction): MachineInstruction[] {
    const { form, operands } = instruction;
    if (form === placeholders.mark) return [];
    if (form === placeholders.assembly) return [...this.pop(), ...this.resolver.resolve(instruction)];
    if (form !== placeholders.pop) return this.withoutCopies(this.resolver.resolve(instruction));
    this.unpopped += (operands[0].args[0] as Immediate).offset;
    return this.fn.movesStack || this.unpopped > mostUnpopped ? this.pop() : [];
  }

  private withoutCopies(code: MachineInstruction[]): MachineInstruction[] {
    if (code.every(({ form }) => form !== placeholders.copy)) return code;
    return code.flatMap((instruction) => {
      if (instruction.form !== placeholders.copy) return instruction;
      const [to, from] = instruction.operands.map((operand) => this.finder.physical(registerOf(operand)));
      return to.register === from.register ? [] : this.finder.move(to, from);
    });
  }

  private pop(): MachineInstruction[] {
    const units = this.unpopped;
    this.resolver.depth -= units;
    this.unpopped = 0;
    return this.moveStack(units);
  }

  private prologue(): MachineInstruction[] {
    const { frame, finder, saves } = this;
    const makeRoom = this.moveStack(-frame.size);
    if (frame.convention.linkage) return [...saves.save(), ...makeRoom];
    const code = saves.pushed > 0 ? [...saves.save(), ...makeRoom] : [...makeRoom, ...this.resolved(saves.save())];
    if (frame.framePointer === null) return code;
    return [...code, ...finder.move(finder.physical(frame.framePointer), finder.physical(frame.stackPointer))];
  }

  private epilogue(): MachineInstruction[] {
    const { frame, finder, saves } = this;
    const { framePointer, stackPointer } = frame;
    if (frame.convention.linkage) return [];
    const reset =
      framePointer === null ? [] : finder.move(finder.physical(stackPointer), finder.physical(framePointer));
    const release = this.moveStack(frame.size + this.unpopped);
    return [
      ...reset,
      ...(saves.pushed > 0 ? [...release, ...saves.restore()] : [...this.resolved(saves.restore()), ...release]),
    ];
  }

  private resolved(code: readonly MachineInstruction[]): MachineInstruction[] {
    return this.withoutCopies(code.flatMap((instruction) => this.resolver.resolve(instruction, true)));
  }

  private moveStack(units: number): MachineInstruction[] {
    if (units === 0) return [];
    const stackPointer = this.finder.physical(this.frame.stackPointer);
    return this.withoutCopies(this.finder.addConstant(stackPointer, stackPointer, units));
  }
}
