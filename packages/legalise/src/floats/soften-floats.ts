/**
 * Replaces the floating point that the machine lacks. Such floats become integers of the same width, and their
 * operations become library calls. Where the machine has the type, only missing operations are replaced.
 */
import {
  type Comparison,
  definePass,
  type FunctionPass,
  floatFormatOf,
  floatFromInteger,
  floatSignMask,
  floatType,
  intType,
  isNativeType,
  type Opcode,
  operations,
  type Passing,
  scalarPassing,
  stateWith,
  type Type,
  type Value,
} from "@passloom/ir";
import { Emitter } from "../support/emitter.ts";
import { cInt, isWide } from "../support/machine.ts";
import { callRoutine, modeOf } from "../support/routines.ts";
import { isSoft, retype, softPassing, softSignature } from "./soft-types.ts";

export const softenFloats: FunctionPass = definePass({
  name: "soften-floats",
  summary: "Replaces the floating point that the machine lacks by integers and library calls",
  requires: stateWith({ form: "ir", ssa: true, callsLowered: false }),
  run(fn, context) {
    const { target } = context;
    const { signature } = fn;
    const instructions = fn.instructions();
    const mentions = (isWanted: (type: Type) => boolean): boolean =>
      instructions.some(({ type, args, op, passing }) =>
        op === "vanext" ? isWanted(passing.type) : isWanted(type) || args.some((arg) => isWanted(arg.type)),
      );
    fn.signature = softSignature(signature, target);
    if (!mentions(({ kind }) => kind === "float")) return fn.signature !== signature;

    const hadSoftFloats = mentions((type) => isSoft(type, target));
    const code = new Emitter(fn, context);
    const rewritten = code.rewrite((instruction) => {
      const { op, type } = instruction;
      retype(fn, instruction, target);
      return replacements[op]?.(code, { op, type, args: instruction.args }) ?? instruction;
    });
    return rewritten || hadSoftFloats || fn.signature !== signature;
  },
});

/** An operation with its original result type. Its arguments are already softened. */
type Operation = Pick<Value, "op" | "type" | "args">;

/** Each gives null where the machine has the operation. */
const replacements: Partial<Record<Opcode, (code: Emitter, operation: Operation) => Value | null>> = {
  fadd: arithmetic,
  fsub: arithmetic,
  fmul: arithmetic,
  fdiv: arithmetic,
  fneg: negation,
  feq: comparison,
  fne: comparison,
  flt: comparison,
  fle: comparison,
  itof: fromInteger,
  utof: fromInteger,
  ftoi: toInteger,
  ftou: toInteger,
  ftof: betweenFloats,
  bitcast: (code, { type, args: [value] }) => (value.type.kind === "int" && !isNativeFloat(code, type) ? value : null),
};

/** The narrowest integer that the library converts. */
const singleInteger = intType(32);

function arithmetic(code: Emitter, { op, type, args }: Operation): Value | null {
  if (machineHas(code, op, type)) return null;
  return call(code, `__${op.slice(1)}${modeOf(type)}3`, type, type, args);
}

function negation(code: Emitter, { type, args }: Operation): Value | null {
  if (machineHas(code, "fneg", type)) return null;
  const format = floatFormatOf(code.layout, type);
  const isSignFlip = format.family === "ieee" && !isNativeFloat(code, type);
  return isSignFlip
    ? code.binary("xor", args[0], floatSignMask(format))
    : call(code, `__neg${modeOf(type)}2`, type, type, args);
}

/** Each routine gives an integer that compares with zero as the floats compare with each other. */
function comparison(code: Emitter, { op, type, args }: Operation): Value | null {
  if (args[0].type.kind === "float") return null;
  const from = floatType(args[0].type.bits);
  const relation = op.slice(1) as Comparison;
  return code.compare(relation, type, call(code, `__${relation}${modeOf(from)}2`, cInt(code.layout), from, args), 0);
}

function betweenFloats(code: Emitter, { type, args }: Operation): Value | null {
  const from = floatType(args[0].type.bits);
  if (machineHas(code, "ftof", type, from)) return null;
  return call(code, `__${type.bits > from.bits ? "extend" : "trunc"}${modeOf(from)}${modeOf(type)}2`, type, from, args);
}

function fromInteger(code: Emitter, { op, type, args: [value] }: Operation): Value | null {
  if (machineHas(code, op, type, value.type)) return null;
  if (value.type.bits < singleInteger.bits) {
    return convert(code, "itof", type, code.resize(value, singleInteger, op === "itof" ? "sext" : "zext"));
  }
  const exact = [type, floatType(64)].find(
    (float) =>
      machineHas(code, "itof", float, value.type) && floatFormatOf(code.layout, float).precision >= value.type.bits,
  );
  if (op === "itof" || !exact) {
    return call(code, `__float${op === "utof" ? "un" : ""}${modeOf(value.type)}${modeOf(type)}`, type, value.type, [
      value,
    ]);
  }
  // Shift the range down to the signed one, and back up in a float that holds it exactly.
  const lowered = code.unary("itof", code.binary("xor", value, signBit(value.type)), exact);
  const result = code.binary("fadd", lowered, signBitAsFloat(code, exact, value.type));
  return exact === type ? result : convert(code, "ftof", type, result);
}

function toInteger(code: Emitter, { op, type, args: [value] }: Operation): Value | null {
  const from = floatType(value.type.bits);
  if (machineHas(code, op, type, from)) return null;
  if (type.bits < singleInteger.bits) return code.unary("trunc", convert(code, "ftoi", singleInteger, value), type);
  if (!machineHas(code, "ftoi", type, from) || !machineHas(code, "itof", from, type)) {
    return call(code, `__fix${op === "ftou" ? "uns" : ""}${modeOf(from)}${modeOf(type)}`, type, from, [value]);
  }
  // Take the top bit off as a float, and put it back as an integer.
  const hasTop = code.compare("fle", type, signBitAsFloat(code, from, type), value);
  const top = code.binary("shl", hasTop, type.bits - 1);
  const rest = code.binary("fadd", value, code.unary("itof", top, from));
  return code.binary("xor", code.unary("ftoi", rest, type), top);
}

function convert(code: Emitter, op: Opcode, type: Type, value: Value): Value {
  return replacements[op]?.(code, { op, type, args: [value] }) ?? code.unary(op, value, type);
}

function machineHas(code: Emitter, op: Opcode, type: Type, from = type): boolean {
  const isHeld = (held: Type): boolean => !isSoft(held, code.target) && !isWide(held, code.layout);
  return isHeld(type) && isHeld(from) && code.has(op, type, operations[op].shape === "convert" ? from : undefined);
}

function isNativeFloat(code: Emitter, type: Type): boolean {
  return type.kind === "float" && isNativeType(type, code.target);
}

function signBit({ bits }: Type): bigint {
  return 1n << BigInt(bits - 1);
}

function signBitAsFloat(code: Emitter, float: Type, integer: Type): Value {
  return code.fn.constant(float, floatFromInteger(floatFormatOf(code.layout, float), signBit(integer)) as bigint);
}

function call(code: Emitter, name: string, result: Type, parameter: Type, args: Value[]): Value {
  const passing = (type: Type): Passing =>
    softPassing(scalarPassing(code.layout, type.kind === "float" ? "float" : "signed", type), code.target);
  return callRoutine(code, name, passing(result), args, [passing(parameter), passing(parameter)]);
}
