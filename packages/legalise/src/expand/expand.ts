/**
 * Replaces each operation that needs several instructions or a library routine, while calls can still be made.
 * It runs `lower-switch` and `soften-floats` first, which do nothing if the pipeline has run them already.
 */

import {
  definePass,
  type FunctionContext,
  type FunctionPass,
  type IrFunction,
  stateWith,
  type Value,
} from "@passloom/ir";
import { softenFloats } from "../floats/soften-floats.ts";
import { Emitter } from "../support/emitter.ts";
import { lowerSwitch } from "../switch/lower-switch.ts";
import { alignAccess, isMisaligned } from "./alignment.ts";
import { expandArithmetic } from "./arithmetic.ts";
import { expandBlock } from "./blocks.ts";
import { addFastPaths } from "./fast-paths.ts";
import { shareQuotients } from "./share-quotients.ts";

export const expand: FunctionPass = definePass({
  name: "expand",
  summary: "Expands block moves, unaligned accesses, and the multiplications and divisions that are slow or missing",
  requires: stateWith({ form: "ir", ssa: true, callsLowered: false }),
  ensures: { expanded: true, phis: true },
  run(fn, context) {
    const steps = [lowerSwitch.run, softenFloats.run, expandMemory, shareQuotients, addFastPaths, expandArithmetic];
    return steps.filter((step) => step(fn, context)).length > 0;
  },
});

function expandMemory(fn: IrFunction, context: FunctionContext): boolean {
  const code = new Emitter(fn, context);
  const isBlockMove = ({ op }: Value): boolean => op === "copy" || op === "clear";
  if (!fn.instructions().some((instruction) => isBlockMove(instruction) || isMisaligned(code, instruction)))
    return false;
  code.rewrite((instruction) => {
    if (!isBlockMove(instruction))
      return isMisaligned(code, instruction) ? alignAccess(code, instruction) : instruction;
    expandBlock(code, instruction);
    return null;
  });
  return true;
}
