import {
  isSlot,
  type Machine,
  type MachineFunction,
  MachineInstruction,
  type Operand,
  type Register,
  readsMemory,
  registerAccess,
  summaryOf,
  writesMemory,
} from "@passloom/machine";

/** What one instruction touches, with pairs as their parts. */
export interface Footprint {
  readonly instruction: MachineInstruction;
  readonly reads: readonly Register[];
  readonly writes: readonly Register[];
  readonly loads: boolean;
  readonly stores: boolean;
  /** Nothing moves past a jump, a call, inline assembly or a change of mode. */
  readonly isBarrier: boolean;
  /** A copy that the allocator should do away with. */
  readonly isFree: boolean;
  /** The object that it loads or stores, or 0. Once slots may share space, none is known. */
  readonly object: number;
}

export function footprintOf(machine: Machine, fn: MachineFunction, instruction: MachineInstruction): Footprint {
  const isJump = summaryOf(instruction.form).control !== "none";
  const { reads, writes, touches } = registerAccess(machine, fn, isJump ? withoutLinkage(instruction) : instruction);
  const cells = (registers: readonly Register[]): Register[] =>
    registers.flatMap((register) => {
      const info = machine.registers[register];
      return info?.parts.length ? info.parts : (info?.hardwired ?? null) === null ? register : [];
    });
  return {
    instruction,
    reads: cells(reads),
    writes: cells([...writes, ...touches]),
    loads: readsMemory(instruction),
    // An interrupt may overwrite what lies below the stack pointer.
    stores: writesMemory(instruction) || writes.includes(machine.repertoire().stackPointer),
    isBarrier: isJump || instruction.text !== null || writes.some((it) => modeRegistersOf(machine).has(it)),
    isFree: false,
    object: 0,
  };
}

const modeRegisters = new WeakMap<Machine, ReadonlySet<Register>>();

/**
 * Registers that are neither flags, operands nor the results of a unit. One of them may hold a rounding mode, which
 * bears on more instructions than say so.
 */
function modeRegistersOf(machine: Machine): ReadonlySet<Register> {
  let modes = modeRegisters.get(machine);
  if (!modes) {
    const results = machine.forms.flatMap((form) => (form.unit ? summaryOf(form).fixedWrites : []));
    const ordinary = new Set([...machine.classes.flatMap(({ members }) => members), ...results]);
    modes = new Set([...machine.registers.keys()].filter((it) => machine.registers[it].bits > 1 && !ordinary.has(it)));
    modeRegisters.set(machine, modes);
  }
  return modes;
}

/** The callee or the caller reads arguments and results only after the delay slot. */
function withoutLinkage({ form, operands }: MachineInstruction): MachineInstruction {
  return new MachineInstruction(form, operands);
}

export function shares(one: readonly Register[], other: readonly Register[]): boolean {
  return one.some((register) => other.includes(register));
}

/**
 * How many instructions after `earlier` the `later` one may come at the soonest: 1 is directly after, and 0 means
 * that their order does not matter.
 */
export function distance(machine: Machine, earlier: Footprint, later: Footprint): number {
  const { form } = earlier.instruction;
  const gap = hazardGap(earlier, later);
  if (gap > 0 || shares(earlier.writes, later.reads)) return 1 + Math.max(gap, form.resultDelay);
  const isOrdered = shares(earlier.reads, later.writes) || shares(earlier.writes, later.writes);
  return isOrdered || earlier.isBarrier || later.isBarrier || conflictInMemory(machine, earlier, later) ? 1 : 0;
}

/** How many other instructions the hardware needs between the two. */
export function hazardGap(earlier: Footprint, later: Footprint): number {
  const { form } = earlier.instruction;
  const isUnknown = later.instruction.text !== null;
  const usesResult =
    form.resultDelay > 0 && (isUnknown || shares(earlier.writes, later.reads) || shares(earlier.writes, later.writes));
  const spoilsSource = form.readHold > 0 && (isUnknown || shares(summaryOf(form).fixedReads, later.writes));
  return Math.max(usesResult ? form.resultDelay : 0, spoilsSource ? form.readHold : 0);
}

function conflictInMemory(machine: Machine, one: Footprint, other: Footprint): boolean {
  if (!(one.loads || one.stores) || !(other.loads || other.stores)) return false;
  if (one.instruction.volatile && other.instruction.volatile) return true;
  if (!one.stores && !other.stores) return false;
  if (areOfDifferentObjects(one, other)) return false;
  const [first, second] = [one, other].map(({ instruction }) =>
    instruction.operands.filter(({ mode }) => mode.kind === "memory"),
  );
  return first.length !== 1 || second.length !== 1 || !areApart(machine, first[0], second[0]);
}

export function areOfDifferentObjects(one: Footprint, other: Footprint): boolean {
  return one.object !== other.object && one.object !== 0 && other.object !== 0;
}

/** Two displacements from one register. If the register changed between them, that dependence orders them anyway. */
function areApart({ layout: { unitBits } }: Machine, one: Operand, other: Operand): boolean {
  if (one.mode.name !== other.mode.name || one.args.length !== 2) return false;
  return one.args.every((arg, index) => {
    const counterpart = other.args[index];
    if (typeof arg === "number" || typeof counterpart === "number") return arg === counterpart;
    if (arg.base !== counterpart.base)
      return [arg, counterpart].every(({ base }) => isSlot(base) && base.area === "local");
    const gap = (counterpart.offset - arg.offset) * unitBits;
    return gap >= one.mode.bits || -gap >= other.mode.bits;
  });
}
