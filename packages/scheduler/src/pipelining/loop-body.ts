/** A loop of one block as operations on values. Copies vanish: each input names the operation and the trip that made it. */
import { firstVirtual, labelOf, type MachineBlock, type MachineInstruction, type Register } from "@passloom/machine";
import type { Footprint } from "../dependences.ts";
import { exitsOf } from "../exits.ts";
import type { VirtualCode } from "../virtual-code.ts";

/** The result of an operation, from so many trips ago. */
export interface Product {
  readonly operation: number;
  readonly distance: number;
}

/** A register stands for a value from outside the loop. */
export type Source = Product | Register;

export interface Operation {
  readonly footprint: Footprint;
  readonly result: Register | null;
  /** By the virtual register that it reads. */
  readonly inputs: ReadonlyMap<Register, Source>;
}

export interface LoopBody {
  readonly block: MachineBlock;
  readonly exit: MachineBlock;
  /** The last is the branch. */
  readonly operations: readonly Operation[];
  readonly jump: MachineInstruction;
  /** What the registers that carry values from trip to trip hold as one begins. */
  readonly carried: ReadonlyMap<Register, Product>;
  /** What the registers that are wanted afterwards hold as one ends. */
  readonly finals: ReadonlyMap<Register, Source>;
}

/** A string is the reason why the loop cannot be pipelined. */
export function bodyOf(virtual: VirtualCode, block: MachineBlock): LoopBody | string {
  const { branch, jump } = exitsOf(block);
  const exit = block.successors.find((successor) => successor !== block);
  if (!branch || !jump || !exit || block.instructions.filter(labelOf).length !== 2)
    return "it does not end in one test";
  const code = virtual.codeOf(block).slice(0, -1);
  const obstacle = obstacleIn(virtual, code);
  if (obstacle) return obstacle;

  /** For each register written so far: a product of this trip, or the register that held the value as it began. */
  const held = new Map<Register, Source>();
  const drafts: Operation[] = [];
  for (const footprint of code) {
    const inputs = new Map(footprint.reads.filter(isVirtual).map((it) => [it, held.get(it) ?? it]));
    const result = footprint.writes.find(isVirtual) ?? null;
    if (result !== null) {
      held.set(result, footprint.isFree ? [...inputs.values()][0] : { operation: drafts.length, distance: 0 });
    }
    if (!footprint.isFree) drafts.push({ footprint, result, inputs });
  }

  const carried = carriedValues(held, [...virtual.liveIn(block)]);
  if (!carried) return "it passes values from trip to trip by copies alone";
  const resolve = (source: Source): Source => (typeof source === "number" ? (carried.get(source) ?? source) : source);
  const resolved = (sources: Iterable<[Register, Source]>): Map<Register, Source> =>
    new Map([...sources].map(([register, source]) => [register, resolve(source)]));
  const wanted = virtual.liveIn(exit);
  return {
    ...{ block, exit, carried, jump: jump.instruction },
    operations: drafts.map((draft) => ({ ...draft, inputs: resolved(draft.inputs) })),
    finals: resolved([...held].filter(([register]) => wanted.has(register))),
  };
}

function obstacleIn({ machine }: VirtualCode, code: readonly Footprint[]): string | null {
  if (code.some(({ instruction }) => instruction.clobbers.length > 0)) return "it makes a call";
  if (code.some(({ instruction }) => instruction.volatile)) return "it has a volatile access";
  const isFixed = ({ isBarrier, writes }: Footprint): boolean =>
    isBarrier || writes.includes(machine.repertoire().stackPointer);
  if (code.slice(0, -1).some(isFixed)) return "some of its instructions cannot move";
  const isInPlace = ({ reads, writes, isFree }: Footprint): boolean =>
    !isFree && writes.some((it) => isVirtual(it) && reads.includes(it));
  if (code.some((it) => isInPlace(it) || it.writes.filter(isVirtual).length > 1))
    return "it updates a register in place";
  return code[code.length - 1].writes.length > 0 ? "its branch changes a register" : null;
}

/** Null unless each carried register leads back to a product of its own. */
function carriedValues(
  atEnd: ReadonlyMap<Register, Source>,
  liveIn: readonly Register[],
): Map<Register, Product> | null {
  const carried = new Map<Register, Product>();
  for (const register of liveIn.filter((it) => atEnd.has(it))) {
    let source: Source | undefined = register;
    let distance = 0;
    for (; typeof source === "number" && distance <= atEnd.size; distance++) source = atEnd.get(source);
    if (typeof source !== "object") return null;
    const { operation } = source;
    if ([...carried.values()].some((other) => other.operation === operation && other.distance === distance))
      return null;
    carried.set(register, { operation, distance });
  }
  return carried;
}

function isVirtual(register: Register): boolean {
  return register >= firstVirtual;
}
