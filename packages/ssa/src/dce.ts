import {
  definePass,
  dominators,
  hasSideEffect,
  type IrFunction,
  irForm,
  isIdle,
  loops,
  type MemoryObject,
  type Origins,
  origins,
  type Slot,
  type Value,
  type Variable,
} from "@passloom/ir";

/**
 * Removes instructions whose results never reach a side effect, and the slots that nothing then names.
 * A write to a variable, or to a slot that never escapes, counts only once something live reads it.
 */
export const dce = definePass({
  name: "dce",
  summary: "Removes unused instructions, unread stores and unused slots",
  requires: irForm,
  preserves: [dominators, loops],
  settles: true,
  run(fn) {
    const { live, slots } = markLive(fn);
    const slotCount = fn.slots.length;
    fn.slots = fn.slots.filter((slot) => slot.area !== "local" || slots.has(slot));
    return fn.removeWhere(({ id }) => !live[id]) || fn.slots.length < slotCount;
  },
});

type Storage = Variable | MemoryObject;

function markLive(fn: IrFunction): { live: Uint8Array; slots: Set<Slot> } {
  const objects = fn.slots.length > 0 ? fn.analysis(origins) : null;
  const pending: Value[] = [];
  const writes = new Map<Storage, Value[]>();
  const live = new Uint8Array(fn.valueCount);
  const need = (value: Value): void => {
    if (!live[value.id]) pending.push(value);
    live[value.id] = 1;
  };
  const hasStorage = objects !== null || fn.variables.length > 0;
  for (const { instructions } of fn.blocks) {
    for (const instruction of instructions) {
      const storage = hasStorage ? written(instruction, objects) : null;
      if (storage && !writes.get(storage)?.push(instruction)) writes.set(storage, [instruction]);
      if (instruction.op === "call" && isIdle(instruction.signature)) continue;
      if (!storage && hasSideEffect(instruction)) need(instruction);
    }
  }
  const slots = new Set<Slot>();
  for (let value = pending.pop(); value; value = pending.pop()) {
    if (value.op === "slot") slots.add(value.slot);
    for (const arg of value.args) need(arg);
    const storage = writes.size > 0 && read(value, objects);
    if (!storage) continue;
    for (const write of writes.get(storage) ?? []) need(write);
    writes.delete(storage);
  }
  return { live, slots };
}

function written({ op, args, variable }: Value, objects: Origins | null): Storage | null {
  if (op === "set") return variable;
  return op === "store" || op === "copy" || op === "clear" ? privateObject(args[0], objects) : null;
}

function read({ op, args, variable }: Value, objects: Origins | null): Storage | null {
  if (op === "get") return variable;
  return op === "load" || op === "copy" ? privateObject(args[args.length - 1], objects) : null;
}

function privateObject(address: Value, objects: Origins | null): MemoryObject | null {
  const object = objects?.objectOf(address);
  return object?.kind === "local" && !object.escapes ? object : null;
}
