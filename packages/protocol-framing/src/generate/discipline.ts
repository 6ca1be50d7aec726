/** What differs between the ways of putting frames on a line. */
import type { Code } from "../code/code.ts";
import type { Instance, Pointer } from "../code/places.ts";
import type { MemberPlan } from "../code/records.ts";
import type { Term } from "../code/term.ts";
import type { Receiver } from "./receiver.ts";

export interface Discipline {
  readonly receiving: Receiving;
  readonly sending: Sending;
}

export interface Receiving {
  /** They start at zero. */
  readonly members: readonly MemberPlan[];
  /** Takes bytes until a frame is ready, and gives the pointer past the last that it took. */
  decode(receiver: Receiver, input: Pointer, count: Term): Pointer;
  /** Drops a frame that has begun. */
  abandon(receiver: Receiver): void;
  /** Sets the members that do not start at zero. */
  reset?(receiver: Receiver): void;
}

/** Bytes go to `output`, at the index in the encoder's member `written`. */
export interface Sender {
  readonly code: Code;
  readonly encoder: Instance;
  readonly output: Pointer;
}

export interface Sending {
  readonly members: readonly MemberPlan[];
  open(sender: Sender): void;
  /** Sends a piece of a frame, and adds it to the check. */
  data(sender: Sender, data: Pointer, count: Term): void;
  close(sender: Sender): void;
  abort(sender: Sender): void;
  /** Writes exactly one byte. */
  idle(sender: Sender): void;
}
