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
  return either(code, code.binary("mul", extended(a), extended(b)), slow, () => multiply(code, a, b));
}

function quotientOrRemainder(code: Expander, division: Value): Value | null {
  const { op, type, args } = division;
  const [a, b] = args;
  const { bits } = halfOf(type);
  const isSigned = !op.endsWith("u") && !(code.isNonNegative(a) && code.isNonNegative(b));
  const fitsUnsigned = (value: Value): boolean => code.unsignedBits(value) <= bits;
  const fitsSigned = (value: Value): boolean => isSigned && code.signedBits(value) <= bits;
  const magnitude = b.op === "const" ? Math.abs(Number(b.constant)) : null;
  const isShift = magnitude !== null && (magnitude & (magnitude - 1)) === 0;
  if (!code.has("divhu", type) || !code.has("divh", type) || isShift || args.every(fitsUnsigned)) return null;
  if (args.every(fitsSigned))
    return code.isNonNegative(b) || magnitude !== null ? null : ofSignedHalves(code, division);
  // A call is shorter, and C has no narrow constants that would ask for the instruction.
  if (!(fitsUnsigned(b) || fitsSigned(b)) || (magnitude !== null && code.context.goal === "size")) return null;

  const isRemainder = op.startsWith("rem");
  const inFull = (): Value => {
    const [dividend, divisor] = args.map((it) => (isSigned ? negatedIf(code, it, it) : it));
    const result = longDivision(code, dividend, divisor, isRemainder);
    return isSigned
      ? negatedIf(code, result, isRemainder || code.isNonNegative(b) ? a : code.binary("xor", a, b))
      : result;
  };
  if (isSigned && !fitsSigned(b)) return inFull();
  const packed = code.binary(isSigned ? "divh" : "divhu", a, b);
  const unpacked = (): Value =>
    isRemainder
      ? code.binary(isSigned ? "shr" : "shru", packed, bits)
      : code.unary(isSigned ? "sext" : "zext", code.lowHalf(packed), type);
  const dividendBits = isSigned ? code.signedBits(a) : code.unsignedBits(a);
  if (magnitude !== null && 2 ** (dividendBits - bits) < magnitude) return unpacked();
  const [slow, fast] = [code.fn.addBlock(), code.fn.addBlock()];
  code.branch(code.binary("eq", packed, a), slow, fast);
  code.block = fast;
  return either(code, unpacked(), slow, inFull);
}

/** Only the most negative half divided by -1 has a quotient that does not fit. */
function ofSignedHalves(code: Expander, { op, type, args: [a, b] }: Value): Value {
  const [negating, usual] = [code.fn.addBlock(), code.fn.addBlock()];
  code.branch(code.compare("eq", type, code.lowHalf(b), -1), negating, usual);
  code.block = usual;
  const result = code.unary("sext", code.binary(op, code.lowHalf(a), code.lowHalf(b)), type);
  return either(code, result, negating, () => (op === "div" ? code.unary("neg", a) : code.fn.constant(type, 0)));
}

/** A digit of half a word at a time. The first step's remainder is below the divisor, so the second cannot overflow. */
function longDivision(code: Expander, dividend: Value, divisor: Value, isRemainder: boolean): Value {
  const { type } = dividend;
  const { bits } = halfOf(type);
  const lowOf = (value: Value): Value => code.unary("zext", code.lowHalf(value), type);
  const first = code.binary("divhu", code.binary("shru", dividend, bits), divisor);
  const second = code.binary(
    "divhu",
    code.binary("or", code.binary("and", first, -(2 ** bits)), lowOf(dividend)),
    divisor,
  );
  return isRemainder
    ? code.binary("shru", second, bits)
    : code.binary("or", code.binary("shl", first, bits), lowOf(second));
}

function negatedIf(code: Expander, value: Value, sign: Value): Value {
  if (sign.op === "const" || code.isNonNegative(sign))
    return sign.op === "const" && sign.constant < 0 ? code.unary("neg", value) : value;
  const [negative, positive] = [code.fn.addBlock(), code.fn.addBlock()];
  code.branch(code.binary("lt", sign, 0), negative, positive);
  code.block = positive;
  return either(code, value, negative, () => code.unary("neg", value), false);
}

/** Joins the present block, which gives `usual`, with `other`, which gives what `emit` makes there. */
function either(code: Expander, usual: Value, other: Block, emit: () => Value, isRare = true): Value {
  const join = code.fn.addBlock();
  code.jump(join);
  const { position } = code;
  code.block = other;
  code.position = position && isRare ? { ...position, rare: true } : position;
  const unusual = emit();
  code.jump(join);
  code.position = position;
  code.block = join;
  return code.emit("phi", usual.type, [usual, unusual]);
}
