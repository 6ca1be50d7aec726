/** The functions that the interpreter supplies itself. */
import type { Constant } from "../core/types.ts";
import type { CallSite, Frame, Native, Processor } from "./processor.ts";
import { Stop, trap } from "./stop.ts";

export interface Streams {
  readonly stdin?: Uint8Array;
  write?(descriptor: number, bytes: Uint8Array): void;
}

/** Linux's numbers, which the runtime expects its system calls to return negated. */
const badDescriptor = -9;
const notSupported = -38;
const abortStatus = 134;

/** The library has these in assembly, so it is not asked for them. */
export function isSystemName(name: string): boolean {
  return /^(?:_exit|__sys_\w+|_?setjmp|_?longjmp)$/.test(name);
}

/** Binds each name that no module defines to the interpreter's own function, if it has one. */
export function installNatives(processor: Processor, streams: Streams): void {
  const known = new Map(
    Object.entries({ ...systemCalls(processor, streams), ...jumps(processor), ...standIns(processor, streams) }),
  );
  for (const name of processor.program.code.values()) {
    if (typeof name !== "string") continue;
    const native = known.get(name) ?? (isSystemName(name) ? () => notSupported : null);
    if (native) processor.natives.set(name, native);
  }
}

function exit([status = 0]: readonly Constant[]): never {
  throw new Stop(Number(status));
}

function systemCalls({ memory }: Processor, { stdin = new Uint8Array(0), write }: Streams): Record<string, Native> {
  const { statics } = memory;
  let unread = stdin;
  return {
    _exit: exit,
    __sys_read([descriptor, buffer, size]) {
      if (descriptor !== 0) return badDescriptor;
      const taken = unread.subarray(0, memory.address(size));
      memory.view(memory.address(buffer), taken.length).set(taken);
      unread = unread.subarray(taken.length);
      return taken.length;
    },
    __sys_write([descriptor, buffer, size]) {
      if (descriptor !== 1 && descriptor !== 2) return badDescriptor;
      write?.(descriptor, Uint8Array.from(memory.view(memory.address(buffer), memory.address(size))));
      return size;
    },
    __sys_brk([pointer]) {
      const wanted = memory.address(pointer);
      if (wanted > statics.end && wanted <= statics.limit) statics.allocate(wanted - statics.end, 1);
      return statics.end;
    },
  };
}

interface Landing {
  readonly frame: Frame;
  readonly next: number;
  readonly stackEnd: number;
  readonly site: CallSite | null;
}

/** A `jmp_buf` holds the number of a landing, so it may be copied. */
function jumps(processor: Processor): Record<string, Native> {
  const { memory } = processor;
  const landings: Landing[] = [];
  const setjmp: Native = ([buffer], site) => {
    const frame = processor.frame as Frame;
    const number = landings.push({ frame, next: frame.next, stackEnd: memory.stack.end, site });
    memory.store(memory.pointerType, memory.address(buffer), memory.pointer(number));
    return 0;
  };
  const longjmp: Native = ([buffer, value]) => {
    const landing = landings[memory.address(memory.load(memory.pointerType, memory.address(buffer))) - 1];
    let frame = processor.frame;
    while (frame && frame !== landing?.frame) frame = frame.caller;
    if (!frame) trap("longjmp has no active setjmp to return to");
    frame.next = landing.next;
    memory.stack.end = landing.stackEnd;
    processor.frame = frame;
    processor.deliver(landing.site, value || 1);
    return null;
  };
  return { setjmp, _setjmp: setjmp, longjmp, _longjmp: longjmp };
}

/** Enough of the C library for small programs to run without it. */
function standIns({ memory }: Processor, { write }: Streams): Record<string, Native> {
  const unit = (pointer: Constant, index: number): number => memory.view(memory.address(pointer) + index, 1)[0];
  const compare = (a: Constant, b: Constant, limit: number, stopsAtZero: boolean): number => {
    for (let index = 0; index < limit; index++) {
      const difference = unit(a, index) - unit(b, index);
      if (difference !== 0 || (stopsAtZero && unit(a, index) === 0)) return Math.sign(difference);
    }
    return 0;
  };
  const move: Native = ([to, from, size]) => {
    memory.copy(memory.address(to), memory.address(from), memory.address(size));
    return to;
  };
  return {
    exit,
    abort: () => exit([abortStatus]),
    memcpy: move,
    memmove: move,
    memset([to, value, size]) {
      memory.view(memory.address(to), memory.address(size)).fill(Number(value));
      return to;
    },
    memcmp: ([a, b, size]) => compare(a, b, memory.address(size), false),
    strcmp: ([a, b]) => compare(a, b, Infinity, true),
    strlen([text]) {
      let length = 0;
      while (unit(text, length) !== 0) length++;
      return length;
    },
    putchar([character]) {
      write?.(1, Uint8Array.of(Number(character)));
      return Number(character) & 0xff;
    },
  };
}
