/** Divides slots into fields, by the way that the code reads and writes them. */
import type { DataLayout, IrFunction, Slot, Type, Value } from "@passloom/ir";

export interface Field {
  readonly offset: number;
  readonly size: number;
  readonly type: Type;
}

/** A slot whose address appears only as a fixed place to access, and whose scalar accesses never partly overlap. */
export class Partition {
  /** By offset. */
  readonly fields = new Map<number, Field>();
  /** The `copy` and `clear` instructions that touch it. */
  readonly transfers = new Set<Value>();

  /** Returns false, and adds nothing, if the field cuts across another. */
  add(field: Field): boolean {
    const same = this.fields.get(field.offset);
    if (same) return same.size === field.size;
    for (let at = field.offset - widestField; at < field.offset + field.size; at++) {
      if (at + (this.fields.get(at)?.size ?? -Infinity) > field.offset) return false;
    }
    this.fields.set(field.offset, field);
    return true;
  }
}

/** In address units. */
const widestField = 16;

export function partitionSlots(fn: IrFunction, { unitBits }: DataLayout): Map<Slot, Partition> {
  const partitions = new Map<Slot, Partition>();
  for (const slot of fn.slots) if (slot.area === "local") partitions.set(slot, new Partition());
  if (partitions.size === 0) return partitions;
  for (const user of fn.instructions()) {
    user.args.forEach((address, index) => {
      const partition = address.op === "slot" && partitions.get(address.slot);
      if (partition && !record(partition, user, index, unitBits)) partitions.delete(address.slot);
    });
  }
  return partitions;
}

export function accessedType(access: Value): Type {
  return access.op === "load" ? access.type : access.args[1].type;
}

function record(partition: Partition, user: Value, index: number, unitBits: number): boolean {
  const isScalar = (user.op === "load" || user.op === "store") && index === 0;
  if (!(isScalar || user.op === "copy" || user.op === "clear") || user.access.volatile) return false;
  const { slot, constant } = user.args[index];
  const offset = Number(constant);
  const size = isScalar ? accessedType(user).bits / unitBits : Number(user.constant);
  if (offset < 0 || offset + size > slot.size) return false;
  if (isScalar) return partition.add({ offset, size, type: accessedType(user) });
  partition.transfers.add(user);
  return true;
}
