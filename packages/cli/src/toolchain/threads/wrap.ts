/** Makes a parcel of a function and the remarks on it. `unwrap.ts` reads the same things in the same order. */
import type { Position, Remark } from "@passloom/ir";
import {
  isBlock,
  type MachineBlock,
  type MachineFunction,
  type MachineInstruction,
  type Operand,
} from "@passloom/machine";
import { absent, blank, type Catalogue, otherFields, type Parcel } from "./parcel.ts";

export function wrap(catalogue: Catalogue, fn: MachineFunction, remarks: readonly Remark[]): Parcel {
  fn.forgetAnalyses();
  const { symbol: _, blocks, tables, position, ...fields } = fn;
  const out = new Writer(catalogue);
  out.value(fields);
  out.position(position);
  out.list(blocks, (block) => {
    out.numbers.push(block.id);
    out.blocks(block.predecessors);
    out.blocks(block.successors);
    out.list(block.instructions, (instruction) => out.instruction(instruction));
  });
  out.list(tables, ({ blocks: targets, ...table }) => {
    out.value(table);
    out.blocks(targets);
  });
  out.list(remarks, ({ position: place, ...remark }) => {
    out.value(remark);
    out.position(place);
  });
  return { numbers: new Float64Array(out.numbers), values: [...out.values.keys()] };
}

class Writer {
  readonly numbers: number[] = [];
  readonly values = new Map<unknown, number>();

  constructor(private readonly catalogue: Catalogue) {}

  list<Item>(items: readonly Item[], write: (item: Item) => void): void {
    this.numbers.push(items.length);
    for (const item of items) write(item);
  }

  blocks(blocks: readonly MachineBlock[]): void {
    this.list(blocks, ({ id }) => this.numbers.push(id));
  }

  value(value: unknown): void {
    const index = this.values.get(value) ?? this.values.size;
    if (index === this.values.size) this.values.set(value, index);
    this.numbers.push(index);
  }

  position(position: Position | null): void {
    if (!position) this.numbers.push(absent);
    else {
      const { line, column, runs = absent, rare } = position;
      this.numbers.push(this.catalogue.numberOf(position), line, column, runs, rare ? 1 : 0);
    }
  }

  instruction(instruction: MachineInstruction): void {
    this.part(instruction.form, this.catalogue.forms);
    this.list(instruction.operands, (operand) => this.operand(operand));
    this.position(instruction.position);
    for (const [index, key] of otherFields.entries()) {
      if (instruction[key] === blank[key]) continue;
      this.numbers.push(index);
      this.value(instruction[key]);
    }
    this.numbers.push(absent);
  }

  private operand({ mode, args }: Operand): void {
    this.part(mode, this.catalogue.modes);
    this.list(args, (arg) => {
      if (typeof arg === "number") return void this.numbers.push(arg);
      this.numbers.push(absent, arg.offset, isBlock(arg.base) ? arg.base.id : absent);
      if (!isBlock(arg.base)) this.value(arg.base);
      this.value(arg.modifier);
    });
  }

  private part(part: { readonly id: number }, known: ReadonlyMap<number, unknown>): void {
    if (known.get(part.id) !== part) throw new Error("the code has a form or a mode that the description lacks");
    this.numbers.push(part.id);
  }
}
