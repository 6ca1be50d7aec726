import type { Mode, OperandClass } from "../model/index.ts";
import type { Repertoire } from "./repertoire.ts";

/** The cycles of the quickest move of this width between a register and memory. Null if the machine has none. */
export function accessCycles({ patterns }: Repertoire, op: "load" | "store", bits: number): number | null {
  const modesOf = ({ modes }: OperandClass, kind: Mode["kind"]): Mode[] => modes.filter((mode) => mode.kind === kind);
  const cycles = patterns.flatMap(({ purpose, tree, target, operands, recipe }) => {
    if (purpose !== "assign" || tree.op !== "operand" || tree.bits !== bits || operands.length !== 2) return [];
    const [inMemory, inRegister] = op === "load" ? [tree.value, target] : [target, tree.value];
    const [register] = modesOf(operands[inRegister], "register");
    if (!register) return [];
    return modesOf(operands[inMemory], "memory").map(
      (memory) => recipe.measure(inMemory === 0 ? [memory, register] : [register, memory]).cycles,
    );
  });
  return cycles.length > 0 ? Math.min(...cycles) : null;
}
