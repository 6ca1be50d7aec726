/** Calls to the run-time library, which has libgcc's names. */
import { fail, type Passing, scalarPassing, type Type, type Value, voidType } from "@passloom/ir";
import type { Emitter } from "./emitter.ts";

const integerModes: Readonly<Record<number, string>> = { 8: "qi", 16: "hi", 32: "si", 64: "di", 128: "ti" };
const floatModes: Readonly<Record<number, string>> = { 32: "sf", 64: "df" };

/** The letters that stand for a type in a routine's name. */
export function modeOf({ kind, bits }: Type): string {
  return (kind === "float" ? floatModes : integerModes)[bits];
}

/** An argument is passed as a signed integer, unless `passings` says otherwise. */
export function callRoutine(
  code: Emitter,
  name: string,
  result: Passing | null,
  args: Value[],
  passings: readonly Passing[] = [],
): Value {
  const { globals, state } = code.context;
  if (state.callsLowered) fail(`this needs a call to ${name}, but calls are already lowered`, code.position);
  const parameters = args.map(({ type }, index) => passings[index] ?? scalarPassing(code.layout, "signed", type));
  const callee = code.fn.globalAddress(globals.symbol(name));
  return code.emit("call", result?.type ?? voidType, [callee, ...args], {
    parameters,
    results: result ? [result] : [],
  });
}

/** A routine that is named for the integer type of its first argument and its result, as `__divsi3` is. */
export function callIntegerRoutine(code: Emitter, name: string, args: Value[]): Value {
  const passing = scalarPassing(code.layout, name.startsWith("__u") ? "unsigned" : "signed", args[0].type);
  return callRoutine(code, name, passing, args, [passing]);
}
