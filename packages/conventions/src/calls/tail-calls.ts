/**
 * Marks the calls after which only the return is left, and that can do without the caller's frame. `lower-calls` then
 * puts their arguments where the caller's own lay, and they become jumps.
 */
import {
  type Block,
  definePass,
  type IrFunction,
  origins,
  removeUnreachableBlocks,
  type Signature,
  stateWith,
  type Value,
  voidType,
} from "@passloom/ir";
import { type Goal, type Machine, machineOf, privateConvention, registerForTailCall } from "@passloom/machine";
import { layOutCall } from "../placement/call-layout.ts";
import type { Location } from "../placement/placement.ts";

export const tailCalls = definePass({
  name: "tail-calls",
  summary: "Turns calls that end a function into jumps",
  requires: stateWith({ form: "ir", ssa: true, expanded: true, callsLowered: false }),
  run(fn, context) {
    const machine = machineOf(context);
    if (machine.repertoire().rulesFor("tailCall").length === 0) return false;
    const lastCalls = fn.blocks.flatMap((block) => lastCallIn(block) ?? []);
    const needsFrame = lastCalls.length > 0 ? whyFrameIsNeeded(fn) : null;
    const chosen = lastCalls.filter((call) => {
      const reason =
        needsFrame ?? whyCallMustReturn(machine, fn, call) ?? whyJumpCostsMore(machine, fn, call, context.goal);
      if (reason) context.remarks?.declined(call.position, reason);
      else context.remarks?.did(call.position, "made the call a jump");
      return !reason;
    });
    for (const call of chosen) {
      const result = fn.signature.results.length > 0 ? [call] : [];
      call.detail = { ...call.signature, tail: true };
      call.block?.replaceTerminator(fn.create("return", voidType, result, { targets: [], cases: [] }, call.position));
    }
    if (chosen.length > 0) removeUnreachableBlocks(fn);
    return chosen.length > 0;
  },
});

/** Follows jumps through blocks that hold only phis, to see whether the call's value is what is returned. */
function lastCallIn(block: Block): Value | null {
  const call = block.instructions.at(-2);
  if (call?.op !== "call" || call.signature.tail) return null;
  const carriers = new Set([call]);
  let current = block;
  for (let hops = 0; current.terminator.op === "jump" && hops < mostHops; hops++) {
    const [next] = current.successors;
    const phis = next.phis();
    if (phis.length < next.instructions.length - 1) return null;
    const edge = next.predecessors.indexOf(current);
    for (const phi of phis.filter(({ args }) => carriers.has(args[edge]))) carriers.add(phi);
    current = next;
  }
  const { op, args } = current.terminator;
  return op === "return" && args.every((arg) => carriers.has(arg)) ? call : null;
}

const mostHops = 4;

function whyFrameIsNeeded(fn: IrFunction): string | null {
  const instructions = fn.instructions();
  if (instructions.some(({ op }) => op === "alloca" || op === "stacksave" || op === "vastart")) {
    return "the function's stack varies in size";
  }
  if (instructions.some(({ op, signature }) => op === "call" && signature.returnsTwice)) {
    return "a 'longjmp' may come back to this frame";
  }
  const found = fn.analysis(origins);
  const copies = instructions.filter(
    ({ op, constant }) => op === "param" && fn.signature.parameters[Number(constant)].kind === "aggregate",
  );
  const objects = [...fn.slots.map((slot) => found.slotObject(slot)), ...copies.map((copy) => found.objectOf(copy))];
  return objects.some((object) => object?.escapes) ? "the callee may use the address of a local variable" : null;
}

function whyCallMustReturn(machine: Machine, fn: IrFunction, { signature }: Value): string | null {
  const [own, callee] = [fn.signature, signature].map((each) => layOutCall(machine, each));
  const isUsual = ({ convention }: Signature): boolean => convention === undefined || convention === privateConvention;
  const keepAlike = own.convention === callee.convention || (isUsual(fn.signature) && isUsual(signature));
  if (!keepAlike) return "the callee has another calling convention";
  if (
    hasAggregate(signature) ||
    own.resultAddress ||
    callee.resultAddress ||
    fn.signature.results[0]?.kind === "aggregate"
  )
    return "a struct is passed or returned";
  const taken = callee.parameters.flatMap(({ registers }) => registers);
  if (taken.some((register) => callee.convention.preserved.includes(machine.registers[register].name))) {
    return "an argument is in a register that the caller must restore";
  }
  if (registerForTailCall(machine, signature.convention, taken) === undefined) {
    return "the arguments leave no register for the callee's address";
  }
  if (callee.end.offset > own.end.offset)
    return "the callee takes more arguments on the stack than the caller was given";
  const [[wanted], [given]] = [fn.signature.results, signature.results];
  const isAlike = !wanted || (placesOf(own.result) === placesOf(callee.result) && wanted.type === given.type);
  const isNarrow = wanted && wanted.type.bits < machine.layout.wordBits;
  return isAlike && (!isNarrow || wanted.kind === given.kind)
    ? null
    : "the two functions return their results differently";
}

/** All the arguments wait in registers before the first is stored, and each jump has an epilogue of its own. */
const mostMovedArguments = { speed: 4, size: 1 };

function whyJumpCostsMore(machine: Machine, fn: IrFunction, call: Value, goal: Goal): string | null {
  const { parameters } = layOutCall(machine, call.signature);
  const isInPlace = (index: number): boolean =>
    call.args[index + 1].op === "param" && Number(call.args[index + 1].constant) === index;
  const moved = parameters.filter(({ stack }, index) => stack && !isInPlace(index));
  if (moved.length > mostMovedArguments[goal]) return "moving the arguments would cost more than the return";
  if (goal === "speed" || call.block?.terminator.op === "return") return null;
  const hasOtherCalls = fn.instructions().some((it) => it.op === "call" && lastCallIn(it.block as Block) !== it);
  return hasOtherCalls ? "a second epilogue would take more bytes" : null;
}

function hasAggregate({ parameters, results }: Signature): boolean {
  return [...parameters, ...results].some(({ kind }) => kind === "aggregate");
}

function placesOf(location: Location | null): string {
  return `${location?.registers} ${location?.choice.alsoIn}`;
}
