/** Gives each float that the machine lacks the integer type of the same width, wherever a type is written. */
import {
  type Detail,
  type IrFunction,
  intType,
  isNativeType,
  type Passing,
  type Signature,
  type Target,
  type Type,
  type Value,
} from "@passloom/ir";

export function isSoft(type: Type, target: Target): boolean {
  return type.kind === "float" && !isNativeType(type, target);
}

function softType(type: Type, target: Target): Type {
  return isSoft(type, target) ? intType(type.bits) : type;
}

/** It stays of the kind "float", for conventions that tell floats from integers. */
export function softPassing(passing: Passing, target: Target): Passing {
  return isSoft(passing.type, target) ? { ...passing, type: intType(passing.type.bits) } : passing;
}

/** The very same signature, if nothing in it changes. */
export function softSignature(signature: Signature, target: Target): Signature {
  const { parameters, results } = signature;
  if (!parameters.concat(results).some(({ type }) => isSoft(type, target))) return signature;
  const soften = (passing: Passing): Passing => softPassing(passing, target);
  return { ...signature, parameters: parameters.map(soften), results: results.map(soften) };
}

/** Retypes an instruction that only moves floats about, or the leaves among any instruction's arguments. */
export function retype(fn: IrFunction, instruction: Value, target: Target): void {
  instruction.type = softType(instruction.type, target);
  instruction.detail = softDetail(instruction, target);
  instruction.args = instruction.args.map((arg) => {
    if (arg.block || !isSoft(arg.type, target)) return arg;
    const type = intType(arg.type.bits);
    return arg.op === "const" ? fn.constant(type, arg.constant) : fn.undefinedValue(type);
  });
}

function softDetail({ op, detail, signature, passing, assembly }: Value, target: Target): Detail | null {
  if (op === "call") return softSignature(signature, target);
  if (op === "vanext") return softPassing(passing, target);
  if (op !== "asm") return detail;
  return {
    ...assembly,
    outputs: assembly.outputs.map((output) => ({ ...output, type: softType(output.type, target) })),
  };
}
