import { builtInTarget, memoryHost, opt } from "@passloom/cli";
import type { Remark } from "@passloom/ir";
import { applyPasses, callable, parseIr, Random } from "@passloom/ir/testing";
import * as loops from "@passloom/loops";
import { cleanCfg, dce, sccp, sink } from "@passloom/ssa";
import { gvn } from "@passloom/value-numbering";
import { expect, test } from "vitest";
import { randomProgram } from "./random-nest.ts";

const [firstSeed, lastSeed] = (process.env.NEST_SEEDS ?? "1-15").split("-").map(Number);
const { distributeLoops, fuseLoops, interchangeLoops, reverseLoops, skewLoops, tileLoops } = loops;
const reorderings = [distributeLoops, fuseLoops, interchangeLoops, reverseLoops, skewLoops, tileLoops];
const tidying = [gvn, dce, cleanCfg];
const others = [
  loops.rotateLoops,
  loops.licm,
  loops.reduceStrength,
  loops.unroll,
  loops.unrollFully,
  loops.removeLoops,
  sccp,
  sink,
  ...tidying,
];

/** Full loops, uneven ones, none at all, and counters that end at the greatest `int`. */
const sizes = [
  [6, 5, 0],
  [3, 6, 2],
  [0, 1, -3],
  [4, -2, 2 ** 31 - 5],
];

test("random nests do the same after random forced reorderings", { timeout: 600_000 }, async () => {
  const remarks: Remark[] = [];
  for (let seed = firstSeed; seed <= lastSeed; seed++) {
    const random = new Random(seed);
    const source = randomProgram(random);
    const name = random.pick(["mips", "m68k"]);
    const { machine: target } = await builtInTarget(name);
    const [{ bytes }] = await opt(["-t", name, "-w", "-g", "-p", "ssa", "nest.c"], memoryHost({ "nest.c": source }));
    const module = parseIr(new TextDecoder().decode(bytes), target);
    const behaviour = () => {
      const call = callable(module, target, { maxSteps: 2e6 });
      return sizes.map((args) => call("check", ...args));
    };
    const expected = behaviour();
    const kernel = { ...module, functions: module.functions.filter((fn) => fn.symbol.name === "kernel") };
    const rotated = [...tidying, loops.rotateLoops, ...tidying];
    applyPasses(random.pick([[], tidying, tidying, rotated, [...rotated, loops.licm]]), kernel, { target });
    for (let step = 0; step < 5; step++) {
      const options = { force: true, depth: random.pick([0, 0, 1, 2]), size: 2 + random.below(3) };
      const after = random.pick([[], tidying, tidying, [random.pick(others)]]);
      applyPasses([random.pick(reorderings), ...after], kernel, { target, options, remarks });
    }
    expect(behaviour(), `seed ${seed}\n${source}`).toEqual(expected);
  }
  for (const { name } of reorderings) {
    expect(remarks.filter(({ pass, outcome }) => pass === name && outcome === "did").length, name).toBeGreaterThan(0);
  }
});
