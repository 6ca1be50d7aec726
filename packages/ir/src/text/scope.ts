/** The names in a function's text. Values and labels may be used before they are defined, so uses are resolved last. */
import { floatFormatOf } from "../arithmetic/float-format.ts";
import { parseFloatLiteral } from "../arithmetic/float-literal.ts";
import type { Block } from "../core/block.ts";
import { plainAccess } from "../core/builder.ts";
import type { IrFunction } from "../core/function.ts";
import type { DataLayout } from "../core/target.ts";
import { type Constant, type Type, wrap } from "../core/types.ts";
import type { Access, Slot, Value, Variable } from "../core/value.ts";
import { fail } from "../diagnostics/diagnostics.ts";
import { accessesMemory, impliedAlignment, impliedType } from "./implied.ts";
import { integerOfToken, type TextToken } from "./scanner.ts";

export interface Operand {
  /** A value's name, an address, a number or `undefined`. */
  readonly token: TextToken;
  readonly type: Type | null;
  readonly address: Value | null;
  /** The number is a float's bit pattern. */
  readonly isBits: boolean;
}

/** An instruction, and the parts of its text that wait for the rest of the function. */
export interface Pending {
  readonly instruction: Value;
  readonly token: TextToken;
  readonly operands: Operand[];
  /** A terminator's targets, or the predecessors that a phi names. */
  readonly labels: TextToken[];
  readonly cases: TextToken[];
  access: Partial<Access>;
}

class Names<Thing> {
  private readonly things = new Map<string, Thing>();

  constructor(private readonly noun: string) {}

  define(name: TextToken, thing: Thing): void {
    if (this.things.has(name.text)) fail(`the ${this.noun} '${name.text}' is defined twice`, name);
    this.things.set(name.text, thing);
  }

  find(name: TextToken): Thing {
    return this.things.get(name.text) ?? fail(`this function has no ${this.noun} '${name.text}'`, name);
  }
}

export class FunctionScope {
  readonly values = new Names<Value>("value");
  readonly blocks = new Names<Block>("label");
  readonly slots = new Names<Slot>("slot");
  readonly variables = new Names<Variable>("variable");
  readonly pending: Pending[] = [];

  constructor(
    readonly fn: IrFunction,
    private readonly layout: DataLayout,
  ) {}

  resolve(): void {
    for (const pending of this.pending) {
      const { instruction, access } = pending;
      this.resolveOperands(pending);
      if (instruction === instruction.block?.terminator) this.resolveTargets(pending);
      else if (accessesMemory.has(instruction.op)) {
        instruction.detail = { ...plainAccess(impliedAlignment(instruction, this.layout)), ...access };
      }
    }
    for (const block of this.fn.blocks) block.relink();
    for (const pending of this.pending) if (pending.instruction.op === "phi") this.orderArguments(pending);
  }

  /** Literals come second, because they may take their type from a named neighbour. */
  private resolveOperands({ instruction, operands }: Pending): void {
    const { args } = instruction;
    operands.forEach(({ token, type, address }, index) => {
      const value = token.kind === "value" ? this.values.find(token) : address;
      if (value && type && value.type !== type) fail(`this is an ${value.type.name}, not an ${type.name}`, token);
      if (value) args[index] = value;
    });
    operands.forEach((operand, index) => {
      args[index] ??= this.literal(operand, operand.type ?? impliedType(this.fn, instruction, index));
    });
  }

  private literal({ token, isBits }: Operand, type: Type | null): Value {
    if (!type) fail("this operand needs a type", token, `write one before it, as in 'i32 ${token.text}'`);
    if (token.kind === "word") return this.fn.undefinedValue(type);
    if (type.kind !== "float" || isBits) return this.fn.constant(type, integerIn(type, token));
    const bits = parseFloatLiteral(floatFormatOf(this.layout, type), token.text);
    return this.fn.constant(type, bits ?? fail("this number is malformed", token));
  }

  private resolveTargets({ instruction, labels, cases }: Pending): void {
    instruction.detail = {
      targets: labels.map((label) => this.blocks.find(label)),
      cases: cases.map((token) => integerIn(instruction.args[0].type, token)),
    };
  }

  /** A block's first phi fixes the order of its predecessors, and the others follow it. */
  private orderArguments({ instruction, token, labels }: Pending): void {
    const block = instruction.block as Block;
    const incoming = new Map(labels.map((label, index) => [this.blocks.find(label), instruction.args[index]]));
    if (labels.length !== block.predecessors.length || !block.predecessors.every((from) => incoming.has(from))) {
      fail("a phi must name each predecessor of its block once", token);
    }
    if (instruction === block.instructions[0]) block.predecessors = [...incoming.keys()];
    instruction.args = block.predecessors.map((from) => incoming.get(from) as Value);
  }
}

/** Takes the number as signed or as unsigned. */
function integerIn(type: Type, token: TextToken): Constant {
  const value = integerOfToken(token);
  const fits = value === BigInt.asIntN(type.bits, value) || value === BigInt.asUintN(type.bits, value);
  return fits ? wrap(type, value) : fail(`this number does not fit in ${type.name}`, token);
}
