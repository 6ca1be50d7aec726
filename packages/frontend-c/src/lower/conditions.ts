/** Lowers conditions straight to branches, and the operators that choose. */
import type { Block, Value } from "@passloom/ir";
import { isZero } from "../semantics/nodes.ts";
import type { Conditional, Expression, Logical } from "../syntax/tree.ts";
import type { Emitter } from "./emitter.ts";
import { discard, irTypeOf, lowerPrefix, lowerValue, nothing } from "./expressions.ts";

interface Test {
  readonly block: Block | null;
  readonly condition: Expression;
  readonly ifTrue: Block;
  readonly ifFalse: Block;
}

/** Terminates the current block. `&&` and `||` wait on a stack, so a long chain needs no recursion. */
export function lowerBranch(emitter: Emitter, condition: Expression, ifTrue: Block, ifFalse: Block): void {
  const waiting: Test[] = [{ block: null, condition, ifTrue, ifFalse }];
  for (let next = waiting.pop(); next; next = waiting.pop()) {
    if (next.block) emitter.enter(next.block);
    const { ifTrue, ifFalse } = next;
    const test = lowerPrefix(emitter, next.condition);
    const same = sameTruth(test);
    if (same) waiting.push({ block: null, condition: same, ifTrue, ifFalse });
    else if (test.kind === "binary" && test.op === "eq" && isZero(test.right)) {
      waiting.push({ block: null, condition: test.left, ifTrue: ifFalse, ifFalse: ifTrue });
    } else if (test.kind === "logical") {
      const block = emitter.newBlock();
      waiting.push({ block, condition: test.right, ifTrue, ifFalse });
      const isAnd = test.op === "&&";
      waiting.push({
        block: null,
        condition: test.left,
        ifTrue: isAnd ? block : ifTrue,
        ifFalse: isAnd ? ifFalse : block,
      });
    } else emitter.branch(lowerValue(emitter, test), ifTrue, ifFalse);
  }
}

/** An operand that is zero exactly when the expression is. */
function sameTruth(test: Expression): Expression | null {
  if (test.kind === "cast" || (test.kind === "unary" && (test.op === "sext" || test.op === "zext")))
    return test.operand;
  return test.kind === "binary" && test.op === "ne" && isZero(test.right) ? test.left : null;
}

export function lowerLogical(emitter: Emitter, logical: Logical, isUsed: boolean): Value {
  const { op, type, position, left, right } = logical;
  const truth = (value: number): Expression => ({ kind: "constant", type, position, value });
  const [test, ifTrue, ifFalse] = isUsed
    ? [logical, truth(1), truth(0)]
    : op === "&&"
      ? [left, right, truth(0)]
      : [left, truth(1), right];
  return lowerConditional(emitter, { kind: "conditional", type, position, test, ifTrue, ifFalse }, isUsed);
}

export function lowerConditional(
  emitter: Emitter,
  { type, test, ifTrue, ifFalse }: Conditional,
  isUsed: boolean,
): Value {
  const [first, second, join] = [emitter.newBlock(), emitter.newBlock(), emitter.newBlock()];
  const result = isUsed ? emitter.fn.addVariable(irTypeOf(emitter, type)) : null;
  const lowerArm = (block: Block, arm: Expression): void => {
    emitter.enter(block);
    if (result) emitter.set(result, lowerValue(emitter, arm));
    else discard(emitter, arm);
    emitter.jump(join);
  };
  lowerBranch(emitter, test, first, second);
  lowerArm(first, ifTrue);
  lowerArm(second, ifFalse);
  emitter.enter(join);
  return result ? emitter.get(result) : nothing(emitter);
}
