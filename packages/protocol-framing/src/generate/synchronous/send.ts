/** Sends the sync bytes, and then either wraps the frame as transparent text, or follows the message that it is. */
import type { Pointer } from "../../code/places.ts";
import { words } from "../../code/records.ts";
import { all, type Operand, type Term } from "../../code/term.ts";
import type { SynchronousLine } from "../../protocol.ts";
import { inLineOrder } from "../bit-order.ts";
import { addByte } from "../check.ts";
import type { Sender, Sending } from "../discipline.ts";
import { addToCheck, callStuffer, putCharacter, sendCheck } from "../encoder.ts";
import { phases } from "./phases.ts";

export function sendingCharacters(line: SynchronousLine): Sending {
  return line.messages ? sendingMessages(line, line.messages.texts) : sendingText(line);
}

function putAll(sender: Sender, ...characters: readonly Operand[]): void {
  for (const character of characters) putCharacter(sender, character);
}

function putSyncs(sender: Sender, { sync, syncs }: SynchronousLine): void {
  sender.code.for("sync", syncs, () => putCharacter(sender, sync));
}

function putCheck(sender: Sender): void {
  sendCheck(sender, (bytes, count) => sender.code.for("index", count, (at) => putCharacter(sender, bytes.at(at))));
}

function checkCharacter({ code, encoder }: Sender, character: Operand): void {
  const { check } = code.program.protocol;
  if (check) addByte(code, check, encoder.cell("crc"), character);
}

/** Without a character for it, any that may not follow the escape will do. */
function abortOf({ abort, escape: shift, sync, start, ends }: SynchronousLine): number {
  let other = 0;
  while ([shift, sync, start, ...ends].includes(other)) other++;
  return abort ?? other;
}

function sendingText(line: SynchronousLine): Sending {
  const stuff = (outer: Sender, data: Pointer, count: Term): void =>
    callStuffer(outer, data, count, ({ code }, data, count, out) =>
      code.forBytes(data, count, (byte) => {
        code.if(byte.eq(line.escape), () => out.put(inLineOrder(code, line.escape)));
        out.put(inLineOrder(code, byte));
      }),
    );

  return {
    members: [],
    open(sender) {
      putSyncs(sender, line);
      putAll(sender, line.escape, line.start);
    },
    data(sender, data, count) {
      addToCheck(sender, data, count);
      stuff(sender, data, count);
    },
    close(sender) {
      putAll(sender, line.escape, line.ends[0]);
      checkCharacter(sender, line.ends[0]);
      putCheck(sender);
    },
    abort: (sender) => putAll(sender, line.escape, abortOf(line)),
    idle: (sender) => putCharacter(sender, line.idle),
  };
}

/** In transparent text the latest byte is held back, since the last of all is the one that closes it. */
function sendingMessages(line: SynchronousLine, texts: readonly number[]): Sending {
  function send(sender: Sender, byte: Term): void {
    const { code, encoder } = sender;
    const [phase, held] = [encoder.cell("phase"), encoder.cell("held")];
    const move = (next: number) => (): void => phase.set(next);
    const hold = (): void => {
      code.if(phase.eq(phases.transparentEscape), () => {
        code.if(held.eq(line.escape), () => putCharacter(sender, held));
        putCharacter(sender, held);
      });
      held.set(byte);
      phase.set(phases.transparentEscape);
    };
    const follow = (): void => {
      putCharacter(sender, byte);
      code.cases([
        [all(phase.isIn([phases.controlEscape, phases.textEscape]), byte.eq(line.start)), move(phases.transparent)],
        [phase.isIn([phases.controlEscape, phases.textEscape]), () => phase.subtract(1)],
        [byte.eq(line.escape), () => phase.add(1)],
        [byte.isIn(texts), move(phases.text)],
      ]);
    };
    code.if(phase.ge(phases.text), () => checkCharacter(sender, byte));
    code.if(phase.ge(phases.transparent), hold, follow);
  }

  return {
    members: words("phase", "held"),
    open(sender) {
      putSyncs(sender, line);
      sender.encoder.cell("phase").set(phases.control);
    },
    data: (sender, data, count) => void sender.code.forBytes(data, count, (byte) => send(sender, byte)),
    close(sender) {
      const { code, encoder } = sender;
      const phase = encoder.cell("phase");
      code.if(phase.eq(phases.transparentEscape), () => putAll(sender, line.escape, encoder.cell("held")));
      code.if(phase.ge(phases.text), () => putCheck(sender));
    },
    abort(sender) {
      const phase = sender.encoder.cell("phase");
      sender.code.cases([
        [phase.ge(phases.transparent), () => putAll(sender, line.escape, abortOf(line))],
        [phase.ge(phases.text), () => putCharacter(sender, abortOf(line))],
        [phase.ne(phases.hunting), () => putCharacter(sender, line.idle)],
      ]);
    },
    idle: (sender) => putCharacter(sender, line.idle),
  };
}
