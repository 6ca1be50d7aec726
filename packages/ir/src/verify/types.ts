/** The typing rule of each operation. */
import type { IrFunction } from "../core/function.ts";
import { type Opcode, operations } from "../core/operations.ts";
import type { Passing } from "../core/signature.ts";
import { type Type, voidType } from "../core/types.ts";
import type { Value } from "../core/value.ts";

/** A type, any type of a kind, or any type but void. */
type Wanted = Type | "int" | "float" | "value";

/** What the result must be, and then what each argument must be. */
type Typing = readonly [Wanted, readonly Wanted[]];

const floatOperations: ReadonlySet<Opcode> = new Set([
  "fadd",
  "fsub",
  "fmul",
  "fdiv",
  "fneg",
  "feq",
  "fne",
  "flt",
  "fle",
]);

/** The field that shows an operation's `detail` to be of the right kind. */
const detailFields: Partial<Record<Opcode, string>> = {
  get: "name",
  set: "name",
  load: "aliasClass",
  store: "aliasClass",
  copy: "aliasClass",
  clear: "aliasClass",
  call: "parameters",
  asm: "template",
  vanext: "kind",
};

export function lacksDetail({ op, detail }: Value): boolean {
  const field = operations[op].behaviour === "terminator" ? "targets" : detailFields[op];
  return field !== undefined && !(detail && field in detail);
}

/** What is wrong with the instruction's types, if anything. */
export function typeFault(fn: IrFunction, instruction: Value): string | null {
  const { type, args } = instruction;
  const typing = typingOf(fn, instruction);
  if (typeof typing === "string") return typing;
  const [result, parameters] = typing;
  if (args.length !== parameters.length) return `it takes ${parameters.length} arguments, not ${args.length}`;
  if (!matches(type, result)) return `its type must be ${describe(result)}`;
  const wrong = args.findIndex((arg, index) => !matches(arg.type, parameters[index]));
  if (wrong >= 0) return `argument ${wrong + 1} must be ${describe(parameters[wrong])}, not ${args[wrong].type.name}`;
  return widthFault(instruction);
}

function typingOf(fn: IrFunction, instruction: Value): Typing | string {
  const { op, type, args } = instruction;
  const address = fn.pointerType;
  const kind = floatOperations.has(op) ? "float" : "int";
  const { shape } = operations[op];
  if (shape === "unary") return [kind, [type]];
  if (shape === "binary") return [op === "offset" ? address : kind, [type, type]];
  if (shape === "compare") return ["int", [kind, args[0]?.type]];
  switch (op) {
    case "sext":
    case "zext":
    case "anyext":
    case "trunc":
      return ["int", ["int"]];
    case "itof":
    case "utof":
      return ["float", ["int"]];
    case "ftoi":
    case "ftou":
      return ["int", ["float"]];
    case "ftof":
      return ["float", ["float"]];
    case "bitcast":
      return ["value", [type.kind === "int" ? "float" : "int"]];
    case "param": {
      const passing = fn.signature.parameters[Number(instruction.constant)];
      return passing ? [passing.type, []] : "the function has no such parameter";
    }
    case "phi":
      return ["value", instruction.block?.predecessors.map(() => type) ?? []];
    case "get":
      return [instruction.variable.type, []];
    case "set":
      return [voidType, [instruction.variable.type]];
    case "load":
      return ["value", [address]];
    case "store":
      return [voidType, [address, "value"]];
    case "copy":
      return [voidType, [address, address]];
    case "clear":
    case "stackrestore":
    case "table":
      return [voidType, [address]];
    case "call":
      return callTyping(instruction, address);
    case "asm":
      return [voidType, instruction.assembly.inputs.map(() => "value")];
    case "result": {
      const [from] = args;
      const outputs = from?.op === "asm" ? from.assembly.outputs : from?.op === "call" ? from.signature.results : [];
      const output = outputs[Number(instruction.constant)];
      return output ? [output.type, [from.type]] : "its argument has no such output";
    }
    case "vastart":
    case "stacksave":
      return [address, []];
    case "vanext":
    case "alloca":
      return [address, [address]];
    case "push":
      return [voidType, ["value"]];
    case "branch":
    case "switch":
      return [voidType, ["int"]];
    case "return":
      return [voidType, typesOf(fn.signature.results)];
    case "jump":
    case "unreachable":
      return [voidType, []];
    default:
      return "a leaf cannot stand in a block";
  }
}

function callTyping({ signature: { parameters, results } }: Value, address: Type): Typing {
  const wanted = [address, ...typesOf(parameters)];
  if (results.length !== 1 || results[0].register !== undefined) return [voidType, wanted];
  return results[0].kind === "aggregate" ? [voidType, [...wanted, address]] : [results[0].type, wanted];
}

function widthFault({ op, type, args }: Value): string | null {
  const growth = type.bits - (args[0]?.type.bits ?? 0);
  if ((op === "sext" || op === "zext" || op === "anyext") && growth <= 0) return "it must widen its argument";
  if (op === "trunc" && growth >= 0) return "it must narrow its argument";
  if (op === "ftof" && growth === 0) return "it must change the width";
  return op === "bitcast" && growth !== 0 ? "it must keep the width" : null;
}

function typesOf(passings: readonly Passing[]): Type[] {
  return passings.map(({ type }) => type);
}

function matches(type: Type, wanted: Wanted): boolean {
  return wanted === "value" ? type !== voidType : wanted === type || wanted === type.kind;
}

function describe(wanted: Wanted): string {
  return typeof wanted === "string" ? { int: "an integer", float: "a float", value: "a value" }[wanted] : wanted.name;
}
