/**
 * Makes each branch read as few flags as it can. After a test that clears the carry, "higher" is just "not equal", and
 * the zero flag is one that many other instructions set as well.
 */
import { type Description, type Form, summaryOf } from "@passloom/machine";
import type { Code } from "../flow/code.ts";
import { bitsOf } from "../flow/line.ts";
import { priceOf } from "../price.ts";
import { repertoryOf } from "../recognise/repertory.ts";
import { remembered } from "../remembered.ts";
import { termOf } from "../symbolic/meaning.ts";
import { initial, make, type Term } from "../symbolic/term.ts";

export function weakenBranches(code: Code): void {
  for (const { id } of code.fn.blocks) {
    const lines = code.lines[id];
    const at = lines.findLastIndex(({ instruction }) => summaryOf(instruction.form).control === "branch");
    if (at < 1) continue;
    const [setter, branch] = [lines[at - 1], lines[at]];
    const flags = branch.reads;
    if (!setter.isUnderstood || flags.length < 2 || flags.some((it) => bitsOf(setter.kills, it.register) === 0))
      continue;
    const known = weakest(setter.instruction.form);
    const { form, operands } = branch.instruction;
    if (!known.has(form)) known.set(form, weakestAfter(code.machine, setter.instruction.form, form));
    const weaker = branch.instruction.with(known.get(form) ?? form, operands);
    if (weaker.form === form || priceOf(code.goal, weaker) > priceOf(code.goal, branch.instruction)) continue;
    lines[at] = code.lineOf(weaker);
    code.report([branch], [lines[at]], "it needs fewer flags");
  }
}

/** By the form that sets the flags, and then by the branch. */
const weakest = remembered((_setter: Form) => new Map<Form, Form>());

function weakestAfter(machine: Description, setter: Form, branch: Form): Form {
  const { transfers } = summaryOf(setter).outcome;
  const inputs = new Map<string, Term>();

  /** Its operands and whatever else it reads could be anything. */
  function flagAfter(flag: number): Term {
    const transfer = transfers.find(({ place }) => place.kind === "register" && place.register === flag);
    if (!transfer) return initial(flag, 1);
    return termOf(transfer.value, (leaf) => {
      if (leaf.kind === "apply") return null;
      const key = leaf.kind === "operand" ? `${leaf.index}` : `other ${inputs.size}`;
      if (!inputs.has(key)) inputs.set(key, make("unknown", leaf.bits, [], inputs.size));
      return inputs.get(key) ?? null;
    });
  }

  const conditions = repertoryOf(machine).branches.flatMap(({ form, branch: own }) => {
    const isAlike = form.operands.length === 1 && form.operands[0].modes[0] === branch.operands[0].modes[0];
    const taken =
      own && isAlike && termOf(own.condition, (leaf) => (leaf.kind === "register" ? flagAfter(leaf.register) : null));
    return taken ? { form, taken, flags: summaryOf(form).fixedReads.length } : [];
  });
  const present = conditions.find(({ form }) => form === branch);
  if (!present) return branch;
  return conditions.reduce((best, it) => (it.taken === best.taken && it.flags < best.flags ? it : best), present).form;
}
