/** Rewrites multiplications, divisions, rotations and wide shifts into the cheapest code that the machine has. */
import { type FunctionContext, type IrFunction, knownBits, type Opcode, type Value } from "@passloom/ir";
import { cInt, isWide, wordType } from "../support/machine.ts";
import { callIntegerRoutine, modeOf } from "../support/routines.ts";
import type { Shift } from "../wide/words.ts";
import { divide } from "./divide.ts";
import { Expander } from "./expander.ts";
import { multiply, multiplyHigh } from "./multiply.ts";

const expansions: Partial<Record<Opcode, (code: Expander, a: Value, b: Value) => Value>> = {
  mul: multiply,
  mulh: (code, a, b) => multiplyHigh(code, true, a, b),
  mulhu: (code, a, b) => multiplyHigh(code, false, a, b),
  div: (code, a, b) => divide(code, "div", a, b),
  divu: (code, a, b) => divide(code, "divu", a, b),
  rem: (code, a, b) => divide(code, "rem", a, b),
  remu: (code, a, b) => divide(code, "remu", a, b),
  rotl: rotate,
  shl: (code, a, b) => shift(code, "shl", a, b),
  shr: (code, a, b) => shift(code, "shr", a, b),
  shru: (code, a, b) => shift(code, "shru", a, b),
};

const shiftRoutines: Readonly<Record<Shift, string>> = { shl: "__ashl", shr: "__ashr", shru: "__lshr" };

/** The later passes call this too, for whatever the optimiser has made or reshaped since `expand`. */
export function expandArithmetic(
  fn: IrFunction,
  context: FunctionContext,
  isWanted: (instruction: Value) => boolean = () => true,
): boolean {
  const isCandidate = (instruction: Value): boolean => {
    const { op, type, args } = instruction;
    const isPlainShift = op in shiftRoutines && (args[1].op === "const" || !isWide(type, context.target.layout));
    return op in expansions && !isPlainShift && isWanted(instruction);
  };
  if (!fn.instructions().some(isCandidate)) return false;

  const code = new Expander(fn, context, knownBits(fn));
  let changed = false;
  code.rewrite((instruction) => {
    const { op, args } = instruction;
    const start = code.block.instructions.length;
    const result = isCandidate(instruction) ? expansions[op]?.(code, args[0], args[1]) : undefined;
    if (!result) return instruction;
    const isLast = result === code.block.instructions.at(-1);
    const isSame = isLast && result.op === op && result.args.every((arg, index) => arg === args[index]);
    if (isSame) {
      // Keep the original, which may know more than its copy.
      code.block.instructions.pop();
      return instruction;
    }
    context.remarks?.did(instruction.position, `made '${op}' of ${summaryOf(code.block.instructions.slice(start))}`);
    changed = true;
    return result;
  });
  return changed;
}

function summaryOf(code: readonly Value[]): string {
  const names = code.map(({ op, type, args }) =>
    op === "call" ? `a call of ${args[0].symbol.name}` : `${op} ${type.name}`,
  );
  return [...new Set(names)].join(", ") || "nothing";
}

function rotate(code: Expander, value: Value, count: Value): Value {
  const { type } = value;
  if (!isWide(type, code.layout) && code.has("rotl", type)) return code.binary("rotl", value, count);
  const by = (amount: Value): Value => code.binary("and", amount, type.bits - 1);
  return code.binary(
    "or",
    shift(code, "shl", value, by(count)),
    shift(code, "shru", value, by(code.unary("neg", count))),
  );
}

/** `split-wide` can shift by a variable count in line, which beats a call only where a shift is as quick as a sum. */
function shift(code: Expander, op: Shift, value: Value, count: Value): Value {
  const { target, layout } = code;
  const word = wordType(layout);
  const routine = `${shiftRoutines[op]}${modeOf(value.type)}3`;
  const isQuick = code.context.goal === "speed" && target.cost(op, word) <= target.cost("add", word);
  if (count.op === "const" || !isWide(value.type, layout) || isQuick || !code.mayCall(routine)) {
    return code.binary(op, value, count);
  }
  return callIntegerRoutine(code, routine, [value, code.resize(count, cInt(layout), "zext")]);
}
