import { inline, removeUnused, tailRecursion } from "@passloom/inline";
import { applyPasses, callable, Random, randomProgram, testTargets } from "@passloom/ir/testing";
import { countDown, licm, placeSteps, reduceStrength, rotateLoops, unroll } from "@passloom/loops";
import { cleanCfg, dce, leaveSsa, sccp, sink, ssa } from "@passloom/ssa";
import { dse, gvn, lvn, pre, reassociate } from "@passloom/value-numbering";
import { expect, test } from "vitest";

const steps = [
  ...[ssa, sink, sccp, dce, cleanCfg, gvn, gvn, lvn, dse, inline, removeUnused, tailRecursion, rotateLoops, licm],
  [gvn, rotateLoops, gvn, cleanCfg, licm, reduceStrength, gvn, dce, cleanCfg, unroll, placeSteps],
  [gvn, rotateLoops, gvn, cleanCfg, reduceStrength, countDown, dce],
  [pre, reassociate, gvn, pre],
  [leaveSsa, lvn, dce, dse, cleanCfg, inline, ssa],
];
const inputs = [
  [0, 0],
  [1, -1],
  [12345, 6],
];

test.each(testTargets)("any order of passes keeps a random program's result on $name", (target) => {
  const behaviour = (module) => {
    const call = callable(module, target);
    return inputs.map((args) => call("main", ...args));
  };
  for (let seed = 0; seed < 25; seed++) {
    const random = new Random(seed);
    const module = randomProgram(seed, target.layout);
    const expected = behaviour(module);
    const passes = [ssa, ...Array.from({ length: 10 }, () => random.pick(steps)).flat()];
    const features = [random.pick(["short-countdown", "signed-countdown", "neither"])];
    applyPasses(passes, module, { target: { ...target, features }, goal: random.pick(["speed", "speed", "size"]) });
    expect(behaviour(module), `seed ${seed}: ${passes.map(({ name }) => name)}`).toEqual(expected);
  }
});
