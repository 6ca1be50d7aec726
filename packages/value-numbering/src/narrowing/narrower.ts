/** Rewrites one instruction after another to compute no more bits than are demanded. */
import {
  type Block,
  type Builder,
  type Comparison,
  emitAtEnd,
  type IrFunction,
  isComparison,
  type Opcode,
  sizeOfType,
  type Target,
  type Type,
  type Value,
} from "@passloom/ir";
import type { Demand, Fit } from "./demand.ts";

const plainOperations: ReadonlySet<Opcode> = new Set(["add", "sub", "neg", "not", "and", "or", "xor"]);
/** Machines that shift a bit at a time get past this sooner by turning the word the other way. */
const shortShift = 8;

/** A narrowed word becomes the `anyext` of its narrow form, in place, so that what the analyses say of it still holds. */
export class Narrower {
  hasChanged = false;
  private readonly phis = new Map<Value, readonly Value[]>();

  constructor(
    private readonly fn: IrFunction,
    private readonly target: Target,
    private readonly demand: Demand,
  ) {}

  /** Must come before the block's other instructions are visited. */
  narrowPhis(block: Block): void {
    const phis = block.phis();
    const made = phis.map((phi) => {
      const type = this.demand.isLoose(phi) ? this.cheaperType("add", this.demand.of(phi)) : undefined;
      if (!type) return phi;
      const narrow = this.fn.create("phi", type, [], null, phi.position);
      narrow.block = block;
      this.phis.set(narrow, phi.args);
      this.become(phi, "anyext", narrow);
      return narrow;
    });
    block.instructions.splice(0, phis.length, ...made, ...phis.filter(({ op }) => op !== "phi"));
  }

  finishPhis(): void {
    for (const [phi, args] of this.phis) {
      const { predecessors } = phi.block as Block;
      phi.args = args.map((arg, edge) => {
        return emitAtEnd(this.fn, predecessors[edge], (code) => this.low(code, arg, phi.type));
      });
    }
  }

  /** `fit` is what the analysis found for the instruction, before anything changed. */
  visit(value: Value, fit: Fit | null, code: Builder): void {
    const { demand } = this;
    if (demand.isLoose(value)) value.noOverflow = false;
    if (fit) this.readNarrow(value, fit, code);
    else if (demand.isLoose(value)) this.computeNarrow(value, Math.max(demand.of(value), 1), code);
    const type = isComparison(value.op) && demand.isLoose(value) && this.cheaperType("and", demand.of(value));
    if (type) this.become(value, "anyext", code.emit(value.op, type, value.args));
  }

  private readNarrow(user: Value, { type, extension }: Fit, code: Builder): void {
    const { op, args } = user;
    const mustChange = args.some((arg) => this.demand.isLoose(arg));
    const lows = (): Value[] => args.map((arg) => this.low(code, arg, type));
    if (op === "shr" || op === "shru") {
      this.become(user, "anyext", code.emit(extension === "sext" ? "shr" : "shru", type, lows()));
    } else if (op === "offset" || op === "table") {
      const index = args.length - 1;
      if (!this.demand.isLoose(args[index])) return;
      args[index] = code.emit(extension, this.demand.word, [this.low(code, args[index], type)]);
    } else if (
      mustChange ||
      (args[1]?.op === "const" && args[1].constant !== 0 && this.cheaperType("sub", type.bits))
    ) {
      user.args = lows();
      if (isComparison(op) && extension === "zext" && /^[lg].$/.test(op)) user.op = `${op}u` as Comparison;
    } else return;
    this.hasChanged = true;
  }

  private computeNarrow(value: Value, bits: number, code: Builder): void {
    const { op, args } = value;
    const inType = (type: Type | undefined, narrowOp = op): void => {
      if (type)
        this.become(
          value,
          "anyext",
          code.emit(
            narrowOp,
            type,
            args.map((arg) => this.low(code, arg, type)),
          ),
        );
    };
    if (plainOperations.has(op)) inType(this.cheaperType(op, bits));
    else if (op === "mul" && this.target.cost(op, value.type) === Infinity) inType(this.demand.typeFor(op, bits));
    else if (op === "shl") {
      const type = this.cheaperType(op, bits);
      if (type && this.demand.isBelow(args[1], type.bits)) inType(type);
    } else if ((op === "shr" || op === "shru") && args[1].op === "const") {
      const reach = bits + Number(args[1].constant);
      if (args[1].constant > 0 && reach <= value.type.bits) {
        const type = this.cheaperType("shru", reach);
        if (type) inType(type, "shru");
        else this.rotateInstead(value);
      }
    } else if (op === "sext" || op === "zext") this.extendLess(value, bits, code);
    else if (op === "load" && !value.access.volatile) this.loadLess(value, bits, code);
  }

  private rotateInstead(shift: Value): void {
    const { op, type, args } = shift;
    const count = Number(args[1].constant);
    if (count <= shortShift || this.target.cost("rotl", type) > this.target.cost(op, type)) return;
    this.become(shift, "rotl", args[0], this.fn.constant(type, type.bits - count));
  }

  private extendLess(extension: Value, bits: number, code: Builder): void {
    const [source] = extension.args;
    const type = bits <= source.type.bits ? source.type : this.cheaperType("add", bits);
    if (type) this.become(extension, "anyext", code.resize(source, type, extension.op as Fit["extension"]));
  }

  private loadLess(load: Value, bits: number, code: Builder): void {
    const { layout } = this.target;
    const type = this.cheaperType("load", bits);
    if (!type) return;
    const skipped = layout.byteOrder === "big" ? sizeOfType(layout, load.type) - sizeOfType(layout, type) : 0;
    const [address] = load.args;
    const isDisplaced = address.op === "offset" && address.args[1].op === "const";
    const place = isDisplaced
      ? code.offset(address.args[0], Number(address.args[1].constant) + skipped)
      : code.offset(address, skipped);
    const align = Math.min(load.access.align, sizeOfType(layout, type));
    this.become(load, "anyext", code.load(type, place, { ...load.access, align }));
  }

  private cheaperType(op: Opcode, bits: number): Type | undefined {
    const type = this.demand.typeFor(op, bits);
    return type && this.target.cost(op, type) < this.target.cost(op, this.demand.word) ? type : undefined;
  }

  private low(code: Builder, value: Value, type: Type): Value {
    if (value.op === "const") return this.fn.constant(type, value.constant);
    if (value.op === "undefined") return this.fn.undefinedValue(type);
    return code.resize(value.op === "anyext" ? value.args[0] : value, type, "anyext");
  }

  private become(value: Value, op: Opcode, ...args: Value[]): void {
    Object.assign(value, { op, args, detail: null, noOverflow: false });
    this.hasChanged = true;
  }
}
