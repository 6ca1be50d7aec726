import { type Builder, type IrFunction, type Passing, plainAccess, type Signature, type Value } from "@passloom/ir";
import { type Machine, registerNamed } from "@passloom/machine";
import { type CallLayout, layOutCall } from "../placement/call-layout.ts";
import {
  addressPassing,
  carriedAs,
  homedRegisters,
  type Location,
  paddingBefore,
  unitsInRegisters,
} from "../placement/placement.ts";
import type { Caller } from "./caller.ts";
import { Carrier, type Piece, passingOf, registerPieces, resultPieces, stackPieces } from "./pieces.ts";

/** The callee's prologue and epilogue: parameters from their places, and the result to its place. */
export class Callee {
  /** The function's signature once it is lowered. */
  readonly signature: Signature;
  private readonly original: Signature;
  private readonly layout: CallLayout;
  private readonly incoming: readonly Piece[];
  private readonly outgoing: readonly Piece[];
  /** What has arrived in each register. */
  private readonly arrived = new Map<number | null, Value>();
  private resultAddress: Value | null = null;
  private variadics: Value | null = null;

  constructor(
    private readonly machine: Machine,
    private readonly fn: IrFunction,
    private readonly caller: Caller,
  ) {
    this.original = fn.signature;
    this.layout = layOutCall(machine, fn.signature);
    const { parameters, result, resultAddress } = this.layout;
    this.incoming = [
      ...(resultAddress ? this.inRegisters(addressPassing(machine), resultAddress) : []),
      ...parameters.flatMap((location, index) => this.inRegisters(this.carried(index), location)),
      ...this.unnamedPieces(),
    ];
    this.outgoing = result ? resultPieces(machine, this.layout.convention, fn.signature.results[0], result) : [];
    const extra = result ? result.choice.alsoIn : resultAddress && this.layout.convention.resultAddress.returnedIn;
    const copies = extra ? [{ type: fn.pointerType, register: registerNamed(machine, extra) }] : [];
    const restricted: (number | null)[] = parameters.flatMap(({ registers }, index) =>
      this.original.parameters[index].restrict && registers.length === 1 ? registers : [],
    );
    this.signature = {
      parameters: this.incoming.map((piece) => ({
        ...passingOf(machine, piece),
        ...(restricted.includes(piece.register) && { restrict: true }),
      })),
      results: [...this.outgoing, ...copies].map((piece) => passingOf(machine, piece)),
      convention: fn.signature.convention,
    };
  }

  /** Gives the value of each of the original parameters. */
  enter(builder: Builder): Value[] {
    for (const [index, { type, register }] of this.incoming.entries()) {
      this.arrived.set(register, builder.emit("param", type, [], null, index));
    }
    const { parameters, resultAddress } = this.layout;
    if (resultAddress) this.resultAddress = this.receive(builder, addressPassing(this.machine), resultAddress);
    if (this.original.variadicFrom !== undefined) this.variadics = this.gatherVariadics(builder);
    return parameters.map((location, index) => this.receive(builder, this.carried(index), location));
  }

  /** The address of the first unnamed argument. */
  firstVariadic(): Value {
    return this.variadics ?? this.fn.undefinedValue(this.fn.pointerType);
  }

  /** Gives the arguments of the lowered `return`. */
  leave(builder: Builder, value: Value | undefined): Value[] {
    const { results } = this.signature;
    if (!value || value.op === "undefined") return results.map(({ type }) => this.fn.undefinedValue(type));
    const [passing] = this.original.results;
    if (this.resultAddress && passing.kind !== "aggregate") {
      builder.store(this.resultAddress, value, plainAccess(passing.align));
    } else if (this.resultAddress) {
      this.caller.copy(builder, this.resultAddress, {
        address: value,
        offset: 0,
        size: passing.size,
        align: passing.align,
      });
    }
    const parts = new Carrier(builder, this.machine, passing).split(value, this.outgoing);
    return results.map((_, index) => parts[index] ?? this.resultAddress ?? value);
  }

  private carried(index: number): Passing {
    return carriedAs(this.machine, this.original.parameters[index], this.layout.parameters[index]);
  }

  private receive(builder: Builder, passing: Passing, location: Location): Value {
    const { machine, fn } = this;
    const carrier = new Carrier(builder, machine, passing);
    const pieces = this.inRegisters(passing, location);
    const parts = pieces.map(({ register }) => this.arrived.get(register) as Value);
    if (location.stack && pieces.length === 0) {
      const offset = location.stack.offset + paddingBefore(machine, passing, location);
      const address = this.incomingAddress(offset, passing.size);
      return passing.kind === "aggregate" ? address : builder.load(passing.type, address, plainAccess(passing.align));
    }
    if (passing.kind !== "aggregate") {
      const rest = stackPieces(machine, this.layout.convention, passing, location);
      const loaded = rest.map(({ type, place, size }) =>
        builder.load(type, this.incomingAddress(place, size), plainAccess(this.layout.convention.slot)),
      );
      return carrier.joinScalar([...parts, ...loaded], [...pieces, ...rest]);
    }
    const home = this.homeOf(location.registers[0]);
    const address =
      home >= 0 ? this.incomingAddress(home, passing.size) : fn.slotAddress(fn.addSlot(passing.size, passing.align));
    const align = home >= 0 ? this.layout.convention.slot : passing.align;
    new Carrier(builder, machine, { ...passing, align }).storeAggregate(address, parts, pieces);
    if (home < 0 && location.stack) {
      const done = unitsInRegisters(machine, location);
      const size = passing.size - done;
      const rest = {
        address: this.incomingAddress(location.stack.offset, size),
        offset: 0,
        size,
        align: passing.align,
      };
      this.caller.copy(builder, builder.offset(address, done), rest);
    }
    return address;
  }

  /** Unnamed arguments in registers go to their homes, so that all of them lie in a row. */
  private gatherVariadics(builder: Builder): Value {
    const { convention, end } = this.layout;
    const pieces = this.unnamedPieces();
    const start = pieces[0]?.place ?? end.offset;
    const address = this.incomingAddress(start, end.offset - start + convention.slot);
    for (const { register, place } of pieces) {
      const access = { ...plainAccess(convention.slot), volatile: true };
      builder.store(builder.offset(address, place - start), this.arrived.get(register) as Value, access);
    }
    return address;
  }

  private unnamedPieces(): Piece[] {
    if (this.original.variadicFrom === undefined) return [];
    const { convention, end } = this.layout;
    return homedRegisters(this.machine, convention)
      .filter((register) => !end.taken.has(register))
      .map((register) => {
        return {
          type: this.fn.pointerType,
          offset: 0,
          size: convention.slot,
          register,
          place: this.homeOf(register),
          shift: 0,
        };
      });
  }

  /** Negative for a register without a home. */
  private homeOf(register: number): number {
    const { convention } = this.layout;
    return homedRegisters(this.machine, convention).indexOf(register) * convention.slot;
  }

  private incomingAddress(offset: number, size: number): Value {
    const { stackAlign } = this.machine.layout;
    return this.fn.slotAddress(
      this.fn.addSlot(size, Math.min(stackAlign, offset & -offset || stackAlign), "incoming", offset),
    );
  }

  private inRegisters(passing: Passing, location: Location): Piece[] {
    return registerPieces(this.machine, this.layout.convention, passing, location);
  }
}
