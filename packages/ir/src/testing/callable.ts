import type { Module } from "../core/module.ts";
import type { Target } from "../core/target.ts";
import type { Constant } from "../core/types.ts";
import { type InterpretOptions, loadProgram } from "../interpret/interpret.ts";

/**
 * Loads the module into the interpreter, and gives a way to call its functions by name. Memory lasts from call
 * to call, and a fault is thrown. Load the module again after changing it.
 */
export function callable(
  module: Module,
  target: Target,
  options: InterpretOptions = {},
): (name: string, ...args: Constant[]) => Constant {
  const processor = loadProgram([module], target, options);
  return (name, ...args) => {
    const address = processor.program.find(name);
    if (address === null) throw new Error(`the module has no function '${name}'`);
    processor.frame = null;
    return processor.call(address, args);
  };
}
