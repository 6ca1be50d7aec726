/** Where the library divides, a remainder comes more quickly from a quotient that its block computes anyway. */
import { type FunctionContext, type IrFunction, type Opcode, rewriteInstructions, type Value } from "@passloom/ir";
import { computingType } from "../support/machine.ts";

const quotientOps: Partial<Record<Opcode, Opcode>> = { div: "div", rem: "div", divu: "divu", remu: "divu" };

export function shareQuotients(fn: IrFunction, { target, goal }: FunctionContext): boolean {
  if (goal === "size") return false;
  const divisions = new Map<string, Value[]>();
  for (const instruction of fn.instructions()) {
    const { op, type, args, block } = instruction;
    const quotientOp = quotientOps[op];
    // The expansions of a division by a constant share their quotient once values are numbered.
    if (!quotientOp || args[1].op === "const" || computingType(target, quotientOp, type)) continue;
    const key = `${block?.id} ${quotientOp} ${args[0].id} ${args[1].id}`;
    if (!divisions.get(key)?.push(instruction)) divisions.set(key, [instruction]);
  }

  const shared = new Map<Value, { quotient?: Value }>();
  for (const group of divisions.values()) {
    const common = {};
    if (group.some(({ op }) => op !== group[0].op)) for (const member of group) shared.set(member, common);
  }
  if (shared.size === 0) return false;
  return rewriteInstructions(fn, (instruction, code) => {
    const common = shared.get(instruction);
    if (!common) return instruction;
    const { op, args } = instruction;
    common.quotient ??= code.binary(quotientOps[op] as Opcode, args[0], args[1]);
    if (op === common.quotient.op) return common.quotient;
    return code.binary("sub", args[0], code.binary("mul", common.quotient, args[1]));
  });
}
