/** Takes values apart into the pieces that registers and stack slots carry, and puts them together again. */
import { type Builder, intType, type Passing, scalarPassing, type Type, type Value } from "@passloom/ir";
import type { Convention, Machine, Register } from "@passloom/machine";
import { type Location, unitsInRegisters } from "../placement/placement.ts";
import { loadSpan, type Span, shifted, storeSpan } from "./memory.ts";

export interface Piece {
  readonly type: Type;
  /** Which units of the value it carries. */
  readonly offset: number;
  readonly size: number;
  /** Null on the stack. */
  readonly register: Register | null;
  /** On the stack, from the start of the arguments. */
  readonly place: number;
  /** How far the value is shifted up within the piece. */
  readonly shift: number;
}

export function registerPieces(
  machine: Machine,
  convention: Pick<Convention, "slot">,
  passing: Passing,
  location: Location,
): Piece[] {
  const repertoire = machine.repertoire();
  let offset = 0;
  return location.registers.map((register) => {
    const room = machine.registers[register].bits / machine.layout.unitBits;
    const piece = pieceAt(machine, convention, passing, location, offset, room, register, 0);
    offset += room;
    const staysFloat = passing.type.kind === "float" && room === passing.size;
    const isFloatRegister = staysFloat && repertoire.banksFor(passing.type).includes(repertoire.bankOf(register));
    return isFloatRegister ? { ...piece, type: passing.type } : piece;
  });
}

export function resultPieces(machine: Machine, convention: Convention, passing: Passing, location: Location): Piece[] {
  return registerPieces(machine, convention.widensResults === false ? { slot: 1 } : convention, passing, location);
}

export function stackPieces(machine: Machine, convention: Convention, passing: Passing, location: Location): Piece[] {
  const { stack } = location;
  if (!stack) return [];
  const first = unitsInRegisters(machine, location);
  if (passing.type.kind === "float" && first === 0) {
    return [{ type: passing.type, offset: 0, size: passing.size, register: null, place: stack.offset, shift: 0 }];
  }
  const word = machine.layout.wordBits / machine.layout.unitBits;
  const pieces: Piece[] = [];
  for (let done = 0, room = word; done < stack.size; done += room) {
    while (room > stack.size - done) room /= 2;
    pieces.push(pieceAt(machine, convention, passing, location, first + done, room, null, stack.offset + done));
  }
  return pieces;
}

function pieceAt(
  { layout }: Machine,
  { slot }: Pick<Convention, "slot">,
  passing: Passing,
  { choice }: Location,
  offset: number,
  room: number,
  register: Register | null,
  place: number,
): Piece {
  const size = Math.min(room, passing.size - offset);
  const units = passing.kind === "aggregate" ? room : Math.min(room, Math.max(size, slot));
  const atStart = passing.kind === "aggregate" && choice.justify === "start" && layout.byteOrder === "big";
  return {
    type: intType(units * layout.unitBits),
    offset,
    size,
    register,
    place,
    shift: atStart ? (units - size) * layout.unitBits : 0,
  };
}

export function passingOf(machine: Machine, { type, register }: Pick<Piece, "type" | "register">): Passing {
  const { kind, size, align } = scalarPassing(machine.layout, type.kind === "float" ? "float" : "unsigned", type);
  return { kind, type, size, align, register: machine.registers[register as Register].name };
}

/** Moves one value in and out of its pieces. For an aggregate, the value is its address. */
export class Carrier {
  constructor(
    private readonly builder: Builder,
    private readonly machine: Machine,
    private readonly passing: Passing,
  ) {}

  split(value: Value, pieces: readonly Piece[]): Value[] {
    const { builder, passing } = this;
    const { layout } = this.machine;
    if (passing.kind === "aggregate") {
      return pieces.map((it) =>
        shifted(builder, "shl", loadSpan(builder, layout, this.span(value, it), it.type), it.shift),
      );
    }
    if (pieces.length === 0 || pieces[0].type === value.type) return pieces.map(() => value);
    const bits = value.type.kind === "float" ? builder.emit("bitcast", intType(value.type.bits), [value]) : value;
    const extension = passing.kind === "signed" ? "sext" : "zext";
    return pieces.map((it) => builder.resize(shifted(builder, "shru", bits, this.lowBit(it)), it.type, extension));
  }

  joinScalar(parts: readonly Value[], pieces: readonly Piece[]): Value {
    const { builder } = this;
    const { type } = this.passing;
    if (parts[0].type === type) return parts[0];
    const whole = intType(type.bits);
    const bits = parts
      .map((part, index) => shifted(builder, "shl", builder.resize(part, whole, "zext"), this.lowBit(pieces[index])))
      .reduce((one, other) => builder.binary("or", one, other));
    return type.kind === "float" ? builder.emit("bitcast", type, [bits]) : bits;
  }

  storeAggregate(address: Value, parts: readonly Value[], pieces: readonly Piece[]): void {
    for (const [index, piece] of pieces.entries()) {
      const value = shifted(this.builder, "shru", parts[index], piece.shift);
      storeSpan(this.builder, this.machine.layout, this.span(address, piece), value);
    }
  }

  private span(address: Value, { offset, size }: Piece): Span {
    return { address, offset, size, align: this.passing.align };
  }

  private lowBit({ offset, size }: Piece): number {
    const { byteOrder, unitBits } = this.machine.layout;
    return (byteOrder === "little" ? offset : this.passing.size - offset - size) * unitBits;
  }
}
