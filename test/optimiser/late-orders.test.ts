import { applyPasses, parseIr, Random, testTargets } from "@passloom/ir/testing";
import { expand, splitWide, widen } from "@passloom/legalise";
import { licm, placeSteps } from "@passloom/loops";
import { cleanCfg, dce, sccp, sink, ssa } from "@passloom/ssa";
import { dse, gatherBytes, gvn, lvn, narrow } from "@passloom/value-numbering";
import { expect, test } from "vitest";
import { behaviour, passInMemory } from "../../packages/legalise/test/harness.ts";
import { randomFunction } from "../../packages/legalise/test/programs.ts";

const late = [licm, placeSteps, cleanCfg, dce, sccp, ssa, sink, dse, gvn, gvn, gvn, lvn];

test.each(testTargets)("passes among the steps of legalising keep code right and legal on $name", (target) => {
  for (let seed = 0; seed < 8; seed++) {
    const random = new Random(seed);
    const some = () => Array.from({ length: 3 }, () => random.pick(late));
    const module = parseIr(randomFunction(seed, target, 30), target);
    const expected = behaviour(module, target, 3);
    const passes = [
      ssa,
      ...some(),
      expand,
      passInMemory,
      ...some(),
      splitWide,
      ...some(),
      widen,
      ...some(),
      gatherBytes,
      narrow,
      ...some(),
      narrow,
    ];
    applyPasses(passes, module, { target });
    expect(behaviour(module, target, 3), `seed ${seed}`).toEqual(expected);
  }
});
