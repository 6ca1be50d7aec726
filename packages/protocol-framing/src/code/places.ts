/**
 * What generated code reads and writes: variables, arrays and structs. Each step to a member or an element is an
 * `offset` of its own, even by 0, so that the printers of C and JavaScript can spell the path again.
 */
import { plainAccess, type Value, voidType } from "@passloom/ir";
import type { Code } from "./code.ts";
import { type Member, type Scalar, type Struct, shapeOf, storedType } from "./records.ts";
import { binary, type Operand, Term, term, type Width } from "./term.ts";

export class Cell extends Term {
  constructor(
    width: Width,
    read: () => Value,
    readonly set: (value: Operand) => void,
  ) {
    super(width, read);
  }

  add(amount: Operand): void {
    this.set(this.plus(amount));
  }

  subtract(amount: Operand): void {
    this.set(this.minus(amount));
  }
}

export class Pointer {
  constructor(
    readonly code: Code,
    readonly element: Scalar,
    readonly address: () => Value,
    /** Where `char` is wider than 8 bits, the caller's bytes may have more set. */
    readonly isForeign = false,
  ) {}

  plus(index: Operand): Pointer {
    const { code, element, isForeign } = this;
    if (index === 0) return this;
    const address = (): Value => {
      const { builder, fn, program } = code;
      const scale = Math.log2(shapeOf(program.layout, element).size);
      const base = this.address();
      if (typeof index === "number") return builder.binary("offset", base, index << scale);
      const wide = builder.resize(index.emit(code), fn.pointerType, "zext");
      return builder.binary("offset", base, scale === 0 ? wide : builder.binary("shl", wide, scale));
    };
    return new Pointer(code, element, address, isForeign);
  }

  at(index: Operand): Cell {
    const { code, element, isForeign } = this;
    const { builder, program } = code;
    const { address } = this.plus(index);
    const width = element === "byte" ? "word" : element;
    const stored = storedType(program.layout, element);
    const access = plainAccess(shapeOf(program.layout, element).align);
    const read = (): Value => {
      const loaded = builder.load(stored, address(), access);
      return builder.resize(isForeign ? code.cut(loaded, 8) : loaded, program.typeOf(width), "zext");
    };
    return new Cell(width, read, (operand) => {
      const value = builder.resize(code.value(operand, width), stored, "zext");
      const fitting = element === "byte" ? code.cut(value, 8) : value;
      builder.store(address(), fitting, access);
    });
  }

  /** These two need pointers into one array of bytes. */
  differsFrom(other: Pointer): Term {
    return new Term("word", ({ builder, program }) =>
      builder.compare("ne", program.typeOf("word"), this.address(), other.address()),
    );
  }

  distanceFrom(other: Pointer): Term {
    return new Term("size", ({ builder, program }) =>
      builder.resize(builder.binary("sub", this.address(), other.address()), program.typeOf("size"), "zext"),
    );
  }
}

/** A pointer in a variable. It stays within the array that it starts in. */
export class Cursor extends Pointer {
  readonly set: (pointer: Pointer) => void;

  constructor(name: string, start: Pointer) {
    const { builder, fn } = start.code;
    const variable = fn.addVariable(fn.pointerType, name);
    super(start.code, start.element, () => builder.emit("get", fn.pointerType, [], variable), start.isForeign);
    this.set = (pointer) => void builder.emit("set", voidType, [pointer.address()], variable);
    this.set(start);
  }

  advance(count: Operand): void {
    this.set(this.plus(count));
  }

  take(name: string): Cell {
    const taken = this.code.let(name, this.at(0));
    this.advance(1);
    return taken;
  }

  put(value: Operand): void {
    this.at(0).set(value);
    this.advance(1);
  }
}

export class Instance {
  constructor(
    readonly code: Code,
    readonly struct: Struct,
    readonly address: () => Value,
  ) {}

  cell(name: string): Cell {
    return this.array(name).at(0);
  }

  array(name: string): Pointer {
    const { type, offset } = this.member(name);
    return new Pointer(this.code, type as Scalar, () => this.code.builder.binary("offset", this.address(), offset));
  }

  inner(name: string): Instance {
    return new Instance(this.code, this.member(name).type as Struct, this.array(name).address);
  }

  /** Element `index` of an array whose elements are `size` bytes each. */
  row(name: string, index: Operand, size: number): Pointer {
    return this.array(name).plus(binary("mul", term(index).as("size"), size));
  }

  /** Zeroes the members that are single numbers. */
  clear(): void {
    for (const { name, type, count } of this.struct.members) {
      if (typeof type === "string" && !count) this.cell(name).set(0);
    }
  }

  private member(name: string): Member {
    const found = this.struct.members.find((member) => member.name === name);
    if (!found) throw new Error(`the struct '${this.struct.name}' has no member '${name}'`);
    return found;
  }
}
