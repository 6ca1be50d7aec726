/** Writes the body of one function in the IR, with structured statements. */
import { type Block, Builder, type IrFunction, unsigned, type Value, voidType } from "@passloom/ir";
import { Cell, Cursor, Instance, Pointer } from "./places.ts";
import type { Program, Routine, Table } from "./program.ts";
import type { Struct } from "./records.ts";
import { type Operand, Term, term, type Width } from "./term.ts";

export type Argument = Operand | Pointer | Instance;
type Body = () => void;

export class Code {
  readonly fn: IrFunction;
  readonly builder: Builder;
  private readonly parameters = new Map<string, Value>();
  private readonly exits: Block[] = [];

  constructor(
    readonly program: Program,
    private readonly routine: Routine,
  ) {
    this.fn = routine.fn;
    this.builder = new Builder(this.fn, this.fn.addBlock());
    for (const [index, name] of Object.keys(routine.parameters).entries()) {
      this.parameters.set(name, this.builder.emit("param", this.fn.signature.parameters[index].type, [], null, index));
    }
  }

  /** A parameter, by its kind. */
  number(name: string): Term {
    return new Term(this.routine.parameters[name] as Width, () => this.parameters.get(name) as Value);
  }
  bytes(name: string): Pointer {
    return new Pointer(this, "byte", () => this.parameters.get(name) as Value, true);
  }
  struct(name: string): Instance {
    return new Instance(this, this.routine.parameters[name] as Struct, () => this.parameters.get(name) as Value);
  }

  table({ symbol, element }: Table): Pointer {
    return new Pointer(this, element, () => this.fn.globalAddress(symbol));
  }

  /** Declares a variable. */
  let(name: string, initial: Operand, width = term(initial).width): Cell {
    const variable = this.fn.addVariable(this.program.typeOf(width), name);
    const cell = new Cell(
      width,
      () => this.builder.emit("get", variable.type, [], variable),
      (operand) => void this.builder.emit("set", voidType, [this.value(operand, width)], variable),
    );
    cell.set(initial);
    return cell;
  }

  if(condition: Term, yes: Body, no: Body = () => {}): void {
    this.cases([[condition, yes]], no);
  }

  /** Runs the first case whose condition holds. */
  cases(cases: readonly (readonly [Term, Body])[], otherwise: Body = () => {}): void {
    const join = this.fn.addBlock();
    for (const [condition, body] of cases) {
      const [yes, no] = [this.fn.addBlock(), this.fn.addBlock()];
      condition.test(this, yes, no);
      this.builder.block = yes;
      body();
      this.jump(join, no);
    }
    otherwise();
    this.jump(join, join);
  }

  while(condition: Term, body: Body): void {
    const [head, inside, exit] = [this.fn.addBlock(), this.fn.addBlock(), this.fn.addBlock()];
    this.jump(head, head);
    condition.test(this, inside, exit);
    this.builder.block = inside;
    this.exits.push(exit);
    body();
    this.exits.pop();
    this.jump(head, exit);
  }

  /** Counts from 0 to just below `limit`. */
  for(name: string, limit: Operand, body: (index: Term) => void): void {
    const index = this.let(name, 0, term(limit).width);
    this.while(index.lt(limit), () => {
      body(index);
      index.add(1);
    });
  }

  /** Runs the body for each of `count` bytes, and gives the cursor, which it may move on. */
  forBytes(start: Pointer, count: Operand, body: (byte: Cell, next: Cursor, end: Pointer) => void): Cursor {
    const [next, end] = [new Cursor("next", start), new Cursor("end", start.plus(count))];
    this.while(next.differsFrom(end), () => body(next.take("byte"), next, end));
    return next;
  }

  break(): void {
    this.jump(this.exits[this.exits.length - 1], this.fn.addBlock());
  }

  return(result: Operand = 0): void {
    const width = this.routine.result;
    this.builder.terminate("return", width ? [this.value(result, width)] : []);
    this.builder.block = this.fn.addBlock();
  }

  /** Calls at once. The term stands for the result. */
  call({ fn: callee, parameters, result }: Routine, ...args: readonly Argument[]): Term {
    const kinds = Object.values(parameters);
    const values = args.map((arg, index) =>
      arg instanceof Pointer || arg instanceof Instance ? arg.address() : this.value(arg, kinds[index] as Width),
    );
    const type = result ? this.program.typeOf(result) : voidType;
    const call = this.builder.emit("call", type, [this.fn.globalAddress(callee.symbol), ...values], callee.signature);
    return new Term(result ?? "word", () => call);
  }

  value(operand: Operand, width: Width): Value {
    const type = this.program.typeOf(width);
    if (typeof operand === "number") return this.fn.constant(type, width === "word" ? operand & 0xffff : operand);
    const value = this.builder.resize(operand.emit(this), type, "zext");
    return width === "word" && operand.width !== "word" ? this.cut(value, 16) : value;
  }

  /** Keeps the low bits. */
  cut(value: Value, bits: number): Value {
    const { op, type, constant } = value;
    const mask = op === "and" && value.args[1].op === "const" ? Number(value.args[1].constant) >>> 0 : Infinity;
    if (type.bits <= bits || mask < 2 ** bits) return value;
    if (op === "const") return this.fn.constant(type, Number(unsigned(type, constant)) % 2 ** bits);
    return this.builder.binary("and", value, 2 ** bits - 1);
  }

  private jump(target: Block, next: Block): void {
    this.builder.jump(target);
    this.builder.block = next;
  }
}
