/** Rewrites comparisons, by axioms that hold on every machine, into the shapes that this machine has patterns for. */
import {
  type Builder,
  type Comparison,
  comparisons,
  type IrFunction,
  intType,
  isComparison,
  type Opcode,
  rewriteInstructions,
  type Type,
  unsigned,
  type Value,
  voidType,
  wrap,
} from "@passloom/ir";
import { isRelation, type Repertoire } from "@passloom/machine";

interface Test {
  readonly op: Opcode;
  readonly left: Value;
  readonly right: Value;
}

/** Afterwards each branch has a comparison of its own just before it. */
export function shapeConditions(fn: IrFunction, repertoire: Repertoire): void {
  const conditions = new Map<Value, Value>();
  const isUsedAsValue = new Uint8Array(fn.valueCount);
  for (const instruction of fn.instructions()) {
    if (instruction.op === "branch") conditions.set(instruction, instruction.args[0]);
    else for (const arg of instruction.args) isUsedAsValue[arg.id] = 1;
  }
  rewriteInstructions(fn, (instruction, builder) => {
    const shaper = (): Shaper => new Shaper(repertoire, builder);
    const condition = conditions.get(instruction);
    if (condition) {
      const [tested] = instruction.args;
      const test = isRelation(condition.op) ? testIn(condition) : nonZero(fn, tested);
      instruction.args[0] = shaper().forBranch(test);
    } else if (isRelation(instruction.op) && isUsedAsValue[instruction.id]) {
      return shaper().asValue(testIn(instruction), instruction.type);
    }
    return instruction;
  });
}

function testIn({ op, args: [left, right] }: Value): Test {
  const isBackwards = isComparison(op) && left.op === "const" && right.op !== "const";
  return isBackwards ? { op: comparisons[op].swapped, left: right, right: left } : { op, left, right };
}

function nonZero(fn: IrFunction, value: Value): Test {
  return { op: "ne", left: value, right: fn.constant(value.type, 0) };
}

/** Comparisons with 1 or -1 that say the same about 0. */
const aboutZero: Readonly<Record<string, Comparison>> = {
  "lt 1": "le",
  "ge 1": "gt",
  "gt -1": "ge",
  "le -1": "lt",
  "ltu 1": "eq",
  "geu 1": "ne",
  "gtu 0": "ne",
  "leu 0": "eq",
};

/** `x <= k` is `x < k + 1`, unless `k` is the greatest number. */
const aboutSuccessor: Readonly<Record<string, Comparison>> = { le: "lt", gt: "ge", leu: "ltu", gtu: "geu" };

class Shaper {
  private readonly fn: IrFunction;

  constructor(
    private readonly repertoire: Repertoire,
    private readonly builder: Builder,
  ) {
    this.fn = builder.fn;
  }

  forBranch(original: Test): Value {
    const test = this.towardsZero(original);
    const word = intType(this.repertoire.machine.layout.wordBits);
    // A machine that sets a flag in a register can take the constant there, where its branch would need it loaded.
    const ordersConstant = !/^(eq|ne)$/.test(test.op) && test.right.op === "const" && test.right.constant !== 0;
    const prefersFlag = ordersConstant && this.canSet({ ...test, op: "ltu" }, word) && !this.branchTakesConstant(test);
    if (!isComparison(test.op) || (this.canBranch(test) && !prefersFlag)) return this.emit(test, word);
    const { flag, negated } = this.throughLess(test, word);
    return this.builder.compare(negated ? "eq" : "ne", word, flag, 0);
  }

  asValue(test: Test, type: Type): Value {
    const { builder } = this;
    const byte = intType(this.repertoire.machine.layout.unitBits);
    if (isComparison(test.op) && this.canSet({ ...test, op: "ltu" }, type)) {
      const { flag, negated } = this.throughLess(test, type);
      return negated ? builder.binary("xor", flag, 1) : flag;
    }
    if (!this.canMask(test, byte)) return this.byBranching(test, type);
    const mask = builder.emit("neg", byte, [this.emit(this.towardsZero(test), byte)]);
    return builder.binary("and", builder.resize(mask, type, "anyext"), 1);
  }

  /** With nothing but "set if less": gives a flag that holds when the test does, or else when it does not. */
  private throughLess(original: Test, type: Type): { flag: Value; negated: boolean } {
    const test = this.withSuccessor(original);
    const { left, right } = test;
    const op = test.op as Comparison;
    if (op === "eq" || op === "ne") {
      const difference = this.difference(left, right);
      const flag = this.builder.compare(op === "eq" ? "ltu" : "gtu", type, difference, op === "eq" ? 1 : 0);
      return { flag, negated: false };
    }
    const negated = !this.canSet(test, type);
    return { flag: this.emit({ op: negated ? comparisons[op].negated : op, left, right }, type), negated };
  }

  private difference(left: Value, right: Value): Value {
    if (right.op !== "const" || right.constant > 0) return this.builder.binary("xor", left, right);
    return right.constant === 0 ? left : this.builder.binary("add", left, -right.constant);
  }

  private byBranching(test: Test, type: Type): Value {
    const { fn, builder } = this;
    const answer = fn.addVariable(type);
    const [otherwise, join] = [fn.addBlock(), fn.addBlock()];
    builder.emit("set", voidType, [fn.constant(type, 1)], answer);
    builder.branch(this.forBranch(test), join, otherwise);
    builder.block = otherwise;
    builder.emit("set", voidType, [fn.constant(type, 0)], answer);
    builder.jump(join);
    builder.block = join;
    return builder.emit("get", type, [], answer);
  }

  private towardsZero(test: Test): Test {
    const op = test.right.op === "const" && aboutZero[`${test.op} ${test.right.constant}`];
    return op ? { op, left: test.left, right: this.fn.constant(test.left.type, 0) } : test;
  }

  private withSuccessor(test: Test): Test {
    const { type, constant } = test.right;
    const op = test.right.op === "const" && aboutSuccessor[test.op];
    if (!op) return test;
    const successor = wrap(type, Number(constant) + 1);
    const wraps = op.endsWith("u") ? unsigned(type, successor) === 0 : successor < constant;
    return wraps ? test : { op, left: test.left, right: this.fn.constant(type, successor) };
  }

  private emit({ op, left, right }: Test, type: Type): Value {
    return this.builder.compare(op, type, left, right);
  }

  private canBranch({ op, left, right }: Test): boolean {
    const isZero = right.op === "const" && right.constant === 0;
    return this.repertoire
      .find("branch", null, op, left.type.bits)
      .some(({ tree: { args } }) => args[0].op === "operand" && (args[1].op === "operand" || isZero));
  }

  private branchTakesConstant({ op, left }: Test): boolean {
    return this.repertoire.find("branch", null, op, left.type.bits).some(({ tree: { args }, operands }) => {
      return args[1].op === "operand" && operands[args[1].value].modes.some(({ kind }) => kind === "immediate");
    });
  }

  private canSet({ op, left }: Test, type: Type): boolean {
    const patterns = this.repertoire.find("assign", null, op, type.bits);
    return patterns.some(({ tree }) => tree.op === op && tree.args[0].bits === left.type.bits);
  }

  private canMask({ op, left }: Test, type: Type): boolean {
    const patterns = this.repertoire.find("assign", null, "neg", type.bits);
    return patterns.some(({ tree: { args } }) => args[0]?.op === op && args[0].args[0].bits === left.type.bits);
  }
}
