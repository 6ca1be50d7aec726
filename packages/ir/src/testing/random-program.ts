/** Random programs whose behaviour is fully defined, for checking a pass against the interpreter. */
import type { Block } from "../core/block.ts";
import { Builder, plainAccess } from "../core/builder.ts";
import { IrFunction } from "../core/function.ts";
import { scalarPassing, sizeOfType } from "../core/layout.ts";
import { Module } from "../core/module.ts";
import { type Comparison, comparisons, type Opcode } from "../core/operations.ts";
import type { DataLayout } from "../core/target.ts";
import { intType, type Type, voidType } from "../core/types.ts";
import type { Access, Value, Variable } from "../core/value.ts";
import { Random } from "./random.ts";

const functionCount = 3;
/** In address units. Every object has this size, and `main`'s result depends on all of each. */
const objectSize = 128;
const mostTrips = 7;

/** Its function `main` takes two integers of the pointer's width, and gives a checksum. It uses variables, not phis. */
export function randomProgram(seed: number, layout: DataLayout, statements = 6): Module {
  const random = new Random(seed);
  const module = new Module();
  for (const name of ["first", "second"]) {
    const symbol = Object.assign(module.globals.symbol(name), { linkage: "internal", align: 8 });
    const contents = layout.unitBits > 8 ? new Uint16Array(objectSize) : new Uint8Array(objectSize);
    for (let at = 0; at < objectSize; at++) contents[at] = random.below(256);
    module.globals.data.push({ symbol, size: objectSize, readOnly: false, contents, references: [] });
  }
  for (let count = 1; count <= functionCount; count++) {
    module.functions.push(new Writer(module, random, layout, count === functionCount).write(statements));
  }
  return module;
}

class Writer {
  private readonly fn: IrFunction;
  private readonly out: Builder;
  private readonly word: Type;
  private readonly types: Type[];
  private readonly variables: Variable[] = [];
  private readonly objects: Value[];
  /** The enclosing loops. A counter stays between 0 and `mostTrips`. */
  private readonly loops: { counter: Variable; exits: Block[] }[] = [];

  constructor(
    private readonly module: Module,
    private readonly random: Random,
    private readonly layout: DataLayout,
    private readonly isMain: boolean,
  ) {
    this.word = intType(layout.pointer.bits);
    this.types = [this.word, ...Object.values(layout.integers).map(({ bits }) => intType(bits))];
    const passing = scalarPassing(layout, "signed", this.word);
    const symbol = module.globals.symbol(isMain ? "main" : `f${module.functions.length}`);
    symbol.linkage = isMain ? "external" : "internal";
    this.fn = new IrFunction(symbol, { parameters: [passing, passing], results: [passing] }, this.word);
    this.out = new Builder(this.fn, this.fn.addBlock());
    this.objects = module.globals.data.map((datum) => this.fn.globalAddress(datum.symbol));
  }

  /** Any other function takes a number and the address of an object. */
  write(statements: number): IrFunction {
    const { fn, out, random, word } = this;
    const [number, other] = [0, 1].map((index) => out.emit("param", word, [], null, index));
    const slots = [0, 1].map(() => fn.slotAddress(fn.addSlot(objectSize, 8)));
    for (const slot of slots) out.emit("clear", voidType, [slot], plainAccess(8), objectSize);
    this.objects.push(...slots, ...(this.isMain ? [] : [other, other]));
    for (let count = 0; count < 5; count++) {
      const variable = fn.addVariable(random.pick(this.types));
      const initial = random.pick([number, this.isMain ? other : number, fn.constant(word, random.integer(word))]);
      this.set(variable, out.resize(initial, variable.type, "sext"));
      this.variables.push(variable);
    }
    this.statements(3, this.isMain ? statements : 1 + random.below(3));
    const sum = fn.addVariable(word);
    const mix = (value: Value): void =>
      this.set(sum, out.binary("add", out.binary("mul", this.get(sum), 31), out.resize(value, word, "zext")));
    this.set(sum, number);
    for (const variable of this.variables) mix(this.get(variable));
    const size = sizeOfType(this.layout, word);
    for (const object of this.isMain ? this.objects : []) {
      const bound = fn.constant(word, objectSize / size);
      this.loop(word, bound, (index) =>
        mix(out.load(word, out.binary("offset", object, out.binary("mul", this.get(index), size)), plainAccess(size))),
      );
    }
    out.terminate("return", [this.get(sum)]);
    return fn;
  }

  private statements(depth: number, count = 1 + this.random.below(3)): void {
    for (let index = 0; index < count; index++) this.statement(depth);
  }

  private statement(depth: number): void {
    const { fn, out, random, word } = this;
    const variable = random.pick(this.variables);
    const type = random.pick(this.types);
    const assign = (): void => this.set(variable, this.expression(variable.type, 3));
    const store = (): unknown => out.store(this.address(type), this.expression(type, 2), this.accessOf(type));
    const transfer = (): unknown => {
      const [to, from] = [random.pick(this.objects), random.pick(this.objects)];
      const args = random.pick([[to], [to, from], [to, out.offset(from, 16)]]);
      return out.emit(args.length > 1 ? "copy" : "clear", voidType, args, plainAccess(8), random.pick([4, 8, 16]));
    };
    const call = (): void => {
      const callee = random.pick(this.module.functions);
      const args = callee && [fn.globalAddress(callee.symbol), this.expression(word, 1), random.pick(this.objects)];
      if (args) this.set(variable, out.resize(out.emit("call", word, args, callee.signature), variable.type, "zext"));
    };
    const leave = (): void => {
      const next = fn.addBlock();
      out.branch(this.condition(), random.pick(random.pick(this.loops)?.exits ?? [next]), next);
      out.block = next;
    };
    const choose = (): void => this.choice(depth - 1);
    const repeat = (): void => {
      const bound = random.pick([
        fn.constant(type, random.below(mostTrips)),
        out.binary("and", this.expression(type, 1), 6),
      ]);
      this.loop(type, bound, () => this.statements(depth - 1));
    };
    random.pick([
      assign,
      assign,
      store,
      store,
      transfer,
      call,
      leave,
      ...(depth > 0 ? [choose, choose, repeat, repeat] : []),
    ])();
  }

