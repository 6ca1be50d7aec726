/** What the text leaves out because it follows from the rest. The printer and the parser must agree on it. */
import type { IrFunction } from "../core/function.ts";
import { alignOfType } from "../core/layout.ts";
import { type Opcode, operations } from "../core/operations.ts";
import type { DataLayout } from "../core/target.ts";
import type { Type } from "../core/types.ts";
import type { Value } from "../core/value.ts";

export const accessesMemory: ReadonlySet<Opcode> = new Set(["load", "store", "copy", "clear"]);

/** Whether the operand is written without a name, and so needs a type. */
export function isLiteral({ op }: Value): boolean {
  return op === "const" || op === "undefined";
}

/** The type of a literal that stands as argument `index`, or null where the text must give it. */
export function impliedType(fn: IrFunction, instruction: Value, index: number): Type | null {
  const { op, type, args } = instruction;
  const { shape } = operations[op];
  if (shape === "unary" || shape === "binary" || op === "phi") return type;
  if (shape === "compare") return index > 0 ? args[0].type : args[1] && !isLiteral(args[1]) ? args[1].type : null;
  if (op === "set") return instruction.variable.type;
  if (op === "return") return fn.signature.results[index]?.type ?? null;
  if (op === "call") return instruction.signature.parameters[index - 1]?.type ?? fn.pointerType;
  if (shape === "convert" || op === "asm" || op === "push" || (op === "store" && index === 1)) return null;
  return fn.pointerType;
}

export function impliedAlignment({ op, type, args }: Value, layout: DataLayout): number {
  if (op === "load") return alignOfType(layout, type);
  return op === "store" && args[1] ? alignOfType(layout, args[1].type) : 1;
}

/** The word that comes before an instruction's `constant`. */
export function constantKeyword(op: Opcode): string {
  return op === "copy" || op === "clear" ? "size" : "number";
}
