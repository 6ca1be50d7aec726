/** Takes a character at a time from the sync bytes to the end of a frame, and then searches for them again. */
import { words } from "../../code/records.ts";
import { all, type Operand, type Term, term } from "../../code/term.ts";
import { bytesOf } from "../../crc.ts";
import type { CommonCause, SynchronousLine } from "../../protocol.ts";
import { inLineOrder } from "../bit-order.ts";
import type { Receiving } from "../discipline.ts";
import type { Receiver } from "../receiver.ts";
import { phases } from "./phases.ts";
import { hunt, search } from "./search.ts";

export function receivingCharacters(line: SynchronousLine): Receiving {
  return {
    members: words("phase", "window", "bits", "bit_count", "checked_from", "awaited"),
    reset: (receiver) => hunt(receiver, line),
    abandon: (receiver) => new Automaton(receiver, line).abandon(),
    decode(receiver, input, count) {
      const { code, decoder, ready } = receiver;
      const automaton = new Automaton(receiver, line);
      const bits = decoder.cell("bits");
      const assemble = (byte: Term): void => {
        const both = code.let("both", bits.or(byte.shl(decoder.cell("bit_count"))));
        bits.set(both.shr(8));
        automaton.take(code.let("character", inLineOrder(code, both.and(0xff))));
        code.if(ready, () => code.break());
      };
      return code.forBytes(input, count, (byte) =>
        code.if(
          decoder.cell("phase").eq(phases.hunting),
          () => search(receiver, line, byte, 8),
          () => assemble(byte),
        ),
      );
    },
  };
}

class Automaton {
  constructor(
    private readonly receiver: Receiver,
    private readonly line: SynchronousLine,
  ) {}

  abandon(): void {
    const { code, decoder, filled } = this.receiver;
    const hasBegun = filled.or(decoder.cell("phase").ge(phases.text));
    code.if(hasBegun, () => this.receiver.drop("unbounded"));
  }

  take(character: Term): void {
    const { code, decoder } = this.receiver;
    const phase = decoder.cell("phase");
    const isEscape = character.eq(this.line.escape);
    const rest = (): void =>
      this.receiver.call("take_character", { character }, (inner, character) =>
        new Automaton(inner, this.line).takeOther(character),
      );
    code.if(
      phase.eq(phases.transparent),
      () =>
        code.if(
          isEscape,
          () => phase.set(phases.transparentEscape),
          () => this.store(character),
        ),
      rest,
    );
  }

  private takeOther(character: Term): void {
    const { code, decoder } = this.receiver;
    const phase = decoder.cell("phase");
    const cases: [Term, () => void][] = [
      [phase.eq(phases.transparentEscape), () => this.afterEscape(character)],
      [phase.eq(phases.checking), () => this.takeCheck(character)],
      [all(character.eq(this.line.sync), phase.isIn([phases.control, phases.text])), () => {}],
    ];
    const { messages } = this.line;
    code.cases(cases, () => (messages ? this.inMessage(character, messages) : this.beforeText(character)));
  }

  private beforeText(character: Term): void {
    const { code, decoder } = this.receiver;
    const phase = decoder.cell("phase");
    code.cases(
      [
        [all(phase.eq(phases.control), character.eq(this.line.escape)), () => phase.set(phases.controlEscape)],
        [all(phase.eq(phases.controlEscape), character.eq(this.line.start)), () => phase.set(phases.transparent)],
      ],
      () => hunt(this.receiver, this.line),
    );
  }

  /** Outside transparent text, every character is part of the frame. */
  private inMessage(character: Term, { texts, controls }: NonNullable<SynchronousLine["messages"]>): void {
    const { receiver, line } = this;
    const { code, decoder, filled } = receiver;
    const phase = decoder.cell("phase");
    const open = (next: number) => (): void => {
      decoder.cell("checked_from").set(filled);
      phase.set(next);
    };
    const finish = (): void => {
      receiver.accept(filled);
      hunt(this.receiver, this.line);
    };
    const [inControl, inText] = [phase.eq(phases.control), phase.eq(phases.text)];
    code.if(all(inControl, character.eq(line.idle)), () => {
      this.abandon();
      hunt(this.receiver, this.line);
      code.return();
    });
    this.keep(character);
    code.cases([
      [phase.eq(phases.hunting), () => {}],
      [all(inControl, character.eq(line.escape)), () => phase.set(phases.controlEscape)],
      [all(inControl, character.isIn(texts)), open(phases.text)],
      [all(inControl, character.isIn(controls)), finish],
      [inControl, () => {}],
      [all(phase.eq(phases.controlEscape), character.eq(line.start)), open(phases.transparent)],
      [phase.eq(phases.controlEscape), finish],
      [all(phase.eq(phases.textEscape), character.eq(line.start)), () => phase.set(phases.transparent)],
      [character.isIn(line.ends), () => this.awaitCheck()],
      [this.isAbort(character), () => this.giveUp("aborted")],
      [all(inText, character.eq(line.escape)), () => phase.set(phases.textEscape)],
      [term(1), () => phase.set(phases.text)],
    ]);
  }

  private afterEscape(character: Term): void {
    const { receiver, line } = this;
    const { code, decoder, filled } = receiver;
    const phase = decoder.cell("phase");
    const close = (): void => {
      this.keep(character);
      code.if(phase.ne(phases.hunting), () => this.awaitCheck());
    };
    // The end of the frame before has been lost, and this is the start of the next.
    const reopen = (): void => {
      receiver.drop("unbounded");
      filled.set(0);
      if (line.messages) for (const opener of [line.escape, line.start]) this.keep(opener);
      decoder.cell("checked_from").set(filled);
    };
    phase.set(phases.transparent);
    code.cases(
      [
        [character.eq(line.escape), () => this.keep(character)],
        [character.eq(line.sync), () => {}],
        [character.isIn(line.messages ? line.ends : line.ends.slice(0, 1)), close],
        [character.eq(line.start), reopen],
        [this.isAbort(character), () => this.giveUp("aborted")],
      ],
      () => this.giveUp("bad_escape"),
    );
  }

  private awaitCheck(): void {
    const { code, decoder } = this.receiver;
    const count = bytesOf(code.program.protocol.check);
    decoder.cell("awaited").set(count);
    decoder.cell("phase").set(phases.checking);
    if (count === 0) this.conclude();
  }

  private takeCheck(character: Term): void {
    const { code, decoder } = this.receiver;
    const awaited = decoder.cell("awaited");
    this.keep(character);
    awaited.subtract(1);
    code.if(all(awaited.eq(0), decoder.cell("phase").eq(phases.checking)), () => this.conclude());
  }

  private conclude(): void {
    this.receiver.conclude(this.receiver.decoder.cell("checked_from"), this.line.messages ? 0 : 1);
    hunt(this.receiver, this.line);
  }

  private keep(character: Operand): void {
    this.receiver.call("keep", { character }, (inner, character) => new Automaton(inner, this.line).store(character));
  }

  private store(character: Term): void {
    const { code, frame, filled, capacity } = this.receiver;
    const append = (): void => {
      frame.at(filled).set(character);
      filled.add(1);
    };
    code.if(filled.ne(capacity), append, () => this.giveUp("too_long"));
  }

  private isAbort(character: Term): Term {
    return character.isIn(this.line.abort === null ? [] : [this.line.abort]);
  }

  private giveUp(cause: CommonCause): void {
    this.receiver.drop(cause);
    hunt(this.receiver, this.line);
  }
}
