/** The sequence of a tail call, whose arguments are scalars that fit in the caller's incoming area. */
import { type Builder, plainAccess, sizeOfType, type Value, voidType } from "@passloom/ir";
import type { Machine } from "@passloom/machine";
import { layOutCall } from "../placement/call-layout.ts";
import { type Argument, inRegistersOf } from "./arguments.ts";
import { Carrier, stackPieces } from "./pieces.ts";

/** `own` are the values of the caller's parameters. */
export function lowerTailCall(builder: Builder, machine: Machine, call: Value, own: readonly Value[]): void {
  const { fn } = builder;
  const {
    signature,
    args: [callee, ...values],
  } = call;
  const { convention, parameters } = layOutCall(machine, signature);
  const args = signature.parameters.map((passing, index) => ({
    value: values[index],
    passing,
    location: parameters[index],
  }));
  for (const { value, passing, location } of args.filter((argument) => !isInPlace(argument, own))) {
    const pieces = stackPieces(machine, convention, passing, location);
    for (const [index, part] of new Carrier(builder, machine, passing).split(value, pieces).entries()) {
      const { place, type } = pieces[index];
      const align = Math.min(machine.layout.stackAlign, place & -place || Infinity);
      const slot = fn.addSlot(sizeOfType(machine.layout, type), align, "incoming", place);
      // Nothing in this function reads it again, so only `volatile` keeps the store.
      builder.store(fn.slotAddress(slot), part, { ...plainAccess(align), volatile: true });
    }
  }
  const inRegisters = inRegistersOf(builder, machine, convention, args);
  builder.emit("call", voidType, [callee, ...inRegisters.map(({ part }) => part)], {
    parameters: inRegisters.map(({ passing }) => passing),
    results: [],
    convention: signature.convention,
    tail: true,
  });
}

/** Whether the argument is a parameter that was read whole from the very place where the callee will look. */
function isInPlace(
  { value, passing, location: { stack, registers } }: Argument,
  parameters: readonly Value[],
): boolean {
  if (!stack || registers.length > 0 || !parameters.includes(value) || value.op !== "load") return false;
  const [{ op, slot }] = value.args;
  return op === "slot" && slot.area === "incoming" && slot.offset === stack.offset && passing.size === stack.size;
}
