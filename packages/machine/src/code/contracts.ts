import { type FunctionPass, type JsonSchema, stateWith } from "@passloom/ir";
import type { MachineFunction } from "./function.ts";

export const virtualCode: JsonSchema = stateWith({ form: "machine", registers: "virtual" });
export const framedCode: JsonSchema = stateWith({ form: "machine", framed: true, scheduled: false });

export function defineMachinePass<Options = unknown>(
  pass: FunctionPass<Options, MachineFunction>,
): FunctionPass<Options, MachineFunction> {
  return pass;
}
