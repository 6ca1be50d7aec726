import {
  type Builder,
  type Globals,
  intType,
  type Passing,
  plainAccess,
  type Signature,
  type Slot,
  scalarPassing,
  sizeOfType,
  type Value,
  voidType,
} from "@passloom/ir";
import type { Machine } from "@passloom/machine";
import { type CallLayout, layOutCall } from "../placement/call-layout.ts";
import { addressPassing, type Location, roundUp, unitsInRegisters } from "../placement/placement.ts";
import { type Argument, inRegistersOf } from "./arguments.ts";
import { accessesIn, type Span, storeSpan } from "./memory.ts";
import { Carrier, passingOf, resultPieces, stackPieces } from "./pieces.ts";

/** Aggregates that take more accesses than this are moved by `memcpy`. */
const mostInlineAccesses = 16;

/** The caller's prologue and epilogue: arguments to their places, the call, and the result from its place. */
export class Caller {
  constructor(
    private readonly machine: Machine,
    private readonly globals: Globals,
  ) {}

  /** Gives the call's value, if it has one. */
  call(builder: Builder, callee: Value, values: readonly Value[], signature: Signature): Value | null {
    const { machine } = this;
    const layout = layOutCall(machine, signature);
    const { convention } = layout;
    const [result] = signature.results;
    // Only a call that gives an aggregate says where to put it.
    const scalarSlot =
      layout.resultAddress && result.kind !== "aggregate" ? builder.fn.addSlot(result.size, result.align) : null;
    const destination = scalarSlot ? builder.fn.slotAddress(scalarSlot) : values[signature.parameters.length];
    const args = signature.parameters.map((passing, index) =>
      this.argument(builder, values[index], passing, layout.parameters[index]),
    );
    if (layout.resultAddress) {
      args.unshift({ value: destination, passing: addressPassing(machine), location: layout.resultAddress });
    }

    const pushed = convention.stack === "push" ? this.push(builder, layout, args) : this.store(builder, layout, args);
    const inRegisters = inRegistersOf(builder, machine, convention, args);
    const pieces = layout.result ? resultPieces(machine, convention, result, layout.result) : [];
    builder.emit("call", voidType, [callee, ...inRegisters.map(({ part }) => part)], {
      parameters: inRegisters.map(({ passing }) => passing),
      results: pieces.map((piece) => passingOf(machine, piece)),
      convention: signature.convention,
      returnsTwice: signature.returnsTwice,
      pushed,
    });
    const call = builder.block.terminator;
    const parts = pieces.map(({ type }, index) => builder.emit("result", type, [call], null, index));
    if (scalarSlot) return builder.load(result.type, destination, plainAccess(result.align));
    if (!layout.result) return null;
    const carrier = new Carrier(builder, machine, result);
    if (result.kind !== "aggregate") return carrier.joinScalar(parts, pieces);
    carrier.storeAggregate(destination, parts, pieces);
    return null;
  }

  /** Copies a span to `to`, which is aligned as well as the span's address is. */
  copy(builder: Builder, to: Value, span: Span): void {
    const { layout } = this.machine;
    if (this.isLong(span)) {
      const pointer = addressPassing(this.machine);
      const sizeType = intType(layout.integers[layout.sizeType]?.bits ?? layout.pointer.bits);
      const signature = { parameters: [pointer, pointer, scalarPassing(layout, "unsigned", sizeType)], results: [] };
      const args = [to, builder.offset(span.address, span.offset), builder.fn.constant(sizeType, span.size)];
      this.call(builder, builder.fn.globalAddress(this.globals.symbol("memcpy")), args, signature);
      return;
    }
    for (const { offset, type, align } of accessesIn(layout, span)) {
      const value = builder.load(type, builder.offset(span.address, offset), plainAccess(align));
      builder.store(builder.offset(to, offset - span.offset), value, plainAccess(align));
    }
  }

  private argument(builder: Builder, value: Value, passing: Passing, location: Location): Argument {
    if (!location.isReference) return { value, passing, location };
    const { size, align } = passing;
    const copy = builder.fn.slotAddress(builder.fn.addSlot(size, align));
    this.copy(builder, copy, { address: value, offset: 0, size, align });
    return { value: copy, passing: addressPassing(this.machine), location };
  }

  private isLong(span: Span): boolean {
    const { layout } = this.machine;
    const surelyLong = span.size * layout.unitBits > mostInlineAccesses * layout.wordBits;
    return surelyLong || accessesIn(layout, span).length > mostInlineAccesses;
  }

  /** The part of an aggregate that goes on the stack, if it is too long to go piece by piece. */
  private longPart({ value, passing, location }: Argument): Span | null {
    const offset = unitsInRegisters(this.machine, location);
    const span = { address: value, offset, size: passing.size - offset, align: passing.align };
    return location.stack && passing.kind === "aggregate" && this.isLong(span) ? span : null;
  }

  /** Pushes from the last argument to the first, and gives the units pushed. */
  private push(builder: Builder, { convention, end }: CallLayout, args: readonly Argument[]): number {
    const { fn } = builder;
    const { layout } = this.machine;
    const total = roundUp(end.offset, layout.stackAlign);
    let top = total;
    const padDownTo = (offset: number): void => {
      const padding = fn.undefinedValue(intType(convention.slot * layout.unitBits));
      for (; top > offset; top -= convention.slot) builder.emit("push", voidType, [padding]);
    };
    for (const argument of args.toReversed()) {
      const { value, passing, location } = argument;
      if (!location.stack) continue;
      padDownTo(location.stack.offset + location.stack.size);
      top = location.stack.offset;
      const span = this.longPart(argument);
      if (span) {
        const room = builder.offset(builder.emit("stacksave", fn.pointerType, []), -location.stack.size);
        builder.emit("stackrestore", voidType, [room]);
        this.copy(builder, room, span);
        continue;
      }
      const pieces = stackPieces(this.machine, convention, passing, location).reverse();
      for (const part of new Carrier(builder, this.machine, passing).split(value, pieces)) {
        builder.emit("push", voidType, [part]);
      }
    }
    padDownTo(0);
    return total;
  }

  private store(builder: Builder, { convention, end }: CallLayout, args: readonly Argument[]): undefined {
    if (end.offset === 0) return;
    const { fn } = builder;
    const { layout } = this.machine;
    const area = this.outgoingArea(builder, end.offset);
    // These are calls themselves, which may use the foot of the area.
    for (const argument of args) {
      const span = this.longPart(argument);
      if (span) this.copy(builder, fn.slotAddress(area, argument.location.stack?.offset), span);
    }
    for (const { value, passing, location } of args.filter((argument) => !this.longPart(argument))) {
      const pieces = stackPieces(this.machine, convention, passing, location);
      for (const [index, part] of new Carrier(builder, this.machine, passing).split(value, pieces).entries()) {
        const { place, type } = pieces[index];
        const address = fn.slotAddress(area, place);
        const align = Math.min(area.align, place & -place || area.align);
        if (passing.kind !== "aggregate") builder.store(address, part, plainAccess(align));
        else storeSpan(builder, layout, { address, offset: 0, size: sizeOfType(layout, type), align }, part);
      }
    }
  }

  private outgoingArea({ fn }: Builder, size: number): Slot {
    const known = fn.slots.findLast((slot) => slot.area === "outgoing");
    return known && known.size >= size ? known : fn.addSlot(size, this.machine.layout.stackAlign, "outgoing");
  }
}
