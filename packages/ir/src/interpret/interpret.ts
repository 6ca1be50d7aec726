/** Runs a program in the IR. `--check-each` and the tests of passes compare what it does before and after a pass. */
import { sizeOfType } from "../core/layout.ts";
import type { Module } from "../core/module.ts";
import type { Target } from "../core/target.ts";
import type { Constant } from "../core/types.ts";
import { Program } from "./link.ts";
import type { Memory } from "./memory.ts";
import { installNatives, isSystemName, type Streams } from "./natives.ts";
import { type Frame, Processor } from "./processor.ts";
import { Stop, trap } from "./stop.ts";

export interface InterpretOptions extends Streams {
  /** `argv`, from the program's name on. */
  readonly args?: readonly string[];
  readonly maxSteps?: number;
  /** Gives the library module that defines a name, if there is one. */
  resolve?(name: string): Module | null;
}

/** How a run ended: one of `status` and `fault` is null. */
export interface Interpretation {
  /** What `main` returned or `exit` was given, in full. */
  readonly status: number | null;
  readonly fault: string | null;
  readonly steps: number;
}

export function interpret(modules: readonly Module[], target: Target, options: InterpretOptions = {}): Interpretation {
  let processor: Processor | null = null;
  try {
    processor = loadProgram(modules, target, options);
    return { status: runProgram(processor, options.args ?? ["program"]), fault: null, steps: processor.steps };
  } catch (stop) {
    if (!(stop instanceof Stop)) throw stop;
    const fault = stop.status === null ? stop.message + placeOf(processor?.frame ?? null) : null;
    return { status: stop.status, fault, steps: processor?.steps ?? 0 };
  }
}

export function loadProgram(modules: readonly Module[], { layout }: Target, options: InterpretOptions): Processor {
  const resolve = (name: string): Module | null => (isSystemName(name) ? null : (options.resolve?.(name) ?? null));
  const processor = new Processor(new Program(modules, layout, ["exit"], resolve), options.maxSteps ?? Infinity);
  installNatives(processor, options);
  return processor;
}

function runProgram(processor: Processor, args: readonly string[]): number {
  const { program, memory } = processor;
  const main = program.find("main") ?? trap("the function 'main' is not defined");
  const mainArguments = [args.length, placeStrings(memory, args), placeStrings(memory, [])];
  for (const setUp of [...program.listed("preinit_array"), ...program.listed("init_array")]) processor.call(setUp, []);
  const status = processor.call(main, mainArguments);
  const exit = program.find("exit");
  if (exit !== null) processor.call(exit, [status]);
  else for (const tearDown of program.listed("fini_array").reverse()) processor.call(tearDown, []);
  return Number(status);
}

/** Puts a null-terminated array of C strings on the stack. */
function placeStrings(memory: Memory, strings: readonly string[]): Constant {
  const { stack, layout, pointerType } = memory;
  const step = sizeOfType(layout, pointerType);
  const array = stack.allocate((strings.length + 1) * step, layout.pointer.align);
  strings.forEach((text, index) => {
    const bytes = new TextEncoder().encode(`${text}\0`);
    const address = stack.allocate(bytes.length, 1);
    memory.view(address, bytes.length).set(bytes);
    memory.store(pointerType, array + index * step, memory.pointer(address));
  });
  return memory.pointer(array);
}

function placeOf(frame: Frame | null): string {
  if (!frame) return "";
  const position = frame.routine.instructions[frame.next - 1]?.position;
  return ` in ${frame.routine.fn.symbol.name}${position ? ` at ${position.file.path}:${position.line}:${position.column}` : ""}`;
}
