/** The module that is being generated, and what a header needs to know about it besides. */
import {
  type DataLayout,
  fail,
  type GlobalSymbol,
  IrFunction,
  intType,
  Module,
  type PassContext,
  type Passing,
  removeUnreachableBlocks,
  scalarPassing,
  type Target,
  type Type,
  type Units,
} from "@passloom/ir";
import type { Protocol } from "../protocol.ts";
import { Code } from "./code.ts";
import { layOut, type MemberPlan, type Scalar, type Struct, shapeOf, storedType } from "./records.ts";
import type { Width } from "./term.ts";

/** `input` and `output` point to bytes. */
export type ParameterKind = Width | "input" | "output" | Struct;

export interface Heading {
  readonly parameters: Readonly<Record<string, ParameterKind>>;
  readonly result?: Width;
  /** For the header. A function without one is internal. */
  readonly note?: string;
}

export interface Routine extends Heading {
  readonly name: string;
  readonly fn: IrFunction;
}

export interface Table {
  readonly symbol: GlobalSymbol;
  readonly element: Scalar;
  readonly values: readonly number[];
}

export class Program {
  readonly module = new Module();
  readonly layout: DataLayout;
  readonly structs: Struct[] = [];
  /** Each comes after those that it calls. */
  readonly routines = new Map<string, Routine>();
  readonly tables = new Map<string, Table>();
  readonly constants = new Map<string, number>();
  private readonly wordType: Type;

  constructor(
    readonly protocol: Protocol,
    readonly prefix: string,
    target: Target,
    readonly goal: PassContext["goal"],
  ) {
    this.layout = target.layout;
    const [short, int] = [storedType(this.layout, "word"), storedType(this.layout, "size")];
    this.wordType = target.cost("add", short) < target.cost("add", int) ? short : int;
  }

  /** The type in which the code computes. */
  typeOf(width: Width): Type {
    return width === "word" ? this.wordType : storedType(this.layout, width);
  }

  struct(name: string, members: readonly MemberPlan[]): Struct {
    const struct = layOut(this.layout, name, members);
    if (struct.size >= 2 ** (this.layout.pointer.bits - 1)) {
      const hint = "lower the longest frame, or the size of the queue";
      fail(`the ${name} of '${this.protocol.name}' is too large for this machine: ${struct.size} units`, null, hint);
    }
    this.structs.push(struct);
    return struct;
  }

  /** Defines the function when it is first asked for. */
  routine(name: string, heading: Heading, body: (code: Code) => void): Routine {
    const known = this.routines.get(name);
    if (known) return known;
    const symbol = this.module.globals.symbol(`${this.prefix}_${name}`);
    if (!heading.note) symbol.linkage = "internal";
    const signature = {
      parameters: Object.values(heading.parameters).map((kind) => this.passing(kind)),
      results: heading.result ? [this.passing(heading.result)] : [],
    };
    const routine = { ...heading, name, fn: new IrFunction(symbol, signature, intType(this.layout.pointer.bits)) };
    // What runs for every byte is written in place. Copies of the rest would only make firmware larger.
    routine.fn.inlining = "never";
    const code = new Code(this, routine);
    body(code);
    code.return();
    removeUnreachableBlocks(routine.fn);
    this.module.functions.push(routine.fn);
    this.routines.set(name, routine);
    return routine;
  }

  /** Computes the table when it is first asked for. */
  table(name: string, element: Scalar, length: number, entry: (index: number) => number): Table {
    const known = this.tables.get(name);
    if (known) return known;
    const { globals } = this.module;
    const { size, align } = shapeOf(this.layout, element);
    const symbol = Object.assign(globals.symbol(`${this.prefix}_${name}`), { linkage: "internal", align });
    const values = Array.from({ length }, (_, index) => entry(index));
    const contents = this.unitsOf(values, size);
    globals.data.push({ symbol, size: contents.length, readOnly: true, contents, references: [] });
    const table = { symbol, element, values };
    this.tables.set(name, table);
    return table;
  }

  constant(name: string, value: number): void {
    const spelling = name.toUpperCase();
    if (this.constants.has(spelling)) fail(`two names of '${this.protocol.name}' are both ${spelling} in capitals`);
    this.constants.set(spelling, value);
  }

  private passing(kind: ParameterKind): Passing {
    const isNumber = kind === "word" || kind === "size" || kind === "long";
    if (isNumber) return scalarPassing(this.layout, "unsigned", this.typeOf(kind));
    return scalarPassing(this.layout, "pointer", intType(this.layout.pointer.bits));
  }

  private unitsOf(values: readonly number[], size: number): Units {
    const { unitBits, byteOrder } = this.layout;
    const units = values.flatMap((value) =>
      Array.from({ length: size }, (_, at) => value >>> (unitBits * (byteOrder === "big" ? size - 1 - at : at))),
    );
    return unitBits === 8
      ? Uint8Array.from(units)
      : unitBits === 16
        ? Uint16Array.from(units)
        : Uint32Array.from(units);
  }
}
