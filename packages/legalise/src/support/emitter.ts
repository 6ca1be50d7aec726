import {
  Builder,
  type Constant,
  type DataLayout,
  type Detail,
  type FunctionContext,
  fold,
  type IrFunction,
  type Opcode,
  operations,
  rewriteInstructions,
  type Target,
  type Type,
  type Value,
} from "@passloom/ir";

export type Extension = "sext" | "zext" | "anyext";

/** A builder that leaves out trivial operations, so that an expansion can be written for its general case. */
export class Emitter extends Builder {
  readonly target: Target;
  readonly layout: DataLayout;

  constructor(
    fn: IrFunction,
    readonly context: FunctionContext,
  ) {
    super(fn, fn.entry);
    this.target = context.target;
    this.layout = context.target.layout;
  }

  /** {@link rewriteInstructions}, with this emitter in place at each instruction. */
  rewrite(rewrite: (instruction: Value) => Value | null): boolean {
    return rewriteInstructions(this.fn, (instruction, builder) => {
      this.block = builder.block;
      this.position = builder.position;
      const result = rewrite(instruction);
      builder.block = this.block;
      return result;
    });
  }

  has(op: Opcode, type: Type, from?: Type): boolean {
    return this.target.cost(op, type, from) < Infinity;
  }

  unary(op: Opcode, value: Value, type = value.type): Value {
    return this.emit(op, type, [value]);
  }

  override emit(op: Opcode, type: Type, args: Value[], detail: Detail | null = null, constant: Constant = 0): Value {
    const { shape, commutes } = operations[op];
    if (shape === "special") return super.emit(op, type, args, detail, constant);
    if (commutes && args[0].op === "const") args.reverse();
    const [a, b = a] = args;
    const folded =
      a.op === "const" && b.op === "const" ? fold(op, type, a.type, a.constant, b.constant, this.layout) : null;
    if (folded !== null) return this.fn.constant(type, folded);
    const simpler =
      b.op === "const" ? this.withConstant(op, type, a, Number(b.constant)) : this.withoutConstant(op, type, a, b);
    return simpler ?? super.emit(op, type, args);
  }

  private withConstant(op: Opcode, type: Type, a: Value, right: number): Value | null {
    if (neutralElements[op] === right) return a;
    const [absorbing, result] = absorbingElements[op] ?? [];
    return absorbing === right && result !== undefined ? this.fn.constant(type, result) : null;
  }

  private withoutConstant(op: Opcode, type: Type, a: Value, b: Value): Value | null {
    const sameResult = a === b ? resultsOfEquals[op] : undefined;
    if (sameResult !== undefined) return this.fn.constant(type, sameResult);
    if (isConstant(a, 0) && (op === "shl" || op === "shr" || op === "shru")) return a;
    if (isConstant(a, 0) && op === "sub") return this.unary("neg", b);
    if (op === "neg" && a.op === "sub") return this.binary("sub", a.args[1], a.args[0]);
    if (op === "trunc" && (a.op === "trunc" || isExtension(a.op))) {
      return this.resize(a.args[0], type, a.op === "trunc" ? "anyext" : a.op);
    }
    return null;
  }
}

/** `x op this` is `x`. */
const neutralElements: Partial<Record<Opcode, number>> = {
  ...{ add: 0, sub: 0, offset: 0, or: 0, xor: 0, shl: 0, shr: 0, shru: 0, rotl: 0 },
  ...{ and: -1, mul: 1 },
};

/** `x op first` is `second`. */
const absorbingElements: Partial<Record<Opcode, readonly [number, number]>> = {
  and: [0, 0],
  or: [-1, -1],
  mul: [0, 0],
  mulh: [0, 0],
  mulhu: [0, 0],
  ltu: [0, 0],
  geu: [0, 1],
  gtu: [-1, 0],
  leu: [-1, 1],
};

/** `x op x` is this. */
const resultsOfEquals: Partial<Record<Opcode, number>> = {
  ...{ sub: 0, xor: 0, ne: 0, lt: 0, gt: 0, ltu: 0, gtu: 0 },
  ...{ eq: 1, le: 1, ge: 1, leu: 1, geu: 1 },
};

export function isConstant(value: Value, wanted: number): boolean {
  return value.op === "const" && Number(value.constant) === wanted;
}

export function isExtension(op: Opcode): op is Extension {
  return op === "sext" || op === "zext" || op === "anyext";
}
