import {
  type Block,
  Builder,
  definePass,
  type IrFunction,
  origins,
  removeUnreachableBlocks,
  stateWith,
  type Value,
  voidType,
} from "@passloom/ir";
import { agreesWith, needsOwnFrame } from "./call-graph.ts";

/** Turns a function's calls of itself, where only the return is left to do, into jumps back to its start. */
export const tailRecursion = definePass({
  name: "tail-recursion",
  summary: "Turns a function's tail calls of itself into a loop",
  requires: stateWith({ form: "ir", ssa: true, callsLowered: false }),
  ensures: { phis: true },
  run(fn, { remarks }) {
    const tails = fn.blocks.filter((block) => endsInOwnCall(fn, block));
    if (tails.length === 0) return false;
    const calls = tails.map(({ instructions }) => instructions[instructions.length - 2]);
    if (!canShareFrame(fn)) {
      remarks?.declined(calls[0].position, "each call needs a frame of its own");
      return false;
    }
    const header = openLoop(fn);
    const phis = header.phis();
    for (const call of calls) {
      const block = call.block as Block;
      remarks?.did(call.position, "made the recursive call a loop");
      block.replaceTerminator(fn.create("jump", voidType, [], { targets: [header], cases: [] }, call.position));
      block.instructions.splice(-2, 1);
      for (const phi of phis) phi.args.push(call.args[Number(phi.args[0].constant) + 1]);
    }
    removeUnreachableBlocks(fn);
    return true;
  },
});

function endsInOwnCall(fn: IrFunction, block: Block): boolean {
  const call = block.instructions.at(-2);
  if (call?.op !== "call" || call.args[0].detail !== fn.symbol || !agreesWith(call, fn)) return false;
  const exit = block.terminator.op === "jump" ? block.successors[0] : block;
  const {
    op,
    args: [returned],
  } = exit.terminator;
  if (op !== "return" || (exit !== block && exit.phis().length < exit.instructions.length - 1)) return false;
  const isMerged = exit !== block && returned?.block === exit;
  return !returned || call === (isMerged ? returned.args[exit.predecessors.indexOf(block)] : returned);
}

/** The callee must see nothing of the caller's frame, and must be this very body. */
function canShareFrame(fn: IrFunction): boolean {
  const { parameters, results } = fn.signature;
  if ([...parameters, ...results].some(({ kind }) => kind === "aggregate")) return false;
  if (fn.symbol.linkage === "weak" || fn.symbol.linkage === "inline" || needsOwnFrame(fn)) return false;
  return fn.slots.every((slot) => !fn.analysis(origins).slotObject(slot).escapes);
}

/** Moves all but the parameters out of the entry, to a block where a phi stands for each. */
function openLoop(fn: IrFunction): Block {
  const { entry } = fn;
  const parameters = entry.instructions.filter(({ op }) => op === "param");
  const phis = new Map(
    parameters.map((parameter): [Value, Value] => [parameter, fn.create("phi", parameter.type, [parameter])]),
  );
  for (const user of fn.instructions()) user.args = user.args.map((arg) => phis.get(arg) ?? arg);
  const header = fn.addBlock();
  for (const instruction of [...phis.values(), ...entry.instructions.slice(parameters.length)])
    header.append(instruction);
  entry.instructions = parameters;
  entry.passSuccessorsTo(header);
  new Builder(fn, entry).jump(header);
  return header;
}
