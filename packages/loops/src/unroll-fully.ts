import {
  type Block,
  cloneInstruction,
  definePass,
  type FunctionContext,
  foldLeaves,
  type IrFunction,
  type IrLoop,
  isDisplaced,
  loops,
  preheaderOf,
  Replacements,
  removeUnreachableBlocks,
  shapeLoops,
  takenTarget,
  type Value,
} from "@passloom/ir";
import { bypassLoop } from "./bypass-loop.ts";
import { beforeLegalising, positionOf } from "./common.ts";

export interface UnrollFullyOptions {
  readonly trips: number;
  readonly longest: number;
}

interface Unrolling {
  readonly trips: number;
  /** The instructions that did not fold, in no block yet. */
  readonly code: readonly Value[];
  /** What stands for each of the loop's values after the last trip. */
  readonly values: ReadonlyMap<Value, Value>;
}

/**
 * Replaces a rotated loop with no branch in it by straight code, if constants decide its test on every trip and little
 * code is left once they fold. For size, that must be no more than the loop had. An outer loop may then follow.
 */
export const unrollFully = definePass<UnrollFullyOptions>({
  name: "unroll-fully",
  summary: "Replaces a loop of a few constant trips by straight code",
  options: {
    type: "object",
    additionalProperties: false,
    properties: {
      trips: { type: "integer", minimum: 1, maximum: 256, default: 8, description: "The most trips" },
      longest: { type: "integer", minimum: 1, default: 40, description: "The most instructions afterwards" },
    },
  },
  requires: beforeLegalising,
  run(fn, context) {
    const plan = (): [IrLoop, Unrolling][] =>
      fn.analysis(loops<Block>).all.flatMap((loop) => {
        const unrolling = isStraight(loop) && unroll(fn, loop, context);
        return unrolling ? [[loop, unrolling]] : [];
      });
    let changed = false;
    while (plan().length > 0) {
      shapeLoops(fn);
      const replacements = new Replacements(fn);
      const plans = plan().map(([loop, unrolling]) => ({ loop, preheader: preheaderOf(loop), ...unrolling }));
      for (const { loop, preheader, trips, code, values } of plans) {
        context.remarks?.did(positionOf(loop), `unrolled all ${trips} trips`);
        for (const instruction of code) preheader.insertBeforeTerminator(instruction);
        for (const [old, value] of values) replacements.set(old, value);
        bypassLoop(fn, loop, preheader);
      }
      removeUnreachableBlocks(fn);
      replacements.apply();
      fn.forgetAnalyses();
      changed = true;
    }
    return changed;
  },
});

/** One way in, one path through, and a test at its end. */
function isStraight({ header, ownBlocks, innerCount, latches: [latch] }: IrLoop): boolean {
  const isCopyable = ({ op, signature }: Value): boolean => op !== "asm" && !(op === "call" && signature.returnsTwice);
  const isLink = (block: Block): boolean =>
    block.successors.length === (block === latch ? 2 : 1) && block.instructions.every(isCopyable);
  return (
    innerCount === 0 && header.predecessors.length === 2 && latch.terminator.op === "branch" && ownBlocks.every(isLink)
  );
}

/** Runs the loop on what is constant, and copies the rest. Null if it does not end within the limits. */
function unroll(fn: IrFunction, loop: IrLoop, context: FunctionContext<UnrollFullyOptions>): Unrolling | null {
  const { options, target, goal, remarks } = context;
  const { header, latches } = loop;
  const { terminator } = latches[0];
  const phis = header.phis();
  const back = header.predecessors.indexOf(latches[0]);
  if (!phis.some(({ args }) => !args[1 - back].block)) return null;
  const body = loop.ownBlocks.flatMap((block) => block.instructions.slice(block === header ? phis.length : 0, -1));
  const longest = goal === "size" ? sizeOf(body) + 1 : options.longest;
  if (body.length > 2 * options.longest) return null;
  const values = new Map<Value, Value>();
  const translate = (value: Value): Value => values.get(value) ?? value;
  const code: Value[] = [];
  for (let trips = 1; trips <= options.trips; trips++) {
    const incoming = phis.map(({ args }) => (trips === 1 ? args[1 - back] : translate(args[back])));
    for (const [index, phi] of phis.entries()) values.set(phi, incoming[index]);
    for (const old of body) {
      const args = old.args.map(translate);
      const folded = old.op === "phi" ? args[0] : foldLeaves(fn, target.layout, old.op, old.type, args);
      if (!folded) code.push(Object.assign(cloneInstruction(fn, old), { args }));
      values.set(old, folded ?? code[code.length - 1]);
    }
    const next = takenTarget(terminator, translate(terminator.args[0]));
    if (!next) return null;
    if (next === header) continue;
    if (sizeOf(code) <= longest) return { trips, code, values };
    remarks?.declined(positionOf(loop), `its ${trips} trips would take more than ${longest} instructions`);
    return null;
  }
  return null;
}

/** A displacement is part of its access, and a call passes its arguments. */
function sizeOf(code: readonly Value[]): number {
  return code.reduce(
    (sum, value) => sum + (isDisplaced(value) ? 0 : value.op === "call" ? 1 + value.args.length : 1),
    0,
  );
}
