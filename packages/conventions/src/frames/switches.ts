/**
 * The kernel's process switch keeps only the stack and frame pointers. Around each call of it, this saves the mask of
 * registers that liveness says the function still needs, which is what a program for Wulf's WM tells with `safe`.
 */
import type { FunctionContext } from "@passloom/ir";
import {
  CodeFinder,
  conventionNamed,
  type Immediate,
  immediate,
  type Machine,
  type MachineFunction,
  type MachineInstruction,
  PhysicalLiveness,
  type Register,
  registerNamed,
  summaryOf,
} from "@passloom/machine";

const switchName = "__process_switch";

export function saveLiveAtSwitches(
  machine: Machine,
  fn: MachineFunction,
  { goal, remarks }: FunctionContext<unknown>,
): void {
  const blocks = fn.blocks.filter(({ instructions }) => instructions.some(isSwitch));
  if (blocks.length === 0) return;
  const { allocatable, preserved, framePointer, scratch } = conventionNamed(machine, fn.convention);
  const lost = preserved
    .filter((name) => allocatable.includes(name) && name !== framePointer)
    .map((name) => registerNamed(machine, name))
    // A variant may lack some that the convention names.
    .filter((register) => machine.repertoire().bankOf(register) >= 0);
  const finder = new CodeFinder(machine.repertoire(), goal, scratch ? registerNamed(machine, scratch) : null);
  const liveness = new PhysicalLiveness(machine, fn);

  function around(call: MachineInstruction, mask: readonly Register[]): MachineInstruction[] {
    const names = mask.map((register) => machine.registers[register].name).join(" ");
    remarks?.did(call.position, `the process switch in '${fn.symbol.name}' saves ${names || "no register"}`);
    // What the function's own callers keep in the others is then saved once, by its prologue.
    call.clobbers = [...call.clobbers, ...lost.flatMap((register) => partsOf(machine, register))];
    const homes = mask.map((register) => ({ register: finder.physical(register), at: homeFor(machine, fn, register) }));
    return [
      ...homes.flatMap(({ register, at }) => finder.store(at, register)),
      call,
      ...homes.flatMap(({ register, at }) => finder.load(register, at)),
    ];
  }

  for (const block of blocks) {
    const live = liveness.liveOut(block);
    const backwards = block.instructions.toReversed().map((instruction) => {
      const mask = isSwitch(instruction) ? lost.filter((register) => liveness.isLive(register, live)) : null;
      liveness.stepBack(instruction, live);
      return mask ? around(instruction, mask) : [instruction];
    });
    block.instructions = backwards.reverse().flat();
  }
}

function isSwitch({ form, operands, clobbers }: MachineInstruction): boolean {
  if (clobbers.length === 0 || summaryOf(form).control !== "call") return false;
  return operands.some(({ args }) => args.some((arg) => typeof arg !== "number" && arg.base === switchName));
}

function homeFor({ registers, layout }: Machine, fn: MachineFunction, register: Register): Immediate {
  const size = registers[register].bits / layout.unitBits;
  return immediate(0, fn.addSlot(size, Math.min(size, layout.stackAlign), "spill"));
}

function partsOf({ registers }: Machine, register: Register): readonly Register[] {
  return registers[register].parts.length > 0 ? registers[register].parts : [register];
}
