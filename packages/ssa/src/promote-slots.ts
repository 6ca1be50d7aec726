import {
  type FunctionContext,
  type IrFunction,
  rewriteInstructions,
  type Type,
  type Value,
  type Variable,
  voidType,
} from "@passloom/ir";
import { accessedType, type Field, partitionSlots } from "./fields.ts";

/** Gives a variable to each field of the slots that are only loaded and stored. */
export function promoteSlots(fn: IrFunction, { target, state, remarks }: FunctionContext): void {
  const partitions = partitionSlots(fn, target.layout);
  for (const [slot, { transfers }] of partitions) if (transfers.size > 0) partitions.delete(slot);
  const fieldOf = ({ op, args: [address] }: Value): Field | undefined =>
    (op === "load" || op === "store") && address.op === "slot"
      ? partitions.get(address.slot)?.fields.get(Number(address.constant))
      : undefined;
  // Late on, a slot may be how the machine moves between types.
  for (const access of state.expanded ? fn.instructions() : []) {
    const type = fieldOf(access)?.type;
    if (type && type !== accessedType(access)) partitions.delete(access.args[0].slot);
  }
  if (partitions.size === 0) return;

  const variables = new Map<Field, Variable>();
  for (const [slot, { fields }] of partitions) {
    if (remarks && fields.size > 1) {
      const first = fn.instructions().find(({ args }) => args[0]?.detail === slot);
      remarks.did(first?.position ?? null, `replaced a struct or array by ${fields.size} scalars`);
    }
    for (const field of fields.values()) variables.set(field, fn.addVariable(field.type));
  }

  rewriteInstructions(fn, (access, builder) => {
    const field = fieldOf(access);
    if (!field) return access;
    const viewAs = (type: Type, value: Value): Value =>
      type === value.type ? value : builder.emit("bitcast", type, [value]);
    if (access.op === "load") return viewAs(access.type, builder.emit("get", field.type, [], variables.get(field)));
    builder.emit("set", voidType, [viewAs(field.type, access.args[1])], variables.get(field));
    return null;
  });
  fn.slots = fn.slots.filter((slot) => !partitions.has(slot));
}
