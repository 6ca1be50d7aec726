import {
  type Access,
  type Builder,
  type DataLayout,
  type IrFunction,
  intType,
  rewriteInstructions,
  type Slot,
  type Value,
} from "@passloom/ir";
import { type Field, type Partition, partitionSlots } from "./fields.ts";

const mostWords = 8;
const mostFields = 12;

/** Scalar replacement of aggregates: turns the copies and clearings of small slots into moves of their fields. */
export function splitCopies(fn: IrFunction, layout: DataLayout): boolean {
  const partitions = partitionSlots(fn, layout);
  const limit = (mostWords * layout.wordBits) / layout.unitBits;
  for (const [slot, { transfers }] of partitions) {
    if (transfers.size === 0 || [...transfers].some(({ constant }) => constant > limit)) partitions.delete(slot);
  }
  if (partitions.size === 0) return false;
  shareFields(partitions);
  const plans = new Map<Value, Field[]>();
  for (const [slot, partition] of partitions) {
    const pieces = [...partition.transfers].map((transfer) => {
      const start = Number(sideOf(transfer, slot).constant);
      return { transfer, fields: cover(partition, start, Number(transfer.constant), transfer.access.align, layout) };
    });
    if (pieces.some(({ fields }) => !fields || fields.length > mostFields)) continue;
    for (const { transfer, fields } of pieces) if (!plans.has(transfer)) plans.set(transfer, fields as Field[]);
  }
  return rewriteInstructions(fn, (transfer, builder) => {
    const fields = plans.get(transfer);
    return fields ? moveFields(builder, transfer, fields) : transfer;
  });
}

/** Slots that are copied to each other should be divided alike, so fields spread along the copies. */
function shareFields(partitions: Map<Slot, Partition>): void {
  const pending = [...partitions.keys()];
  for (let slot = pending.pop(); slot; slot = pending.pop()) {
    const { fields, transfers } = partitions.get(slot) as Partition;
    for (const copy of transfers) {
      const near = sideOf(copy, slot);
      const far = copy.args.find((address) => address.op === "slot" && address.slot !== slot);
      const other = far && partitions.get(far.slot);
      if (!other) continue;
      const before = other.fields.size;
      for (let at = 0; at < copy.constant; at++) {
        const field = fields.get(Number(near.constant) + at);
        if (field && at + field.size <= copy.constant) other.add({ ...field, offset: Number(far.constant) + at });
      }
      if (other.fields.size > before) pending.push(far.slot);
    }
  }
}

function sideOf(transfer: Value, slot: Slot): Value {
  return transfer.args.find((address) => address.op === "slot" && address.slot === slot) as Value;
}

/** The fields that make up a range, counted from its start, with integers in the gaps. Null if one sticks out. */
function cover(partition: Partition, start: number, size: number, align: number, layout: DataLayout): Field[] | null {
  const fields: Field[] = [];
  const word = layout.wordBits / layout.unitBits;
  for (let at = 0; at < size; ) {
    for (let units = word; units >= 1 && !partition.fields.has(start + at); units >>= 1) {
      const fits = at + units <= size && at % units === 0 && Math.min(units, layout.strictAlign) <= align;
      if (fits) partition.add({ offset: start + at, size: units, type: intType(units * layout.unitBits) });
    }
    const field = partition.fields.get(start + at);
    if (!field || at + field.size > size) return null;
    fields.push({ ...field, offset: at });
    at += field.size;
  }
  return fields;
}

function moveFields(builder: Builder, { op, args: [to, from], access }: Value, fields: readonly Field[]): null {
  for (const { offset, type } of fields) {
    const align = offset === 0 ? access.align : Math.min(access.align, offset & -offset);
    const part: Access = { align, volatile: false, aliasClass: 0 };
    const value = op === "copy" ? builder.load(type, builder.offset(from, offset), part) : builder.fn.constant(type, 0);
    builder.store(builder.offset(to, offset), value, part);
  }
  return null;
}
