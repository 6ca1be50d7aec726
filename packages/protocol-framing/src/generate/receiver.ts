/** What every discipline does with a frame once it has found the end: checks it, and passes or drops it. */
import type { Code } from "../code/code.ts";
import type { Cell, Instance, Pointer } from "../code/places.ts";
import type { Heading, Routine } from "../code/program.ts";
import { any, type Operand, type Term } from "../code/term.ts";
import { bytesOf, inRegister } from "../crc.ts";
import { type CommonCause, commonCauses, type Protocol } from "../protocol.ts";
import { checkBytes, updated } from "./check.ts";

/** Causes count from 1, so that 0 can mean none. */
export function causeNumber(cause: CommonCause): number {
  return commonCauses.indexOf(cause) + 1;
}

/** The bytes that a decoder holds: the longest frame, a closing character and the check. */
export function capacityOf({ longest, check }: Protocol): number {
  return longest + 1 + bytesOf(check);
}

/** On a line with flags, what the bytes since the last flag are. */
export const modes = { stray: 0, frame: 1, discarded: 2 };

export class Receiver {
  readonly frame: Pointer;
  /** How much of `frame` holds the frame that is arriving. */
  readonly filled: Cell;
  readonly ready: Cell;
  readonly capacity: number;

  constructor(
    readonly code: Code,
    readonly decoder: Instance,
    private readonly parse: Routine,
  ) {
    this.frame = decoder.array("frame");
    this.filled = decoder.cell("filled");
    this.ready = decoder.cell("ready");
    this.capacity = capacityOf(code.program.protocol);
  }

  /** Calls a function on the decoder and some words, which is defined when it is first called. */
  call(name: string, args: Readonly<Record<string, Operand>>, body: (inner: Receiver, ...args: Term[]) => void): void {
    const { code, decoder, parse } = this;
    const names = Object.keys(args);
    const parameters: Heading["parameters"] = {
      decoder: decoder.struct,
      ...Object.fromEntries(names.map((each) => [each, "word"])),
    };
    const routine = code.program.routine(name, { parameters }, (code) =>
      body(new Receiver(code, code.struct("decoder"), parse), ...names.map((each) => code.number(each))),
    );
    code.call(routine, decoder, ...Object.values(args));
  }

  drop(cause: CommonCause | Term): void {
    this.call("drop", { cause: typeof cause === "string" ? causeNumber(cause) : cause }, ({ decoder }, cause) => {
      decoder.array("dropped").at(cause).add(1);
      decoder.cell("cause").set(cause);
    });
  }

  /** On a line with flags: drops what has come since the last, and ignores the rest up to the next. */
  discard(cause: CommonCause): void {
    this.call("discard", { cause: causeNumber(cause) }, (inner, cause) => {
      const mode = inner.decoder.cell("mode");
      inner.code.cases([
        [mode.eq(modes.frame), () => inner.drop(cause)],
        [mode.eq(modes.stray), () => inner.drop("unbounded")],
      ]);
      mode.set(modes.discarded);
      inner.filled.set(0);
    });
  }

  /** Ends a frame whose last bytes are a check of those from `from` on. `closers` before the check are not passed on. */
  conclude(from: Operand = 0, closers = 0): void {
    this.call("conclude", { from }, (inner, from) => {
      const { code, frame, filled } = inner;
      const { check, shortest } = code.program.protocol;
      const end = filled.minus(bytesOf(check));
      const refuse = (cause: CommonCause) => (): void => {
        inner.drop(cause);
        code.return();
      };
      code.if(filled.lt(shortest + closers + bytesOf(check)), refuse("too_short"));
      if (check) {
        const register = updated(code, check, inRegister(check, check.initial), frame.plus(from), end.minus(from));
        const wanted = checkBytes(code, check, register);
        code.if(any(...wanted.map((byte, index) => byte.ne(frame.at(end.plus(index))))), refuse("bad_check"));
      }
      inner.accept(end.minus(closers));
    });
  }

  /** Passes the frame on, if its length and its header are right. */
  accept(length: Operand): void {
    this.call("accept", { length }, (inner, length) => {
      const { code, decoder, frame, parse } = inner;
      const cause = code.let("cause", code.call(parse, decoder.inner("fields"), frame, length), "word");
      code.if(
        cause,
        () => inner.drop(cause),
        () => {
          decoder.cell("length").set(length);
          decoder.cell("frames").add(1);
          inner.ready.set(1);
        },
      );
    });
  }
}
