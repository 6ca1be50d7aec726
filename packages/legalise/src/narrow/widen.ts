/**
 * Does each narrow operation that the machine lacks in the next type that has it, and truncates the result.
 * An argument is extended only where its upper bits matter and are not known to be right already.
 */
import {
  type Block,
  definePass,
  type FunctionPass,
  fail,
  isLegal,
  isNativeType,
  type KnownBits,
  knownBits,
  operations,
  stateWith,
  type Type,
  type Value,
} from "@passloom/ir";
import { expandArithmetic } from "../expand/arithmetic.ts";
import { Emitter, type Extension, isExtension } from "../support/emitter.ts";
import { computingType } from "../support/machine.ts";
import { sweep } from "../support/sweep.ts";
import { neededExtension, preferredExtensions, takesEither } from "./preferences.ts";

export const widen: FunctionPass = definePass({
  name: "widen",
  summary: "Does narrow arithmetic in the types that the machine has",
  requires: stateWith({ form: "ir", ssa: true, expanded: true, callsLowered: true, wordSized: true }),
  ensures: { legal: true },
  run(fn, context) {
    const { target } = context;
    const isNarrow = (type: Type): boolean => type.kind === "int" && !isNativeType(type, target);
    const needsWork = (instruction: Value): boolean => isNarrow(instruction.type) || !isLegal(instruction, target);
    if (!fn.instructions().some(needsWork)) return false;
    expandArithmetic(fn, context, (instruction) => !isLegal(instruction, target));

    const code = new Emitter(fn, context);
    const preferred = preferredExtensions(fn, isNarrow);
    for (const block of fn.blocks) widenPhis(code, block, isNarrow, preferred);
    const widener = new Widener(code, knownBits(fn), preferred);
    code.rewrite((instruction) => {
      const { op, type, args } = instruction;
      const isConversion = (isExtension(op) || op === "trunc") && isNarrow(args[0].type);
      const isSource = op === "load" && isNarrow(type) && preferred(instruction) !== "anyext";
      return isConversion || isSource || !isLegal(instruction, target) ? widener.widen(instruction) : instruction;
    });
    sweep(fn);
    return true;
  },
});

type Preference = (value: Value) => Extension;

/** Each narrow phi becomes the truncation of a wide one, whose arguments are extended on their edges. */
function widenPhis(code: Emitter, block: Block, isNarrow: (type: Type) => boolean, preferred: Preference): void {
  const { fn } = code;
  const phis = block.phis();
  const narrow = phis.filter(({ type }) => isNarrow(type));
  if (narrow.length === 0) return;
  const wide = narrow.map((phi) => {
    const type = nativeType(code, phi.type);
    const args = phi.args.map((arg, index) =>
      block.predecessors[index].insertBeforeTerminator(fn.create(preferred(phi), type, [arg], null, phi.position)),
    );
    const widened = fn.create("phi", type, args, null, phi.position);
    widened.block = block;
    phi.op = "trunc";
    phi.args = [widened];
    return widened;
  });
  block.instructions = phis
    .filter(({ op }) => op === "phi")
    .concat(wide, narrow, block.instructions.slice(phis.length));
}

function nativeType(code: Emitter, type: Type): Type {
  return computingType(code.target, "add", type) ?? fail(`the machine cannot compute in ${type.name}`, code.position);
}

class Widener {
  constructor(
    private readonly code: Emitter,
    private readonly known: KnownBits,
    private readonly preferred: Preference,
  ) {}

  widen(instruction: Value): Value {
    const { code } = this;
    const { op, type, args } = instruction;
    if (op === "trunc") return code.unary(op, args[0], type);
    if (op === "branch") {
      [args[0]] = this.extendAlike(args);
      return instruction;
    }
    const result = this.computeWide(instruction);
    // Asking now keeps the analysis from recursing down a long chain of new values later.
    this.known.of(result);
    if (result.type === type || result.op === "const") return code.resize(result, type, "anyext");
    // The emitter would fold this into an extension before it, and so lose the wide value.
    return code.block.append(code.fn.create("trunc", type, [result], null, code.position));
  }

  private computeWide(instruction: Value): Value {
    const { code } = this;
    const { op, type, args } = instruction;
    const { shape } = operations[op];
    if (isExtension(op)) return this.extend(args[0], nativeType(code, type), op);
    if (op === "load" && isLegal(instruction, code.target)) {
      return code.unary(
        this.preferred(instruction),
        code.load(type, args[0], instruction.access),
        nativeType(code, type),
      );
    }
    if (shape === "compare") {
      const [a, b] = takesEither(op) ? this.extendAlike(args) : args.map((arg) => this.makeNative(arg, "sext"));
      return code.compare(op, nativeType(code, type), a, b);
    }
    const wider =
      (shape === "unary" || shape === "binary") && type.kind === "int" && computingType(code.target, op, type);
    if (!wider) fail(`the machine has no '${op}' for ${(args[0] ?? instruction).type.name}`, code.position);
    // A small negative addend and a small mask are the constants that fit in an instruction.
    const isMask = (op === "and" || op === "or" || op === "xor") && this.preferred(instruction) !== "sext";
    const extended = args.map((arg, index) => {
      const needed = neededExtension(op, index);
      return this.extend(arg, wider, needed === "anyext" && isMask && arg.op === "const" ? "zext" : needed);
    });
    return code.emit(op, wider, extended);
  }

  /** Extends all by sign or all by zeros, whichever needs less code. */
  private extendAlike(values: readonly Value[]): Value[] {
    const work = (extension: Extension): number => values.filter((value) => !this.isExtended(value, extension)).length;
    const extension = work("sext") < work("zext") ? "sext" : "zext";
    return values.map((value) => this.makeNative(value, extension));
  }

  private makeNative(value: Value, extension: Extension): Value {
    return value.type.kind === "float" ? value : this.extend(value, nativeType(this.code, value.type), extension);
  }

  private extend(value: Value, type: Type, extension: Extension): Value {
    const { code } = this;
    if (value.op === "undefined") return code.fn.constant(type, 0);
    const isFree = value.op === "trunc" && value.type !== type && this.isExtended(value, extension);
    return code.resize(isFree ? value.args[0] : value, type, extension);
  }

  /** Whether the value is a constant, or was truncated from its own extension. */
  private isExtended({ op, type, args }: Value, extension: Extension): boolean {
    if (op !== "trunc" || extension === "anyext") return op === "const" || extension === "anyext";
    const { zeros, signBits } = this.known.of(args[0]);
    return extension === "sext" ? signBits > args[0].type.bits - type.bits : zeros >> type.bits === -1;
  }
}
