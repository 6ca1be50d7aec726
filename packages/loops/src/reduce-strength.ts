import {
  type Affine,
  addCounter,
  type Block,
  type Counter,
  countersOf,
  definePass,
  emitAtEnd,
  emitProgression,
  exitTestOf,
  type FunctionContext,
  findAffine,
  type IrFunction,
  type IrLoop,
  isAccessAt,
  knownBits,
  loops,
  preheaderOf,
  shapeLoops,
  spareRegisters,
  tripCount,
  uses,
  type Value,
} from "@passloom/ir";
import { beforeLegalising, positionOf } from "./common.ts";
import { chooseFamilies, type Family, findFamilies } from "./induction/families.ts";
import { loopInstructionOf } from "./induction/loop-instruction.ts";
import { widenCounters } from "./induction/narrow-counters.ts";
import { replaceTest } from "./induction/replace-test.ts";

/** A loop around more loops than this is too cold to be worth a register. */
const mostInnerLoops = 4;

/**
 * Gives each family of addresses and products that grow with a counter an induction variable of its own. If the
 * counter is then needed only for the exit test, it tests one of those instead, or counts down to zero.
 * `gvn` should follow, to tidy the preheaders, and `dce`, to remove the old variables.
 */
export const reduceStrength = definePass({
  name: "reduce-strength",
  summary: "Replaces indexing and multiplication in loops by stepping, and simplifies exit tests",
  requires: beforeLegalising,
  ensures: { phis: true },
  run(fn, context) {
    if (fn.analysis(loops<Block>).all.length === 0) return false;
    let changed = shapeLoops(fn, "single");
    if (widenCounters(fn, fn.analysis(loops<Block>).all)) {
      fn.forgetAnalyses();
      changed = true;
    }
    // Both must see the function as it is before any loop changes.
    fn.analysis(uses);
    fn.analysis(knownBits);
    for (const loop of fn.analysis(loops<Block>).all.toReversed()) {
      if (loop.innerCount <= mostInnerLoops && reduceLoop(fn, loop, context)) changed = true;
    }
    return changed;
  },
});

function reduceLoop(fn: IrFunction, loop: IrLoop, { target, remarks }: FunctionContext): boolean {
  const body = loop.blocks.flatMap((block) => block.instructions);
  const counters = countersOf(loop);
  const test = exitTestOf(fn, loop, counters);
  const forms = findAffine(loop, counters, test, test !== null && tripCount(fn, preheaderOf(loop), test) !== null);
  const families = findFamilies(fn, loop, body, forms, test);
  const chosen = chooseFamilies(families, loop, spareRegisters(loop, body, target));
  const added = chosen.map((family) => reduce(fn, loop, family, forms));
  for (const family of families) {
    const [{ position }] = family.members;
    const what = family.form.base ? "an address" : "a multiple of the counter";
    if (chosen.includes(family)) remarks?.did(position, `steps ${what} in place of computing it on each trip`);
    else if (family.form.multiplies || family.form.base) {
      remarks?.declined(position, `stepping ${what} would not repay the register that it takes`);
    }
  }
  if (!test) return added.length > 0;
  const needed = new Set(families.filter((family) => !chosen.includes(family)).map(({ form }) => form.counter));
  const heirs = loopInstructionOf(target) ? [] : [...added, ...counters.filter((counter) => needed.has(counter))];
  const others = needed.has(test.counter) ? null : heirs;
  const isReplaced = replaceTest(fn, loop, test, others);
  if (isReplaced) remarks?.did(positionOf(loop), "ends the loop on a test for equality");
  return isReplaced || added.length > 0;
}

/** Gives the family a counter, from which each member is a constant away. */
function reduce(fn: IrFunction, loop: IrLoop, { form, members }: Family, forms: ReadonlyMap<Value, Affine>): Counter {
  const { type } = members[0];
  const constantOf = (member: Value): number => (forms.get(member) as Affine).constant;
  const isHeld = (member: Value): boolean =>
    fn
      .analysis(uses)
      .of(member)
      .some((user) => !isAccessAt(user, member));
  const anchor =
    members.find(isHeld) ?? members.reduce((one, other) => (constantOf(other) < constantOf(one) ? other : one));
  // A lone falling address is stepped before its use, as auto-decrement does.
  const oldStep = (form.counter as Counter).step;
  const stride = form.factor || oldStep.op !== "const" ? 0 : Math.imul(form.scale, Number(oldStep.constant));
  const lead = form.base && members.length === 1 ? Math.min(stride, 0) : 0;
  const constant = constantOf(anchor) - lead;
  const { start, step } = emitAtEnd(fn, preheaderOf(loop), (code) =>
    emitProgression(code, { ...form, constant }, type),
  );
  const counter = addCounter(fn, loop, form.base ? "offset" : "add", start, step, lead !== 0);
  for (const member of members) {
    member.op = counter.next.op;
    member.args = [counter.phi, fn.constant(type, constantOf(member) - constant)];
    member.noOverflow = false;
  }
  return counter;
}
