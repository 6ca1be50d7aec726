/** Runs routines on a stack of frames of its own, so that deep recursion in the program needs none in the host. */
import type { IrFunction } from "../core/function.ts";
import type { Passing, Signature } from "../core/signature.ts";
import { type Constant, type Type, wrap } from "../core/types.ts";
import type { Program } from "./link.ts";
import type { Memory } from "./memory.ts";
import { Routine } from "./routine.ts";
import { trap } from "./stop.ts";

export interface CallSite {
  readonly signature: Signature;
  readonly type: Type;
  /** The caller's cell that takes the result. */
  readonly cell: number;
}

export interface Frame {
  readonly routine: Routine;
  readonly cells: Constant[];
  readonly arguments: readonly Constant[];
  /** The address of the unnamed arguments. */
  readonly variadic: number;
  /** Where the stack ended before the call. */
  readonly stackEnd: number;
  readonly caller: Frame | null;
  /** Null for a call from the host. */
  readonly site: CallSite | null;
  /** The step to run next. */
  next: number;
}

/** A function that the host supplies. It returns null if it has sent control elsewhere. */
export type Native = (args: readonly Constant[], site: CallSite | null) => Constant | null;

const variadicAlign = 8;

/** What a frame takes besides its slots, so that runaway recursion overflows the stack. */
const linkageWords = 4;

export function variadicSize({ size }: Passing): number {
  return Math.ceil(size / variadicAlign) * variadicAlign;
}

export class Processor {
  readonly memory: Memory;
  readonly natives = new Map<string, Native>();
  frame: Frame | null = null;
  steps = 0;
  private readonly routines = new Map<IrFunction, Routine>();
  private hostResult: Constant = 0;

  constructor(
    readonly program: Program,
    private readonly maxSteps: number,
  ) {
    this.memory = program.memory;
  }

  /** Runs the function at `address` until it returns. */
  call(address: number, args: Constant[]): Constant {
    this.enter(address, args, null);
    for (let frame = this.frame; frame; frame = this.frame) {
      if (this.steps++ >= this.maxSteps) trap(`the limit of ${this.maxSteps} steps was reached`);
      frame.routine.steps[frame.next++](frame.cells, frame);
    }
    return this.hostResult;
  }

  enter(address: number, args: Constant[], site: CallSite | null): void {
    const callee = this.program.code.get(address) ?? trap(`call to the bad address 0x${address.toString(16)}`);
    const signature = site?.signature ?? (typeof callee === "string" ? null : callee.signature);
    if (signature && isLowered(signature)) trap("lowered calls cannot be interpreted");
    if (typeof callee !== "string") {
      this.frame = this.newFrame(callee, args, site);
      return;
    }
    const native = this.natives.get(callee) ?? trap(`the function '${callee}' is not defined`);
    const result = native(args, site);
    if (result !== null) this.deliver(site, result);
  }

  leave(result: Constant): void {
    const { memory } = this;
    const { routine, site, caller, stackEnd, arguments: args } = this.frame as Frame;
    const [passing] = routine.fn.signature.results;
    if (passing?.kind === "aggregate" && site?.signature.results[0]?.kind === "aggregate") {
      memory.copy(memory.address(args[args.length - 1]), memory.address(result), passing.size);
    }
    memory.stack.end = stackEnd;
    this.frame = caller;
    this.deliver(site, result);
  }

  deliver(site: CallSite | null, result: Constant): void {
    if (site && this.frame) this.frame.cells[site.cell] = wrap(site.type, result);
    else this.hostResult = result;
  }

  private newFrame(fn: IrFunction, args: Constant[], site: CallSite | null): Frame {
    const { memory } = this;
    const { stack, layout } = memory;
    const routine = this.routines.get(fn) ?? new Routine(fn, this);
    this.routines.set(fn, routine);
    const stackEnd = stack.end;
    const named = fn.signature.parameters.length;
    const passings = site?.signature.parameters ?? [];
    for (let index = 0; index < named && index < passings.length; index++) {
      const passing = passings[index];
      if (passing.kind === "aggregate") args[index] = memory.pointer(this.push(passing, args[index], passing.align));
    }
    const variadic = stack.allocate(0, variadicAlign);
    for (let index = named; index < passings.length; index++) this.push(passings[index], args[index], variadicAlign);

    const linkage = (linkageWords * layout.wordBits) / layout.unitBits;
    const base = stack.allocate(routine.frameSize + linkage, routine.frameAlign);
    const cells = routine.cells.slice();
    for (const cell of routine.slotCells) cells[cell] = memory.pointer(base + Number(cells[cell]));
    return { routine, cells, arguments: args, variadic, stackEnd, caller: this.frame, site, next: 0 };
  }

  /** Copies an argument to the stack, and gives its address. */
  private push({ kind, type, size }: Passing, argument: Constant, align: number): number {
    const { memory } = this;
    const address = memory.stack.allocate(size, align);
    if (kind === "aggregate") memory.copy(address, memory.address(argument), size);
    else memory.store(type, address, argument);
    return address;
  }
}

function isLowered({ results, pushed }: Signature): boolean {
  return pushed !== undefined || results[0]?.register !== undefined;
}
