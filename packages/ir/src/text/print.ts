/** Prints the IR as text, which `parse.ts` reads back without loss. Values, blocks and slots are numbered afresh. */
import { floatFormatOf } from "../arithmetic/float-format.ts";
import { printFloatLiteral } from "../arithmetic/float-literal.ts";
import type { Block } from "../core/block.ts";
import type { IrFunction } from "../core/function.ts";
import type { Module } from "../core/module.ts";
import type { DataLayout, Target } from "../core/target.ts";
import { voidType } from "../core/types.ts";
import type { Slot, Value, Variable } from "../core/value.ts";
import type { State } from "../passes/state.ts";
import { printAddend, printGlobals, printSymbol } from "./globals.ts";
import { printHeader } from "./header.ts";
import { accessesMemory, constantKeyword, impliedAlignment, impliedType, isLiteral } from "./implied.ts";
import { positionPrinter } from "./positions.ts";
import { quoteText } from "./scanner.ts";
import { printParameters, printPassing, printSignatureTail } from "./signatures.ts";
import { printSlotShape } from "./slots.ts";

export interface PrintOptions {
  /** Goes into a module's header. */
  readonly state?: State;
  /** Prints where in the source each function and instruction came from. */
  readonly positions?: boolean;
}

export function printModule(module: Module, target: Target, options: PrintOptions = {}): string {
  const functions = module.functions.map((fn) => printFunction(fn, target, options));
  const opening = [printHeader(target.name, options.state), printGlobals(module.globals)];
  return opening.concat(functions).filter(Boolean).join("\n");
}

export function printFunction(fn: IrFunction, target: Target, options: PrintOptions = {}): string {
  return new FunctionPrinter(fn, target.layout).print(options.positions ?? false);
}

/** Tolerates broken code, since the verifier quotes from it: whatever has no definition prints as `?`. */
export class FunctionPrinter {
  private readonly valueNumbers: Int32Array;
  private readonly blockNumbers: Int32Array;
  private readonly slotNumbers: Map<Slot, number>;
  private readonly variableNumbers: Map<Variable, number>;

  constructor(
    private readonly fn: IrFunction,
    private readonly layout: DataLayout,
  ) {
    this.valueNumbers = new Int32Array(fn.valueCount).fill(-1);
    this.blockNumbers = new Int32Array(fn.blockCount).fill(-1);
    this.slotNumbers = new Map(fn.slots.map((slot, index) => [slot, index]));
    this.variableNumbers = new Map(fn.variables.map((variable, index) => [variable, index]));
    let count = 0;
    fn.blocks.forEach(({ id, instructions }, index) => {
      this.blockNumbers[id] = index;
      instructions.forEach((instruction, place) => {
        const hasResults = instruction.op !== "result" && instructions[place + 1]?.op === "result";
        if (instruction.type !== voidType || hasResults) this.valueNumbers[instruction.id] = count++;
      });
    });
  }

  print(withPositions: boolean): string {
    const { fn, layout } = this;
    const at = withPositions ? positionPrinter() : () => "";
    const named = this.parametersForHeading(withPositions);
    const names: string[] = [];
    for (const parameter of named) names[Number(parameter.constant)] = this.operand(parameter);
    const signature = printParameters(fn.signature, names, layout) + printSignatureTail(fn.signature, voidType, layout);
    const inlining = fn.inlining === "default" ? "" : ` inlining ${fn.inlining}`;
    const lines = [`function ${printSymbol(fn.symbol)}${signature}${inlining}${at(fn.position)} {`];
    for (const [slot, number] of this.slotNumbers) lines.push(`  slot $${number} ${printSlotShape(slot)}`);
    for (const [{ type, name }, number] of this.variableNumbers) {
      lines.push(`  variable v${number} ${type.name}${name && ` ${quoteText(name)}`}`);
    }
    for (const block of fn.blocks) {
      lines.push(`${this.label(block)}:`);
      for (const instruction of block === fn.entry ? block.instructions.slice(named.length) : block.instructions) {
        lines.push(`  ${this.instruction(instruction)}${at(instruction.position)}`);
      }
    }
    return `${lines.join("\n")}\n}\n`;
  }

  label({ id }: Block): string {
    return this.blockNumbers[id] >= 0 ? `b${this.blockNumbers[id]}` : "b?";
  }

