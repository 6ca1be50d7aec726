/** Sorts a loop's memory references into partitions, within which all distances are constants. */
import {
  type Affine,
  type DataLayout,
  findAffine,
  isOutside,
  sizeOfType,
  type Type,
  type Value,
  wrap,
} from "@passloom/ir";
import type { CountedLoop } from "./counted-loop.ts";
import { constantDistance, type Linear, onFirstTrip } from "./linear.ts";

export interface Partition {
  /** The address of the first reference, from which the offsets count. */
  readonly address: Value;
  readonly start: Linear;
  /** The units by which it moves on each trip. */
  readonly stride: number;
}

/** A load or store on one trip of the unrolled loop. */
export interface Reference {
  readonly instruction: Value;
  readonly isStore: boolean;
  readonly size: number;
  /** Null if the address does not move by a constant. */
  readonly partition: Partition | null;
  readonly offset: number;
  readonly trip: number;
  /** Its place among the references of all the trips. */
  readonly order: number;
}

export function accessedType({ op, type, args }: Value): Type {
  return op === "store" ? args[1].type : type;
}

/** Whether this loads or stores an integer of which several fill a word. */
export function isNarrowAccess(instruction: Value, { wordBits, unitBits }: DataLayout): boolean {
  if (instruction.op !== "load" && instruction.op !== "store") return false;
  const { kind, bits } = accessedType(instruction);
  return kind === "int" && bits < wordBits && wordBits % bits === 0 && bits % unitBits === 0;
}

/** The references of the first trip. */
export function partitionReferences({ fn, loop, body, counters, test }: CountedLoop, layout: DataLayout): Reference[] {
  const forms = findAffine(loop, counters, test);
  const partitions: Partition[] = [];
  // Within this reach, no sum of a few distances wraps round the address space.
  const isNear = (units: number | null): units is number =>
    units !== null && Math.abs(units) < 2 ** (layout.pointer.bits - 6);
  const place = (address: Value): Pick<Reference, "partition" | "offset"> => {
    const stride = isOutside(loop, address) ? 0 : strideOf(forms.get(address), address.type);
    if (!isNear(stride)) return { partition: null, offset: 0 };
    const start = onFirstTrip(fn, loop, address);
    for (const partition of partitions) {
      const offset = partition.stride === stride ? constantDistance(partition.start, start, address.type) : null;
      if (isNear(offset)) return { partition, offset };
    }
    const partition = { address, start, stride };
    partitions.push(partition);
    return { partition, offset: 0 };
  };
  return body
    .filter(({ op }) => op === "load" || op === "store")
    .map((instruction, order) => ({
      ...place(instruction.args[0]),
      instruction,
      isStore: instruction.op === "store",
      size: sizeOfType(layout, accessedType(instruction)),
      trip: 0,
      order,
    }));
}

/** The references of `factor` trips, in the order in which they run. */
export function unrollReferences(references: readonly Reference[], factor: number): Reference[] {
  return Array.from({ length: factor }, (_, trip) =>
    references.map((reference) => ({
      ...reference,
      offset: reference.offset + trip * (reference.partition?.stride ?? 0),
      trip,
      order: reference.order + trip * references.length,
    })),
  ).flat();
}

function strideOf(form: Affine | undefined, type: Type): number | null {
  if (!form?.counter) return form ? 0 : null;
  const { step } = form.counter;
  return form.factor || step.op !== "const" ? null : Number(wrap(type, Math.imul(form.scale, Number(step.constant))));
}
