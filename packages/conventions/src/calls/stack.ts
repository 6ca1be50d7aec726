/** What a function does with its stack besides calling: `va_arg`, `alloca`, and slots that need more alignment. */
import {
  type Builder,
  type IrFunction,
  plainAccess,
  rewriteInstructions,
  type Slot,
  type Value,
  voidType,
} from "@passloom/ir";
import { conventionNamed, type Machine } from "@passloom/machine";
import { automatonOf } from "../placement/automaton.ts";
import { carriedAs, paddingBefore, roundUp } from "../placement/placement.ts";

/** Unnamed arguments lie in a row, as if no register had been free. Gives the address of the next. */
export function lowerNextVariadic(builder: Builder, machine: Machine, { args: [list], passing }: Value): Value {
  const convention = conventionNamed(machine, builder.fn.signature.convention);
  const automaton = automatonOf(machine, convention, "arguments", true);
  // One slot in, the convention shows how it aligns and pads this type on the stack.
  const probe = automaton.stateOf({ taken: new Set(automaton.registers), offset: convention.slot });
  const location = automaton.next(probe, passing)?.location;
  const access = plainAccess(machine.layout.pointer.align);
  const current = builder.load(list.type, list, access);
  if (!location?.stack) return current;
  const { offset: skipped, size } = location.stack;
  const start = skipped > 0 ? alignUp(builder, current, convention.slot + skipped) : current;
  builder.store(list, builder.offset(start, size), access);
  const address = builder.offset(start, paddingBefore(machine, carriedAs(machine, passing, location), location));
  return location.isReference ? builder.load(list.type, address, access) : address;
}

/** Runs once calls are lowered: new space lies above the outgoing arguments, whose size is known only then. */
export function lowerAllocas(fn: IrFunction, { layout: { stackAlign } }: Machine): void {
  const outgoing = fn.slots.reduce((most, { area, size }) => (area === "outgoing" ? Math.max(most, size) : most), 0);
  rewriteInstructions(fn, (instruction, builder) => {
    if (instruction.op !== "alloca") return instruction;
    const size = alignUp(builder, builder.resize(instruction.args[0], fn.pointerType, "zext"), stackAlign);
    const top = builder.binary("sub", builder.emit("stacksave", fn.pointerType, []), size);
    builder.emit("stackrestore", voidType, [top]);
    return builder.offset(top, roundUp(outgoing, stackAlign));
  });
}

/** A slot that needs more alignment than the stack has gets room to spare, and its address is rounded up. */
export function realignSlots(fn: IrFunction, { layout: { stackAlign } }: Machine): void {
  const roomy = new Map<Slot, Slot>();
  for (const slot of fn.slots.filter(({ align }) => align > stackAlign)) {
    roomy.set(slot, fn.addSlot(slot.size + slot.align - stackAlign, stackAlign));
  }
  if (roomy.size === 0) return;
  const aligned = new Map<Slot, Value>();
  rewriteInstructions(fn, (instruction, builder) => {
    if (aligned.size === 0 && instruction.op !== "param") {
      for (const [slot, room] of roomy) aligned.set(slot, alignUp(builder, fn.slotAddress(room), slot.align));
    }
    return instruction;
  });
  const [entry] = fn.blocks;
  for (const { args } of fn.instructions()) {
    for (const [index, arg] of args.entries()) {
      const base = arg.op === "slot" && aligned.get(arg.slot);
      if (!base) continue;
      const displaced = fn.create("offset", base.type, [base, fn.constant(base.type, arg.constant)]);
      args[index] = entry.insert(entry.instructions.indexOf(base) + 1, displaced);
    }
  }
  fn.slots = fn.slots.filter((slot) => !roomy.has(slot));
}

function alignUp(builder: Builder, value: Value, align: number): Value {
  return align === 1 ? value : builder.binary("and", builder.binary("add", value, align - 1), -align);
}