  instruction(instruction: Value): string {
    const { id, op, type } = instruction;
    const name = this.valueNumbers[id] >= 0 ? `%${this.valueNumbers[id]} =` : "";
    const parts = [name, op, type === voidType ? "" : type.name, this.body(instruction)];
    return parts.concat(this.attributes(instruction)).filter(Boolean).join(" ");
  }

  /** The leading `param`s that naming them in the signature describes in full. */
  private parametersForHeading(withPositions: boolean): Value[] {
    const { entry, signature } = this.fn;
    const end = entry.instructions.findIndex(
      ({ op, type, constant, detail, position }, index) =>
        op !== "param" ||
        detail !== null ||
        (withPositions && position !== null) ||
        type !== signature.parameters[Number(constant)]?.type ||
        constant <= (entry.instructions[index - 1]?.constant ?? -1),
    );
    return entry.instructions.slice(0, Math.max(end, 0));
  }

  private body(instruction: Value): string {
    const { op, args, block } = instruction;
    const operands = args.map((arg, index) => {
      const needsType = isLiteral(arg) && arg.type !== impliedType(this.fn, instruction, index);
      return needsType ? `${arg.type.name} ${this.operand(arg)}` : this.operand(arg);
    });
    switch (op) {
      case "phi": {
        const labels = block?.predecessors.map((predecessor) => this.label(predecessor)) ?? [];
        return operands.map((operand, index) => `${labels[index] ?? "b?"}: ${operand}`).join(", ");
      }
      case "get":
      case "set":
        return [`v${this.variableNumbers.get(instruction.variable) ?? "?"}`, ...operands].join(", ");
      case "jump":
      case "branch":
      case "switch":
      case "table": {
        const { targets, cases } = instruction;
        const caseOf = (index: number): string => (cases[index - 1] === undefined ? "" : `${cases[index - 1]}: `);
        return operands.concat(targets.map((target, index) => caseOf(index) + this.label(target))).join(", ");
      }
      case "call":
        return this.call(instruction, operands);
      case "asm":
        return printAssembly(instruction, operands);
      default:
        return operands.join(", ");
    }
  }

  private call({ signature, type }: Value, [callee, ...operands]: string[]): string {
    const extra = operands.slice(signature.parameters.length).join(", ");
    const tail = printSignatureTail(signature, type, this.layout);
    return `${callee}${printParameters(signature, operands, this.layout)}${tail}${extra && ` into ${extra}`}`;
  }

  private attributes(instruction: Value): string[] {
    const { op, detail, constant, noOverflow, access } = instruction;
    const words = [noOverflow ? "no-overflow" : ""];
    if (constant !== 0 || op === "param" || op === "result") words.push(`${constantKeyword(op)} ${constant}`);
    if (detail && "kind" in detail) words.push(`as ${printPassing(detail, this.layout)}`);
    if (detail && accessesMemory.has(op)) {
      if (access.align !== impliedAlignment(instruction, this.layout)) words.push(`align ${access.align}`);
      if (access.volatile) words.push("volatile");
      if (access.aliasClass !== 0) words.push(`class ${access.aliasClass}`);
    }
    return words;
  }

  private operand(value: Value): string {
    const { id, op, type, constant } = value;
    if (op === "global") return printSymbol(value.symbol, Number(constant));
    if (op === "slot") return `$${this.slotNumbers.get(value.slot) ?? "?"}${printAddend(Number(constant))}`;
    if (op === "undefined") return op;
    if (op !== "const") return this.valueNumbers[id] >= 0 ? `%${this.valueNumbers[id]}` : "%?";
    if (type.kind !== "float") return `${constant}`;
    return printFloatLiteral(floatFormatOf(this.layout, type), BigInt(constant)) ?? `bits 0x${constant.toString(16)}`;
  }
}

function printAssembly({ assembly }: Value, operands: string[]): string {
  const lists = {
    outputs: assembly.outputs.map(({ constraint, type }) => `${quoteText(constraint)} ${type.name}`),
    inputs: assembly.inputs.map(({ constraint }, index) => `${quoteText(constraint)} ${operands[index]}`),
    clobbers: assembly.clobbers.map(quoteText),
  };
  const present = Object.entries(lists).filter(([, items]) => items.length > 0);
  return [quoteText(assembly.template), ...present.map(([word, items]) => `${word}(${items.join(", ")})`)].join(" ");
}
