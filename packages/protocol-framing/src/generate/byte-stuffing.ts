/** Frames between flag bytes, in which an escape hides the flag and other special bytes: PPP and SLIP. */
import type { Code } from "../code/code.ts";
import type { Cell, Pointer } from "../code/places.ts";
import { words } from "../code/records.ts";
import { all, any, not, type Operand, type Term } from "../code/term.ts";
import type { ByteStuffedLine } from "../protocol.ts";
import { inLineOrder } from "./bit-order.ts";
import type { Discipline, Receiving, Sender, Sending } from "./discipline.ts";
import { addToCheck, callStuffer, putCharacter, sendCheck } from "./encoder.ts";
import { modes, type Receiver } from "./receiver.ts";

export function byteStuffing(line: ByteStuffedLine): Discipline {
  return { receiving: receiving(line), sending: sending(line) };
}

function isSpecial(code: Code, { flag, escape: shift, controls }: ByteStuffedLine, byte: Term): Term {
  const specials = [flag, shift, ...controls];
  if (code.program.goal === "size") return byte.isIn(specials);
  return code.table(code.program.table("specials", "byte", 256, (each) => Number(specials.includes(each)))).at(byte);
}

/** Replaces the first byte of a pair by the second, and any other by its `xor`. */
function exchange(code: Code, byte: Cell, pairs: readonly (readonly number[])[], xor: number): void {
  const cases = pairs.map(([from, to]) => [byte.eq(from), () => byte.set(to)] as const);
  code.cases(cases, () => xor !== 0 && byte.set(byte.xor(xor)));
}

function receiving(line: ByteStuffedLine): Receiving {
  const originals = line.substitutes.map(([byte, substitute]) => [substitute, byte]);

  function keep(receiver: Receiver, byte: Cell): void {
    const { code, decoder, frame, filled, capacity } = receiver;
    code.if(decoder.cell("is_escaped"), () => {
      exchange(code, byte, originals, line.xor);
      decoder.cell("is_escaped").set(0);
    });
    code.if(filled.eq(capacity), () => receiver.discard("too_long"));
    frame.at(filled).set(byte);
    filled.add(1);
  }

  function flag(receiver: Receiver): void {
    const { code, decoder, filled, ready } = receiver;
    const [mode, isEscaped] = [decoder.cell("mode"), decoder.cell("is_escaped")];
    code.cases([
      [isEscaped, () => receiver.discard("aborted")],
      [all(filled, mode.eq(modes.frame)), () => receiver.conclude()],
      [filled, () => receiver.discard("unbounded")],
    ]);
    mode.set(modes.frame);
    isEscaped.set(0);
    filled.set(0);
    code.if(ready, () => code.break());
  }

  return {
    members: words("mode", "is_escaped"),
    decode(receiver, input, count) {
      const { code, decoder } = receiver;
      return code.forBytes(input, count, (byte) => {
        if (code.program.protocol.line.isHighBitFirst) byte.set(inLineOrder(code, byte));
        code.cases([
          [not(isSpecial(code, line, byte)), () => keep(receiver, byte)],
          [byte.eq(line.flag), () => flag(receiver)],
          [byte.ne(line.escape), () => {}],
          [decoder.cell("is_escaped"), () => keep(receiver, byte)],
          [not(decoder.cell("is_escaped")), () => decoder.cell("is_escaped").set(1)],
        ]);
      });
    },
    abandon: (receiver) =>
      receiver.code.if(any(receiver.filled, receiver.decoder.cell("is_escaped")), () => receiver.discard("unbounded")),
  };
}

function sending(line: ByteStuffedLine): Sending {
  const stuff = (outer: Sender, data: Pointer, count: Operand): void =>
    callStuffer(outer, data, count, ({ code }, data, count, out) =>
      code.forBytes(data, count, (byte) => {
        code.if(isSpecial(code, line, byte), () => {
          out.put(inLineOrder(code, line.escape));
          exchange(code, byte, line.substitutes, line.xor);
        });
        out.put(inLineOrder(code, byte));
      }),
    );

  return {
    members: [],
    open: (sender) => putCharacter(sender, line.flag),
    data(sender, data, count) {
      addToCheck(sender, data, count);
      stuff(sender, data, count);
    },
    close(sender) {
      sendCheck(sender, (bytes, count) => stuff(sender, bytes, count));
      putCharacter(sender, line.flag);
    },
    abort(sender) {
      for (const character of [line.escape, line.flag]) putCharacter(sender, character);
    },
    idle: (sender) => putCharacter(sender, line.flag),
  };
}