  /** An `if` or a `switch`, whose arms may fall into each other. */
  private choice(depth: number): void {
    const { fn, out, random } = this;
    const arms = Array.from({ length: 2 + random.below(2) }, () => fn.addBlock());
    const join = fn.addBlock();
    if (arms.length === 2) out.branch(this.condition(), arms[0], arms[1]);
    else out.terminate("switch", [out.binary("and", this.expression(this.word, 1), 3)], arms.slice(), [0, 2]);
    for (const [index, arm] of arms.entries()) {
      out.block = arm;
      this.statements(depth, random.below(3));
      out.jump(random.pick([join, join, arms[index + 1] ?? join]));
    }
    out.block = join;
  }

  /** Counts up to `bound` or down from it. Some loops have a second way in, so that they are irreducible. */
  private loop(type: Type, bound: Value, writeBody: (counter: Variable) => void): void {
    const { fn, out, random } = this;
    const [header, body, step, exit] = [0, 1, 2, 3].map(() => fn.addBlock());
    const counter = fn.addVariable(type);
    const zero = fn.constant(type, 0);
    const isChecksum = bound.constant > mostTrips;
    const rises = isChecksum || random.below(3) > 0;
    const op = random.pick<Comparison>(rises ? ["lt", "lt", "ltu", "ne"] : ["gt", "ge", "ne"]);
    const stride = op === "ne" || isChecksum ? 1 : random.pick([1, 1, 2]);
    this.set(counter, rises ? zero : bound);
    if (bound.constant > 0 && !isChecksum && random.below(4) === 0) out.branch(this.condition(), header, body);
    else out.jump(header);
    out.block = header;
    out.branch(out.compare(op, this.word, this.get(counter), rises ? bound : zero), body, exit);
    out.block = body;
    this.loops.push({ counter, exits: [step, exit] });
    writeBody(counter);
    this.loops.pop();
    out.jump(step);
    out.block = step;
    const next = out.binary("add", this.get(counter), rises ? stride : -stride);
    next.noOverflow = random.below(3) > 0;
    this.set(counter, next);
    out.jump(header);
    out.block = exit;
  }

  private condition(): Value {
    const { random } = this;
    const type = random.pick(this.types);
    const op = random.pick(Object.keys(comparisons)) as Comparison;
    return this.out.compare(op, this.word, this.expression(type, 1), this.expression(type, 0));
  }

  private expression(type: Type, depth: number): Value {
    const { fn, out, random } = this;
    const fit = (value: Value): Value => out.resize(value, type, random.pick(["sext", "zext"] as const));
    const constant = (): Value => fn.constant(type, random.integer(type));
    const read = (): Value =>
      fit(this.get(random.pick([...this.variables, ...this.loops.map(({ counter }) => counter)])));
    if (depth === 0) return random.pick([constant, read])();
    const operand = (): Value => this.expression(type, random.below(depth));
    const binary = (): Value =>
      out.binary(random.pick<Opcode>(["add", "add", "sub", "mul", "and", "or", "xor"]), operand(), operand());
    const shift = (): Value =>
      out.binary(random.pick<Opcode>(["shl", "shr", "shru"]), operand(), out.binary("and", operand(), type.bits - 1));
    const divide = (): Value =>
      out.binary(
        random.pick<Opcode>(["div", "divu", "rem", "remu"]),
        operand(),
        out.binary("add", out.binary("and", operand(), 15), 1),
      );
    const unary = (): Value => out.emit(random.pick<Opcode>(["neg", "not"]), type, [operand()]);
    const load = (): Value => out.load(type, this.address(type), this.accessOf(type));
    const convert = (): Value =>
      fit(random.below(3) > 0 ? this.expression(random.pick(this.types), depth - 1) : this.condition());
    return random.pick([read, binary, binary, binary, shift, divide, unary, load, load, convert])();
  }

  private address(type: Type): Value {
    const { out, random, word } = this;
    const size = sizeOfType(this.layout, type);
    const base = out.offset(random.pick(this.objects), random.below(2) * size);
    const loop = random.below(3) > 0 && random.pick(this.loops);
    if (!loop && random.below(4) > 0) return base;
    const index = loop
      ? out.resize(this.get(loop.counter), word, "sext")
      : out.binary("and", this.expression(word, 0), mostTrips);
    const moved = random.pick([
      index,
      out.binary("add", index, 1),
      out.binary("sub", this.fn.constant(word, mostTrips), index),
    ]);
    return out.binary("offset", base, out.binary("mul", moved, size));
  }

  private accessOf(type: Type): Access {
    return plainAccess(sizeOfType(this.layout, type));
  }

  private get(variable: Variable): Value {
    return this.out.emit("get", variable.type, [], variable);
  }

  private set(variable: Variable, value: Value): void {
    this.out.emit("set", voidType, [value], variable);
  }
}
