/**
 * For a machine that multiplies and divides only by half words: tests at run time whether the operands are small, as
 * they mostly are, and then uses one instruction.
 */
import { type Block, type FunctionContext, type IrFunction, knownBits, type Value } from "@passloom/ir";
import { computingType, halfOf, wordType } from "../support/machine.ts";
import { Expander } from "./expander.ts";
import { multiply } from "./multiply.ts";

export function addFastPaths(fn: IrFunction, context: FunctionContext): boolean {
  const { target } = context;
  const word = wordType(target.layout);
  const isCandidate = ({ op, type }: Value): boolean =>
    type === word && /^(mul|divu?|remu?)$/.test(op) && !computingType(target, op, word);
  if (!fn.instructions().some(isCandidate)) return false;
  const code = new Expander(fn, context, knownBits(fn));
  const { valueCount } = fn;
  code.rewrite((instruction) => {
    if (!isCandidate(instruction)) return instruction;
    const result = instruction.op === "mul" ? product(code, instruction) : quotientOrRemainder(code, instruction);
    if (result)
      context.remarks?.did(
        instruction.position,
        `'${instruction.op}' takes one instruction where its operands are small`,
      );
    return result ?? instruction;
  });
  return fn.valueCount > valueCount;
}

function product(code: Expander, { type, args: [a, b] }: Value): Value | null {
  const half = halfOf(type);
  if (code.context.goal === "size" || a.op === "const" || b.op === "const" || !code.has("mul", type, half)) return null;
  const doubts = (bitsOf: (factor: Value) => number): Value[] =>
    [...new Set([a, b])].filter((it) => bitsOf(it) > half.bits);
  const [ifSigned, ifUnsigned] = [doubts((it) => code.signedBits(it)), doubts((it) => code.unsignedBits(it))];
  const [extension, doubtful] =
    ifUnsigned.length < ifSigned.length ? (["zext", ifUnsigned] as const) : (["sext", ifSigned] as const);
  if (doubtful.length === 0) return null;
  const extended = (factor: Value): Value => code.unary(extension, code.lowHalf(factor), type);
  const slow = code.fn.addBlock();
  for (const factor of doubtful) {
    const next = code.fn.addBlock();
    const isLarge =
      extension === "sext" ? code.binary("ne", extended(factor), factor) : code.binary("geu", factor, 2 ** half.bits);
    code.branch(isLarge, slow, next);
    code.block = next;
  }
  return either(code, code.binary("mul", extended(a), extended(b)), slow, () => [multiply(code, a, b)])[0];
}

function quotientOrRemainder(code: Expander, { op, type, args: [a, b] }: Value): Value | null {
  const half = halfOf(type);
  const isSigned = !op.endsWith("u");
  const bitsOf = (value: Value): number =>
    Math.min(code.unsignedBits(value), isSigned ? code.signedBits(value) : Infinity);
  const magnitude = b.op === "const" ? Math.abs(Number(b.constant)) : null;
  const isShift = magnitude !== null && (magnitude & (magnitude - 1)) === 0;
  const isBothNarrow = [
    (it: Value): number => code.unsignedBits(it),
    ...(isSigned ? [(it: Value): number => code.signedBits(it)] : []),
  ].some((bits) => Math.max(bits(a), bits(b)) <= half.bits);
  if (!code.has("divhu", type) || bitsOf(b) > half.bits || isBothNarrow || isShift) return null;
  // A call is shorter, and C has no narrow constants that would ask for the instruction.
  if (magnitude !== null && code.context.goal === "size") return null;

  const [dividend, divisor] = [a, b].map((it) => (isSigned ? negatedIf(code, it, it) : it));
  const { high, packed } = longDivision(code, dividend, divisor);
  const isRemainder = op.startsWith("rem");
  const result = isRemainder
    ? code.binary("shru", packed, half.bits)
    : code.binary("or", high, code.unary("zext", code.lowHalf(packed), type));
  if (!isSigned) return result;
  return negatedIf(code, result, isRemainder || code.isNonNegative(b) ? a : code.binary("xor", a, b));
}

/** Two digits, of which the first is mostly zero. `high` is its share of the quotient. */
function longDivision(code: Expander, dividend: Value, divisor: Value): { high: Value; packed: Value } {
  const { fn } = code;
  const { type } = dividend;
  const { bits } = halfOf(type);
  const zero = fn.constant(type, 0);
  const isSafe = divisor.op === "const" && 2 ** (code.unsignedBits(dividend) - bits) <= divisor.constant;
  if (isSafe) return { high: zero, packed: code.binary("divhu", dividend, divisor) };
  const [long, short] = [fn.addBlock(), fn.addBlock()];
  const isLong =
    divisor.op === "const"
      ? code.binary("geu", dividend, Number(divisor.constant) * 2 ** bits)
      : code.compare("geu", type, code.highHalf(dividend), code.lowHalf(divisor));
  code.branch(isLong, long, short);
  code.block = short;
  const [rest, high] = either(code, [dividend, zero], long, () => {
    const first = code.binary("divhu", code.binary("shru", dividend, bits), divisor);
    const low = code.unary("zext", code.lowHalf(dividend), type);
    return [code.binary("or", code.binary("and", first, -(2 ** bits)), low), code.binary("shl", first, bits)];
  });
  return { high, packed: code.binary("divhu", rest, divisor) };
}

function negatedIf(code: Expander, value: Value, sign: Value): Value {
  if (sign.op === "const" || code.isNonNegative(sign))
    return sign.op === "const" && sign.constant < 0 ? code.unary("neg", value) : value;
  const [negative, positive] = [code.fn.addBlock(), code.fn.addBlock()];
  code.branch(code.binary("lt", sign, 0), negative, positive);
  code.block = positive;
  return either(code, value, negative, () => [code.unary("neg", value)])[0];
}

/** Joins the present block, which gives `usual`, with `other`, which gives what `emit` makes there. */
function either(code: Expander, usual: Value | Value[], other: Block, emit: () => Value[]): Value[] {
  const join = code.fn.addBlock();
  code.jump(join);
  code.block = other;
  const unusual = emit();
  code.jump(join);
  code.block = join;
  return [usual].flat().map((value, index) => code.emit("phi", value.type, [value, unusual[index]]));
}
