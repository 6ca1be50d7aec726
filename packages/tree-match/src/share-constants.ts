/**
 * The selector makes a constant anew at each use. This makes it once: before the outermost loop that needs it, and not
 * again where an earlier copy dominates. If registers run short, the allocator undoes that by rematerialising.
 */
import { dominators, frequencies, loops } from "@passloom/ir";
import {
  constantDefinitions,
  defineMachinePass,
  isSlot,
  type MachineBlock,
  type MachineFunction,
  type MachineInstruction,
  machineOf,
  type Register,
  renameRegisters,
  startOfExits,
  virtualCode,
} from "@passloom/machine";

interface Available {
  readonly register: Register;
  readonly block: MachineBlock;
  /** How many calls had been passed when it was made. */
  readonly calls: number;
}

export const shareConstants = defineMachinePass({
  name: "share-constants",
  summary: "Makes each constant once, outside loops",
  requires: virtualCode,
  preserves: [dominators, loops, frequencies],
  run(fn, context) {
    const machine = machineOf(context);
    const constants = constantDefinitions(machine, fn);
    const tree = fn.analysis(dominators<MachineBlock>);
    const available = new Map<string, Available>();
    const renamed = new Map<Register, Register>();
    const hoisted = new Map<MachineBlock, MachineInstruction[]>();
    let calls = 0;

    /** Returns whether the instruction stays where it is. */
    function visit(instruction: MachineInstruction, block: MachineBlock): boolean {
      if (renamed.size > 0) renameRegisters(instruction, (register) => renamed.get(register) ?? register);
      if (instruction.clobbers.length > 0) calls++;
      const register = constants.definedBy(instruction);
      if (register === null || constants.isOnlyCopied(register)) return true;
      const home = homeFor(fn, block);
      const key = keyOf(fn, instruction, register);
      const earlier = available.get(key);
      // Outside loops, keeping a constant across a call costs more in saves than making it again.
      if (
        earlier &&
        tree.dominates(earlier.block, home) &&
        (home !== block ? earlier.block === home : earlier.calls === calls)
      ) {
        renamed.set(register, earlier.register);
        return false;
      }
      available.set(key, { register, block: home, calls: home === block ? calls : -1 });
      if (home === block) return true;
      hoisted
        .set(home, hoisted.get(home) ?? [])
        .get(home)
        ?.push(instruction);
      return false;
    }

    for (const block of tree.preorder) block.instructions = block.instructions.filter((it) => visit(it, block));
    for (const [block, code] of hoisted) {
      const { instructions } = block;
      const start = startOfExits(machine, block);
      block.instructions = instructions.slice(0, start).concat(code, instructions.slice(start));
    }
    return renamed.size + hoisted.size > 0;
  },
});

/** The least frequent of the block and the blocks just before its loops. */
function homeFor(fn: MachineFunction, block: MachineBlock): MachineBlock {
  const tree = fn.analysis(dominators<MachineBlock>);
  const frequency = fn.analysis(frequencies<MachineBlock>);
  let home = block;
  for (let loop = fn.analysis(loops<MachineBlock>).loopOf(block); loop; loop = loop.parent) {
    const before = tree.idom(loop.header);
    if (before && frequency[before.id] < frequency[home.id]) home = before;
  }
  return home;
}

function keyOf(fn: MachineFunction, { form, operands }: MachineInstruction, defined: Register): string {
  const args = operands.flatMap(({ mode, args }) =>
    args.map((arg) => {
      if (typeof arg === "number") return arg === defined ? "" : arg;
      return `${mode.id} ${isSlot(arg.base) ? arg.base.id : JSON.stringify(arg.base)} ${arg.offset} ${arg.modifier}`;
    }),
  );
  const { class: bank, bits } = fn.virtual(defined);
  return `${form.id} ${bank.id} ${bits} ${args}`;
}
