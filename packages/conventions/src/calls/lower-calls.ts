/**
 * Puts arguments and results where the calling convention wants them. Afterwards every parameter, argument and result
 * is a scalar in a named register, and whatever goes on the stack is an explicit push, store or load.
 */
import { type Block, definePass, rewriteInstructions, stateWith, type Value } from "@passloom/ir";
import { machineOf } from "@passloom/machine";
import { Callee } from "./callee.ts";
import { Caller } from "./caller.ts";
import { lowerTailCall } from "./jump.ts";
import { lowerAllocas, lowerNextVariadic, realignSlots } from "./stack.ts";

export const lowerCalls = definePass({
  name: "lower-calls",
  summary: "Places arguments and results by the calling convention",
  requires: stateWith({ form: "ir", expanded: true, callsLowered: false }),
  ensures: { callsLowered: true },
  run(fn, context) {
    const machine = machineOf(context);
    const caller = new Caller(machine, context.globals);
    const callee = new Callee(machine, fn, caller);
    const jumps = new Set(fn.blocks.flatMap(tailCallAndReturn));
    let parameters: Value[] | null = null;
    rewriteInstructions(fn, (instruction, builder) => {
      parameters ??= callee.enter(builder);
      const { args } = instruction;
      switch (instruction.op) {
        case "param":
          return parameters[Number(instruction.constant)];
        case "call":
          if (!jumps.has(instruction)) return caller.call(builder, args[0], args.slice(1), instruction.signature);
          lowerTailCall(builder, machine, instruction, parameters);
          return null;
        case "vastart":
          return callee.firstVariadic();
        case "vanext":
          return lowerNextVariadic(builder, machine, instruction);
        case "return":
          if (jumps.has(instruction)) instruction.op = "unreachable";
          instruction.args = jumps.has(instruction) ? [] : callee.leave(builder, args[0]);
          return instruction;
        default:
          return instruction;
      }
    });
    fn.signature = callee.signature;
    lowerAllocas(fn, machine);
    realignSlots(fn, machine);
    return true;
  },
});

/** A call that other passes have parted from its return is an ordinary one again. */
function tailCallAndReturn({ instructions, terminator }: Block): Value[] {
  const call = instructions.at(-2);
  const isLast = call?.op === "call" && terminator.op === "return" && terminator.args.every((arg) => arg === call);
  return isLast && call.signature.tail ? [call, terminator] : [];
}
