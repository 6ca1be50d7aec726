/** Reads what `wrap.ts` wrote. */
import type { Position, Remark } from "@passloom/ir";
import {
  type Argument,
  type Form,
  type Immediate,
  immediate,
  type JumpTable,
  MachineBlock,
  type MachineFunction,
  MachineInstruction,
  type Mode,
  type Operand,
} from "@passloom/machine";
import { absent, type Catalogue, otherFields, type Parcel } from "./parcel.ts";

/** Replaces all of the function but its symbol, and gives the remarks. */
export function unwrap(catalogue: Catalogue, parcel: Parcel, fn: MachineFunction): Remark[] {
  const from = new Reader(catalogue, parcel);
  Object.assign(fn, from.value());
  fn.position = from.position();
  fn.blocks = from.list(() => {
    const block = from.block(from.integer());
    block.predecessors = from.blocks();
    block.successors = from.blocks();
    block.instructions = from.list(() => from.instruction());
    return block;
  });
  fn.tables = from.list(() => ({ ...from.value<JumpTable>(), blocks: from.blocks() }));
  return from.list(() => ({ ...from.value<Remark>(), position: from.position() }));
}

class Reader {
  private at = 0;
  private readonly blocksById = new Map<number, MachineBlock>();

  constructor(
    private readonly catalogue: Catalogue,
    private readonly parcel: Parcel,
  ) {}

  integer(): number {
    return this.parcel.numbers[this.at++] | 0;
  }

  list<Item>(read: () => Item): Item[] {
    const items: Item[] = [];
    for (let count = this.integer(); count > 0; count--) items.push(read());
    return items;
  }

  block(id: number): MachineBlock {
    const block = this.blocksById.get(id) ?? new MachineBlock(id);
    this.blocksById.set(id, block);
    return block;
  }

  blocks(): MachineBlock[] {
    return this.list(() => this.block(this.integer()));
  }

  value<Value>(): Value {
    return this.parcel.values[this.integer()] as Value;
  }

  position(): Position | null {
    const number = this.integer();
    if (number === absent) return null;
    const [file, line, column, runs] = [this.catalogue.file(number), this.integer(), this.integer(), this.number()];
    const position = runs === absent ? { file, line, column } : { file, line, column, runs };
    return this.integer() ? { ...position, rare: true } : position;
  }

  instruction(): MachineInstruction {
    const form = this.catalogue.forms.get(this.integer()) as Form;
    const operands = this.list(() => this.operand());
    const instruction = new MachineInstruction(form, operands, this.position());
    for (let field = this.integer(); field !== absent; field = this.integer())
      Reflect.set(instruction, otherFields[field], this.value());
    return instruction;
  }

  private operand(): Operand {
    return { mode: this.catalogue.modes.get(this.integer()) as Mode, args: this.list(() => this.argument()) };
  }

  private argument(): Argument {
    const register = this.integer();
    if (register !== absent) return register;
    const [offset, label] = [this.number(), this.integer()];
    const base = label === absent ? this.value<Immediate["base"]>() : this.block(label);
    return immediate(offset, base, this.value());
  }

  private number(): number {
    const number = this.parcel.numbers[this.at++];
    // V8 would box a whole number that comes from these, and change the shape of all that hold one.
    return (number | 0) === number ? number | 0 : number;
  }
}
